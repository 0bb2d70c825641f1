package asianmc.launch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a scheduler has granted.
 *
 * @param own the name of the node that this process is on, if the scheduler says
 * @param guessed whether the nodes' cores are only a guess
 * @param warning what the user should know about that, or about hosts that go unused; or empty
 */
record Allocation(List<Node> nodes, @Nullable String own, boolean guessed, String warning) {
  static final Allocation NONE = new Allocation(List.of(), null, false, "");
}

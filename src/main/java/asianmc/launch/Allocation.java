package asianmc.launch;

import asianmc.diagnostic.BadInput;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a batch scheduler has granted to this job.
 *
 * @param own the name of the node that this process is on, or null if the scheduler does not say
 * @param guessed whether the nodes' core counts are a guess, because the scheduler could not be
 *     asked
 * @param warning tells the user of that guess, or of granted hosts that cannot be used; otherwise
 *     empty
 */
record Allocation(List<Node> nodes, @Nullable String ownNode, boolean guessed, String warning) {
  /** Outside any batch job. */
  static final Allocation NONE = new Allocation(List.of(), null, false, "");

  /**
   * Reads hosts, each followed by its count of slots. The first host is this one, and a repeated
   * host gets the sum of its counts.
   *
   * @param source the variable or file that the words are from, for a message
   */
  static Allocation ofSlots(String source, String hostsAndSlots) {
    String[] words = hostsAndSlots.strip().split("\\s+", -1);
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (int k = 0; k < words.length; k += 2) {
      if (k + 1 == words.length || !words[k + 1].matches("[1-9]\\d{0,4}")) {
        throw new BadInput(
            source,
            "cannot read "
                + BadInput.quote(hostsAndSlots)
                + " as hosts and their slots; unset it if this is no batch job");
      }
      nodes.merge(
          words[k],
          new Node(words[k], Integer.parseInt(words[k + 1]), nodes.size()),
          (first, more) -> first.withCores(Math.min(Node.MAX_COUNT, first.cores() + more.cores())));
    }
    return new Allocation(List.copyOf(nodes.values()), words[0], false, "");
  }
}

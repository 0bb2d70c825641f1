package asianmc.cluster;

import asianmc.result.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Work for one rank, which shares it among its threads.
 *
 * @param allowance the estimated nanoseconds that one point may grow to, in search of a tolerance
 */
public record Task(long id, List<Item> items, double allowance) implements Message {
  /** A span of a point's blocks, or with no span the whole point. */
  public record Item(int point, @Nullable Span span) {}
}

package asianmc.cluster;

import asianmc.result.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch of work that the master sends to one rank, which shares it among its threads.
 *
 * @param allowance the most work, in estimated nanoseconds, that the rank may spend on one whole
 *     point while it adds paths to meet a tolerance. Beyond that it returns the tally so far, and
 *     the master shares out the rest.
 */
public record Task(long id, List<Item> items, double allowance) implements Message {
  /**
   * A span of a point's blocks, or with no span the whole point.
   *
   * @param request for a piece of the historical days, what to revalue; otherwise null. Such a
   *     piece has a negative number in place of a point.
   */
  public record Item(int point, @Nullable Span span, byte @Nullable [] request) {
    public Item(int point, @Nullable Span span) {
      this(point, span, null);
    }
  }
}

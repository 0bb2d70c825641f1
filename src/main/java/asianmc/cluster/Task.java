package asianmc.cluster;

import asianmc.engine.Trial;
import asianmc.result.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch of work that the master sends to one rank, which shares it among its threads.
 *
 * @param allowance the most work, in estimated nanoseconds, that the rank may spend on one whole
 *     point while it adds paths to meet a tolerance. Beyond that it returns the tally so far, and
 *     the master shares out the rest. {@link BoundedPricer} has the rule for a search.
 */
public record Task(long id, List<Item> items, double allowance) implements Message {
  /**
   * A span of a point's blocks, or with no span the whole point.
   *
   * @param trial the trial of the point's search to which the span belongs; otherwise null
   * @param request for a piece of the historical days, what to revalue. Such a piece has a negative
   *     number in place of a point. For the whole segment that starts with the point, its {@link
   *     SegmentOrder}. Otherwise null.
   */
  public record Item(
      int point, @Nullable Trial trial, @Nullable Span span, byte @Nullable [] request) {
    public Item(int point, @Nullable Span span, byte @Nullable [] request) {
      this(point, null, span, request);
    }

    public Item(int point, @Nullable Span span) {
      this(point, null, span, null);
    }

    boolean isSegment() {
      return point >= 0 && request != null;
    }

    /** Other blocks of the same point and trial. */
    Item with(Span other) {
      return new Item(point, trial, other, null);
    }
  }
}

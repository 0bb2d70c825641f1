package asianmc.cluster;

import asianmc.cluster.SegmentWriter.SegmentText;
import asianmc.engine.Trial;
import asianmc.result.Span;
import asianmc.result.Tally;
import org.jspecify.annotations.Nullable;

/**
 * A piece of finished work, as a worker reports it and the journal stores it: a point's final
 * result, or the tally of some of its paths.
 */
public sealed interface Outcome {
  /** The point's index in the job, which is its row in the results. */
  int point();

  /** A point's result, packed, so that millions of them fit in memory. */
  record Finished(int point, byte[] packed) implements Outcome {}

  /**
   * The tally of some of a point's blocks.
   *
   * @param trial the trial of the point's search to which the blocks belong; null if it has none
   */
  record Partial(int point, @Nullable Trial trial, Span span, Tally tally) implements Outcome {
    public Partial(int point, Span span, Tally tally) {
      this(point, null, span, tally);
    }
  }

  /**
   * Says that a point's search is too long for one thread, so the master must lead it. It holds no
   * work, and is not stored.
   */
  record LongSearch(int point) implements Outcome {}

  /**
   * One of the {@link Segments}, with all its points finished.
   *
   * @param point its first
   * @param records the results of its valid points, as the journal holds them
   */
  record WholeSegment(int point, byte[] records, SegmentText text) implements Outcome {}
}

package asianmc.cluster;

import asianmc.result.Span;
import asianmc.result.Tally;

/** A piece of finished work. */
public sealed interface Outcome {
  int point();

  /** A point's result, packed, so that millions of them fit in memory. */
  record Finished(int point, byte[] packed) implements Outcome {}

  /** The tally of some of a point's blocks. */
  record Partial(int point, Span span, Tally tally) implements Outcome {}
}

package asianmc.engine;

import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Tally;

/** A point's work in blocks of paths: any block, on any thread, in any order. */
public interface Simulation {
  Effort effort();

  Tally tally(long block, Workspace space);

  /** Whether this tally, of a leading span of blocks, meets the tolerance. */
  boolean settled(Tally tally);

  Estimate estimate(Tally tally);
}

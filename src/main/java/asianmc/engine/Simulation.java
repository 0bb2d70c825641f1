package asianmc.engine;

import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Tally;

/**
 * The sampling of one point, divided into blocks of paths. A block's result depends only on its
 * number, so blocks can run on any thread or rank, in any order.
 */
public interface Simulation {
  Effort effort();

  /** Samples one block. */
  Tally tally(long block, Workspace space);

  /** The half-width of the price's interval at which sampling stops; 0 if there is none. */
  double tolerance();

  /** Whether sampling may stop, given the tally of all blocks so far. */
  boolean settled(Tally tally);

  /** The price and Greeks, with their errors and warnings, from the final tally. */
  Estimate estimate(Tally tally);
}

package asianmc.engine;

import asianmc.market.Snapshot;
import asianmc.math.Workspace;
import asianmc.result.Estimate;

/**
 * Prices one trade in one market after another, such as the days of a history. It is prepared once,
 * so that each price costs less than a point of its own would, and so that sampled prices share
 * their paths. One thread uses it. A result depends on the market alone, and not on earlier calls.
 */
public interface Repricer {
  /**
   * The price, without Greeks.
   *
   * @param moved has the markets, assets and correlations of the base, in the same positions. Its
   *     smiles have not yet been read at the trade's strike.
   */
  Estimate price(Snapshot moved, Workspace space);
}

package asianmc.model;

import asianmc.math.Workspace;
import asianmc.random.Draws;

/** Turns draws into volatility paths, given which the price is lognormal. */
public non-sealed interface VolatilityScheme extends Dynamics {
  /**
   * Driver 0 of the draws is the price's own, with a step for each interval, and is left unread.
   */
  VolatilityPaths simulate(Draws draws, Workspace space);
}

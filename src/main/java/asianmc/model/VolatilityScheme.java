package asianmc.model;

import asianmc.math.Workspace;
import asianmc.random.Draws;

/** Turns draws into volatility paths, given which the price is lognormal. */
public non-sealed interface VolatilityScheme extends Dynamics {
  /**
   * Driver 0 of the draws is the price's own, with a step for each interval, and is left unread.
   */
  VolatilityPaths simulate(Draws draws, Workspace space);

  /**
   * Where on the last driver's one normal the rare paths lie, in deviations; or 0 if the scheme
   * does not know, and a pilot must find them.
   */
  default double rarePaths() {
    return 0;
  }
}

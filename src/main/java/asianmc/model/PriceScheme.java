package asianmc.model;

import asianmc.math.Workspace;
import asianmc.random.Draws;

/**
 * Turns draws into prices, and promises nothing of their law but that their means are the forwards.
 */
public non-sealed interface PriceScheme extends Dynamics {
  /** The price at each time of the grid, by time and lane, in rows borrowed from {@code space}. */
  double[][] prices(Draws draws, Workspace space);
}

package asianmc.model;

import asianmc.math.Workspace;
import asianmc.random.Draws;

/** A model laid on a time grid: normals in, volatility paths out. Shared between threads. */
public interface VolatilityScheme {
  /** The expected variance of the log-price over each interval. */
  double[] variances();

  /** Simulates the volatility. Driver 0 of the draws is the share's own, and is left unread. */
  VolatilityPaths simulate(Draws draws, Workspace space);
}

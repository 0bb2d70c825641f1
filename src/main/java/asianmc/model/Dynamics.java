package asianmc.model;

import java.util.List;

/** A model laid on a time grid. Immutable, and shared between threads. */
public sealed interface Dynamics permits PriceScheme, VolatilityScheme {
  /** For each Brownian motion that it reads, the times at which the steps end. */
  List<double[]> clocks();

  /** The expected variance over each interval: of the log-price, or of a normal price itself. */
  double[] variances();
}

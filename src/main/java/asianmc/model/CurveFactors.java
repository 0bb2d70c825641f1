package asianmc.model;

import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;

/**
 * A lognormal future that shares two factors with the other futures of its market. Alone, it has
 * the law of one Brownian motion whose volatility varies smoothly in time. Beside any other price,
 * a correlation is that of the two {@code W_s}, and {@link CurveCovariances} gives the covariance.
 */
public interface CurveFactors extends Lognormal {
  /** Its loadings on the two factors. */
  Gabillon contract();

  /**
   * The quote: one pillar, at the contract's expiry. The variance to any earlier time does not
   * follow from it, and is given by {@link #variance}.
   */
  @Override
  default Curve volatility() {
    return contract().volatility();
  }

  @Override
  default double variance(double from, double to) {
    return contract().variance(from, to);
  }

  @Override
  default VolatilityScheme dynamics(ForwardCurve forwards, TimeGrid grid) {
    return BlackScholes.scheme(grid, variances(grid));
  }

  @Override
  default double[] kinks() {
    return new double[0];
  }

  @Override
  default double volatilityRoom() {
    return lowestVolatility();
  }

  /** A shift moves the volatility to the expiry, which may be far from that to the horizon. */
  @Override
  default double volatilityScale(double horizon) {
    double quoted = lowestVolatility();
    return quoted > 0 ? Math.min(1, 5 * quoted) : 1;
  }

  @Override
  default double typicalVolatility(double horizon) {
    return contract().volatilityTo(horizon);
  }
}

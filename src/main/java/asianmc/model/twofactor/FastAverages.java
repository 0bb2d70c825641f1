package asianmc.model.twofactor;

import asianmc.math.Gaussian;
import asianmc.model.GroupParameters;

/** Derives the group parameters, which are averages over the fast factor's long-run law. */
final class FastAverages {
  /** The trapezoidal rule's nodes on each side of 0: enough for the kink at a cap. */
  private static final int NODES = 4000;

  /** In standard deviations. The normal density is below 1e-31 there. */
  private static final double REACH = 12;

  private FastAverages() {}

  /** At today's slow factor. */
  static GroupParameters groups(TwoFactor model) {
    Factor fast = model.fast();
    Factor slow = model.slow();
    double effective = model.lowestVolatility();
    double centre = fast.mean() + slow.initial();
    double logCap = StrictMath.log(model.cap());
    double meanVolatility = 0;
    double uncappedVariance = 0;
    // With phi solving the Poisson equation of the variance, and G' = g, the mean of g phi' is
    // minus the covariance of G with the variance, over the squared deviation.
    double withLevel = 0;
    double withVolatility = 0;
    for (int k = -NODES; k <= NODES; k++) {
      double z = REACH * k / NODES;
      double mass = Gaussian.density(z) * REACH / NODES;
      double x = centre + fast.deviation() * z;
      double volatility = StrictMath.exp(Math.min(x, logCap));
      double excess = mass * (volatility * volatility - effective * effective);
      meanVolatility += mass * volatility;
      uncappedVariance += x < logCap ? mass * volatility * volatility : 0;
      withLevel += excess * fast.deviation() * z;
      withVolatility += excess * volatility * (1 + Math.max(0, x - logCap));
    }
    double slowScale = slow.noise() * uncappedVariance / 2;
    double fastScale = fast.deviation() == 0 ? 0 : 1 / fast.noise();
    return new GroupParameters(
        slowScale * slow.riskPremium(),
        -slowScale * slow.correlation() * meanVolatility,
        fastScale * fast.riskPremium() * withLevel,
        -fastScale * fast.correlation() * withVolatility);
  }
}

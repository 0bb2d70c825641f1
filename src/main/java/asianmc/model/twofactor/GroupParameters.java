package asianmc.model.twofactor;

import asianmc.math.Gaussian;

/**
 * All that the first-order asymptotics need of a two-factor model, in the convention of Fouque,
 * Papanicolaou, Sircar and Solna (2003). With {@code D1 = S d/dS} and {@code D2 = S^2 d^2/dS^2}, a
 * European price P gains {@code -T ((v0 + v1 D1) (dP/dsigma) / sigma + (v2 + v3 D1) D2 P)}.
 */
public record GroupParameters(double v0, double v1, double v2, double v3) {
  public static final GroupParameters NONE = new GroupParameters(0, 0, 0, 0);

  private static final int NODES = 4000;
  private static final double REACH = 12;

  /** Averages over the fast factor's long-run law, at today's slow factor. */
  public static GroupParameters of(TwoFactor model) {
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

package asianmc.support;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Erf;

/**
 * A future in Gabillon's model, straight from its definition. Its covariances are numerical
 * integrals of its loadings, and share no code with the product.
 *
 * @param scale its {@code c_T}
 */
public record TrueFuture(double s, double l, double k, double rho, double expiry, double scale) {
  /** The keys of the curve of {@link #gas}. */
  public static final String GAS_KEYS = gas(1).keys();

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(48, 0, 1);

  public static TrueFuture gas(double expiry) {
    return new TrueFuture(0.7, 0.25, 1.5, 0.4, expiry, 1);
  }

  /** A price with one factor and a constant volatility. */
  public static TrueFuture oneFactor(double volatility) {
    return new TrueFuture(volatility, 0, 0, 0, 100, 1);
  }

  /** Lines of a job, each ended by a semicolon. */
  public String keys() {
    return "model='gabillon';short_volatility=%s;long_volatility=%s;".formatted(s, l)
        + "curve_reversion=%s;curve_correlation=%s;".formatted(k, rho);
  }

  public TrueFuture expiring(double other) {
    return new TrueFuture(s, l, k, rho, other, 1);
  }

  public TrueFuture quoted(double volatility) {
    return new TrueFuture(s, l, k, rho, expiry, scale * volatility / implied());
  }

  public double implied() {
    return Math.sqrt(variance(expiry) / expiry);
  }

  public double variance(double time) {
    return covariance(this, time);
  }

  /** From today to a time, if the markets' correlation is 1. */
  public double covariance(TrueFuture other, double time) {
    return integral(t -> onShort(t) * other.onShort(t) + onZ(t) * other.onZ(t), 0, time);
  }

  /** Its volatility on {@code W_s}. */
  public double onShort(double time) {
    return scale
        * (s * Math.exp(-k * (expiry - time)) - rho * l * Math.expm1(-k * (expiry - time)));
  }

  private double onZ(double time) {
    return -scale * Math.sqrt(1 - rho * rho) * l * Math.expm1(-k * (expiry - time));
  }

  public static double integral(DoubleUnaryOperator function, double from, double to) {
    return (to - from) * RULE.integrate(u -> function.applyAsDouble(from + (to - from) * u));
  }

  /** Black's undiscounted call. */
  public static double call(double forward, double strike, double variance) {
    if (strike <= 0) {
      return forward - strike;
    }
    double deviation = Math.sqrt(variance);
    double d1 = Math.log(forward / strike) / deviation + deviation / 2;
    return forward * normal(d1) - strike * normal(d1 - deviation);
  }

  private static double normal(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }

  /**
   * The undiscounted call on the sum of two lognormals: Black's formula for the first, whose mean
   * is positive, integrated over the second's normal by the trapezoidal rule.
   */
  public static double callOnTwo(
      double[] means, double[] variances, double covariance, double strike) {
    double deviation = Math.sqrt(variances[1]);
    double loading = covariance / deviation;
    double step = 0.01;
    double sum = 0;
    for (int node = -900; node <= 900; node++) {
      double z = node * step;
      double first = means[0] * Math.exp(loading * (z - loading / 2));
      double second = means[1] * Math.exp(deviation * (z - deviation / 2));
      sum += Math.exp(-z * z / 2) * call(first, strike - second, variances[0] - loading * loading);
    }
    return sum * step / Math.sqrt(2 * Math.PI);
  }
}

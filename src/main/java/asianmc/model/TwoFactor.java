package asianmc.model;

import asianmc.math.Gaussian;
import java.util.function.DoubleConsumer;

/**
 * The model of Fouque and Han (2004): the volatility is {@code exp(fast + slow)}, up to a cap.
 *
 * @param cap infinite if there is none
 */
public record TwoFactor(Factor fast, Factor slow, double factorCorrelation, double cap)
    implements Model {
  @Override
  public Dynamics dynamics(TimeGrid grid) {
    return new TwoFactorScheme(this, grid);
  }

  /** Scales the whole volatility path, so that the effective volatility rises by the amount. */
  @Override
  public Model withVolatilityShift(double amount) {
    double scale = 1 + amount / lowestVolatility();
    return new TwoFactor(fast, slow.shifted(StrictMath.log(scale)), factorCorrelation, cap * scale);
  }

  /** The effective volatility: the root of the mean square over the fast factor's long-run law. */
  @Override
  public double lowestVolatility() {
    return Math.sqrt(moment(2, fast.mean() + slow.initial(), fast.deviation() * fast.deviation()));
  }

  @Override
  public int factors() {
    return 2;
  }

  @Override
  public int defaultSteps(double horizon) {
    double perYear = Math.max(64, 4 * Math.max(fast.reversion(), slow.reversion()));
    return (int) Math.min(8192, Math.max(64, Math.ceil(perYear * horizon)));
  }

  @Override
  public void describe(DoubleConsumer sink) {
    fast.describe(sink);
    slow.describe(sink);
    sink.accept(factorCorrelation);
    sink.accept(cap);
  }

  /** The determinant of the three correlations' matrix, which must be positive. */
  public double correlationDeterminant() {
    double a = fast.correlation();
    double b = slow.correlation();
    double c = factorCorrelation;
    return 1 + 2 * a * b * c - a * a - b * b - c * c;
  }

  double covarianceAt(double time) {
    return factorCorrelation
        * fast.noise()
        * slow.noise()
        * Factor.span(fast.reversion() + slow.reversion(), time);
  }

  /** The expected power of the volatility at a time. */
  double momentAt(int power, double time) {
    return moment(
        power,
        fast.meanAt(time) + slow.meanAt(time),
        fast.varianceAt(time) + slow.varianceAt(time) + 2 * covarianceAt(time));
  }

  /** The expected power of the volatility when the factors' sum has this mean and variance. */
  double moment(int power, double mean, double variance) {
    double uncapped = StrictMath.exp(power * mean + power * power * variance / 2);
    double limit = StrictMath.pow(cap, power);
    if (cap == Double.POSITIVE_INFINITY || !(variance > 0)) {
      return Math.min(uncapped, limit);
    }
    double deviation = Math.sqrt(variance);
    double headroom = (StrictMath.log(cap) - mean) / deviation;
    return uncapped * Gaussian.cdf(headroom - power * deviation) + limit * Gaussian.cdf(-headroom);
  }
}

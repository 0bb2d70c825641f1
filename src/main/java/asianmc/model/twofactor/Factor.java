package asianmc.model.twofactor;

import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/**
 * An Ornstein-Uhlenbeck factor, {@code dX = (reversion (mean - X) - noise riskPremium) dt + noise
 * dW}.
 *
 * @param deviation the long-run standard deviation
 * @param correlation with the share
 */
public record Factor(
    double initial,
    double mean,
    double reversion,
    double deviation,
    double correlation,
    double riskPremium) {
  double noise() {
    return deviation * Math.sqrt(2 * reversion);
  }

  /** The long-run mean under the pricing measure. */
  double pricingMean() {
    return mean - noise() * riskPremium / reversion;
  }

  double meanAt(double time) {
    return pricingMean() + (initial - pricingMean()) * StrictMath.exp(-reversion * time);
  }

  double varianceAt(double time) {
    return noise() * noise() * span(2 * reversion, time);
  }

  Factor shifted(double amount) {
    return new Factor(
        initial + amount, mean + amount, reversion, deviation, correlation, riskPremium);
  }

  /** The integral of {@code exp(-rate t)} up to {@code time}. */
  static double span(double rate, double time) {
    return -StrictMath.expm1(-rate * time) / rate;
  }

  void describe(DoubleConsumer sink) {
    DoubleStream.of(initial, mean, reversion, deviation, correlation, riskPremium).forEach(sink);
  }
}

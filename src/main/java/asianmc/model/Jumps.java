package asianmc.model;

import org.apache.commons.math3.complex.Complex;

/**
 * Normal jumps of the log-price, at the times of a Poisson process.
 *
 * @param intensity how many are expected in a year
 */
public record Jumps(double intensity, double mean, double deviation) {
  public double variance() {
    return deviation * deviation;
  }

  /** The logarithm of the mean factor by which one jump moves the price. */
  public double growth() {
    return mean + variance() / 2;
  }

  /** The growth a year that jumps add, and that the drift gives up to keep the forwards. */
  public double compensator() {
    return intensity * StrictMath.expm1(growth());
  }

  /** The logarithm of the mean of {@code exp(power x)}, for a year's jumps less their drift. */
  public Complex cumulant(Complex power) {
    Complex jump = power.multiply(power.multiply(variance() / 2).add(mean)).exp();
    return jump.subtract(1).multiply(intensity).subtract(power.multiply(compensator()));
  }

  /** What one jump adds to the variance of the log-price, its mean's part included. */
  public double meanSquare() {
    return mean * mean + variance();
  }
}

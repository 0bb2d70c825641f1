package asianmc.model;

import asianmc.math.Scalars;

/**
 * Means of {@code g(a, u) = 1 - exp(-a u)} over {@code u} from 0 to 1, where {@code a} is a
 * reversion times the length of a period. Their closed forms cancel for small {@code a}, so series
 * take over there.
 */
final class Reversions {
  /** Below this the series are used. Their last terms are then under 1e-16 of their first. */
  private static final double SERIES_BELOW = 0.25;

  private static final int TERMS = 14;

  /** {@code 1 / (n + 1)!}, the mean of {@code u^n / n!}. */
  private static final double[] MEANS_OF_POWERS = new double[TERMS];

  /** {@code (2^n - 2) / (n + 1)!}: the mean of {@code g(a, u)^2} has this times {@code (-a)^n}. */
  private static final double[] SQUARE_SERIES = new double[TERMS];

  static {
    MEANS_OF_POWERS[0] = 1;
    for (int n = 1; n < TERMS; n++) {
      MEANS_OF_POWERS[n] = MEANS_OF_POWERS[n - 1] / (n + 1);
      SQUARE_SERIES[n] = ((1 << n) - 2) * MEANS_OF_POWERS[n];
    }
  }

  private Reversions() {}

  /** The mean of {@code g(a, u)}: {@code 1 - (1 - exp(-a)) / a = a / 2 - a^2 / 6 + ...}. */
  static double mean(double a) {
    if (a >= SERIES_BELOW) {
      return 1 - (1 - Scalars.exp(-a)) / a;
    }
    double sum = 0;
    for (int n = TERMS - 1; n >= 1; n--) {
      sum = Math.fma(-a, sum, MEANS_OF_POWERS[n]);
    }
    return a * sum;
  }

  /**
   * The mean of {@code g(a, u) g(b, u)}: {@code mean(a) + mean(b) - mean(a + b) = a b / 3 - ...}.
   */
  static double meanOfProduct(double a, double b, double meanOfA, double meanOfB) {
    if (a + b >= SERIES_BELOW) {
      return meanOfA + meanOfB - mean(a + b);
    }
    if (a == b) {
      double sum = 0;
      for (int n = TERMS - 1; n >= 2; n--) {
        sum = Math.fma(-a, sum, SQUARE_SERIES[n]);
      }
      return a * a * sum;
    }
    // The n-th term holds the mixed part of a power: (-a - b)^n - (-a)^n - (-b)^n.
    double mixed = 0;
    double powerOfA = -a;
    double powerOfB = -b;
    double sum = 0;
    for (int n = 2; n < TERMS; n++) {
      mixed = -(a + b) * mixed - b * powerOfA - a * powerOfB;
      powerOfA *= -a;
      powerOfB *= -b;
      sum += MEANS_OF_POWERS[n] * mixed;
    }
    return sum;
  }
}

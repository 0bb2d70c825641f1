package asianmc.model.localvol;

import asianmc.math.Scalars;
import java.util.Arrays;

/**
 * The function that {@link PeriodFit} adjusts: the local volatility at the end of a period, times
 * the root of the period's length. At the log-moneyness {@code y} it is
 *
 * <pre>s(y) = floor + exp(sum of coefficients[j] B[j](y))</pre>
 *
 * <p>where {@code B[j]} is the cubic B-spline centred on knot {@code j}. The outermost coefficients
 * repeat, so that {@code s} levels off smoothly and the tails are lognormal. It is positive for any
 * coefficients.
 */
final class DeviationSpline {
  /**
   * Caps {@code s} at about 6: far above any quote, and low enough that no price overflows during
   * the fit.
   */
  private static final double LARGEST_EXPONENT = 1.8;

  /** Extra knots on each side, over which the repeated coefficients make the spline constant. */
  private static final int PADDING = 4;

  private final double[] knots;
  private final double[] coefficients;
  private final double floor;

  /** Takes at least two rising knots, and a coefficient for each. */
  DeviationSpline(double[] centres, double[] coefficients, double floor) {
    this.coefficients = coefficients;
    this.floor = floor;
    int last = centres.length - 1;
    knots = new double[centres.length + 2 * PADDING];
    System.arraycopy(centres, 0, knots, PADDING, centres.length);
    for (int k = 1; k <= PADDING; k++) {
      knots[PADDING - k] = centres[0] - k * (centres[1] - centres[0]);
      knots[PADDING + last + k] = centres[last] + k * (centres[last] - centres[last - 1]);
    }
  }

  int size() {
    return coefficients.length;
  }

  /** {@code s(y)}. The scratch array must have room for four numbers. */
  double value(double y, double[] scratch) {
    double exponent = exponent(basis(y, scratch), scratch);
    return floor + Scalars.exp(Math.min(exponent, LARGEST_EXPONENT));
  }

  /** The derivatives of {@code log s} in the coefficients, at each of these moneynesses. */
  Sensitivities sensitivities(double[] moneyness) {
    Sensitivities all =
        new Sensitivities(size(), new int[4 * moneyness.length], new double[4 * moneyness.length]);
    double[] basis = new double[4];
    for (int i = 0; i < moneyness.length; i++) {
      int first = basis(moneyness[i], basis);
      double exponent = exponent(first, basis);
      double excess = exponent < LARGEST_EXPONENT ? Scalars.exp(exponent) : 0;
      double share = excess / (floor + excess);
      for (int k = 0; k < 4; k++) {
        all.columns[4 * i + k] = coefficient(first + k);
        all.entries[4 * i + k] = share * basis[k];
      }
    }
    return all;
  }

  /** A sparse matrix, with a column for each coefficient and four entries in each row. */
  record Sensitivities(int width, int[] columns, double[] entries) {
    /** The sum of the rows, with these weights. */
    double[] transposed(double[] weights) {
      double[] sum = new double[width];
      for (int k = 0; k < entries.length; k++) {
        sum[columns[k]] += weights[k / 4] * entries[k];
      }
      return sum;
    }
  }

  private double exponent(int first, double[] basis) {
    double sum = 0;
    for (int k = 0; k < 4; k++) {
      sum += basis[k] * coefficients[coefficient(first + k)];
    }
    return sum;
  }

  /** The index of a padded knot's coefficient. */
  private int coefficient(int knot) {
    return Math.max(0, Math.min(size() - 1, knot - PADDING));
  }

  /**
   * Fills in the four B-splines that are not 0, by de Boor's recurrence, and gives the knot of the
   * first.
   */
  private int basis(double y, double[] out) {
    int lowest = PADDING - 1;
    int highest = PADDING + size();
    double at = Math.max(knots[lowest], Math.min(knots[highest], y));
    int found = Arrays.binarySearch(knots, lowest, highest, at);
    int span = found >= 0 ? found : -found - 2;
    out[0] = 1;
    for (int degree = 1; degree <= 3; degree++) {
      double carried = 0;
      for (int k = 0; k < degree; k++) {
        double right = knots[span + k + 1] - at;
        double left = at - knots[span + k + 1 - degree];
        double part = out[k] / (right + left);
        out[k] = carried + right * part;
        carried = left * part;
      }
      out[degree] = carried;
    }
    return span - 1;
  }
}

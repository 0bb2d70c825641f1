package asianmc.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cholesky's factor of a correlation matrix that may be singular. Libraries refuse such a matrix or
 * reorder it, and here the order matters: each variable loads only on the factors of those before.
 */
public final class Cholesky {
  /** A pivot below this is rounding: the variable is a mixture of those before it. */
  private static final double NO_VARIANCE = 1e-13;

  /** What such a variable can then share with another, at most: the root of that variance. */
  private static final double NO_COVARIANCE = 4e-7;

  private Cholesky() {}

  /**
   * Each variable's loadings on independent factors, or null if no variables have these
   * correlations. A row has one entry for each factor that it and the rows before it need.
   */
  public static double @Nullable [][] of(double[][] correlations) {
    int size = correlations.length;
    double[][] rows = new double[size][size];
    int rank = 0;
    for (int i = 0; i < size; i++) {
      double pivot = correlations[i][i] - dot(rows[i], rows[i], rank);
      if (!(pivot > -NO_COVARIANCE * NO_COVARIANCE * size)) {
        return null;
      }
      boolean fresh = pivot > NO_VARIANCE;
      for (int j = i + 1; j < size; j++) {
        double rest = correlations[i][j] - dot(rows[i], rows[j], rank);
        if (fresh) {
          rows[j][rank] = rest / Math.sqrt(pivot);
        } else if (Math.abs(rest) > NO_COVARIANCE) {
          return null;
        }
      }
      if (fresh) {
        rows[i][rank++] = Math.sqrt(pivot);
      }
      rows[i] = Arrays.copyOf(rows[i], rank);
    }
    return rows;
  }

  private static double dot(double[] x, double[] y, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }
}

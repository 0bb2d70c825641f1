package asianmc.problem;

import asianmc.math.Vectors;
import java.util.Arrays;

/**
 * The covariances of the logarithms of lognormal terms, in a form whose products cost the terms
 * times their <i>series</i>, and not the terms squared. A series is all the terms that read one
 * price, such as one future, or one converted spot.
 *
 * <p>Prices have independent increments, so two terms covary only until the earlier one fixes. With
 * the terms in order of time, {@code C[i][j] = table[series[j]][i]} for {@code i <= j}. Any model
 * with deterministic volatilities, of however many factors, can fill that table.
 */
public final class TermCovariances {
  private final int[] series;

  /** By series {@code q} and term {@code i}, up to that series' last: their covariance to t[i]. */
  private final double[][] table;

  /**
   * Takes the arrays as they are.
   *
   * @param series that of each term
   * @param table a row for each series, which ends with that series' last term
   */
  public TermCovariances(int[] series, double[][] table) {
    this.series = series;
    this.table = table;
  }

  public int terms() {
    return series.length;
  }

  public double variance(int term) {
    return table[series[term]][term];
  }

  /** How many numbers the table holds, and so about how many steps a product takes. */
  public int size() {
    int size = 0;
    for (double[] row : table) {
      size += row.length;
    }
    return size;
  }

  /** The matrix of the squares of these covariances. */
  public TermCovariances squared() {
    double[][] squares = new double[table.length][];
    for (int q = 0; q < squares.length; q++) {
      squares[q] = Vectors.times(table[q], table[q]);
    }
    return new TermCovariances(series, squares);
  }

  /** Sets {@code out} to {@code C w}. */
  public void times(double[] w, double[] out) {
    Arrays.fill(out, 0);
    for (int q = 0; q < table.length; q++) {
      double[] row = table[q];
      double earlier = 0;
      double later = 0;
      for (int i = 0, j = row.length - 1; j >= 0; i++, j--) {
        earlier += row[i] * w[i];
        if (series[i] == q) {
          out[i] += earlier;
        }
        out[j] += row[j] * later;
        if (series[j] == q) {
          later += w[j];
        }
      }
    }
  }

  /** {@code w' C w}. */
  public double form(double[] w) {
    double sum = 0;
    for (int q = 0; q < table.length; q++) {
      double[] row = table[q];
      double later = 0;
      for (int i = row.length - 1; i >= 0; i--) {
        if (series[i] == q) {
          sum += row[i] * w[i] * (later + w[i]);
          sum += row[i] * w[i] * later;
          later += w[i];
        } else {
          sum += 2 * row[i] * w[i] * later;
        }
      }
    }
    return sum;
  }

  /** Room for the gradient of a number in the table: zeros, in its shape. */
  public double[][] newGradient() {
    double[][] gradient = new double[table.length][];
    for (int q = 0; q < gradient.length; q++) {
      gradient[q] = new double[table[q].length];
    }
    return gradient;
  }

  /** Adds the gradient in the table of {@code scale u' C v}. */
  public void addGradient(double scale, double[] u, double[] v, double[][] gradient) {
    for (int q = 0; q < table.length; q++) {
      double[] row = gradient[q];
      double laterU = 0;
      double laterV = 0;
      for (int i = row.length - 1; i >= 0; i--) {
        double withLater = u[i] * laterV;
        if (series[i] == q) {
          laterU += u[i];
          laterV += v[i];
        }
        row[i] += scale * (withLater + v[i] * laterU);
      }
    }
  }

  /** Adds the gradient in the table of {@code scale} times the sum of w[i] w[j] (C + C^2 / 2). */
  public void addSecondOrderGradient(double scale, double[] w, double[][] gradient) {
    for (int q = 0; q < table.length; q++) {
      double[] row = gradient[q];
      double[] covariance = table[q];
      double later = 0;
      for (int i = row.length - 1; i >= 0; i--) {
        double before = later;
        if (series[i] == q) {
          later += w[i];
        }
        row[i] += scale * w[i] * (before + later) * (1 + covariance[i]);
      }
    }
  }

  /** The first-order change of a number with this gradient, from {@code other} to these. */
  public double change(TermCovariances other, double[][] gradient) {
    double sum = 0;
    for (int q = 0; q < table.length; q++) {
      for (int i = 0; i < table[q].length; i++) {
        sum += gradient[q][i] * (table[q][i] - other.table[q][i]);
      }
    }
    return sum;
  }

  /** The sizes of the parts of {@link #change}, added up. */
  public double grossChange(TermCovariances other, double[][] gradient) {
    double sum = 0;
    for (int q = 0; q < table.length; q++) {
      for (int i = 0; i < table[q].length; i++) {
        sum += Math.abs(gradient[q][i] * (table[q][i] - other.table[q][i]));
      }
    }
    return sum;
  }
}

package asianmc.problem;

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

  /** The series of a term. */
  public int series(int term) {
    return series[term];
  }

  /** The table's rows, one for each series. They are not to be changed. */
  public double[][] table() {
    return table;
  }

  /** The diagonal, as a new array. */
  public double[] variances() {
    double[] variances = new double[series.length];
    for (int i = 0; i < variances.length; i++) {
      variances[i] = table[series[i]][i];
    }
    return variances;
  }

  /** How many numbers the table holds, and so about how many steps a product takes. */
  public int size() {
    int size = 0;
    for (double[] row : table) {
      size += row.length;
    }
    return size;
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

  /**
   * Sets {@code C u}, {@code (C o C) u} and {@code C v} in one pass; {@code o} multiplies elements.
   */
  public void times(double[] u, double[] v, double[] ofU, double[] squaredOfU, double[] ofV) {
    for (int i = 0; i < series.length; i++) {
      ofU[i] = 0;
      squaredOfU[i] = 0;
      ofV[i] = 0;
    }
    for (int q = 0; q < table.length; q++) {
      double[] row = table[q];
      double earlierU = 0;
      double earlierSquared = 0;
      double earlierV = 0;
      double laterU = 0;
      double laterV = 0;
      for (int i = 0, j = row.length - 1; j >= 0; i++, j--) {
        double part = row[i] * u[i];
        earlierU += part;
        earlierSquared += part * row[i];
        earlierV += row[i] * v[i];
        if (series[i] == q) {
          ofU[i] += earlierU;
          squaredOfU[i] += earlierSquared;
          ofV[i] += earlierV;
        }
        part = row[j] * laterU;
        ofU[j] += part;
        squaredOfU[j] += part * row[j];
        ofV[j] += row[j] * laterV;
        if (series[j] == q) {
          laterU += u[j];
          laterV += v[j];
        }
      }
    }
  }

  /** {@code w' C w}. */
  public double form(double[] w) {
    double sum = 0;
    for (int q = 0; q < table.length; q++) {
      double[] row = table[q];
      // A pair of two terms counts twice, and a term with itself once.
      double twiceLater = 0;
      for (int i = row.length - 1; i >= 0; i--) {
        double partner = twiceLater;
        if (series[i] == q) {
          partner += w[i];
          twiceLater += w[i] + w[i];
        }
        sum += row[i] * w[i] * partner;
      }
    }
    return sum;
  }

  /** Sets {@code out} to {@code u' C u}, {@code u' (C o C) u} and {@code v' C v}, in one pass. */
  public void forms(double[] u, double[] v, double[] out) {
    double ofU = 0;
    double squaredOfU = 0;
    double ofV = 0;
    for (int q = 0; q < table.length; q++) {
      double[] row = table[q];
      double twiceLaterU = 0;
      double twiceLaterV = 0;
      for (int i = row.length - 1; i >= 0; i--) {
        double partnerU = twiceLaterU;
        double partnerV = twiceLaterV;
        if (series[i] == q) {
          partnerU += u[i];
          partnerV += v[i];
          twiceLaterU += u[i] + u[i];
          twiceLaterV += v[i] + v[i];
        }
        double part = row[i] * u[i] * partnerU;
        ofU += part;
        squaredOfU += part * row[i];
        ofV += row[i] * v[i] * partnerV;
      }
    }
    out[0] = ofU;
    out[1] = squaredOfU;
    out[2] = ofV;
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

  /** Adds the gradient in the table of {@code scale (u' (C + C o C / 2) u - v' C v)}. */
  public void addFormsGradient(double scale, double[] u, double[] v, double[][] gradient) {
    for (int q = 0; q < table.length; q++) {
      double[] out = gradient[q];
      double[] row = table[q];
      double twiceLaterU = 0;
      double twiceLaterV = 0;
      for (int i = row.length - 1; i >= 0; i--) {
        double partnerU = twiceLaterU;
        double partnerV = twiceLaterV;
        if (series[i] == q) {
          partnerU += u[i];
          partnerV += v[i];
          twiceLaterU += u[i] + u[i];
          twiceLaterV += v[i] + v[i];
        }
        out[i] += scale * (u[i] * partnerU * (1 + row[i]) - v[i] * partnerV);
      }
    }
  }

  /**
   * The first-order change of a number with this gradient, from {@code other} to these; and then
   * the sizes of that change's parts, added up.
   */
  public double[] change(TermCovariances other, double[][] gradient) {
    double net = 0;
    double gross = 0;
    for (int q = 0; q < table.length; q++) {
      double[] to = table[q];
      double[] from = other.table[q];
      double[] slopes = gradient[q];
      for (int i = 0; i < to.length; i++) {
        double part = slopes[i] * (to[i] - from[i]);
        net += part;
        gross += Math.abs(part);
      }
    }
    return new double[] {net, gross};
  }
}

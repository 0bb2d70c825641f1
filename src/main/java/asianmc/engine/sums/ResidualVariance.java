package asianmc.engine.sums;

import asianmc.math.Vectors;

/**
 * The variance that the residual normals leave in a sum whose terms have the sizes {@code s}. It is
 * {@code s' (exp(R) - 1) s}, element by element, of which two orders are kept: {@code s' R s} and
 * {@code s' (R o R) s / 2}, where {@code o} multiplies elements. With {@code R = C - sum of b b'},
 *
 * <pre>
 * s' (R o R) s = s' (C o C) s - 2 sum of (b[k] o s)' C (b[k] o s) + sum of (s' (b[k] o b[l]))^2
 * </pre>
 *
 * <p>so no matrix is formed. It holds its last result, and serves one thread.
 */
final class ResidualVariance {
  private final Directions directions;

  /** Each {@code b[k] o s}. */
  private final double[][] loaded;

  /** For each direction, the sum over all of them of {@code (s' (b[k] o b[l]))^2}. */
  private final double[] explained;

  private final double[] forms = new double[3];

  /** {@code s' R s}: 0 if the directions span the sum's gradient. */
  double linear;

  /** {@code s' (R o R) s / 2}, which comes from the sum's curvature. */
  double quadratic;

  /** {@code (a o s)' R (a o s)}: the residual variance of the sum's slope in the first normal. */
  double ofSlope;

  /** The same for the other normals, added up: the mean that {@link #linear} has over them. */
  double ofOtherSlopes;

  ResidualVariance(Directions directions) {
    this.directions = directions;
    loaded = new double[directions.count()][];
    for (int k = 0; k < loaded.length; k++) {
      loaded[k] = new double[directions.covariances.terms()];
    }
    explained = new double[loaded.length];
  }

  /** Sets the fields, and returns the variance. */
  double of(double[] s) {
    double first = 0;
    for (int k = 0; k < loaded.length; k++) {
      double slope = load(k, s);
      first -= slope * slope;
    }
    directions.covariances.forms(s, loaded[0], forms);
    first += forms[0];
    double second = forms[1] + explained[0] - 2 * forms[2];
    ofSlope = Math.abs(forms[2] - explained[0]);
    ofOtherSlopes = 0;
    for (int k = 1; k < loaded.length; k++) {
      double form = directions.covariances.form(loaded[k]);
      second += explained[k] - 2 * form;
      ofOtherSlopes += Math.abs(form - explained[k]);
    }
    // Either may be a rounding error below 0.
    linear = Math.abs(first);
    quadratic = Math.abs(second / 2);
    return first + second / 2;
  }

  /** Sets one direction's row of {@link #loaded}, adds its pairs, and returns {@code b[k]' s}. */
  private double load(int k, double[] s) {
    double[] a = directions.loadings[0];
    double[] b = directions.loadings[k];
    double[] out = loaded[k];
    double slope = 0;
    double withItself = 0;
    double withFirst = 0;
    for (int i = 0; i < out.length; i++) {
      double rise = b[i] * s[i];
      out[i] = rise;
      slope += rise;
      withItself += rise * b[i];
      withFirst += rise * a[i];
    }
    explained[k] = withItself * withItself;
    for (int l = 0; l < k; l++) {
      double cross = l == 0 ? withFirst : Vectors.dot(out, directions.loadings[l]);
      explained[k] += cross * cross;
      explained[l] += cross * cross;
    }
    return slope;
  }
}

package asianmc.engine.sums;

import asianmc.math.Vectors;
import asianmc.problem.TermCovariances;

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
  final Directions directions;
  final TermCovariances squares;
  private final double[] loaded;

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
    squares = directions.covariances.squared();
    loaded = new double[squares.terms()];
  }

  /** Sets the fields, and returns the variance. */
  double of(double[] s) {
    TermCovariances covariances = directions.covariances;
    double first = covariances.form(s);
    double second = squares.form(s);
    ofOtherSlopes = 0;
    for (int k = 0; k < directions.count(); k++) {
      double[] b = directions.loadings[k];
      double slope = 0;
      double curvature = 0;
      for (int i = 0; i < loaded.length; i++) {
        double rise = b[i] * s[i];
        loaded[i] = rise;
        slope += rise;
        curvature += rise * b[i];
      }
      double explained = curvature * curvature;
      for (int l = 0; l < directions.count(); l++) {
        if (l != k) {
          double cross = Vectors.dot(loaded, directions.loadings[l]);
          explained += cross * cross;
        }
      }
      double form = covariances.form(loaded);
      first -= slope * slope;
      second += explained - 2 * form;
      if (k == 0) {
        ofSlope = Math.abs(form - explained);
      } else {
        ofOtherSlopes += Math.abs(form - explained);
      }
    }
    // Either may be a rounding error below 0.
    linear = Math.abs(first);
    quadratic = Math.abs(second / 2);
    return first + second / 2;
  }
}

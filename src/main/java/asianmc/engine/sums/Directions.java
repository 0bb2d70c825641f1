package asianmc.engine.sums;

import asianmc.math.Vectors;
import asianmc.problem.TermCovariances;
import org.jspecify.annotations.Nullable;

/**
 * A few independent standard normals, each a weighted sum of the terms' {@code X}, and what they
 * leave of the covariances. Normal {@code k} is {@code w[k]' X}, and the terms' loadings on it are
 * {@code b[k] = C w[k]}. The residual covariance is {@code R = C - sum of b[k] b[k]'}.
 *
 * <p>The first normal is the one that is integrated exactly.
 */
final class Directions {
  /** The most that are held: the first, and as many as a {@link SparseGrid} takes. */
  static final int MAX_COUNT = 1 + SparseGrid.MAX_DIMENSIONS;

  /** A variance below this share of what it is the difference of is rounding. */
  private static final double ROUNDING = 1e-12;

  final TermCovariances covariances;
  final double[][] weights = new double[MAX_COUNT][];
  final double[][] loadings = new double[MAX_COUNT][];
  private int count;

  /** The diagonal of {@code R}, and its largest element. An added direction replaces the array. */
  private double[] residualVariances;

  private double largestResidualVariance = Double.POSITIVE_INFINITY;

  private final double[] variances;

  Directions(TermCovariances covariances) {
    this.covariances = covariances;
    variances = covariances.variances();
    residualVariances = variances;
  }

  int count() {
    return count;
  }

  Directions copy() {
    Directions copy = new Directions(covariances);
    System.arraycopy(weights, 0, copy.weights, 0, count);
    System.arraycopy(loadings, 0, copy.loadings, 0, count);
    copy.count = count;
    copy.residualVariances = residualVariances;
    copy.largestResidualVariance = largestResidualVariance;
    return copy;
  }

  /** The same weighted sums under other covariances; null if one of them has no variance there. */
  @Nullable Directions under(TermCovariances other) {
    Directions moved = new Directions(other);
    for (int k = 0; k < count; k++) {
      if (!moved.add(weights[k])) {
        return null;
      }
    }
    return moved;
  }

  /**
   * Adds the part of {@code w' X} that is independent of the earlier normals, as Gram and Schmidt
   * would. Returns false, and adds nothing, if that part has no variance.
   */
  boolean add(double[] w) {
    double[] own = w.clone();
    for (int k = 0; k < count; k++) {
      Vectors.addScaled(-Vectors.dot(loadings[k], own), weights[k], own);
    }
    double[] loading = new double[own.length];
    covariances.times(own, loading);
    double variance = 0;
    double grossWeight = 0;
    double grossVariance = 0;
    for (int i = 0; i < own.length; i++) {
      double size = Math.abs(w[i]) + Math.abs(own[i]);
      variance += own[i] * loading[i];
      grossWeight += size;
      grossVariance += size * variances[i];
    }
    if (!(variance > ROUNDING * grossWeight * grossVariance)) {
      return false;
    }
    double scale = 1 / Math.sqrt(variance);
    double[] left = new double[own.length];
    double largest = 0;
    for (int i = 0; i < own.length; i++) {
      own[i] *= scale;
      loading[i] *= scale;
      left[i] = residualVariances[i] - loading[i] * loading[i];
      if (left[i] > largest) {
        largest = left[i];
      }
    }
    residualVariances = left;
    largestResidualVariance = largest;
    weights[count] = own;
    loadings[count++] = loading;
    return true;
  }

  /** Sets {@code out} to {@code R w}. */
  void residualTimes(double[] w, double[] out) {
    covariances.times(w, out);
    for (int k = 0; k < count; k++) {
      Vectors.addScaled(-Vectors.dot(loadings[k], w), loadings[k], out);
    }
  }

  /** {@code R[i][i]}. */
  double residualVariance(int term) {
    return residualVariances[term];
  }

  double largestResidualVariance() {
    return largestResidualVariance;
  }
}

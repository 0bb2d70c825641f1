package asianmc.random;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Aims the sampler's first and best dimensions at what an estimator finds hardest.
 *
 * @param directions orthonormal mixtures of the first driver's leading bridge normals; dimension
 *     {@code k} moves along {@code directions[k]}
 * @param widths the deviation with which each of the first dimensions is drawn. One above 1 makes a
 *     growing integrand vanish at the edge of the unit cube, which Sobol points integrate far
 *     better; the likelihood ratio undoes it.
 * @param rotation aims the dimensions across all drivers, in place of {@code directions}
 */
public record Emphasis(double[][] directions, double[] widths, @Nullable Rotation rotation) {
  public static final Emphasis NONE = new Emphasis(new double[0][], new double[0]);

  public Emphasis(double[][] directions, double[] widths) {
    this(directions, widths, null);
  }

  public Emphasis(Rotation rotation, double[] widths) {
    this(new double[0][], widths, rotation);
  }

  /** Whether it mixes bridge normals, so that even pseudo-random draws need the bridge. */
  boolean mixes() {
    return directions.length > 0 || rotation != null;
  }

  /** Widens and rotates the leading normals in place, and returns the likelihood ratios. */
  double @Nullable [] apply(double[][][] byDriver, Workspace space) {
    double[][] normals = rotation == null ? byDriver[0] : rotation.dimensions(byDriver, space);
    double[] weights = widths.length == 0 ? null : widen(normals, space);
    if (rotation != null) {
      rotation.apply(normals, space);
    }
    long mark = space.mark();
    double[][] original = space.rows(directions.length);
    for (int k = 0; k < directions.length; k++) {
      Lanes.copy(normals[k], original[k]);
    }
    double[] column = new double[directions.length];
    for (int p = 0; p < directions.length; p++) {
      for (int k = 0; k < directions.length; k++) {
        column[k] = directions[k][p];
      }
      Lanes.fill(0, normals[p]);
      Lanes.addAll(column, 0, original, directions.length, normals[p]);
    }
    space.release(mark);
    return weights;
  }

  private double[] widen(double[][] normals, Workspace space) {
    double[] weights = space.row(0);
    double volume = 1;
    for (int k = 0; k < widths.length; k++) {
      Lanes.addProduct((1 - widths[k] * widths[k]) / 2, normals[k], normals[k], weights);
      Lanes.affine(widths[k], normals[k], 0, normals[k]);
      volume *= widths[k];
    }
    space.exp.apply(weights, weights);
    Lanes.affine(volume, weights, 0, weights);
    return weights;
  }
}

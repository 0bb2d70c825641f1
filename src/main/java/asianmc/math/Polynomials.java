package asianmc.math;

import org.apache.commons.math3.linear.MatrixUtils;

/** The polynomial through values at fixed nodes. */
public final class Polynomials {
  private Polynomials() {}

  /** Element {@code [k][m]} is what the value at node {@code m} adds to the power {@code k}. */
  public static double[][] interpolation(double... nodes) {
    double[][] powers = new double[nodes.length][nodes.length];
    for (int m = 0; m < nodes.length; m++) {
      for (int k = 0; k < nodes.length; k++) {
        powers[m][k] = k == 0 ? 1 : powers[m][k - 1] * nodes[m];
      }
    }
    return MatrixUtils.inverse(MatrixUtils.createRealMatrix(powers)).getData();
  }
}

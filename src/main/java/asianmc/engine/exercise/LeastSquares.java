package asianmc.engine.exercise;

import asianmc.math.Lanes;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * A linear regression whose samples arrive a block at a time. It solves the normal equations with a
 * slight ridge, since terms are often collinear: on the first date, or without volatility.
 */
final class LeastSquares {
  /** Added to the diagonal, once each term is scaled to length 1. */
  private static final double RIDGE = 1e-8;

  private final double[][] products;
  private final double[] withTarget;

  LeastSquares(int terms) {
    products = new double[terms][terms];
    withTarget = new double[terms];
  }

  /** Adds a block: a row for each term, and the target's. To weigh a path, scale all of them. */
  void add(double[][] terms, double[] target) {
    for (int a = 0; a < withTarget.length; a++) {
      withTarget[a] += dot(terms[a], target);
      for (int b = 0; b <= a; b++) {
        products[a][b] += dot(terms[a], terms[b]);
      }
    }
  }

  /**
   * Draws a term's coefficient towards 0, as would more paths on which the target is 0, and whose
   * squares of that term alone add up to {@code squares}.
   */
  void shrink(int term, double squares) {
    products[term][term] += squares;
  }

  /** In four partial sums, which the processor can add at once. */
  static double dot(double[] x, double[] y) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int i = 0; i < Lanes.WIDTH; i += 4) {
      first = Math.fma(x[i], y[i], first);
      second = Math.fma(x[i + 1], y[i + 1], second);
      third = Math.fma(x[i + 2], y[i + 2], third);
      fourth = Math.fma(x[i + 3], y[i + 3], fourth);
    }
    return first + second + third + fourth;
  }

  /** The coefficient of each term; 0 for one that was always 0, or that overflowed. */
  double[] solve() {
    int size = withTarget.length;
    double[] scales = new double[size];
    double[][] scaled = new double[size][size];
    double[] target = new double[size];
    for (int a = 0; a < size; a++) {
      boolean usable = products[a][a] > 1e-200 && products[a][a] < Double.POSITIVE_INFINITY;
      scales[a] = usable ? 1 / Math.sqrt(products[a][a]) : 0;
      target[a] = usable ? scales[a] * withTarget[a] : 0;
      scaled[a][a] = 1 + RIDGE;
      for (int b = 0; usable && b < a; b++) {
        scaled[a][b] = scales[b] > 0 ? scales[a] * products[a][b] * scales[b] : 0;
        scaled[b][a] = scaled[a][b];
      }
    }
    double[] coefficients =
        new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 0, 0)
            .getSolver()
            .solve(new ArrayRealVector(target, false))
            .toArray();
    for (int a = 0; a < size; a++) {
      coefficients[a] *= scales[a];
    }
    return coefficients;
  }
}

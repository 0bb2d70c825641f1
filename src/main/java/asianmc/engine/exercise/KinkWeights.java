package asianmc.engine.exercise;

/**
 * Lets the trapezoidal rule integrate {@code max(d, 0)} times a smooth function to high order,
 * where {@code d} is smooth and known on even nodes. The integral starts at a root of {@code d}, so
 * the nodes around the root get the weights of their Lagrange polynomials {@code L_m}:
 *
 * <pre>weight of node m = integral from the root up of L_m, over every cell</pre>
 *
 * <p>Far from the root these are 0 and 1, as in the plain rule.
 */
final class KinkWeights {
  /** The nodes on each side of a root. */
  static final int SIDE = 5;

  static final int NODES = 2 * SIDE;

  private static final int ROOT_ITERATIONS = 12;

  /** By node, the coefficients of its polynomial in the place within the middle cell, from 0. */
  private static final double[][] LAGRANGE = new double[NODES][];

  /** The same for the polynomial's integral from 0, over the place. */
  private static final double[][] INTEGRALS = new double[NODES][NODES];

  /** By node, what its weight exceeds the plain rule's by, if the root is at the cell's start. */
  private static final double[] AT_START = new double[NODES];

  static {
    double cells = 0;
    for (int m = 0; m < NODES; m++) {
      LAGRANGE[m] = lagrange(m);
      for (int p = 0; p < NODES; p++) {
        INTEGRALS[m][p] = LAGRANGE[m][p] / (p + 1);
      }
      cells += polynomial(INTEGRALS[m], 1);
      AT_START[m] = m < SIDE ? cells : cells - 1;
    }
  }

  private KinkWeights() {}

  private static double[] lagrange(int node) {
    double[] coefficients = new double[NODES];
    coefficients[0] = 1;
    for (int other = 0; other < NODES; other++) {
      double place = other - (SIDE - 1);
      for (int p = NODES - 1; other != node && p >= 0; p--) {
        coefficients[p] =
            ((p == 0 ? 0 : coefficients[p - 1]) - place * coefficients[p]) / (node - other);
      }
    }
    return coefficients;
  }

  /**
   * Replaces {@code d} on {@link #NODES} nodes, which changes its sign between the middle two, by
   * what must be added there to {@code max(d, 0)}.
   */
  static void corrections(double[] d) {
    double root = root(d);
    int rises = d[SIDE] > 0 ? 1 : -1;
    for (int m = 0; m < NODES; m++) {
      d[m] *= rises * (AT_START[m] - root * polynomial(INTEGRALS[m], root));
    }
  }

  /** By false position, which stays within the cell. An error in the root counts only squared. */
  private static double root(double[] d) {
    double[] coefficients = new double[NODES];
    for (int m = 0; m < NODES; m++) {
      for (int p = 0; p < NODES; p++) {
        coefficients[p] += d[m] * LAGRANGE[m][p];
      }
    }
    double low = 0;
    double high = 1;
    double atLow = d[SIDE - 1];
    double atHigh = d[SIDE];
    double root = 0;
    for (int k = 0; k < ROOT_ITERATIONS; k++) {
      root = low + (high - low) * atLow / (atLow - atHigh);
      double value = polynomial(coefficients, root);
      if (value > 0 == atHigh > 0) {
        high = root;
        atHigh = value;
      } else {
        low = root;
        atLow = value;
      }
    }
    return root;
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = 0;
    for (int p = NODES - 1; p >= 0; p--) {
      sum = Math.fma(sum, x, coefficients[p]);
    }
    return sum;
  }
}

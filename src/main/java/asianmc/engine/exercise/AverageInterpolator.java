package asianmc.engine.exercise;

/**
 * Interpolates a function between uneven nodes, by Newton's form of the polynomial through the
 * eight nearest. Near the ends it takes fewer, so that they stay centred: a one-sided polynomial
 * would magnify errors from one date to the next. One thread uses it.
 */
final class AverageInterpolator {
  private static final int SIDE = 4;

  private final double[] nodes;

  /** By order {@code m} and node {@code j}, {@code 1 / (nodes[j + m] - nodes[j])}. */
  private final double[][] reciprocals;

  /** By order and first node, the divided differences. */
  private final double[][] differences;

  AverageInterpolator(double[] nodes) {
    this.nodes = nodes;
    reciprocals = new double[2 * SIDE][nodes.length];
    differences = new double[2 * SIDE][nodes.length];
    for (int m = 1; m < 2 * SIDE; m++) {
      for (int j = 0; j + m < nodes.length; j++) {
        reciprocals[m][j] = 1 / (nodes[j + m] - nodes[j]);
      }
    }
  }

  /**
   * From the function's {@code values} at the nodes from {@code first} on, of which there are at
   * least two, gives those at rising {@code points}.
   */
  void interpolate(int first, double[] values, double[] points, double[] out) {
    int end = first + values.length;
    System.arraycopy(values, 0, differences[0], first, values.length);
    for (int m = 1; m < Math.min(2 * SIDE, values.length); m++) {
      System.arraycopy(differences[m - 1], first + 1, differences[m], first, values.length - m);
      divide(differences[m], differences[m - 1], reciprocals[m], first, end - m);
    }
    int cell = first;
    for (int l = 0; l < points.length; l++) {
      double point = points[l];
      while (cell + 2 < end && nodes[cell + 1] < point) {
        cell++;
      }
      int side = Math.min(SIDE, Math.min(cell + 1 - first, end - 1 - cell));
      out[l] =
          side == SIDE ? inside(cell + 1 - SIDE, point) : nearEnd(cell + 1 - side, side, point);
    }
  }

  private static void divide(double[] next, double[] own, double[] reciprocal, int from, int to) {
    for (int j = from; j < to; j++) {
      next[j] = (next[j] - own[j]) * reciprocal[j];
    }
  }

  private double inside(int j, double x) {
    double[][] d = differences;
    double sum = Math.fma(d[7][j], x - nodes[j + 6], d[6][j]);
    sum = Math.fma(Math.fma(sum, x - nodes[j + 5], d[5][j]), x - nodes[j + 4], d[4][j]);
    sum = Math.fma(Math.fma(sum, x - nodes[j + 3], d[3][j]), x - nodes[j + 2], d[2][j]);
    return Math.fma(Math.fma(sum, x - nodes[j + 1], d[1][j]), x - nodes[j], d[0][j]);
  }

  private double nearEnd(int first, int side, double x) {
    double sum = 0;
    for (int m = 2 * side - 1; m >= 0; m--) {
      sum = Math.fma(sum, x - nodes[first + m], differences[m][first]);
    }
    return sum;
  }
}

package asianmc.engine.quadrature;

import asianmc.math.Scalars;

/**
 * The distribution of the sum of the later terms, as probabilities at the points {@code exp(origin
 * + i spacing)}.
 */
record Masses(double origin, double spacing, double[] probabilities) {
  /** The start of the recursion: after the last term, the sum is 0 with certainty. */
  static final Masses NOTHING = new Masses(Double.NEGATIVE_INFINITY, 0, new double[] {1});

  /**
   * Each point is the previous one times a ratio. A fresh exponential after this many keeps
   * rounding errors small.
   */
  private static final int POINTS_PER_EXP = 16;

  int count() {
    return probabilities.length;
  }

  /** The grid's values. */
  double[] points() {
    double[] points = new double[count()];
    double ratio = Scalars.exp(spacing);
    double point = 0;
    for (int i = 0; i < points.length; i++) {
      point = (i & POINTS_PER_EXP - 1) == 0 ? Scalars.exp(origin + i * spacing) : point * ratio;
      points[i] = point;
    }
    return points;
  }

  /** {@code log(mean + point)} for each of them. */
  double[] logs(double mean) {
    double[] logs = points();
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Scalars.log(mean + logs[i]);
    }
    return logs;
  }
}

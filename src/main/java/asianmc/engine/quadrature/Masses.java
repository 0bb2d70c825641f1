package asianmc.engine.quadrature;

import asianmc.math.Scalars;

/** The law of a sum's later terms, as chances at the points {@code exp(origin + i spacing)}. */
record Masses(double origin, double spacing, double[] chances) {
  /** After the last term there is nothing, for sure. */
  static final Masses NOTHING = new Masses(Double.NEGATIVE_INFINITY, 0, new double[] {1});

  /** A point is a product of at most this many rounded factors. */
  private static final int RUN = 16;

  int count() {
    return chances.length;
  }

  /** Fills in the points, and returns the logarithm of {@code mean} plus each. */
  double[] logs(double mean, double[] points) {
    double[] logs = new double[points.length];
    double ratio = Scalars.exp(spacing);
    double point = 0;
    for (int i = 0; i < points.length; i++) {
      point = (i & RUN - 1) == 0 ? Scalars.exp(origin + i * spacing) : point * ratio;
      points[i] = point;
      logs[i] = Scalars.log(mean + point);
    }
    return logs;
  }
}

package asianmc.engine.montecarlo.preintegration;

import static asianmc.math.Lanes.WIDTH;

/** The secant method for the root of a rising function, on a block of paths and with no branch. */
final class Secant {
  /** The longest step towards a root, in deviations. */
  private static final double LONGEST_STEP = 1.5;

  /** Two points whose squared distance is this small say nothing of a slope. */
  private static final double COINCIDENT = 1e-16;

  private Secant() {}

  /** Replaces the slope by that between two points, unless they coincide. */
  static void slope(double[] from, double[] first, double[] to, double[] second, double[] slope) {
    for (int i = 0; i < WIDTH; i++) {
      double run = to[i] - from[i];
      slope[i] = ((second[i] - first[i]) * run + COINCIDENT * slope[i]) / (run * run + COINCIDENT);
    }
  }

  /** One step, which is bounded, and goes the right way whatever the slope is. */
  static void step(double[] value, double[] slope, double[] at) {
    for (int i = 0; i < WIDTH; i++) {
      at[i] -= value[i] / rising(value[i], slope[i]);
    }
  }

  /** The slope, or if that is larger the one that reaches 0 in the longest step. */
  static double rising(double value, double slope) {
    return Math.max(slope, Math.abs(value) * (1 / LONGEST_STEP) + Double.MIN_NORMAL);
  }
}

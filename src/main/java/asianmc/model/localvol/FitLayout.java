package asianmc.model.localvol;

import asianmc.curve.SmileSlice;
import org.jspecify.annotations.Nullable;

/**
 * The discrete choices in the fit of one period. A refit to slightly bumped quotes keeps them, so
 * that the tables' own errors add no noise to a Greek.
 *
 * @param spacing between the period's nodes, in units of its Brownian motion
 * @param spacingBefore the same for the nodes of the previous period's final law
 */
record FitLayout(double spacing, double spacingBefore, Stiffness stiffness) {
  /**
   * The largest change of the log-price between nodes. It makes cubic interpolation accurate to
   * 1e-8.
   */
  private static final double LARGEST_MOVE = 0.05;

  /** A fit that follows single quotes bends from knot to knot, and its tables must show that. */
  private static final double NODES_PER_KNOT = 2;

  private static final double FINEST_SPACING = 1.0 / 16;

  /** Enough for a period whose local deviation is at its floor. */
  private static final double FINEST_SPACING_BEFORE = 1.0 / 64;

  static FitLayout of(SmileSlice slice, @Nullable BassPeriod before, Stiffness stiffness) {
    double atTheMoney = slice.interpolate(slice.deviations(), 0);
    double ownDeviation = Knots.forwardDeviation(0, atTheMoney, before);
    // A period that adds little variance has a wide law, and needs fewer nodes to each deviation.
    double spacing = ownDeviation < 0.8 * atTheMoney ? 0.25 : 0.125;
    while (spacing * ownDeviation > LARGEST_MOVE) {
      spacing /= 2;
    }
    Knots knots = Knots.of(slice);
    if (stiffness == Stiffness.LOW) {
      double widest = Math.max(FINEST_SPACING, leastKnotGap(knots, before) / NODES_PER_KNOT);
      while (spacing > widest) {
        spacing /= 2;
      }
    }
    // Its nodes must lie well within the deviation of this period's normal, which joins them up.
    double spacingBefore = 0.25;
    for (int j = 1; before != null && j < knots.size() - 1; j++) {
      if (knots.weights()[j] == 0) {
        continue;
      }
      double y = knots.centres()[j];
      double widest =
          0.6 * Knots.forwardDeviation(y, knots.deviations()[j], before) / before.localDeviation(y);
      while (spacingBefore > Math.max(widest, FINEST_SPACING_BEFORE)) {
        spacingBefore /= 2;
      }
    }
    return new FitLayout(spacing, spacingBefore, stiffness);
  }

  /**
   * About the least distance in {@code W} between knots within three deviations of the money. The
   * penalty ties together those that are under a third of a deviation apart.
   */
  private static double leastKnotGap(Knots knots, @Nullable BassPeriod before) {
    double[] guess = knots.guess(before);
    double least = Double.POSITIVE_INFINITY;
    for (int j = 1; j < knots.size() - 1; j++) {
      double deviation = knots.deviations()[j];
      if (Math.abs(knots.centres()[j]) < 3 * deviation) {
        double gap = Math.max(deviation / 3, (knots.centres()[j + 1] - knots.centres()[j - 1]) / 2);
        least = Math.min(least, gap / StrictMath.exp(guess[j]));
      }
    }
    return least;
  }

  /** The law from which the period starts. */
  Marginal start(@Nullable BassPeriod before) {
    return before == null ? Marginal.TODAY : before.marginal(spacingBefore).trimmed();
  }
}

package asianmc.model.localvol;

/** How a fit weighs the smoothness of its local volatility against its misses of the quotes. */
public enum Stiffness {
  /**
   * Follows each quote closely, so that a European option's vega lies on its own. It misses even a
   * steep smile by less than the 0.01 points of volatility to which quotes are written.
   */
  LOW,

  /** As stiff as a miss of about 0.01 points allows: for the shortcut, which adds misses back. */
  TOLERANT,

  /** For a chain, whose pillars are only as sure as its bids and asks. */
  HIGH;

  private static final double LEAST = 3e-4;
  private static final double MIDDLE = 1e-3;
  private static final double MOST = 3e-3;
  private static final double TOLERATED_MISS = 1e-4;

  /** The penalty's weight in the first fit. */
  double first(Knots knots) {
    return this == LOW ? least(knots) : MOST;
  }

  /**
   * Its weight in the final fit, given the largest miss of the first, in volatility. Misses go
   * about as its square. It falls in two ramps and not in steps, which would make prices jump.
   */
  double last(Knots knots, double miss) {
    if (this != TOLERANT) {
      return first(knots);
    }
    double eased =
        MOST
            - (MOST - MIDDLE) * ramp(miss / TOLERATED_MISS)
            - (MIDDLE - LEAST) * ramp(miss / TOLERATED_MISS * (MIDDLE / MOST) * (MIDDLE / MOST));
    return Math.max(least(knots), eased);
  }

  /** Rises smoothly from 0 at one half to 1 at 1. */
  private static double ramp(double x) {
    double share = Math.max(0, Math.min(1, 2 * x - 1));
    return share * share * (3 - 2 * share);
  }

  /** Close quotes differ mostly by their rounding, which the fit must not follow. */
  private static double least(Knots knots) {
    return Math.min(MOST, LEAST * knots.crowding() * knots.crowding() * knots.crowding());
  }
}

package asianmc.engine.quadrature;

import asianmc.math.Scalars;

/**
 * Chooses grids from a bound on their error, which is a share of what bounds the payoff: the strike
 * for a put, and the sum's mean for a call.
 *
 * <p>The recursion's error is the sum, over its steps, of the trapezoidal rule's error for the
 * step's normal density times the true value {@code V(y)}, with {@code y} the logarithm of the
 * later terms. Since {@code log(m + exp(y))} maps each strip {@code |Im y| <= t < pi} into itself,
 * {@code V} grows there by at most {@code exp(t^2 / 2u)}, with {@code u} the variance of the
 * earlier steps; and the density by {@code exp(t^2 / 2v)}. So by Trefethen and Weideman (2014,
 * theorem 5.1) cells of width {@code h} err by at most
 *
 * <pre>2 exp(t^2 / 2s - 2 pi t / h),     1 / s = 1 / u + 1 / v,</pre>
 *
 * for any such {@code t}.
 *
 * @param exponent minus the logarithm of each step's error from the rule, and from cutting its
 *     density off
 * @param tail the mass that each step may drop from each end of its grid
 * @param call whether the payoff grows with the sum, so that a mass counts by its level too
 */
record Accuracy(double exponent, double tail, boolean call) {
  /** Coarser grids than this gives save little, and the bound's simple form needs it. */
  private static final double LEAST_EXPONENT = 14;

  /** Enough for 1e-50, and far from where the kernel's factors underflow. */
  private static final double MOST_EXPONENT = 120;

  /** Dropped mass is an error in full, while the other bounds are a hundred times too large. */
  private static final double TAIL_SHARE = 0.1;

  /** Each step errs by twice its share for the rule, and by once for cutting off. */
  private static final double SHARES = 3;

  static Accuracy of(double error, int steps, boolean call) {
    double wanted = -Scalars.log(error / ((SHARES + 2 * TAIL_SHARE) * steps));
    double exponent = Math.max(LEAST_EXPONENT, Math.min(wanted, MOST_EXPONENT));
    return new Accuracy(exponent, TAIL_SHARE * Scalars.exp(-exponent), call);
  }

  /** A bound on one step's error. */
  double error() {
    return (SHARES / TAIL_SHARE + 2) * tail;
  }

  /** The widest cell that meets the bound for a step of this variance, after {@code earlier}. */
  double spacing(double variance, double earlier) {
    double s = variance * earlier / (variance + earlier);
    double square = Math.PI * Math.PI;
    return 2 * exponent * s <= square
        ? Math.PI * Math.sqrt(2 * s / exponent)
        : 2 * square / (exponent + square / (2 * s));
  }

  /**
   * How far from its mean one of {@code count} normals of a mixture must reach. Beyond {@code c}
   * deviations lies less than {@code exp(-c^2 / 2)} of it, and weighting by the level moves it up
   * by its variance.
   */
  double reach(Step.Normal normal, int count) {
    double room = exponent;
    if (count > 1) {
      double chance = call ? Math.max(normal.chance(), normal.tiltedChance()) : normal.chance();
      room = Math.max(2, exponent + Scalars.log(chance * count));
    }
    return Math.sqrt(2 * room * normal.variance()) + (call ? normal.variance() : 0);
  }
}

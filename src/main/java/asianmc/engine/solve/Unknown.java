package asianmc.engine.solve;

import asianmc.contract.BarrierPayoff;
import asianmc.model.ConditionallyLognormal;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.Scales;
import asianmc.problem.Timeline;
import java.util.stream.DoubleStream;

/** What can be solved for, and the values among which a bracket is sought. */
public enum Unknown {
  VOLATILITY,
  STRIKE,
  /** One strike for all the months of a strip. Its search is one for a {@link #STRIKE}. */
  FLAT_STRIKE;

  /** Where the search for a lognormal volatility starts. */
  private static final double USUAL_VOLATILITY = 0.25;

  /** The smallest positive volatility that is tried, as a share of the starting one. */
  private static final double LEAST_SHARE = 0x1p-8;

  /**
   * The largest volatility * sqrt(horizon) that is tried. By then the price has reached its limit.
   */
  private static final double MOST_DEVIATION = 128;

  /** Beyond this, a few paths would carry the sampled price of a barrier on the fixings. */
  private static final double MOST_DEVIATION_OF_BARRIER = 4;

  /**
   * The furthest strike that is tried, in standard deviations of the average from its mean. It is
   * this large to reach five deviations of the log-price at 300% for 30 years.
   */
  private static final double MOST_SPREADS = 0x1p120;

  /** A value that any problem takes. */
  public double placeholder() {
    return this == STRIKE ? 0 : USUAL_VOLATILITY;
  }

  static Scales scales(Problem problem) {
    return new Timeline(problem, new Mesh(problem, problem.defaultSteps(), 1)).scales();
  }

  /** The value from which the search starts, whatever value the problem has. */
  public double start(Problem problem, double target) {
    if (this == STRIKE) {
      return scales(problem).meanAverage();
    }
    if (!problem.contract().isOption() && !proportional(problem)) {
      // Its price may be 0, and says nothing of the size of a normal volatility.
      return USUAL_VOLATILITY * Math.max(1, scales(problem).level());
    }
    // A normal price at the money is about a quarter of its volatility over the horizon.
    return proportional(problem) || problem.horizon() == 0
        ? USUAL_VOLATILITY
        : 4 * target / Math.sqrt(problem.horizon());
  }

  /**
   * The values that are tried to find a bracket. They rise, include the start, and at least double
   * their distance at each step.
   */
  double[] ladder(Problem problem, Scales scales, double start) {
    if (this == VOLATILITY) {
      boolean barrier = problem.contract().payoff() instanceof BarrierPayoff;
      double deviation = barrier ? MOST_DEVIATION_OF_BARRIER : MOST_DEVIATION;
      double most =
          proportional(problem) && problem.horizon() > 0
              ? Math.max(start, deviation / Math.sqrt(problem.horizon()))
              : start * 0x1p30;
      // A digital at the money jumps between no volatility and the least, which is no root.
      return DoubleStream.concat(
              problem.contract().jumps() ? DoubleStream.empty() : DoubleStream.of(0),
              DoubleStream.iterate(LEAST_SHARE * start, x -> x <= most, x -> 2 * x))
          .toArray();
    }
    double spread = scales.spread() > 0 ? scales.spread() : Math.max(Math.abs(start), 1);
    boolean positive = problem.contract().averagesOnePrice() && proportional(problem);
    return DoubleStream.concat(
            DoubleStream.of(0, start),
            DoubleStream.iterate(0.5, k -> k <= MOST_SPREADS, k -> k < 16 ? 2 * k : 16 * k)
                .flatMap(k -> DoubleStream.of(start - k * spread, start + k * spread)))
        .filter(strike -> strike >= 0 || !positive)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Whether prices are positive, and volatilities are shares of them. */
  private static boolean proportional(Problem problem) {
    return problem.all(ConditionallyLognormal.class);
  }
}

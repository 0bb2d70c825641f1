package asianmc.engine.montecarlo;

import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.problem.Problem;
import asianmc.problem.Scales;
import asianmc.result.Measure;
import asianmc.risk.BumpedGreek;
import asianmc.risk.GreekDefinition;
import asianmc.risk.SpotGreek;

/**
 * The parts of an error that no number of paths lowers: rounding, the truncation of finite
 * differences, and a model's tables. Each method's {@code size} is the Greek's absolute value.
 */
final class NumericalErrors {
  /** The relative error that rounding leaves in a mean. */
  private static final double MEAN_ROUNDING = 2e-15;

  /**
   * The relative error that rounding leaves between the prices of two neighbouring problems. Every
   * input is rounded afresh for each, so it is larger than one mean's. Measured against quadrature.
   */
  private static final double DIFFERENCE_ROUNDING = 2e-13;

  /** The relative truncation error of a central difference with the step {@code 1e-5}. */
  private static final double BUMP_TRUNCATION = 1e-9;

  /**
   * The same for a second difference whose step is 2% of the spread, two deviations from the money.
   */
  private static final double SECOND_DIFFERENCE_TRUNCATION = 3e-4;

  /** An average's variance, over the square of the mean deviation of its fixings: from 3/4 to 1. */
  private static final double AVERAGE_VARIANCE_SHARE = 0.75;

  /**
   * A second difference magnifies a table's error about this much, and so does an adjoint, whose
   * tables are others than the price's.
   */
  private static final double GREEK_TABLE_GAIN = 100;

  /**
   * One quote of a smile bends the tables within a few nodes, so its bucket errs by this many times
   * their error, as a share of the whole vega.
   */
  private static final double QUOTE_TABLE_GAIN = 1e4;

  private final Estimator estimator;
  private final Problem problem;
  private final Scales scales;
  private final double price;

  /**
   * Where gamma is a finite difference that is precise enough to show its step: that step, as a
   * share of the spread of the prices. Otherwise 0.
   */
  private final double spotStep;

  NumericalErrors(Estimator estimator, Problem problem, Scales scales, double price) {
    this.problem = problem;
    this.scales = scales;
    this.price = Math.abs(price);
    spotStep = estimator.smooth() ? estimator.spotStep() : 0;
    this.estimator = estimator;
  }

  double priceRounding() {
    return MEAN_ROUNDING * legSize() + estimator.integrationError() * scales.level();
  }

  /** A finite difference divides its prices' rounding by its width. */
  double rounding(GreekDefinition greek, double size) {
    if (greek instanceof BumpedGreek bumped) {
      return differenceError() / bumped.bump(problem).width();
    }
    if (spotStep > 0 && scales.spread() > 0) {
      double step = (greek == SpotGreek.DELTA ? BumpedGreek.FINE : spotStep) * scales.spread();
      return differenceError() / (greek == SpotGreek.DELTA ? 2 * step : step * step);
    }
    return MEAN_ROUNDING * size;
  }

  private double differenceError() {
    return DIFFERENCE_ROUNDING * legSize() + estimator.integrationError() * scales.level();
  }

  /**
   * A second difference in the spot with the step {@code h} errs by {@code h^2 / 12} times the
   * fourth derivative. For a normal average of deviation {@code s}, which lies {@code z} deviations
   * from the strike, that is about {@code (h / s)^2 / 12 (1 + z^2) |gamma|}.
   */
  double truncation(GreekDefinition greek, double size) {
    if (greek instanceof BumpedGreek bumped) {
      boolean secondDifference =
          bumped.secondOrder() && (spotStep > 0 || !estimator.differentiates(problem, bumped));
      return (secondDifference ? SECOND_DIFFERENCE_TRUNCATION : BUMP_TRUNCATION) * size;
    }
    double own = estimator.spotTruncation(problem, (SpotGreek) greek, price, size);
    if (own > 0 || spotStep == 0 || greek == SpotGreek.DELTA) {
      return own;
    }
    double relativeStepSquared = spotStep * spotStep / AVERAGE_VARIANCE_SHARE;
    return relativeStepSquared / 12 * (1 + squaredDeviations(size * scales.spread())) * size;
  }

  /** The {@code z^2} at which the normal density has fallen to this value. */
  private static double squaredDeviations(double density) {
    double shareOfPeak = Math.max(Double.MIN_NORMAL, density * Math.sqrt(2 * Math.PI));
    return Math.max(0, -2 * StrictMath.log(shareOfPeak));
  }

  /** Tables affect only the time value, which is at most the spread of the prices. */
  double priceTables() {
    return problem.tableError() * Math.min(price, scales.spread());
  }

  double tables(GreekDefinition greek, double size) {
    if (problem.tableError() == 0) {
      return 0;
    }
    Measure measure = greek.measure();
    boolean ofOneQuote = measure.isRisk() && measure.name().equals(Measure.VEGA.name());
    double vega = ofOneQuote ? legSize() * Math.sqrt(problem.horizon()) : 0;
    // A floating strike's gamma may be 0, but the refitted tables still curve its time value.
    double curvature =
        greek == SpotGreek.GAMMA ? Math.min(price / scales.spread(), 1) / scales.spread() : 0;
    return problem.tableError()
        * (GREEK_TABLE_GAIN * Math.max(size, curvature) + QUOTE_TABLE_GAIN * vega);
  }

  /**
   * A price is what is received less what is paid, and each is rounded. Near the money each is
   * about {@code price level / spread}, and neither is more than {@code price + level}.
   */
  private double legSize() {
    double most = price + scales.level();
    return scales.spread() == 0 ? most : Math.min(price * scales.level() / scales.spread(), most);
  }
}

package asianmc.engine.montecarlo;

import asianmc.engine.BumpedGreek;
import asianmc.engine.Discretisation;
import asianmc.engine.Greek;
import asianmc.engine.ParallelGreek;
import asianmc.engine.Point;
import asianmc.engine.Problem;
import asianmc.engine.Scales;
import asianmc.engine.SpotGreek;
import asianmc.math.Decimals;
import asianmc.math.Moments;
import asianmc.random.Sampler;
import asianmc.result.Confidence;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.result.Tally;
import java.util.ArrayList;
import java.util.List;

/** Reads a tally: the estimates, their errors, and the reasons to doubt them. */
final class ErrorAnalysis {
  /** The relative error that rounding leaves in a mean, however many paths there are. */
  private static final double ROUNDING = 2e-15;

  /** The usual least sample whose mean is near enough normal. */
  private static final int FEW_PATHS = 30;

  /** One path with this share of the variance shows that the tail is barely sampled. */
  private static final double DOMINANT_SHARE = 0.4;

  /** With 31 degrees of freedom, chance alone passes this in 1 row of 50,000. */
  private static final double MISS_IN_ERRORS = 5;

  private final Point point;
  private final SamplingPlan plan;
  private final Problem problem;
  private final Scales scales;
  private final Tally tally;
  private final Moments price;

  ErrorAnalysis(Point point, SamplingPlan plan, Discretisation laid, Tally tally) {
    this.point = point;
    problem = laid.problem();
    scales = laid.scales();
    this.tally = tally;
    this.plan = plan;

    price = tally.get(Measure.PRICE);
  }

  /** A price that is not a number will not become one, so it is settled too. */
  boolean settled() {
    return !(quantile() * sampledPrice().error() > plan.tolerance());
  }

  Estimate estimate() {
    List<String> warnings = new ArrayList<>();
    checkSample(warnings);
    Reading sampled = sampledPrice();
    double bias = bias(sampled.error());
    if (bias != 0) {
      warnings.add(
          "the time steps bias the price by up to "
              + Decimals.rounded(bias, 2)
              + ", which the error includes: raise steps");
    }
    Reading total =
        bias == 0
            ? sampled
            : new Reading(
                sampled.value(), StrictMath.hypot(sampled.error(), bias), sampled.groupErrors());
    if (plan.tolerance() > 0 && quantile() * total.error() > plan.tolerance()) {
      warnings.add(
          "the tolerance was not met" + (settled() ? "" : " when the paths ran out: raise paths"));
    }
    return point.checked(
        total,
        this::reading,
        quantile(),
        price.count() * plan.pathsPerSample(),
        plan.estimator().label(),
        warnings);
  }

  private double quantile() {
    return Confidence.quantile(
        point.confidence(), (plan.sampler() == Sampler.SOBOL ? Moments.GROUPS : price.count()) - 1);
  }

  private double error(Moments moments) {
    return plan.sampler() == Sampler.SOBOL ? moments.groupedError() : moments.independentError();
  }

  private Reading sampledPrice() {
    return reading(price, priceFloor());
  }

  private Reading reading(Greek greek) {
    if (greek == SpotGreek.GAMMA && problem.proportionalToSpot()) {
      return new Reading(0, 0);
    }
    Moments moments = tally.get(greek.measure());
    double size =
        greek instanceof BumpedGreek bumped
            ? legs() / bumped.bump(problem).width()
            : Math.abs(moments.mean());
    return reading(moments, floor(size, onePath(greek, moments), moments));
  }

  private Reading reading(Moments moments, double floor) {
    double error = Math.max(error(moments), floor);
    double[] parts = moments.groupErrors();
    double grouped = moments.groupedError();
    float[] shares = new float[grouped > 0 ? parts.length : 0];
    for (int g = 0; g < shares.length; g++) {
      shares[g] = (float) (parts[g] / grouped);
    }
    return Double.isNaN(error) ? Reading.NONE : new Reading(moments.mean() + 0.0, error, shares);
  }

  private double priceFloor() {
    return floor(
        legs(), price.min() == price.max() ? scales.discount() * scales.spread() : 0, price);
  }

  /**
   * The least error to claim, however little the sample spreads.
   *
   * @param size of the amounts that were rounded
   * @param onePath about what one path that no replicate happened to draw could add
   */
  private double floor(double size, double onePath, Moments moments) {
    return Math.max(
        Double.MIN_NORMAL,
        Math.max(ROUNDING * size, plan.estimator().smooth() ? 0 : onePath / moments.count()));
  }

  private double onePath(Greek greek, Moments moments) {
    double typical = scales.discount() * typicalSize(greek);
    if (moments.min() == moments.max()) {
      return typical;
    }
    // A path's Greeks jump at the strike, and Sobol replicates can all fall on one side of a jump.
    double likelihood =
        plan.estimator().steered() ? Math.min(1, Math.abs(price.mean()) / scales.spread()) : 1;
    return Math.max(moments.max() - moments.min(), likelihood * typical);
  }

  private double typicalSize(Greek greek) {
    double level = scales.level();
    if (greek instanceof SpotGreek) {
      return greek == SpotGreek.DELTA
          ? 1
          : level / Math.max(level, scales.strike()) / scales.spread();
    }
    return greek == ParallelGreek.RHO ? level * problem.maturity() : level;
  }

  /** Near the money a small price is the difference of two amounts of about this size. */
  private double legs() {
    double value = Math.abs(price.mean());
    return Math.min(value * scales.level() / scales.spread(), value + scales.level());
  }

  /** The bias of the time steps, if the probe is sure that it matters; otherwise 0. */
  private double bias(double error) {
    Moments probe = tally.get(Tally.BIAS);

    return probe.count() > 0
            && Math.abs(probe.mean()) > Math.max(error / 2, 3 * probe.groupedError())
        ? probe.mean()
        : 0;
  }

  private void checkSample(List<String> warnings) {
    long paths = price.count() * plan.pathsPerSample();
    long paying = Math.round(tally.get(Tally.PAYS).mean() * paths);
    String remedy = plan.estimator().smooth() ? ": raise paths" : ": use the auto estimator";
    if (paying == 0) {
      warnings.add("no path pays, so the error is a guess" + remedy);
    } else if (paying < FEW_PATHS) {
      warnings.add(
          "a few paths carry the estimate ("
              + paying
              + " pay), so the error is unreliable"
              + remedy);
    } else if (price.largestShare() > DOMINANT_SHARE && error(price) > priceFloor()) {
      warnings.add(
          "a few paths carry the estimate (one gives "
              + Math.round(100 * price.largestShare())
              + "% of the variance), so the error is unreliable"
              + remedy);
    } else if (tooSkewed()) {
      warnings.add(
          "a few paths carry the estimate (the average is too skewed for this many), so the error"
              + " is unreliable"
              + remedy);
    }
    Moments average = tally.get(Tally.AVERAGE);
    // A volatility scheme holds the forward only to its own order, which the probe measures.
    double slack = (problem.lognormal() ? 1e-12 : 1e-3) * scales.level();
    if (average.count() >= FEW_PATHS
        && Math.abs(average.mean()) > MISS_IN_ERRORS * error(average) + slack) {
      warnings.add(
          "the sample misses the known mean of the average by "
              + Decimals.rounded(100 * average.mean() / scales.meanAverage(), 2)
              + "%"
              + remedy);
    }
  }

  /**
   * Cochran's rule asks for 25 samples per squared skewness. It is applied to the law of the
   * average, because a sample that lacks the rare large paths does not look skewed.
   */
  private boolean tooSkewed() {

    if (plan.estimator().smooth() || plan.estimator().steered()) {
      return false;
    }

    double excess = StrictMath.expm1(scales.tailVariance());
    return price.count() < 25 * (excess + 3) * (excess + 3) * excess;
  }
}

package asianmc.engine.montecarlo;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Point;
import asianmc.math.Decimals;
import asianmc.math.Moments;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.Scales;
import asianmc.problem.Timeline;
import asianmc.random.Sampler;
import asianmc.result.Confidence;
import asianmc.result.ErrorBudget;
import asianmc.result.ErrorBudget.StepBias;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.result.Tally;
import asianmc.risk.GreekDefinition;
import asianmc.risk.SpotGreek;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a tally into an estimate, and says when sampling may stop. Each number's error is an {@link
 * ErrorBudget}, whose parts come from {@link SamplingPlan} (noise), {@link RarePaths}, {@link
 * NumericalErrors} and {@link BiasProbe}.
 */
final class ErrorAnalysis {
  /**
   * If the sample has a warning, keep sampling until the interval is this many times narrower than
   * the tolerance.
   */
  static final double WARNING_SAFETY_FACTOR = 10;

  /** A bias or a refinement counts as having reached its limit at this share of it. */
  private static final double NEARLY = 0.9;

  private final Point point;
  private final SamplingPlan plan;
  private final Mesh initialMesh;
  private final Problem problem;
  private final Tally tally;
  private final RarePaths rarePaths;
  private final NumericalErrors numerical;
  private final SampleWarnings sampleWarnings;
  private final ErrorBudget priceBudget;
  private final Reading price;

  ErrorAnalysis(Point point, SamplingPlan plan, Mesh initialMesh, Timeline line, Tally tally) {
    this.point = point;
    this.plan = plan;
    this.initialMesh = initialMesh;
    this.tally = tally;
    problem = line.problem;
    Scales scales = plan.estimator().scales(line);
    Moments prices = tally.get(Measure.PRICE);
    rarePaths = new RarePaths(plan, line, scales);
    numerical = new NumericalErrors(plan.estimator(), problem, scales, prices.mean());
    sampleWarnings = new SampleWarnings(plan, line, scales, tally);
    priceBudget =
        new ErrorBudget(
            plan.error(prices),
            rarePaths.inPrice(prices, tally.get(Tally.PAYS).mean()),
            numerical.priceRounding(),
            0,
            numerical.priceTables(),
            BiasProbe.bias(tally, Measure.PRICE));
    price = reading(prices, priceBudget);
  }

  /**
   * Whether the tolerance is met, or no more paths would help. A price that is not a number will
   * not become one, so it is settled too.
   */
  boolean settled() {
    double halfWidth = quantile() * price.error();
    if (halfWidth > plan.tolerance()) {
      return quantile() * price.noise() <= plan.tolerance() && biasExceedsToleranceOnFinestMesh();
    }
    return sampleWarnings().isEmpty() || !(WARNING_SAFETY_FACTOR * halfWidth > plan.tolerance());
  }

  private boolean biasExceedsToleranceOnFinestMesh() {
    return biasExceedsOnFinestMesh(priceBudget.stepBias(), plan.tolerance());
  }

  /** Whether no more steps will be taken, and a bias leaves no room within a tolerance. */
  boolean biasExceedsOnFinestMesh(StepBias bias, double tolerance) {
    double finest = initialMesh.refinement() * plan.mostRefinement(problem);
    return quantile() * bias.lowerBound() > NEARLY * tolerance
        && tally.get(Tally.REFINEMENT).mean() > NEARLY * finest;
  }

  Estimate estimate() {
    List<Diagnostic> warnings = new ArrayList<>(sampleWarnings());
    warnOfBias(plan, priceBudget.stepBias(), price, warnings);
    if (plan.tolerance() > 0 && quantile() * price.error() > plan.tolerance()) {
      warnings.add(toleranceMissed(settled()));
    }
    return point.checked(
        price,
        this::reading,
        quantile(),
        samples() * plan.pathsPerSample(),
        plan.estimator().label(),
        warnings);
  }

  /** Warns if the steps that the user gave leave more bias than noise. */
  static void warnOfBias(
      SamplingPlan plan, StepBias bias, Reading price, List<Diagnostic> warnings) {
    if (!plan.findsSteps() && bias.lowerBound() > 0 && Math.abs(price.bias()) > price.noise()) {
      warnings.add(MonteCarloWarnings.STEP_BIAS.with(Decimals.rounded(Math.abs(price.bias()), 2)));
    }
  }

  /** A sample that is {@link #settled} short of its tolerance was stopped by the step bias. */
  static Diagnostic toleranceMissed(boolean settled) {
    return settled
        ? MonteCarloWarnings.BIAS_EXCEEDS_TOLERANCE.with()
        : MonteCarloWarnings.PATHS_RAN_OUT.with();
  }

  List<Diagnostic> sampleWarnings() {
    return sampleWarnings.list(priceBudget);
  }

  ErrorBudget priceBudget() {
    return priceBudget;
  }

  Moments moments(Measure column) {
    return tally.get(column);
  }

  long samples() {
    return tally.get(Measure.PRICE).count();
  }

  /** The half-width in errors. With Sobol points, only the replicates are independent. */
  private double quantile() {
    long independent = plan.sampler() == Sampler.SOBOL ? Moments.GROUPS : samples();
    return Confidence.quantile(point.confidence(), independent - 1);
  }

  private Reading reading(GreekDefinition greek) {
    if (greek == SpotGreek.GAMMA && problem.proportionalToSpot()) {
      return new Reading(0, 0);
    }
    return reading(tally.get(greek.measure()), budget(greek));
  }

  ErrorBudget budget(GreekDefinition greek) {
    Moments moments = tally.get(greek.measure());
    double size = Math.abs(moments.mean());
    return new ErrorBudget(
        plan.error(moments),
        rarePaths.inGreek(greek, moments),
        numerical.rounding(greek, size),
        numerical.truncation(greek, size),
        numerical.tables(greek, size),
        BiasProbe.bias(tally, greek.measure()));
  }

  private static Reading reading(Moments moments, ErrorBudget budget) {
    return reading(moments.mean(), moments.groupErrors(), budget);
  }

  static Reading reading(double mean, double[] groupErrors, ErrorBudget budget) {
    double error = budget.total();
    return Double.isNaN(error)
        ? Reading.NONE
        : Reading.sampled(mean, error, groupErrors, budget.stepBias().value());
  }
}

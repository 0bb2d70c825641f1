package asianmc.engine.exercise;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Point;
import asianmc.engine.montecarlo.MonteCarloWarnings;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.math.Decimals;
import asianmc.math.Moments;
import asianmc.problem.Mesh;
import asianmc.problem.Scales;
import asianmc.problem.Timeline;
import asianmc.result.Confidence;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.result.Tally;
import asianmc.risk.Bump;
import asianmc.risk.GreekDefinition;
import asianmc.risk.MarketGamma;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Turns a Bermudan's tally into its estimate. The price is midway between the two bounds, and half
 * their gap counts as a bias, which no number of paths lowers:
 *
 * <pre>
 * bias       = gap / 2 + |step bias|
 * noise^2    = the squares of the standard errors of the lower bound, the gap and the step bias
 * error^2    = noise^2 + bias^2
 * half-width = bias + quantile * noise
 * </pre>
 */
final class Bounds {
  static final String ESTIMATOR = "regression";

  /** Rule of three: what none of n paths shows may have probability 3/n, two errors of 1.5/n. */
  private static final double RULE_OF_THREE_ERROR = 1.5;

  /** With fewer paths that pay, the error is unreliable. */
  private static final int FEW_PATHS = 30;

  /** What rounding leaves in a price, as a share of the prices that are averaged. */
  private static final double ROUNDING = 2e-13;

  /** Sampling gives up once the bias takes this share of the tolerance, and dwarfs the noise. */
  private static final double HOPELESS_SHARE = 0.8;

  /** A tolerance that cannot be met still gets as many paths as a job without one. */
  private static final long PATHS_BEFORE_GIVING_UP = 1 << 17;

  /** An exercise today is certain if it beats the upper bound by so many half-widths. */
  private static final double CERTAIN = 3;

  /** What gamma's long step may leave in it, as a share. */
  private static final double GAMMA_TRUNCATION = 0.01;

  /** The fitted rule is never taken to be more units than this from the best one. */
  private static final double MOST_UNITS = 3;

  private final Point point;
  private final ExerciseTerms terms;
  private final SamplingPlan plan;
  private final Tally tally;
  private final Scales scales;
  private final double quantile;
  private final double gap;

  /** The value of not exercising today. */
  private final Reading held;

  private final Reading price;

  Bounds(Point point, ExerciseTerms terms, SamplingPlan plan, Tally tally) {
    this.point = point;
    this.terms = terms;
    this.plan = plan;
    this.tally = tally;
    scales = new Timeline(terms.problem, new Mesh(terms.problem, plan.steps(), 1)).scales();
    quantile = Confidence.quantile(point.confidence(), Moments.GROUPS - 1);
    Moments lower = tally.get(Measure.PRICE);
    Moments gaps = tally.get(Measure.GAP);
    gap = gaps.mean();
    double floor =
        RULE_OF_THREE_ERROR * scales.spread() / lower.count() + ROUNDING * scales.level();
    held =
        reading(
            Measure.PRICE,
            lower.mean() + gap / 2,
            StrictMath.hypot(floor, gaps.groupedError()),
            gap / 2);
    price = withExerciseToday();
  }

  /** Adds a column's own noise to {@code noise}, and its step bias to {@code bias}. */
  private Reading reading(Measure column, double value, double noise, double bias) {
    Moments samples = tally.get(column);
    Moments stepBias = tally.get(Tally.biasOf(column));
    double allNoise =
        Moments.length(
            new double[] {
              noise, samples.groupedError(), stepBias.count() == 0 ? 0 : stepBias.groupedError()
            });
    double allBias = bias + Math.abs(stepBias.mean());
    return Reading.sampled(
        value, StrictMath.hypot(allNoise, allBias), samples.groupErrors(), allBias);
  }

  private double halfWidth(Reading reading) {
    return reading.bias() + quantile * reading.noise();
  }

  /** Each bound becomes the larger of itself and the value of exercise today. */
  private Reading withExerciseToday() {
    double today = terms.valueToday();
    if (!(today > Math.max(0, held.value() - gap / 2))) {
      return held;
    }
    if (today > held.value() + CERTAIN * halfWidth(held)) {
      return new Reading(today, 0);
    }
    double middle = (today + Math.max(today, held.value() + gap / 2)) / 2;
    return new Reading(middle, held.error(), held.groupErrors(), held.bias());
  }

  /** Whether the tolerance is met, or more paths would hardly narrow the interval. */
  boolean settled() {
    boolean met = !(halfWidth(price) > plan.tolerance()) && paying() >= FEW_PATHS;
    return met || !(10 * halfWidth(price) > plan.tolerance()) || stoppedByBias();
  }

  /** Either the bias is known to exceed the tolerance, or it nearly does and dwarfs the noise. */
  private boolean stoppedByBias() {
    double leastBias = sureSize(Measure.GAP) / 2 + sureSize(Tally.BIAS);
    if (leastBias > plan.tolerance()
        && tally.get(Measure.PRICE).count() >= PATHS_BEFORE_GIVING_UP) {
      return true;
    }
    return price.bias() > HOPELESS_SHARE * plan.tolerance()
        && 2 * quantile * price.noise() <= price.bias();
  }

  /** The size of a column's mean, less three standard errors. */
  private double sureSize(Measure column) {
    Moments samples = tally.get(column);
    return samples.count() == 0
        ? 0
        : Math.max(0, Math.abs(samples.mean()) - 3 * samples.groupedError());
  }

  private long paying() {
    Moments pays = tally.get(Tally.PAYS);
    return Math.round(pays.mean() * pays.count());
  }

  Estimate estimate() {
    double ratio = price.error() > 0 ? halfWidth(price) / price.error() : 1;
    return point
        .checked(price, this::greek, ratio, tally.get(Measure.PRICE).count(), ESTIMATOR, warnings())
        .with(Measure.GAP, new Reading(gap, 0));
  }

  private List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>();
    if (paying() < FEW_PATHS && scales.spread() > 0 && price.error() > 0) {
      String remedy = "raise paths";
      warnings.add(
          paying() == 0
              ? MonteCarloWarnings.NO_PATH_PAYS.with(remedy)
              : MonteCarloWarnings.FEW_PATHS.with(paying() + " pay", remedy));
    }
    if (plan.tolerance() > 0 && halfWidth(price) > plan.tolerance()) {
      warnings.add(
          !stoppedByBias()
              ? MonteCarloWarnings.PATHS_RAN_OUT.with()
              : price.bias() > gap
                  ? MonteCarloWarnings.BIAS_EXCEEDS_TOLERANCE.with()
                  : ExerciseWarnings.GAP_EXCEEDS_TOLERANCE.with(Decimals.rounded(gap, 2)));
    }
    return warnings;
  }

  private Reading greek(GreekDefinition greek) {
    Moments samples = tally.get(greek.measure());
    Reading ofHolding = Reading.NONE;
    if (samples.count() > 0) {
      Bump bump = RuleSampler.bump(greek, terms);
      double floor =
          ROUNDING * scales.level() / bump.width()
              + RULE_OF_THREE_ERROR * (samples.max() - samples.min()) / samples.count();
      ofHolding = reading(greek.measure(), samples.mean(), floor, ruleBias(greek, bump));
    }
    if (RuleSampler.isGamma(greek) && scales.spread() == 0) {
      // Without volatility the value is linear, or has a kink.
      ofHolding = Math.abs(ofHolding.value()) <= ofHolding.error() ? ofHolding : Reading.NONE;
    }
    double advantage = terms.valueToday() - held.value();
    return GreekBumps.withExerciseToday(greek, terms, ofHolding, advantage, halfWidth(held));
  }

  /**
   * What a Greek may owe to the rule's not being the best. A rule that is {@code u} units off loses
   * {@code u^2} times the {@link RuleSampler#LOSS}, and moves a first derivative by {@code u} times
   * its swing. The gap bounds that loss, and so {@code u}. Where neighbours have rules of their
   * own, their losses differ instead: by up to the gap, over a typical move of the price or over a
   * jump.
   */
  private double ruleBias(GreekDefinition greek, Bump bump) {
    if (RuleSampler.isGamma(greek)) {
      double move =
          greek instanceof MarketGamma ofMarket
              ? ofMarket.deviation()
              : GreekBumps.typicalMove(terms.problem);
      return 4 * gap / (move * move)
          + GAMMA_TRUNCATION * Math.abs(tally.get(greek.measure()).mean());
    }
    Moments loss = tally.get(RuleSampler.LOSS);
    double unitLoss = Math.max(loss.mean(), loss.groupedError());
    double units =
        gap < MOST_UNITS * MOST_UNITS * unitLoss ? Math.sqrt(gap / unitLoss) : MOST_UNITS;
    double ofJump =
        RuleSampler.jumps(greek, terms.problem)
            ? gap / Objects.requireNonNull(bump.plus()).width()
            : 0;
    return units * Math.abs(tally.get(RuleSampler.swingOf(greek.measure())).mean()) + ofJump;
  }
}

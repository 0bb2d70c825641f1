package asianmc.engine.montecarlo;

import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.math.Moments;
import asianmc.problem.Scales;
import asianmc.problem.Timeline;
import asianmc.result.Measure;
import asianmc.risk.GreekDefinition;
import asianmc.risk.SpotGreek;

/**
 * The part of an error that allows for paths which a sample lacks, or has too few of. It concerns
 * estimators that keep the payoff's kink: a path's Greeks jump where it crosses the strike, and a
 * sample's own variance knows only the jumps that it drew. A smooth estimator has no such part,
 * unless it has a {@link Estimator#kinkSize}.
 *
 * <p>This is the last defence. A sample cannot show the paths that it lacks, so the estimators are
 * built to need none: far from the money they steer their paths or simulate the opposite option, a
 * call with a heavy tail is priced from its put, controls are capped, and rare jumps and rare paths
 * of a volatility are drawn more often than they come.
 */
final class RarePaths {
  /**
   * Rule of three: an event seen in none of n paths may have probability 3/n at 95%. That is two
   * standard errors of 1.5/n.
   */
  private static final double RULE_OF_THREE_ERROR = 1.5;

  /**
   * A path's gamma is in proportion to its first normal, which is about this large on a path too
   * rare to have been drawn.
   */
  private static final double UNSEEN_PATH_DEVIATIONS = 3;

  /** If one sample gives this share of the variance, a few dozen at most give all of it. */
  private static final double FEW_SAMPLES_SHARE = 0.03;

  /** Samples that differ by less than this share of a kink's size differ by rounding. */
  private static final double FLAT_SHARE = 1e-6;

  private final SamplingPlan plan;
  private final Estimator estimator;
  private final Timeline timeline;
  private final Scales scales;
  private final double kinkSize;

  RarePaths(SamplingPlan plan, Timeline timeline, Scales scales) {
    this.plan = plan;
    this.timeline = timeline;
    this.scales = scales;
    estimator = plan.estimator();
    kinkSize = estimator.kinkSize(timeline);
  }

  /**
   * If hardly a path lies on one side of the strike, one more there could add about the discounted
   * spread of the prices: {@code discount spread / n}. Otherwise 0.
   *
   * @param payingShare the share of the paths on which the option pays
   */
  double inPrice(Moments prices, double payingShare) {
    if (estimator.smooth()) {
      return beyondKinks(prices, scales.spread());
    }
    double notPaying = (1 - payingShare) * prices.count() * plan.pathsPerSample();
    boolean oneSided =
        prices.min() == prices.max()
            || (!estimator.steered() && notPaying < SampleWarnings.FEW_PATHS);
    return oneSided ? scales.discount() * scales.spread() / prices.count() : 0;
  }

  /**
   * The largest of three errors, over {@code n} samples:
   *
   * <ul>
   *   <li>{@code 1.5 J / n}, for no path near the strike. {@code J} is the Greek's jump there,
   *       times that path's likelihood ratio;
   *   <li>{@code (max - min) / n}, since every Sobol replicate may fall on one side of a jump;
   *   <li>where a few jumps make most of the variance, {@link #scoreError}.
   * </ul>
   */
  double inGreek(GreekDefinition greek, Moments samples) {
    if (estimator.smooth()) {
      return kinkSize == 0 ? 0 : inKinkedGreek(greek, samples);
    }
    double jump = scales.discount() * new GreekSizes(timeline, scales).of(greek);
    double range = samples.max() - samples.min();
    if (range == 0) {
      return (greek == SpotGreek.GAMMA ? UNSEEN_PATH_DEVIATIONS : 1) * jump / samples.count();
    }
    double unseen = RULE_OF_THREE_ERROR * estimator.weightAtStrike(timeline) * jump;
    double error = Math.max(range, unseen) / samples.count();
    return carriedByFewJumps(greek) ? Math.max(error, scoreError(samples)) : error;
  }

  /**
   * A sample that is flat, or that a few dozen paths carry, may lack larger ones than it has seen.
   * It gets the rule of three, or the {@link #scoreError} if that is more.
   *
   * @param size the measure's order of magnitude on one path
   */
  private double beyondKinks(Moments samples, double size) {
    if (kinkSize == 0) {
      return 0;
    }
    double unseen = unseenBeyondKink(size);
    boolean flat = samples.max() - samples.min() <= FLAT_SHARE * unseen;
    if (samples.largestShare() > FEW_SAMPLES_SHARE) {
      return Math.max(unseen / samples.count(), scoreError(samples));
    }
    return flat ? unseen / samples.count() : 0;
  }

  private double unseenBeyondKink(double size) {
    return RULE_OF_THREE_ERROR * scales.discount() * kinkSize * size;
  }

  /**
   * A Greek jumps at a kink, by part of its range, and every Sobol replicate may fall on one side.
   * Gamma has a narrow spike there, of which any sample may have missed one.
   */
  private double inKinkedGreek(GreekDefinition greek, Moments samples) {
    double size = UNSEEN_PATH_DEVIATIONS * new GreekSizes(timeline, scales).of(greek);
    boolean gamma = greek.measure().name().equals(Measure.GAMMA.name());
    double jump = Math.max((samples.max() - samples.min()) / 2, gamma ? unseenBeyondKink(size) : 0);
    return Math.max(jump / samples.count(), beyondKinks(samples, size));
  }

  /**
   * Under the geometric control, all that is left of a Greek is its jump on the few paths where one
   * average pays and the other does not. And where a variance is stepped close to 0, vega comes
   * from the few paths that a bump keeps from being absorbed there.
   */
  private boolean carriedByFewJumps(GreekDefinition greek) {
    return estimator.geometricControl()
        || (timeline.problem.stepped() && greek.measure().name().equals(Measure.VEGA.name()));
  }

  /**
   * A sample with {@code k} jumps of size {@code J} shows the error {@code sqrt(k) J / n}, which is
   * too small just when {@code k} is too small. The 95% score interval of a Poisson count (Wilson,
   * 1927) reaches {@code 2 + 2 sqrt(k + 1)} above {@code k}, which is two errors of
   *
   * <pre>J / n + sqrt(noise^2 + (J / n)^2)</pre>
   *
   * <p>{@code J} is the largest deviation from the mean. Jumps of opposite signs leave no skew, so
   * in the first term the largest one on the other side is taken off it.
   */
  private double scoreError(Moments samples) {
    double up = (samples.max() - samples.mean()) / samples.count();
    double down = (samples.mean() - samples.min()) / samples.count();
    return Math.abs(up - down) + StrictMath.hypot(plan.error(samples), Math.max(up, down));
  }
}

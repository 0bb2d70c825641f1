package asianmc.engine.montecarlo.kernel;

import asianmc.problem.Problem;
import asianmc.problem.Scales;
import asianmc.problem.Timeline;
import asianmc.risk.BumpedGreek;
import asianmc.risk.SpotGreek;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Monte Carlo method, such as plain, control or conditional. Its {@link #recipe} makes the
 * kernels that sample a problem. The other methods state the traits from which the engine plans the
 * work and builds the error bar.
 */
public interface Estimator {
  /** What the results call it. */
  String label();

  /** Says why it cannot price the problem, as the rest of a sentence, or gives null if it can. */
  @Nullable String objection(Problem problem);

  /** Whether it would have no error left, so that the closed form is used in its place. */
  default boolean exact(Problem problem) {
    return false;
  }

  /** The paths that make one independent sample: 2 if they are mirrored. */
  default int pathsPerSample() {
    return 1;
  }

  /** Whether a sample is smooth in its draws, with no kink or jump at the strike. */
  default boolean smooth() {
    return false;
  }

  /**
   * For a {@link #smooth} estimator whose samples keep some kinks: how large a sample is just
   * beyond one, as a share of {@link Scales#spread}. It is 0 if there is no kink.
   */
  default double kinkSize(Timeline base) {
    return 0;
  }

  /** Whether it steers paths to where they pay, so that rare payoffs are not rare in its sample. */
  default boolean steered() {
    return false;
  }

  /**
   * Whether the geometric option is its control. A Greek's noise then comes mostly from the few
   * paths on which only one of the two options pays.
   */
  default boolean geometricControl() {
    return false;
  }

  /** The variance of the logarithm of what gives its samples a heavy tail; 0 if they have none. */
  default double tailVariance(Timeline base) {
    return smooth() || steered() ? 0 : scales(base).tailVariance();
  }

  /** About the likelihood ratio of a path that ends at the strike. */
  default double weightAtStrike(Timeline base) {
    return 1;
  }

  /** A rough guess at the nanoseconds that one sample spends on each fixing, besides its draws. */
  default double fixingCost() {
    return 0.5 * pathsPerSample();
  }

  /**
   * This estimator without any control whose mean is that of continuous time. Such a control
   * removes step bias too, and would hide it from the probe.
   */
  default Estimator withSchemeBias() {
    return this;
  }

  /** The sizes by which its rounding and its rare paths are judged. */
  default Scales scales(Timeline timeline) {
    return timeline.scales();
  }

  /**
   * If its delta and gamma are finite differences, their step as a share of {@link
   * Timeline#priceSpread}. It is 0 if each path gives its own.
   */
  default double spotStep() {
    return 0;
  }

  /**
   * The truncation error of a delta or a gamma of this size, if it knows better than the usual
   * rule; else 0.
   */
  default double spotTruncation(Problem problem, SpotGreek greek, double price, double size) {
    return 0;
  }

  /**
   * The error that its numerical integrals leave in each price, as a share of {@link Scales#level}.
   */
  default double integrationError() {
    return 0;
  }

  /**
   * Chooses how to sample a problem and its bumped neighbours.
   *
   * @param base the unbumped problem, from which all choices are made
   * @param spotGreeks whether the kernels must give delta and gamma
   * @param byAdjoint the Greeks that the unbumped problem's kernel must give as its {@link
   *     Kernel#derivatives}, on any mesh. The estimator {@link #differentiates} each.
   */
  Recipe recipe(Timeline base, boolean spotGreeks, List<BumpedGreek> byAdjoint);

  /** Whether the pass that prices finds this Greek too, so that it needs no repricing. */
  default boolean differentiates(Problem problem, BumpedGreek greek) {
    return false;
  }
}

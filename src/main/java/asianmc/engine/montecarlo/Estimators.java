package asianmc.engine.montecarlo;

import asianmc.contract.BarrierPayoff;
import asianmc.engine.montecarlo.averagerate.AverageRateEstimator;
import asianmc.engine.montecarlo.barrier.BarrierEstimator;
import asianmc.engine.montecarlo.basket.ConditionalBasketEstimator;
import asianmc.engine.montecarlo.conditional.ConditionalEstimator;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.control.ControlEstimator;
import asianmc.engine.montecarlo.importance.ImportanceEstimator;
import asianmc.engine.montecarlo.kernel.AntitheticEstimator;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.engine.montecarlo.path.Parity;
import asianmc.engine.montecarlo.path.PathwiseEstimator;
import asianmc.engine.montecarlo.plain.PlainEstimator;
import asianmc.engine.montecarlo.preintegration.PreintegrationEstimator;
import asianmc.model.OneFactor;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.average.AverageTimeline;
import asianmc.problem.average.SingleAverage;

/**
 * Maps each estimator that a user can name to the fastest implementation that accepts the problem:
 * that for a single average if it applies, and otherwise the general one.
 */
public final class Estimators {
  /** Time steps that are enough to tell how far an option is from the money. */
  private static final int ROUGH_STEPS = 8;

  private Estimators() {}

  /**
   * What {@code estimator = "auto"} samples with: conditional if it applies, or else antithetic.
   */
  public static Estimator best(Problem problem) {
    return firstThatTakes(problem, conditional(problem), antithetic(problem));
  }

  public static Estimator plain(Problem problem) {
    return firstThatTakes(problem, new PathwiseEstimator(), new PlainEstimator());
  }

  public static Estimator antithetic(Problem problem) {
    return new AntitheticEstimator(plain(problem));
  }

  /**
   * Control variates. Far from the money a pilot has too few paths on one side of the strike to fit
   * the slopes on, so importance sampling is added.
   */
  public static Estimator control(Problem problem, Control control) {
    Estimator unsteered = new ControlEstimator(control);
    boolean steers =
        unsteered.objection(problem) == null
            && !problem.decided()
            && !unsteered.exact(problem)
            && Parity.farFromTheMoney(
                new AverageTimeline(SingleAverage.of(problem), new Mesh(problem, ROUGH_STEPS, 1)));
    return steers ? new ImportanceEstimator(unsteered.label(), control) : unsteered;
  }

  /** Under local volatility the conditional value has no formula, so it is preintegrated. */
  public static Estimator conditional(Problem problem) {
    if (problem.convertsAtAverageRate()) {
      return new AverageRateEstimator();
    }
    if (problem.contract().payoff() instanceof BarrierPayoff) {
      return new BarrierEstimator();
    }
    return problem.any(OneFactor.class)
        ? new PreintegrationEstimator()
        : firstThatTakes(problem, new ConditionalEstimator(true), new ConditionalBasketEstimator());
  }

  private static Estimator firstThatTakes(Problem problem, Estimator special, Estimator general) {
    return special.objection(problem) == null ? special : general;
  }
}

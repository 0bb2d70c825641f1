package asianmc.engine.montecarlo;

import asianmc.engine.BasketProblem;
import asianmc.engine.Mesh;
import asianmc.engine.Problem;
import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.basket.ConditionalBasketEstimator;
import asianmc.engine.montecarlo.basket.PlainBasketEstimator;
import asianmc.engine.montecarlo.conditional.ConditionalEstimator;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.control.ControlEstimator;
import asianmc.engine.montecarlo.importance.ImportanceEstimator;
import asianmc.engine.montecarlo.kernel.AntitheticEstimator;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.engine.montecarlo.path.Parity;
import asianmc.engine.montecarlo.path.PlainEstimator;
import asianmc.engine.montecarlo.preintegration.PreintegrationEstimator;

/** Picks the estimator of each kind that fits a problem's shape and model. */
public final class Estimators {
  /** Enough to tell how far an option is from the money. */
  private static final int ROUGH_STEPS = 8;

  private Estimators() {}

  /** The most precise one that applies. */
  public static Estimator best(Problem problem) {
    Estimator conditional = conditional(problem);
    return conditional.objection(problem) == null ? conditional : antithetic(problem);
  }

  public static Estimator plain(Problem problem) {
    return problem instanceof BasketProblem ? new PlainBasketEstimator() : new PlainEstimator();
  }

  public static Estimator antithetic(Problem problem) {
    return new AntitheticEstimator(plain(problem));
  }

  /** Where one side of the strike is too rare to fit a control on, the paths are steered there. */
  public static Estimator control(Problem problem, Control control) {
    Estimator unsteered = new ControlEstimator(control);
    boolean steers =
        unsteered.objection(problem) == null
            && !problem.decided()
            && !unsteered.exact(problem)
            && Parity.lopsided((Timeline) problem.discretise(new Mesh(problem, ROUGH_STEPS, 1)));
    return steers ? new ImportanceEstimator(unsteered.label(), control) : unsteered;
  }

  public static Estimator conditional(Problem problem) {
    if (PreintegrationEstimator.needed(problem)) {
      return new PreintegrationEstimator();
    }
    return problem instanceof BasketProblem
        ? new ConditionalBasketEstimator()
        : new ConditionalEstimator(true);
  }
}

package asianmc.engine.montecarlo;

import asianmc.engine.BasketProblem;
import asianmc.engine.Problem;
import asianmc.engine.montecarlo.basket.ConditionalBasketEstimator;
import asianmc.engine.montecarlo.basket.PlainBasketEstimator;
import asianmc.engine.montecarlo.conditional.ConditionalEstimator;
import asianmc.engine.montecarlo.kernel.AntitheticEstimator;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.engine.montecarlo.path.PlainEstimator;
import asianmc.engine.montecarlo.preintegration.PreintegrationEstimator;

/** Picks the estimator of each kind that fits a problem's shape and model. */
public final class Estimators {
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

  public static Estimator conditional(Problem problem) {
    if (PreintegrationEstimator.needed(problem)) {
      return new PreintegrationEstimator();
    }
    return problem instanceof BasketProblem
        ? new ConditionalBasketEstimator()
        : new ConditionalEstimator();
  }
}

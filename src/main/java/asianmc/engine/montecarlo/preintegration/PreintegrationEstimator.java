package asianmc.engine.montecarlo.preintegration;

import asianmc.engine.BasketProblem;
import asianmc.engine.BasketTimeline;
import asianmc.engine.Discretisation;
import asianmc.engine.Problem;
import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.engine.montecarlo.kernel.SpotDifferences;
import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.model.OneFactor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Averages the option's value given all but one of a path's normals, in mirrored pairs. */
public final class PreintegrationEstimator implements Estimator {
  /**
   * The step of delta and gamma, as a share of how far the price moves. Truncation is then about
   * 1e-6 of each.
   */
  private static final double STEP = 0.003;

  /** Whether a model in the problem gives only prices, so that no closed form conditions it. */
  public static boolean needed(Problem problem) {
    return problem.models().stream().anyMatch(OneFactor.class::isInstance);
  }

  @Override
  public String label() {
    return "conditional";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    for (Model model : problem.models()) {
      if (!(model instanceof OneFactor || model instanceof Lognormal)) {
        return "joins local volatility only with black-scholes; use \"auto\" or \"plain\"";
      }
    }
    return problem instanceof BasketProblem basket ? basket.objection() : null;
  }

  @Override
  public int pathsPerSample() {
    return 2;
  }

  @Override
  public boolean smooth() {
    return true;
  }

  @Override
  public double fixingCost() {
    return 40;
  }

  @Override
  public Recipe recipe(Discretisation base, boolean spotGreeks) {
    Moneyness moneyness = Moneyness.of(base);
    Direction direction = new Direction(moneyness);
    PreintegrationKernel.Aim aim = PreintegrationKernel.Aim.of(moneyness, direction);
    Function<Discretisation, Kernel> kernels =
        laid -> {
          Moneyness own = Moneyness.of(laid);
          return new PreintegrationKernel(own, new Direction(own), aim);
        };
    return new Recipe(
            spotGreeks ? laid -> differences(laid, kernels) : kernels, direction.emphasis())
        .mirrored();
  }

  private static Kernel differences(Discretisation laid, Function<Discretisation, Kernel> kernels) {
    double step =
        STEP
            * (laid instanceof BasketTimeline basket
                ? basket.priceSpread()
                : laid.scales().spread());
    return new SpotDifferences(
        kernels.apply(moved(laid, -step)),
        kernels.apply(laid),
        kernels.apply(moved(laid, step)),
        step);
  }

  /** Only a trade on one market is asked for its delta. */
  private static Discretisation moved(Discretisation laid, double amount) {
    return laid instanceof BasketTimeline basket
        ? basket.problem.withPriceShift(0, amount).discretise(basket.mesh)
        : ((Timeline) laid).atSpot(((Timeline) laid).spot + amount);
  }
}

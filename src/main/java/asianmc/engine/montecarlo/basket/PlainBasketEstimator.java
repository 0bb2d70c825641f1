package asianmc.engine.montecarlo.basket;

import asianmc.engine.BasketProblem;
import asianmc.engine.BasketTimeline;
import asianmc.engine.Discretisation;
import asianmc.engine.Problem;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.engine.montecarlo.kernel.SpotDifferences;
import asianmc.random.Emphasis;
import org.jspecify.annotations.Nullable;

/** Averages a basket's discounted payoffs, under any models that have one Brownian motion each. */
public final class PlainBasketEstimator implements Estimator {
  @Override
  public String label() {
    return "plain";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return ((BasketProblem) problem).objection();
  }

  @Override
  public double fixingCost() {
    return 3;
  }

  @Override
  public Recipe recipe(Discretisation base, boolean spotGreeks) {
    double step = SpotDifferences.STEP * ((BasketTimeline) base).priceSpread();
    return new Recipe(
        laid -> {
          BasketTimeline line = (BasketTimeline) laid;
          Kernel kernel = new PlainBasketKernel(line);
          return spotGreeks
              ? new SpotDifferences(shifted(line, -step), kernel, shifted(line, step), step)
              : kernel;
        },
        Emphasis.NONE);
  }

  private static Kernel shifted(BasketTimeline line, double amount) {
    return new PlainBasketKernel(line.problem.withPriceShift(0, amount).discretise(line.mesh));
  }
}

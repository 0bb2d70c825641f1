package asianmc.engine.montecarlo.basket;

import asianmc.engine.BasketProblem;
import asianmc.engine.BasketTimeline;
import asianmc.engine.BumpedGreek;
import asianmc.engine.Discretisation;
import asianmc.engine.GaussianTerms;
import asianmc.engine.ParallelGreek;
import asianmc.engine.Problem;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.engine.montecarlo.kernel.Recipe;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Averages the exact value of an option on a signed sum of lognormals, given all but one of a
 * path's normals, in mirrored pairs.
 */
public final class ConditionalBasketEstimator implements Estimator {
  @Override
  public String label() {
    return "conditional";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    String objection = ((BasketProblem) problem).objection();
    return objection != null || problem.lognormal() || problem.hasClosedForm()
        ? objection
        : "needs every market to be lognormal, or every one normal and unconverted; use \"auto\""
            + " or \"plain\"";
  }

  @Override
  public boolean exact(Problem problem) {
    return problem.hasClosedForm();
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
    return 12;
  }

  /** As time passes, the points that stand for a continuous average move within its window. */
  @Override
  public boolean differentiates(Problem problem, BumpedGreek greek) {
    return greek != ParallelGreek.THETA || !problem.continuous();
  }

  @Override
  public Recipe recipe(Discretisation base, boolean spotGreeks) {
    return recipe(base, spotGreeks, List.of());
  }

  @Override
  public Recipe recipe(Discretisation base, boolean spotGreeks, List<BumpedGreek> greeks) {
    SteepestDirection direction = SteepestDirection.of(new GaussianTerms((BasketTimeline) base));
    int side = direction.saferSide();
    return new Recipe(
            laid ->
                new ConditionalBasketKernel(
                    laid == base ? direction : direction.nearby((BasketTimeline) laid),
                    side,
                    spotGreeks,
                    laid.problem() == base.problem() ? greeks : List.of()),
            ResidualComponents.of(direction))
        .mirrored();
  }
}

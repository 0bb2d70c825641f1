package asianmc.engine.montecarlo.conditional;

import asianmc.engine.BumpedGreek;
import asianmc.engine.Discretisation;
import asianmc.engine.Problem;
import asianmc.engine.Timeline;
import asianmc.engine.VanillaProblem;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.engine.montecarlo.kernel.VanillaEstimator;
import java.util.List;

/**
 * Averages the option's exact value given all but one of a path's normals, in mirrored pairs.
 *
 * @param transformed whether to take controls from a model's transform, if it has one
 */
public record ConditionalEstimator(boolean transformed) implements VanillaEstimator {
  @Override
  public String label() {
    return "conditional";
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
  public double tailVariance(Discretisation base) {
    Timeline line = (Timeline) base;
    return line.problem.lognormal() && !line.contract.geometric()
        ? ConditionalKernel.tailVariance(line)
        : 0;
  }

  @Override
  public double fixingCost() {
    return 16;
  }

  @Override
  public Estimator withSchemeBias() {
    return new ConditionalEstimator(false);
  }

  @Override
  public boolean differentiates(Problem problem, BumpedGreek greek) {
    return problem.lognormal() && !((VanillaProblem) problem).contract().geometric();
  }

  @Override
  public Recipe recipe(Discretisation base, boolean spotGreeks, List<BumpedGreek> greeks) {
    return greeks.isEmpty()
        ? recipe(base, spotGreeks)
        : ConditionalKernel.recipe((Timeline) base, greeks);
  }

  @Override
  public Recipe recipe(Timeline base, boolean spotGreeks) {
    if (!base.problem.lognormal()) {
      return RandomVolatilityRecipe.of(base, transformed);
    }
    return base.contract.geometric()
        ? Recipe.onTimelines(GeometricKernel::new).mirrored()
        : ConditionalKernel.recipe(base, List.of());
  }
}

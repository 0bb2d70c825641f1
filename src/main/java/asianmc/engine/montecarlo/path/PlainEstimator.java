package asianmc.engine.montecarlo.path;

import asianmc.engine.Problem;
import asianmc.engine.Timeline;
import asianmc.engine.VanillaProblem;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.engine.montecarlo.kernel.SpotDifferences;
import asianmc.engine.montecarlo.kernel.VanillaEstimator;
import asianmc.model.ConditionallyLognormal;
import org.jspecify.annotations.Nullable;

/** Averages discounted payoffs, under any model. */
public final class PlainEstimator implements VanillaEstimator {
  @Override
  public String label() {
    return "plain";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return problem instanceof VanillaProblem ? null : VanillaProblem.NEEDED;
  }

  @Override
  public Recipe recipe(Timeline base, boolean spotGreeks) {
    // A path's own delta and gamma need prices that are proportional to the spot.
    if (spotGreeks && !(base.problem.model() instanceof ConditionallyLognormal)) {
      return Recipe.onTimelines(line -> SpotDifferences.of(line, moved -> kernel(moved, false)));
    }
    return Recipe.onTimelines(line -> kernel(line, spotGreeks));
  }

  private static Kernel kernel(Timeline line, boolean greeks) {
    return new PathKernel(line, PathGenerator.plain(line), null, greeks);
  }
}

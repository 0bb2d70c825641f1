package asianmc.engine.montecarlo.path;

import asianmc.engine.Problem;
import asianmc.engine.Timeline;
import asianmc.engine.VanillaProblem;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.engine.montecarlo.kernel.VanillaEstimator;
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
    return Recipe.onTimelines(
        line -> new PathKernel(line, PathGenerator.plain(line), null, spotGreeks));
  }
}

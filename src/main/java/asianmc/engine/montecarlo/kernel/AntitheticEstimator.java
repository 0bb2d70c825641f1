package asianmc.engine.montecarlo.kernel;

import asianmc.engine.Discretisation;
import asianmc.engine.Problem;
import org.jspecify.annotations.Nullable;

/** Averages each sample of another estimator with its mirror image. */
public record AntitheticEstimator(Estimator plain) implements Estimator {
  @Override
  public String label() {
    return "antithetic";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return plain.objection(problem);
  }

  @Override
  public int pathsPerSample() {
    return 2;
  }

  @Override
  public Recipe recipe(Discretisation base, boolean spotGreeks) {
    return plain.recipe(base, spotGreeks).mirrored();
  }
}

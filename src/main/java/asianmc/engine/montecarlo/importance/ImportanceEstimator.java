package asianmc.engine.montecarlo.importance;

import asianmc.contract.Averaging;
import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.engine.montecarlo.kernel.VanillaEstimator;
import asianmc.engine.montecarlo.path.LognormalPathGenerator;
import asianmc.engine.montecarlo.path.PathControl;
import asianmc.engine.montecarlo.path.PathGenerator;
import asianmc.engine.montecarlo.path.PathKernel;
import asianmc.engine.montecarlo.path.StochasticPathGenerator;
import org.jspecify.annotations.Nullable;

/** Shifts the normals towards paths that pay, and weights each by its likelihood ratio. */
public record ImportanceEstimator(@Nullable Control control) implements VanillaEstimator {
  @Override
  public String label() {
    return "importance";
  }

  @Override
  public boolean steered() {
    return true;
  }

  @Override
  public Recipe recipe(Timeline base, boolean spotGreeks) {
    return Recipe.onTimelines(line -> kernel(line, spotGreeks));
  }

  private Kernel kernel(Timeline line, boolean greeks) {
    PathControl onPaths = control == null ? null : control.on(line);
    if (line.problem.lognormal()) {
      return new PathKernel(
          line, new LognormalPathGenerator(line, MostLikelyPath.normals(line)), onPaths, greeks);
    }
    if (control != Control.GEOMETRIC) {
      return new PathKernel(line, steered(line), onPaths, greeks);
    }
    Timeline geometric = line.with(line.problem.contract().with(Averaging.GEOMETRIC));
    return new SampledControl(
        new PathKernel(line, PathGenerator.plain(line), onPaths, greeks),
        line,
        new PathKernel(geometric, steered(geometric), null, true));
  }

  private static PathGenerator steered(Timeline line) {
    return new StochasticPathGenerator(line, new ImportanceDrift(line));
  }
}

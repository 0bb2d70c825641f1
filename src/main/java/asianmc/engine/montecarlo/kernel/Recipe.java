package asianmc.engine.montecarlo.kernel;

import asianmc.engine.Timeline;
import asianmc.random.Emphasis;
import java.util.function.Function;

/** An estimator with its choices made, ready to build kernels for a timeline and its neighbours. */
public record Recipe(Function<Timeline, Kernel> kernels, Emphasis emphasis) {
  public Recipe(Function<Timeline, Kernel> kernels) {
    this(kernels, Emphasis.NONE);
  }

  Recipe mirrored() {
    return new Recipe(line -> new Antithetic(kernels.apply(line), line.clocks), emphasis);
  }
}

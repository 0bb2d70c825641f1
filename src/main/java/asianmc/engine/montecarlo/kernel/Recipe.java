package asianmc.engine.montecarlo.kernel;

import asianmc.engine.Discretisation;
import asianmc.engine.Timeline;
import asianmc.random.Emphasis;
import java.util.function.Function;

/** An estimator with its choices made, ready to build kernels for a problem and its neighbours. */
public record Recipe(Function<Discretisation, Kernel> kernels, Emphasis emphasis) {
  public static Recipe onTimelines(Function<Timeline, Kernel> kernels) {
    return new Recipe(laid -> kernels.apply((Timeline) laid), Emphasis.NONE);
  }

  public Recipe with(Emphasis other) {
    return new Recipe(kernels, other);
  }

  public Recipe mirrored() {
    return new Recipe(laid -> new Antithetic(kernels.apply(laid), laid.clocks()), emphasis);
  }
}

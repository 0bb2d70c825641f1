package asianmc.pricing;

import asianmc.random.Emphasis;
import java.util.function.Function;

/** An estimator with its choices made, ready to build kernels for a timeline and its neighbours. */
record Recipe(Function<Timeline, Kernel> kernels, Emphasis emphasis) {
  Recipe(Function<Timeline, Kernel> kernels) {
    this(kernels, Emphasis.NONE);
  }

  Recipe mirrored() {
    return new Recipe(line -> new Antithetic(kernels.apply(line), line.clocks), emphasis);
  }
}

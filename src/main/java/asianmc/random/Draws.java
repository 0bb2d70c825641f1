package asianmc.random;

import org.jspecify.annotations.Nullable;

/** The normals that drive one block of paths, whichever sampler made them. */
public interface Draws {
  /** The increment of one Brownian motion over one of its steps, scaled to variance 1. */
  double[] increment(int driver, int step);

  /** Each path's likelihood ratio, or null if the normals have the standard law. */
  default double @Nullable [] weights() {
    return null;
  }
}

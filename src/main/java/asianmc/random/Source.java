package asianmc.random;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.List;

/** One stream of draws for a set of Brownian motions. Immutable, and shared between threads. */
public final class Source {
  private final long key;
  private final List<double[]> clocks;
  private final Emphasis emphasis;
  private final List<Bridge> bridges = new ArrayList<>();
  private final int[][] dealt;
  private final int sobolDimensions;

  /** Takes, for each Brownian motion, the rising times at which its steps end. */
  public Source(Sampler sampler, long key, List<double[]> clocks, Emphasis emphasis) {
    this.key = key;
    this.clocks = clocks;
    this.emphasis = emphasis;
    dealt = deal(clocks);
    for (double[] clock : clocks) {
      if (sampler == Sampler.SOBOL || emphasis.mixes()) {
        bridges.add(new Bridge(clock));
      }
    }
    sobolDimensions =
        sampler == Sampler.SOBOL ? Math.min(dealt.length, SobolNormals.DIMENSIONS) : 0;
  }

  /** A block's draws, in rows borrowed from {@code space}. */
  public Draws draw(long block, Workspace space) {
    double[][][] normals = normals(block, space);
    if (bridges.isEmpty()) {
      return new StoredDraws(normals, null);
    }
    double[] weights = emphasis.apply(normals, space);
    for (int driver = 0; driver < normals.length; driver++) {
      double[][] increments = space.table(clocks.get(driver).length);
      bridges.get(driver).build(normals[driver], increments);
      normals[driver] = increments;
    }
    return new StoredDraws(normals, weights);
  }

  /**
   * The same numbers as {@link #draw}, for a reader that takes each step once and in order. Where
   * it can, this makes each row on demand, so that it never leaves the fastest cache.
   */
  public Draws drawOnce(long block, Workspace space) {
    if (!bridges.isEmpty() || clocks.size() > 1) {
      return draw(block, space);
    }
    PseudoNormals pseudo = new PseudoNormals(Keys.child(key, block), space);
    return (driver, step) -> pseudo.next();
  }

  /**
   * Deals the dimensions to the drivers in turn, so that each gets some of the best, and gives the
   * driver and the normal that each one feeds.
   */
  static int[][] deal(List<double[]> clocks) {
    int longest = 0;
    for (double[] clock : clocks) {
      longest = Math.max(longest, clock.length);
    }
    List<int[]> dealt = new ArrayList<>();
    for (int k = 0; k < longest; k++) {
      // The share's own driver goes last: where there are others, they matter more.
      for (int driver = clocks.size() - 1; driver >= 0; driver--) {
        if (k < clocks.get(driver).length) {
          dealt.add(new int[] {driver, k});
        }
      }
    }
    return dealt.toArray(new int[0][]);
  }

  private double[][][] normals(long block, Workspace space) {
    double[][][] normals = new double[clocks.size()][][];
    for (int driver = 0; driver < normals.length; driver++) {
      normals[driver] = space.rows(clocks.get(driver).length);
    }
    long mark = space.mark();
    SobolNormals sobol = sobolDimensions == 0 ? null : SobolNormals.covering(sobolDimensions);
    PseudoNormals pseudo = new PseudoNormals(Keys.child(key, block), space);
    for (int dimension = 0; dimension < dealt.length; dimension++) {
      double[] row = normals[dealt[dimension][0]][dealt[dimension][1]];
      if (sobol != null && dimension < sobolDimensions) {
        sobol.draw(~key, block, dimension, space, row);
      } else {
        Lanes.copy(pseudo.next(), row);
      }
    }
    space.release(mark);
    return normals;
  }
}

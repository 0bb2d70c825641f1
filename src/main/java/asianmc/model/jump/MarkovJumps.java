package asianmc.model.jump;

import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.model.Jumps;
import asianmc.model.MarkovVolatility;
import asianmc.model.TimeGrid;
import asianmc.random.Draws;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The jumps of {@link JumpScheme}, drawn one interval at a time: each has its own normal for its
 * number of jumps, so that a path's past says nothing of its future ones.
 */
final class MarkovJumps implements MarkovVolatility {
  private final JumpDiffusion model;
  private final TimeGrid grid;
  private final @Nullable MarkovVolatility diffusion;
  private final double[] knownVariances;
  private final List<double[]> clocks;

  /** By interval, {@code -P(N > k)} for its number of jumps {@code N}. */
  private final double[][] negatedTails;

  /** {@code diffusion} is null if its variances are known today, and are {@code knownVariances}. */
  MarkovJumps(
      JumpDiffusion model,
      TimeGrid grid,
      @Nullable MarkovVolatility diffusion,
      double[] knownVariances) {
    this.model = model;
    this.grid = grid;
    this.diffusion = diffusion;
    this.knownVariances = knownVariances;
    clocks = new ArrayList<>(diffusion == null ? grid.clocks(0) : diffusion.clocks());
    clocks.add(grid.times());
    negatedTails = new double[grid.intervals()][];
    for (int j = 0; j < negatedTails.length; j++) {
      negatedTails[j] = JumpScheme.negatedTails(model.jumps().intensity() * model.length(grid, j));
    }
  }

  @Override
  public double[] initialFactors() {
    return diffusion == null ? new double[0] : diffusion.initialFactors();
  }

  @Override
  public List<double[]> clocks() {
    return clocks;
  }

  @Override
  public void advance(
      int interval,
      double[][] factors,
      Draws draws,
      double[] growth,
      double[] variance,
      Workspace space) {
    if (diffusion == null) {
      Lanes.fill(0, growth);
      Lanes.fill(knownVariances[interval], variance);
    } else {
      diffusion.advance(interval, factors, draws, growth, variance, space);
    }
    long mark = space.mark();
    double[] counts = space.row();
    space.gaussian.cdf(draws.increment(clocks.size() - 1, interval), counts);
    double[] tails = negatedTails[interval];
    for (int i = 0; i < Lanes.WIDTH; i++) {
      counts[i] = -counts[i] <= tails[0] ? 0 : Vectors.firstAtLeast(tails, -counts[i]);
    }
    Jumps jumps = model.jumps();
    Lanes.affine(1, growth, -jumps.compensator() * model.length(grid, interval), growth);
    Lanes.addScaled(jumps.growth(), counts, growth);
    Lanes.affine(1, variance, interval == 0 ? model.extraVariance() : 0, variance);
    Lanes.addScaled(jumps.variance(), counts, variance);
    space.release(mark);
  }
}

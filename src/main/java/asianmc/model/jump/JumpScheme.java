package asianmc.model.jump;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.model.Jumps;
import asianmc.model.Lognormal;
import asianmc.model.MarkovVolatility;
import asianmc.model.TimeGrid;
import asianmc.model.VolatilityPaths;
import asianmc.model.VolatilityScheme;
import asianmc.random.Draws;
import asianmc.random.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds jumps to another scheme's paths, with no discretisation error. One normal gives a path's
 * number of jumps, by inverting the Poisson distribution, and their times are uniform. So the jumps
 * do not depend on the grid, and a finer grid sees the same ones. An interval of length {@code h}
 * with {@code n} jumps gains
 *
 * <pre>
 * growth:    n (mean + deviation^2 / 2)  -  h compensator
 * variance:  n deviation^2
 * </pre>
 *
 * <p>Two more rows of {@link VolatilityPaths} serve the estimators. The surprise, a control
 * variate, gains the jumps' variance less its mean. The outlook, which steers importance sampling,
 * is at least the mean variance with jumps, since a calm diffusion can still jump.
 */
final class JumpScheme implements VolatilityScheme {
  /**
   * So many jumps of a path get a normal of their own for their time. The times of further ones are
   * hashed from the last of those.
   */
  private static final int DRAWN_TIMES = 3;

  /** The Poisson distribution is cut off at this probability, which no uniform draw can resolve. */
  private static final double NEGLIGIBLE_PROBABILITY = 1e-18;

  /**
   * Jumps count as rare if two or more have less than this probability. The 512 paths on which
   * control variates are fitted then hold too few such paths.
   */
  private static final double RARE_PROBABILITY = 0.2;

  private final JumpDiffusion model;
  private final VolatilityScheme diffusion;
  private final TimeGrid grid;

  /**
   * The times at which each Brownian motion is drawn. The jumps add four of one step each, which
   * are plain normals: one for their number, and three for their times.
   */
  private final List<double[]> clocks;

  /** Where each interval ends, and its length, in the years during which jumps can arrive. */
  private final double[] ends;

  private final double[] lengths;
  private final double[] variances;

  /**
   * {@code -P(N > k)} for the number of jumps {@code N}. It is negated so that it rises with {@code
   * k}, for a binary search.
   */
  private final double[] negatedTails;

  JumpScheme(JumpDiffusion model, VolatilityScheme diffusion, TimeGrid grid) {
    this.model = model;
    this.diffusion = diffusion;
    this.grid = grid;
    clocks = new ArrayList<>(diffusion.clocks());
    clocks.addAll(Collections.nCopies(DRAWN_TIMES + 1, new double[] {1}));
    ends = new double[grid.intervals()];
    lengths = new double[ends.length];
    variances = diffusion.variances().clone();
    Jumps jumps = model.jumps();
    for (int j = 0; j < ends.length; j++) {
      ends[j] = model.end(grid, j);
      lengths[j] = model.length(grid, j);
      variances[j] += jumps.intensity() * lengths[j] * jumps.meanSquare() + bumpedVariance(j);
    }
    negatedTails = negatedTails(ends.length == 0 ? 0 : jumps.intensity() * ends[ends.length - 1]);
  }

  /** The variance of one more jump, which theta adds to the first interval; otherwise 0. */
  private double bumpedVariance(int interval) {
    return interval == 0 ? model.extraVariance() : 0;
  }

  static double[] negatedTails(double mean) {
    List<Double> chances = new ArrayList<>();
    double log = -mean;
    for (int count = 1;
        count <= mean + 1 || StrictMath.exp(log) > NEGLIGIBLE_PROBABILITY;
        count++) {
      log += StrictMath.log(mean / count);
      chances.add(StrictMath.exp(log));
    }
    double[] negatedTails = new double[chances.size() + 1];
    for (int count = chances.size() - 1; count >= 0; count--) {
      negatedTails[count] = negatedTails[count + 1] - chances.get(count);
    }
    return negatedTails;
  }

  @Override
  public List<double[]> clocks() {
    return clocks;
  }

  @Override
  public double[] variances() {
    return variances;
  }

  /**
   * The probabilities of more than 0, 1, 2 and 3 jumps, for importance sampling of their number.
   * Empty unless jumps are rare, and under a stochastic volatility (a stepped model), whose own
   * rare paths may matter more.
   */
  @Override
  public double[] rareJumpChances() {
    double twoJumps = negatedTails.length > 1 ? -negatedTails[1] : 0;
    if (model.stepped() || !(twoJumps > 0 && twoJumps < RARE_PROBABILITY)) {
      return new double[0];
    }
    return Arrays.stream(Arrays.copyOf(negatedTails, 4)).map(Math::abs).toArray();
  }

  @Override
  public boolean heavyTailedForward() {
    return diffusion.heavyTailedForward();
  }

  @Override
  public @Nullable MarkovVolatility markov() {
    MarkovVolatility inner = diffusion.markov();
    return inner == null && !(model.diffusion() instanceof Lognormal)
        ? null
        : new MarkovJumps(model, grid, inner, diffusion.variances());
  }

  @Override
  public VolatilityPaths simulate(Draws draws, Workspace space) {
    VolatilityPaths out = VolatilityPaths.borrow(ends.length, space);
    long mark = space.mark();
    VolatilityPaths withoutJumps = diffusion.simulate(draws, space);
    Jumps jumps = model.jumps();
    double compensator = jumps.compensator();
    double variancePerYear = jumps.intensity() * jumps.meanSquare();
    for (int j = 0; j < ends.length; j++) {
      Lanes.affine(1, withoutJumps.growth()[j], -compensator * lengths[j], out.growth()[j]);
      Lanes.affine(1, withoutJumps.variance()[j], bumpedVariance(j), out.variance()[j]);
      Lanes.affine(1, withoutJumps.surprise()[j], -variancePerYear * lengths[j], out.surprise()[j]);
      Lanes.clamp(
          withoutJumps.outlook()[j],
          variances[j] / Math.max(JumpDiffusion.TICK, lengths[j]),
          Double.MAX_VALUE,
          out.outlook()[j]);
    }
    // The sampler gives the first Sobol dimension to the last Brownian motion, so that normal
    // decides the number of jumps.
    double[][] uniforms = space.rows(DRAWN_TIMES + 1);
    for (int k = 0; k <= DRAWN_TIMES; k++) {
      space.gaussian.cdf(draws.increment(clocks.size() - 1 - k, 0), uniforms[k]);
    }
    for (int i = 0; i < WIDTH; i++) {
      for (int k = Vectors.firstAtLeast(negatedTails, -uniforms[0][i]); k > 0; k--) {
        long bits = Double.doubleToLongBits(uniforms[DRAWN_TIMES][i]);
        double share = k <= DRAWN_TIMES ? uniforms[k][i] : (Keys.child(bits, k) >>> 11) * 0x1p-53;
        int j = Vectors.firstAtLeast(ends, share * ends[ends.length - 1]);
        out.growth()[j][i] += jumps.growth();
        out.variance()[j][i] += jumps.variance();
        out.surprise()[j][i] += jumps.meanSquare();
      }
    }
    space.release(mark);
    return out;
  }
}

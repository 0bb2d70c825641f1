package asianmc.engine.montecarlo.conditional;

import asianmc.engine.montecarlo.adjoint.Tangent;
import asianmc.engine.montecarlo.kernel.Antithetic;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.model.Jumping;
import asianmc.model.VolatilityPaths;
import asianmc.problem.Problem;
import asianmc.problem.average.AverageTimeline;
import asianmc.problem.average.LognormalSum;
import asianmc.random.Draws;
import asianmc.random.Emphasis;
import asianmc.risk.Bump;
import asianmc.risk.BumpedGreek;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The conditional value of an arithmetic option on a single average, taken as a {@link
 * LognormalSum}. It integrates the payoff exactly over the normal {@code z} of the {@link
 * ConditioningDirection}, and samples only the rest. Given the rest, term {@code k} of the sum is
 * {@code m f exp(a z - a^2 / 2)}, with {@code m} its mean, {@code a} its loading and {@code f} a
 * factor of mean 1. The sum meets the strike {@code K} at one root {@code z*}. With {@code N} and
 * {@code n} the normal distribution and density, and undiscounted,
 *
 * <pre>
 * call  = sum of m f N(a - z*)  -  K N(-z*)
 * delta = (call + fixed N(-z*)) / spot
 * gamma = (fixed / spot)^2 n(z*) / (the sum's derivative in z at z*)
 * </pre>
 *
 * <p>where {@code fixed} is the part of the strike that does not move with the spot. All three are
 * smooth, which suits Sobol points.
 */
final class ConditionalKernel implements Kernel {
  private final AverageTimeline timeline;
  private final LognormalSum lognormals;
  private final ConditioningDirection direction;

  /** For each term, the share of the sum that it and all later ones have. */
  private final double[] laterShares;

  private final ResidualControls residualControls;
  private final @Nullable TransformControl transform;
  private final @Nullable WidenedDiffusion widening;

  /** The side that is simulated; parity gives the other. */
  private final int side;

  private final @Nullable SingleAverageAdjoint adjoint;

  ConditionalKernel(AverageTimeline timeline, int side, @Nullable TransformControl transform) {
    this(timeline, side, transform, List.of());
  }

  private ConditionalKernel(
      AverageTimeline timeline, int side, @Nullable TransformControl transform, List<Bump> bumps) {
    this.timeline = timeline;
    this.side = side;
    lognormals = new LognormalSum(timeline);
    direction = ConditioningDirection.of(lognormals);
    laterShares = Vectors.tailSums(direction.shares());
    residualControls = new ResidualControls(lognormals, direction, side);
    this.transform = transform;
    // Without the transform's controls, the weights would add more noise than they take out.
    widening =
        transform != null && timeline.shape.model() instanceof Jumping
            ? new WidenedDiffusion(lognormals, laterShares)
            : null;
    adjoint =
        bumps.isEmpty()
            ? null
            : new SingleAverageAdjoint(
                lognormals, direction, residualControls.variances, side, bumps);
  }

  static Recipe recipe(Problem problem, AverageTimeline base, List<BumpedGreek> byAdjoint) {
    LognormalSum lognormals = new LognormalSum(base);

    ConditioningDirection direction = ConditioningDirection.of(lognormals);
    int side = side(direction);
    Emphasis emphasis = BridgeComponents.of(lognormals, direction);
    List<Bump> bumps = Tangent.bumps(problem, byAdjoint);
    return new Recipe(
        timeline ->
            new ConditionalKernel(
                    AverageTimeline.of(timeline),
                    side,
                    null,
                    timeline.problem == problem ? bumps : List.of())
                .mirroredPair(),
        emphasis);
  }

  /**
   * Simulates the put (-1), which is bounded, unless the call (1) is so far out of the money that
   * the put's noise would swamp it.
   */
  private static int side(ConditioningDirection direction) {
    double[] loadings = direction.loadings();
    return direction.root() - loadings[loadings.length - 1] > 1 ? 1 : -1;
  }

  /**
   * The log-variance of the samples' heavy tail. A simulated call grows about as the square root of
   * the most variable factor {@code f}, which gives a quarter of that factor's log-variance. A put
   * has no tail, unless its bound, the strike, is a million times the mean.
   */
  static double tailVariance(AverageTimeline timeline) {
    LognormalSum lognormals = new LognormalSum(timeline);
    double lastVariance = lognormals.variances[lognormals.terms - 1];
    // No residual is then wide enough to matter, and a book is spared the search for the direction.
    if (lastVariance < 1) {
      return 0;
    }
    ConditioningDirection direction = ConditioningDirection.of(lognormals);
    double largestResidualVariance = 0;
    for (int k = 0; k < lognormals.terms; k++) {
      double loading = direction.loadings()[k];
      largestResidualVariance =
          Math.max(largestResidualVariance, lognormals.variances[k] - loading * loading);
    }
    return side(direction) > 0 || lognormals.strike > 1e6 * lognormals.mean()
        ? largestResidualVariance / 4
        : 0;
  }

  /** The antithetic pair of this kernel, by the faster {@link SeriesKernel} where that applies. */
  Kernel mirroredPair() {
    return SeriesKernel.of(
        new ConditionalValue(lognormals, side),
        direction,
        residualControls,
        adjoint,
        new Antithetic(this, timeline.clocks));
  }

  @Override
  public int controls() {
    return residualControls.count()
        + (timeline.shape.lognormal() ? 0 : VolatilityControls.COUNT + TransformControl.COUNT);
  }

  @Override
  public double meanError(int control) {
    if (control < residualControls.count()) {
      return residualControls.meanError(control);
    }
    int first = controls() - TransformControl.COUNT;
    return transform == null || control < first ? 0 : transform.meanError(control - first);
  }

  @Override
  public int derivatives() {
    return adjoint == null ? 0 : adjoint.count();
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    VolatilityPaths volatility = timeline.volatility(draws, space);
    double[] numeraire = numeraire(volatility, space);
    // The likelihood ratio joins the numeraire, which multiplies all that depends on these draws.
    Draws priceDraws =
        widening == null ? draws : widening.apply(volatility, draws, space, numeraire);
    ExerciseBoundary boundary =
        new ExerciseBoundary(lognormals, direction, laterShares, volatility, priceDraws, space);
    boundary.solve();
    double[] logFactor = space.row();
    double[] factor = space.row();
    double[][] adjointFactors = space.rows(adjoint == null ? 0 : lognormals.terms);
    double[] part = space.row();
    double[] received = space.row(0);
    residualControls.clear(out);
    for (int k = 0; k < lognormals.terms; k++) {
      Lanes.copy(boundary.offsets[k], logFactor);
      Lanes.addProduct(0.5, boundary.slopes[k], boundary.slopes[k], logFactor);
      space.exp.apply(logFactor, factor);
      if (adjoint != null) {
        Lanes.affine(1, logFactor, residualControls.variances[k] / 2, adjointFactors[k]);
        space.exp.apply(adjointFactors[k], adjointFactors[k]);
      }
      Lanes.combine(side, boundary.slopes[k], -side, boundary.root, part);
      space.gaussian.cdf(part, part);
      Lanes.product(lognormals.means[k], part, factor, part);
      Lanes.addScaled(1, part, received);
      residualControls.add(k, logFactor, factor, numeraire, out);
    }
    residualControls.finish(out);
    int lastTerm = lognormals.terms - 1;
    ConditionalValue.SolvedPaths paths =
        new ConditionalValue.SolvedPaths(
            boundary.root,
            boundary.steepness,
            received,
            boundary.slopes[lastTerm],
            boundary.offsets[lastTerm]);
    new ConditionalValue(lognormals, side).evaluate(paths, numeraire, space, out);
    if (adjoint != null) {
      adjoint.evaluate(adjointFactors, paths, out[PRICE], space, derivatives(out));
    }
    Lanes.fill(1, out[PAYS]);
    Lanes.fill(0, out[AVERAGE]);
    if (!timeline.shape.lognormal()) {
      boolean bounded = side < 0 && !lognormals.reversed;
      VolatilityControls.evaluate(
          timeline, volatility, bounded, space, out, FIRST_CONTROL + residualControls.count());
      int first = FIRST_CONTROL + controls() - TransformControl.COUNT;
      for (int c = 0; c < TransformControl.COUNT; c++) {
        Lanes.fill(0, out[first + c]);
      }
      if (transform != null) {
        transform.evaluate(boundary, numeraire, space, out, first);
      }
    }
  }

  /**
   * Each path's change of numeraire. A floating strike is priced in units of the share, whose
   * forward moves with the volatility's path. For a fixed strike it is 1.
   */
  private double[] numeraire(VolatilityPaths volatility, Workspace space) {
    double[] numeraire = space.row(0);
    for (int j = 0; lognormals.reversed && j < timeline.nodes; j++) {
      Lanes.addScaled(1, volatility.growth()[j], numeraire);
    }
    space.exp.apply(numeraire, numeraire);
    return numeraire;
  }
}

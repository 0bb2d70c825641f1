package asianmc.engine.montecarlo.conditional;

import static asianmc.math.Lanes.WIDTH;

import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.average.LognormalSum;
import asianmc.random.Draws;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of the default estimator under Black-Scholes. It gives the same antithetic pair as
 * {@link ConditionalKernel}, but for rounding, and is several times cheaper.
 *
 * <p>The loadings are the same on every path, so the terms enter only through the moments of a
 * {@link HermiteSeries}, and two controls are further such sums. With {@code r} a term's residual,
 * its factor is {@code exp(r - var / 2)}, and that of the mirror image {@code exp(-r - var / 2)}.
 * So a pair costs one exponential and one division for each fixing.
 */
final class SeriesKernel implements Kernel {
  /** Terms are added to the moments this many at a time, which keeps them in the fastest cache. */
  private static final int BATCH = 4;

  private final LognormalSum lognormals;
  private final double[] loadings;
  private final ResidualControls residuals;
  private final ConditionalValue value;
  private final HermiteSeries series;
  private final @Nullable SingleAverageAdjoint adjoint;

  /** Takes the rare block in which a root lies beyond the series' reach. */
  private final Kernel termByTerm;

  private final double[] shares;
  private final double[] deviations;

  /** By row and term, the weight of {@code exp(r)}: the moments, then the two linear controls. */
  private final double[][] weights;

  /** The means of those two controls. */
  private final double[] controlMeans = new double[2];

  private SeriesKernel(
      ConditionalValue value,
      ConditioningDirection direction,
      ResidualControls residuals,
      HermiteSeries series,
      @Nullable SingleAverageAdjoint adjoint,
      Kernel termByTerm) {
    this.adjoint = adjoint;
    this.value = value;
    this.residuals = residuals;
    this.series = series;
    this.termByTerm = termByTerm;
    lognormals = value.lognormals();
    loadings = direction.loadings();
    shares = direction.shares();
    deviations = new double[lognormals.terms];
    weights = Arrays.copyOf(series.weights(lognormals.means, loadings), series.orders + 2);
    weights[series.orders] = residuals.linearPart.clone();
    weights[series.orders + 1] = shares.clone();
    for (int k = 0; k < lognormals.terms; k++) {
      deviations[k] = Math.sqrt(lognormals.timeline.variances[lognormals.interval(k)]);
      controlMeans[0] += residuals.linearPart[k];
      controlMeans[1] += shares[k];
      double median = StrictMath.exp(-residuals.variances[k] / 2);
      for (double[] row : weights) {
        row[k] *= median;
      }
    }
  }

  /** The series kernel if the series converges fast enough, and otherwise {@code termByTerm}. */
  static Kernel of(
      ConditionalValue value,
      ConditioningDirection direction,
      ResidualControls residuals,
      @Nullable SingleAverageAdjoint adjoint,
      Kernel termByTerm) {
    HermiteSeries series =
        residuals.ordinary() ? HermiteSeries.of(direction, value.lognormals().strike) : null;
    return series == null
        ? termByTerm
        : new SeriesKernel(value, direction, residuals, series, adjoint, termByTerm);
  }

  @Override
  public int controls() {
    return termByTerm.controls();
  }

  @Override
  public int derivatives() {
    return termByTerm.derivatives();
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    double[][] pathSums = space.rows(weights.length);
    double[][] mirrorSums = space.rows(weights.length);
    residuals.clear(out);
    double[][] factors = space.rows(adjoint == null ? BATCH : lognormals.terms);
    double[] lastResidual =
        accumulate(draws, space, factors, pathSums, mirrorSums, out[FIRST_CONTROL + 2]);
    double[][] mirrorOut = space.rows(rows());
    ConditionalValue.SolvedPaths paths = value(pathSums, 1, lastResidual, space, out);
    ConditionalValue.SolvedPaths mirror = value(mirrorSums, -1, lastResidual, space, mirrorOut);
    if (paths == null || mirror == null) {
      termByTerm.evaluate(draws, space, out);
      return;
    }
    if (adjoint != null) {
      adjoint.evaluate(factors, mirror, mirrorOut[PRICE], space, derivatives(mirrorOut));
      for (int k = 0; k < lognormals.terms; k++) {
        invert(factors[k]);
      }
      adjoint.evaluate(factors, paths, out[PRICE], space, derivatives(out));
    }
    for (int k = FIRST_CONTROL + controls(); k < rows(); k++) {
      Lanes.combine(0.5, out[k], 0.5, mirrorOut[k], out[k]);
    }
    for (int k = PRICE; k <= GAMMA; k++) {
      Lanes.combine(0.5, out[k], 0.5, mirrorOut[k], out[k]);
    }
    for (int c = 0; c < controlMeans.length; c++) {
      double[] control = out[FIRST_CONTROL + c];
      Lanes.combine(0.5, pathSums[series.orders + c], 0.5, mirrorSums[series.orders + c], control);
      Lanes.affine(1, control, -controlMeans[c], control);
    }
    residuals.finishPair(pathSums[series.orders + 1], mirrorSums[series.orders + 1], space, out);
    Lanes.fill(1, out[PAYS]);
    Lanes.fill(0, out[AVERAGE]);
  }

  /**
   * Sums the terms of both paths of each pair, and the weighted squares of their residuals.
   *
   * @param factorRows scratch. For the adjoint it has a row for each term, and is left with the
   *     mirror image's {@code exp(-r)}.
   * @return the last term's residual
   */
  private double[] accumulate(
      Draws draws,
      Workspace space,
      double[][] factorRows,
      double[][] pathSums,
      double[][] mirrorSums,
      double[] squares) {
    double[] normal = integratedNormal(draws, space);
    double[] residual = space.row(0);
    double[][] factors = space.table(BATCH);
    for (int j = 0; j < weights.length; j++) {
      Lanes.fill(0, pathSums[j]);
      Lanes.fill(0, mirrorSums[j]);
    }
    for (int first = 0; first < lognormals.terms; first += BATCH) {
      int count = Math.min(BATCH, lognormals.terms - first);
      for (int k = first; k < first + count; k++) {
        factors[k - first] = factorRows[adjoint == null ? k - first : k];
        advance(
            deviations[k],
            draws.increment(0, lognormals.interval(k)),
            -loadingIncrement(k),
            normal,
            residual);
        Lanes.addProduct(shares[k], residual, residual, squares);
        space.exp.apply(residual, factors[k - first]);
      }
      for (int j = 0; j < weights.length; j++) {
        Lanes.addAll(weights[j], first, factors, count, pathSums[j]);
      }
      for (int k = 0; k < count; k++) {
        invert(factors[k]);
      }
      for (int j = 0; j < weights.length; j++) {
        Lanes.addAll(weights[j], first, factors, count, mirrorSums[j]);
      }
    }
    return residual;
  }

  /**
   * Each path's {@code z}. An interval's normal has the covariance {@code loadingIncrement /
   * deviation} with it.
   */
  private double[] integratedNormal(Draws draws, Workspace space) {
    double[] normal = space.row(0);
    for (int k = 0; k < lognormals.terms; k++) {
      if (deviations[k] > 0) {
        Lanes.addScaled(
            loadingIncrement(k) / deviations[k],
            draws.increment(0, lognormals.interval(k)),
            normal);
      }
    }
    return normal;
  }

  private double loadingIncrement(int term) {
    return term == 0 ? loadings[0] : loadings[term] - loadings[term - 1];
  }

  /**
   * Solves and values one path of each pair: {@code mirror} is 1 for the path and -1 for its image.
   * Gives null if a root lies beyond the series' reach.
   */
  private ConditionalValue.@Nullable SolvedPaths value(
      double[][] moments, int mirror, double[] lastResidual, Workspace space, double[][] out) {
    int last = lognormals.terms - 1;
    ConditionalValue.SolvedPaths paths =
        new ConditionalValue.SolvedPaths(
            space.row(), space.row(), space.row(), space.row(loadings[last]), space.row());
    if (!series.solve(moments, space, paths.root(), paths.steepness())) {
      return null;
    }
    series.received(moments, value.side(), paths.root(), space, paths.received());
    Lanes.affine(mirror, lastResidual, -lognormals.variances[last] / 2, paths.lastOffset());
    value.evaluate(paths, space.row(1), space, out);
    return paths;
  }

  private static void advance(double a, double[] x, double b, double[] y, double[] sum) {
    for (int i = 0; i < WIDTH; i++) {
      sum[i] = Math.fma(a, x[i], Math.fma(b, y[i], sum[i]));
    }
  }

  private static void invert(double[] x) {
    for (int i = 0; i < WIDTH; i++) {
      x[i] = 1 / x[i];
    }
  }
}

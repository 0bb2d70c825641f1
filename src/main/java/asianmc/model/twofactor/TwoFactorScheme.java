package asianmc.model.twofactor;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.TimeGrid;
import asianmc.model.VolatilityPaths;
import asianmc.model.VolatilityScheme;
import asianmc.random.Draws;
import java.util.List;

/**
 * Steps both factors by their exact joint law with the share's Brownian motion. Time integrals use
 * the trapezoidal rule; the integral against the factors' noise uses it with Ito's correction,
 * which keeps the leverage effect that a left-point rule loses.
 */
final class TwoFactorScheme implements VolatilityScheme {
  private final TwoFactor model;
  private final TimeGrid grid;
  private final Step[] steps;
  private final double[] variances;
  private final double[] meanVolatilities;

  /**
   * How one step's two normals load on each factor, and on the share's Brownian increment.
   *
   * @param covariance of that increment with the factors' sum
   */
  private record Step(
      double fast,
      double slowFirst,
      double slowSecond,
      double shareFirst,
      double shareSecond,
      double covariance) {
    static Step of(TwoFactor model, double h) {
      double withFast = withShare(model.fast(), h);
      double withSlow = withShare(model.slow(), h);
      double fast = Math.sqrt(model.fast().varianceAt(h));
      double slowFirst = fast > 0 ? model.covarianceAt(h) / fast : 0;
      double slowSecond =
          Math.sqrt(Math.max(0, model.slow().varianceAt(h) - slowFirst * slowFirst));
      double shareFirst = fast > 0 ? withFast / fast : 0;
      double shareSecond = slowSecond > 0 ? (withSlow - shareFirst * slowFirst) / slowSecond : 0;
      return new Step(fast, slowFirst, slowSecond, shareFirst, shareSecond, withFast + withSlow);
    }

    private static double withShare(Factor factor, double h) {
      return factor.correlation() * factor.noise() * Factor.span(factor.reversion(), h);
    }
  }

  TwoFactorScheme(TwoFactor model, TimeGrid grid) {
    this.model = model;
    this.grid = grid;
    steps = new Step[grid.intervals()];
    variances = new double[steps.length];
    meanVolatilities = new double[steps.length];
    for (int j = 0; j < steps.length; j++) {
      steps[j] = Step.of(model, grid.stepLength(j));
      variances[j] = expectedIntegral(2, j);
      meanVolatilities[j] = expectedIntegral(1, j);
    }
  }

  private double expectedIntegral(int power, int interval) {
    int count = grid.steps()[interval];
    double h = grid.stepLength(interval);
    double sum = 0;
    for (int k = 0; k <= count; k++) {
      sum +=
          (k == 0 || k == count ? h / 2 : h) * model.momentAt(power, grid.start(interval) + k * h);
    }
    return sum;
  }

  @Override
  public List<double[]> clocks() {
    return grid.clocks(2);
  }

  @Override
  public double[] variances() {
    return variances;
  }

  @Override
  public VolatilityPaths simulate(Draws draws, Workspace space) {
    VolatilityPaths out = VolatilityPaths.borrow(steps.length, space);
    long mark = space.mark();
    double[] fast = space.row(model.fast().initial());
    double[] slow = space.row(model.slow().initial());
    double[] before = space.row();
    double[] after = space.row(model.momentAt(1, 0));
    double[] noise = space.row();
    double[] coupling = space.row();
    int drawn = 0;
    for (int j = 0; j < steps.length; j++) {
      Step step = steps[j];
      double h = grid.stepLength(j);
      double fastDecay = StrictMath.exp(-model.fast().reversion() * h);
      double slowDecay = StrictMath.exp(-model.slow().reversion() * h);
      out.clear(j);
      outlook(slow, out.outlook()[j], space);
      for (int k = 0; k < grid.steps()[j]; k++, drawn++) {
        double[] first = draws.increment(1, drawn);
        double[] second = draws.increment(2, drawn);
        revert(fastDecay, model.fast().pricingMean(), step.fast, first, fast);
        revert(slowDecay, model.slow().pricingMean(), step.slowFirst, first, slow);
        Lanes.addScaled(step.slowSecond, second, slow);
        Lanes.copy(after, before);
        Lanes.combine(1, fast, 1, slow, after);
        space.exp.apply(after, after);
        cap(step, after, coupling);
        Lanes.combine(step.shareFirst, first, step.shareSecond, second, noise);
        double explained = step.shareFirst * step.shareFirst + step.shareSecond * step.shareSecond;
        addGrowth(explained, before, after, noise, coupling, out.growth()[j]);
        addIntegrals(h, before, after, coupling, out.variance()[j], out.surprise()[j]);
      }
      Lanes.affine(1, out.surprise()[j], -meanVolatilities[j], out.surprise()[j]);
    }
    space.release(mark);
    return out;
  }

  /** The square of the effective volatility at the slow factor's level. */
  private void outlook(double[] slow, double[] out, Workspace space) {
    Factor fast = model.fast();
    Lanes.affine(2, slow, 2 * (fast.mean() + fast.deviation() * fast.deviation()), out);
    space.exp.apply(out, out);
    Lanes.clamp(out, 0, model.cap() * model.cap(), out);
  }

  /** Caps the volatility, and gives its covariance with the share's increment: 0 at the cap. */
  private void cap(Step step, double[] volatility, double[] covariance) {
    if (model.cap() == Double.POSITIVE_INFINITY) {
      Lanes.affine(step.covariance, volatility, 0, covariance);
    } else {
      Lanes.affine(-1, volatility, model.cap(), covariance);
      Lanes.positive(covariance, covariance);
      Lanes.clamp(volatility, 0, model.cap(), volatility);
      Lanes.product(step.covariance, volatility, covariance, covariance);
    }
  }

  private static void revert(
      double decay, double mean, double noise, double[] normal, double[] factor) {
    for (int i = 0; i < WIDTH; i++) {
      factor[i] = Math.fma(noise, normal[i], Math.fma(decay, factor[i] - mean, mean));
    }
  }

  /**
   * Adds the integral against the factors' noise, less half its variance, and overwrites the
   * covariance with that variance.
   */
  private static void addGrowth(
      double explained,
      double[] before,
      double[] after,
      double[] noise,
      double[] covariance,
      double[] growth) {
    for (int i = 0; i < WIDTH; i++) {
      double middle = 0.5 * (before[i] + after[i]);
      double correction = 0.5 * covariance[i];
      double variance = Math.fma(explained * middle, middle, correction * correction);
      growth[i] += Math.fma(middle, noise[i], Math.fma(-0.5, variance, -correction));
      covariance[i] = variance;
    }
  }

  /** What is left of the step's variance is independent. Very long steps could leave none. */
  private static void addIntegrals(
      double h,
      double[] before,
      double[] after,
      double[] explained,
      double[] variance,
      double[] volatility) {
    for (int i = 0; i < WIDTH; i++) {
      double a = before[i];
      double b = after[i];
      double total = 0.5 * h * Math.fma(a, a, b * b);
      variance[i] += Math.max(total - explained[i], 1e-6 * total);
      volatility[i] = Math.fma(0.5 * h, a + b, volatility[i]);
    }
  }
}

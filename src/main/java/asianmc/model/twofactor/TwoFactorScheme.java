package asianmc.model.twofactor;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.MarkovVolatility;
import asianmc.model.TimeGrid;
import asianmc.model.VolatilityPaths;
import asianmc.model.VolatilityScheme;
import asianmc.random.Draws;
import java.util.List;

/**
 * Simulates the two-factor model. Each step draws two normals, which move both factors by their
 * exact joint law. They also explain a part {@code dN} of the price's Brownian increment; the rest
 * is independent, and is left in {@link VolatilityPaths#variance}.
 *
 * <p>The integral of {@code sigma^2 dt} uses the trapezoidal rule. The integral of {@code sigma dN}
 * uses it too, less Ito's correction {@code Cov(sigma, dN) / 2}. That keeps the leverage effect
 * within a step, which a left-point rule loses.
 */
final class TwoFactorScheme implements VolatilityScheme, MarkovVolatility {
  private final TwoFactor model;
  private final TimeGrid grid;
  private final TwoFactorStep[] steps;
  private final double[] variances;
  private final double[] meanVolatilities;

  /** How many steps come before each interval. */
  private final int[] stepsBefore;

  /**
   * The loadings of one step on its two normals {@code z1} and {@code z2}: a Cholesky factor.
   *
   * <pre>
   * fast factor's noise = fast z1
   * slow factor's noise = slowFirst z1 + slowSecond z2
   * dN                  = priceFirst z1 + priceSecond z2
   * </pre>
   *
   * @param covariance of the price's Brownian increment with the sum of the factors
   */
  private record TwoFactorStep(
      double fast,
      double slowFirst,
      double slowSecond,
      double priceFirst,
      double priceSecond,
      double covariance) {
    static TwoFactorStep of(TwoFactor model, double h) {
      double withFast = covarianceWithPrice(model.fast(), h);
      double withSlow = covarianceWithPrice(model.slow(), h);
      double fast = Math.sqrt(model.fast().varianceAt(h));
      double slowFirst = fast > 0 ? model.covarianceAt(h) / fast : 0;
      double slowSecond =
          Math.sqrt(Math.max(0, model.slow().varianceAt(h) - slowFirst * slowFirst));
      double priceFirst = fast > 0 ? withFast / fast : 0;
      double priceSecond = slowSecond > 0 ? (withSlow - priceFirst * slowFirst) / slowSecond : 0;
      return new TwoFactorStep(
          fast, slowFirst, slowSecond, priceFirst, priceSecond, withFast + withSlow);
    }

    private static double covarianceWithPrice(Factor factor, double h) {
      return factor.correlation() * factor.noise() * Factor.decayIntegral(factor.reversion(), h);
    }
  }

  TwoFactorScheme(TwoFactor model, TimeGrid grid) {
    this.model = model;
    this.grid = grid;
    steps = new TwoFactorStep[grid.intervals()];
    variances = new double[steps.length];
    meanVolatilities = new double[steps.length];
    stepsBefore = grid.stepsBefore();
    for (int j = 0; j < steps.length; j++) {
      steps[j] = TwoFactorStep.of(model, grid.stepLength(j));
      variances[j] = expectedIntegral(2, j);
      meanVolatilities[j] = expectedIntegral(1, j);
    }
  }

  /** The mean of the scheme's own trapezoidal integral of {@code sigma^power} over an interval. */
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
    double[][] state = {
      space.row(model.fast().initial()),
      space.row(model.slow().initial()),
      space.row(model.momentAt(1, 0))
    };
    for (int j = 0; j < steps.length; j++) {
      outlook(state[1], out.outlook()[j], space);
      cross(j, state, draws, out.growth()[j], out.variance()[j], out.surprise()[j], space);
      Lanes.affine(1, out.surprise()[j], -meanVolatilities[j], out.surprise()[j]);
    }
    space.release(mark);
    return out;
  }

  @Override
  public MarkovVolatility markov() {
    return this;
  }

  @Override
  public double[] initialFactors() {
    return new double[] {model.fast().initial(), model.slow().initial()};
  }

  @Override
  public void advance(
      int interval,
      double[][] factors,
      Draws draws,
      double[] growth,
      double[] variance,
      Workspace space) {
    long mark = space.mark();
    double[] volatility = space.row();
    Lanes.combine(1, factors[0], 1, factors[1], volatility);
    space.exp.apply(volatility, volatility);
    Lanes.clamp(volatility, 0, model.cap(), volatility);
    double[][] state = {factors[0], factors[1], volatility};
    cross(interval, state, draws, growth, variance, space.row(), space);
    space.release(mark);
  }

  /**
   * Takes an interval's steps, and writes its growth, its variance and its integrated volatility.
   *
   * @param state the rows of the fast factor, the slow one and the volatility
   */
  private void cross(
      int interval,
      double[][] state,
      Draws draws,
      double[] growth,
      double[] variance,
      double[] integral,
      Workspace space) {
    long mark = space.mark();
    double[] fast = state[0];
    double[] slow = state[1];
    double[] after = state[2];
    double[] before = space.row();
    double[] noise = space.row();
    double[] coupling = space.row();
    TwoFactorStep step = steps[interval];
    double h = grid.stepLength(interval);
    double fastDecay = StrictMath.exp(-model.fast().reversion() * h);
    double slowDecay = StrictMath.exp(-model.slow().reversion() * h);
    Lanes.fill(0, growth);
    Lanes.fill(0, variance);
    Lanes.fill(0, integral);
    for (int k = 0; k < grid.steps()[interval]; k++) {
      double[] first = draws.increment(1, stepsBefore[interval] + k);
      double[] second = draws.increment(2, stepsBefore[interval] + k);
      revert(fastDecay, model.fast().pricingMean(), step.fast, first, fast);
      revert(slowDecay, model.slow().pricingMean(), step.slowFirst, first, slow);
      Lanes.addScaled(step.slowSecond, second, slow);
      Lanes.copy(after, before);
      Lanes.combine(1, fast, 1, slow, after);
      space.exp.apply(after, after);
      cap(step, after, coupling);
      Lanes.combine(step.priceFirst, first, step.priceSecond, second, noise);
      double explained = step.priceFirst * step.priceFirst + step.priceSecond * step.priceSecond;
      addGrowth(explained, before, after, noise, coupling, growth);
      addIntegrals(h, before, after, coupling, variance, integral);
    }
    space.release(mark);
  }

  /** The square of the effective volatility at the slow factor's level. */
  private void outlook(double[] slow, double[] out, Workspace space) {
    Factor fast = model.fast();
    Lanes.affine(2, slow, 2 * (fast.mean() + fast.deviation() * fast.deviation()), out);
    space.exp.apply(out, out);
    Lanes.clamp(out, 0, model.cap() * model.cap(), out);
  }

  /**
   * Caps the volatility in place, and fills in its covariance with the price's increment, which is
   * 0 at the cap.
   */
  private void cap(TwoFactorStep step, double[] volatility, double[] covariance) {
    if (model.cap() == Double.POSITIVE_INFINITY) {
      Lanes.affine(step.covariance, volatility, 0, covariance);
    } else {
      Lanes.affine(-1, volatility, model.cap(), covariance);
      Lanes.positive(covariance, covariance);
      Lanes.clamp(volatility, 0, model.cap(), volatility);
      Lanes.product(step.covariance, volatility, covariance, covariance);
    }
  }

  /** One exact Ornstein-Uhlenbeck step: {@code X = mean + decay (X - mean) + noise z}. */
  private static void revert(
      double decay, double mean, double noise, double[] normal, double[] factor) {
    for (int i = 0; i < WIDTH; i++) {
      factor[i] = Math.fma(noise, normal[i], Math.fma(decay, factor[i] - mean, mean));
    }
  }

  /**
   * Adds the integral of {@code sigma dN} less half its variance to {@code growth}, and overwrites
   * {@code covariance} with that variance.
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

  /**
   * Adds the step's integral of {@code sigma} to {@code volatility}, and its integral of {@code
   * sigma^2}, less the part that {@code dN} explains, to {@code variance}. A floor keeps that
   * positive over very long steps.
   */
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

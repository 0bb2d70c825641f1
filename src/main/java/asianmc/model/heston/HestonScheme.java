package asianmc.model.heston;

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
 * Andersen's (2008) quadratic-exponential scheme for Heston's variance, with his martingale
 * correction. The next variance is drawn with its exact conditional mean {@code m} and variance
 * {@code r m^2}. With {@code z} a standard normal, it is
 *
 * <pre>
 * r up to 1.5:  a (b + z)^2,  with a = m r / (2 + sqrt(4 - 2 r)) and a (1 + b^2) = m
 * above:        0, or with probability 2 / (r + 1) an exponential of mean m (r + 1) / 2
 * </pre>
 *
 * <p>The integrated variance over a step is a linear function of the variance at both ends, with
 * weights that are exact when the vol of vol is 0.
 */
final class HestonScheme implements VolatilityScheme, MarkovVolatility {
  /** The ratio of variance to squared mean above which the exponential law takes over. */
  private static final double EXPONENTIAL_ABOVE = 1.5;

  /** Keeps divisions defined where the variance is absorbed at 0. */
  private static final double TINY = 1e-100;

  private final Heston model;
  private final TimeGrid grid;
  private final HestonStep[] steps;
  private final double[] variances;

  /** How many steps come before each interval. */
  private final int[] stepsBefore;

  /**
   * The constants of one time step. From the variance {@code v} to the next, {@code v'}:
   *
   * <pre>
   * E v'                = decay v + meanOffset
   * Var v'              = varianceSlope v + varianceOffset
   * integrated variance = endWeight (v + v') + integralOffset
   * </pre>
   *
   * @param leverage the log-price moves by this times {@code v' - E v'}
   * @param explained the share of the integrated variance that this move accounts for; about the
   *     squared correlation
   */
  private record HestonStep(
      double decay,
      double meanOffset,
      double varianceSlope,
      double varianceOffset,
      double endWeight,
      double integralOffset,
      double leverage,
      double explained) {
    static HestonStep of(Heston model, double h) {
      double kappa = model.meanReversion();
      double xi = model.volOfVol();
      // Below this the variance's moves are lost in rounding, so no correlated move of the price
      // can be inferred from them.
      double rho = xi < 1e-6 ? 0 : model.correlation();
      double decay = StrictMath.exp(-kappa * h);
      double span = kappa == 0 ? h : -StrictMath.expm1(-kappa * h) / kappa;
      double endWeight = span / (1 + decay);
      double meanOffset = model.longVariance() * kappa * span;
      double explained = rho * rho * 2 * endWeight / h;
      double leverage =
          rho == 0 ? 0 : rho * (1 + kappa * endWeight) / xi - explained * endWeight / 2;
      return new HestonStep(
          decay,
          meanOffset,
          xi * xi * decay * span,
          xi * xi * meanOffset * span / 2,
          endWeight,
          model.longVariance() * Math.max(0, h - 2 * endWeight),
          leverage,
          explained);
    }
  }

  HestonScheme(Heston model, TimeGrid grid) {
    this.model = model;
    this.grid = grid;
    steps = new HestonStep[grid.intervals()];
    variances = new double[steps.length];
    stepsBefore = grid.stepsBefore();
    double mean = model.initialVariance();
    for (int j = 0; j < steps.length; j++) {
      HestonStep step = HestonStep.of(model, grid.stepLength(j));
      steps[j] = step;
      for (int k = 0; k < grid.steps()[j]; k++) {
        double next = step.decay * mean + step.meanOffset;
        variances[j] += step.endWeight * (mean + next) + step.integralOffset;
        mean = next;
      }
    }
  }

  @Override
  public List<double[]> clocks() {
    return grid.clocks(1);
  }

  @Override
  public double[] variances() {
    return variances;
  }

  /**
   * The forward's fourth moment is finite while the solution of {@code B' = a B^2 + b B + c} is,
   * with {@code a = xi^2 / 2}, {@code b = 4 rho xi - kappa} and {@code c = 6 rho^2} (Andersen and
   * Piterbarg, 2007). It explodes at the time {@code integral from 0 up of dB / (a B^2 + b B + c)}.
   */
  @Override
  public boolean heavyTailedForward() {
    double rhoXi = model.correlation() * model.volOfVol();
    double b = 4 * rhoXi - model.meanReversion();
    double discriminant = b * b - 12 * rhoXi * rhoXi;
    if (steps.length == 0 || (discriminant >= 0 && b <= 0)) {
      return false;
    }
    double root = Math.sqrt(Math.abs(discriminant)) + TINY;
    double explosion =
        discriminant < 0
            ? 2 * StrictMath.atan2(root, b) / root
            : StrictMath.log1p(2 * root / (b - root)) / root;
    return explosion < grid.times()[steps.length - 1];
  }

  @Override
  public VolatilityPaths simulate(Draws draws, Workspace space) {
    VolatilityPaths out = VolatilityPaths.borrow(steps.length, space);
    long mark = space.mark();
    double[] variance = space.row(model.initialVariance());
    double horizon = grid.times()[steps.length - 1];
    for (int j = 0; j < steps.length; j++) {
      double currentWeight = 1 / (1 + model.meanReversion() * (horizon - grid.start(j)) / 2);
      Lanes.affine(
          currentWeight,
          variance,
          (1 - currentWeight) * model.longVariance() + TINY,
          out.outlook()[j]);
      double[] integral = out.surprise()[j];
      cross(j, variance, draws, out.growth()[j], integral, space);
      Lanes.affine(1 - steps[j].explained, integral, TINY, out.variance()[j]);
      Lanes.affine(1, integral, -variances[j], integral);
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
    return new double[] {model.initialVariance()};
  }

  @Override
  public void advance(
      int interval,
      double[][] factors,
      Draws draws,
      double[] growth,
      double[] variance,
      Workspace space) {
    cross(interval, factors[0], draws, growth, variance, space);
    Lanes.affine(1 - steps[interval].explained, variance, TINY, variance);
  }

  /** Takes an interval's steps, and writes the price's growth and the integrated variance. */
  private void cross(
      int interval,
      double[] variance,
      Draws draws,
      double[] growth,
      double[] integral,
      Workspace space) {
    HestonStep step = steps[interval];
    Lanes.fill(0, growth);
    Lanes.fill(0, integral);
    for (int k = 0; k < grid.steps()[interval]; k++) {
      Lanes.addScaled(step.endWeight, variance, integral);
      advance(step, variance, draws.increment(1, stepsBefore[interval] + k), growth, space);
      Lanes.addScaled(step.endWeight, variance, integral);
    }
    Lanes.affine(1, integral, step.integralOffset * grid.steps()[interval], integral);
  }

  /** Moves the variance one step, and adds the price's correlated move to {@code growth}. */
  private static void advance(
      HestonStep step, double[] variance, double[] normal, double[] growth, Workspace space) {
    long mark = space.mark();
    double[] mean = space.row();
    double[] ratio = space.row();
    double[] move = space.row();
    double[] martingaleFactor = space.row();
    double[] scale = space.row();
    Lanes.affine(step.decay, variance, step.meanOffset + TINY, mean);
    Lanes.affine(step.varianceSlope, variance, step.varianceOffset, ratio);
    Lanes.product(1, mean, mean, scale);
    Lanes.divide(ratio, scale, ratio);
    quadraticScale(mean, ratio, scale);
    quadraticInnovation(mean, scale, normal, variance);
    quadraticMove(step.leverage, mean, scale, variance, move);
    // The price grows by exp(move) times this factor, which makes the mean growth exactly 1.
    Lanes.affine(-2 * step.leverage, scale, 1, martingaleFactor);
    Lanes.sqrt(martingaleFactor, martingaleFactor);
    Lanes.addScaled(1, mean, variance);
    if (!Lanes.within(ratio, EXPONENTIAL_ABOVE)) {
      exponentialLanes(
          step.leverage,
          new double[][] {mean, ratio, normal},
          variance,
          move,
          martingaleFactor,
          space);
    }
    Lanes.clamp(variance, 0, Double.MAX_VALUE, variance);
    space.log.apply(martingaleFactor, martingaleFactor);
    Lanes.addScaled(1, move, growth);
    Lanes.addScaled(1, martingaleFactor, growth);
    space.release(mark);
  }

  /** Andersen's a, in a form that stays accurate as the noise vanishes. */
  private static void quadraticScale(double[] mean, double[] ratio, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      double half = 0.5 * Math.min(ratio[i], EXPONENTIAL_ABOVE);
      out[i] = mean[i] * half / (1 + Math.sqrt(1 - half));
    }
  }

  /** {@code v' - m = a (b + z)^2 - m = 2 sqrt(a (m - a)) z + a (z^2 - 1)}. */
  private static void quadraticInnovation(
      double[] mean, double[] a, double[] normal, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      double z = normal[i];
      out[i] = Math.fma(2 * Math.sqrt(a[i] * (mean[i] - a[i])), z, a[i] * Math.fma(z, z, -1));
    }
  }

  /**
   * The price's correlated log-return {@code leverage (v' - m)}, less the logarithm of the mean of
   * its exponential, except for the term {@code log(1 - 2 leverage a) / 2}, which the caller adds.
   */
  private static void quadraticMove(
      double leverage, double[] mean, double[] a, double[] surprise, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      double x = leverage * a[i];
      out[i] =
          Math.fma(leverage, surprise[i], x) - 2 * x * leverage * (mean[i] - a[i]) / (1 - 2 * x);
    }
  }

  /**
   * Recomputes the lanes with {@code r > 1.5}, where the variance is near 0, from an atom at 0 with
   * an exponential tail.
   *
   * @param inputs the rows of {@code m}, {@code r} and {@code z}
   */
  private static void exponentialLanes(
      double leverage,
      double[][] inputs,
      double[] variance,
      double[] move,
      double[] martingaleFactor,
      Workspace space) {
    double[] mean = inputs[0];
    double[] ratio = inputs[1];
    double[] tail = space.row();
    Lanes.affine(-1, inputs[2], 0, tail);
    space.gaussian.cdf(tail, tail);
    double[] spread = space.row();
    Lanes.affine(0.5, ratio, 0.5, spread);
    Lanes.product(1, tail, spread, tail);
    space.log.apply(tail, tail);
    for (int i = 0; i < WIDTH; i++) {
      if (ratio[i] > EXPONENTIAL_ABOVE) {
        double size = mean[i] * spread[i];
        double room = 1 - leverage * size;
        variance[i] = Math.max(0, -tail[i]) * size;
        move[i] = leverage * variance[i];
        martingaleFactor[i] = room > 0 ? room / (room + leverage * mean[i]) : Double.NaN;
      }
    }
  }
}

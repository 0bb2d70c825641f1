package asianmc.model.localvol;

import asianmc.curve.BlackQuote;
import asianmc.math.Scalars;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One period of the Bass local volatility model, from one quoted expiry to the next (Conze and
 * Henry-Labordère, 2021). Let {@code X} be the price over its forward, and measure time {@code t}
 * in units of the period's length. With {@code W} a Brownian motion and {@code Z} a standard
 * normal,
 *
 * <pre>
 * X(1) = f(W(1)),  where (log f)' = s(log f) and f(0) = 1
 * X(t) = E f(W(t) + sqrt(1 - t) Z)
 * </pre>
 *
 * <p>Here {@code s} is the {@link DeviationSpline}, which {@link PeriodFit} adjusts to the quotes.
 * {@code W(0)} is chosen so that {@code X(0)} equals the price at the end of the previous period.
 * So {@code X} is a continuous martingale for any positive {@code s}, and its option prices are
 * free of arbitrage. {@code f} is tabulated on equally spaced nodes, and integrals are trapezoidal
 * sums over them.
 */
final class BassPeriod {
  /**
   * Normal densities are cut off at this many standard deviations, beyond which lies a probability
   * of 1e-12.
   */
  private static final double NORMAL_RANGE = 7;

  /**
   * Extra range of the nodes, in units of {@code W}, since {@code X(0)} and {@code f} reach the
   * same price at different {@code W}.
   */
  private static final double MARGIN = 2;

  /**
   * The floor on an option's price, so that one which the sums round to 0 still has an implied
   * volatility.
   */
  private static final double LEAST_PRICE = 1e-18;

  /**
   * A strike with less probability than this beyond it is too near the last node to be priced
   * accurately.
   */
  private static final double LEAST_TAIL_MASS = 1e-9;

  /** The function {@code f}. */
  final HermiteTable end;

  /** {@code X(0)} as a function of {@code W(0)}. */
  final HermiteTable start;

  final DeviationSpline spline;

  /** The law of {@code X(0)}. */
  final Marginal before;

  /** {@code W(0)} at each node of {@link #before}. */
  final double[] startPoints;

  /** The probability of {@code W(1)} at each node of {@code f}. */
  final double[] masses;

  /** Where {@code Z} is cut off: further out than usual, since {@code f} grows exponentially. */
  final double reach;

  /** It takes the nodes of {@code like}, a period that differs very little, if there is one. */
  BassPeriod(DeviationSpline spline, double spacing, Marginal before, @Nullable BassPeriod like) {
    this.spline = spline;
    this.before = before;
    reach = NORMAL_RANGE + spline.value(Double.POSITIVE_INFINITY, new double[4]);
    double lowest = StrictMath.log(before.prices()[0]);
    double highest = StrictMath.log(before.prices()[before.size() - 1]);
    double[] below = integrate(-spacing, lowest, like == null ? 0 : like.zeroNode() + 1);
    double[] above =
        integrate(spacing, highest, like == null ? 0 : like.end.size() - like.zeroNode());
    int zero = below.length / 2 - 1;
    double[] values = new double[zero + above.length / 2];
    double[] slopes = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      double[] half = k < zero ? below : above;
      values[k] = Scalars.exp(half[2 * Math.abs(k - zero)]);
      slopes[k] = values[k] * half[2 * Math.abs(k - zero) + 1];
    }
    end = new HermiteTable(-zero * spacing, spacing, values, slopes);
    start = at(0);
    startPoints = Arrays.stream(before.prices()).map(start::inverse).toArray();
    masses = masses(spacing);
    restoreParity();
  }

  /** {@code X(t)} as a function of {@code W(t)}. */
  HermiteTable at(double time) {
    return end.smoothed(1 - time, reach);
  }

  /** The next period's {@code W(0)} as a function of this one's {@code W(1)}. */
  HermiteTable handover(BassPeriod next) {
    double[] values = Arrays.stream(end.values()).map(next.start::inverse).toArray();
    double[] slopes = new double[values.length];
    for (int k = 1; k < slopes.length - 1; k++) {
      boolean inside = values[k - 1] < values[k] && values[k] < values[k + 1];
      slopes[k] = inside ? end.slopes()[k] / next.start.slope(values[k]) : 0;
    }
    return new HermiteTable(end.first(), end.spacing(), values, slopes);
  }

  /** The largest relative change of the handover's slope, within 1.5 of where {@code W} is 0. */
  double handoverCurvature(BassPeriod next) {
    DoubleUnaryOperator slope =
        w -> end.slope(w) / next.start.slope(next.start.inverse(end.value(w)));
    return DoubleStream.of(-1.5, -0.75, 0.75, 1.5)
        .map(w -> Math.abs(slope.applyAsDouble(w) / slope.applyAsDouble(0) - 1))
        .max()
        .orElseThrow();
  }

  /** The law of {@code X(1)}, on nodes that are {@code spacing} apart in {@code W}. */
  Marginal marginal(double spacing) {
    double[] own = masses(spacing);
    double[] prices = new double[own.length];
    Arrays.setAll(prices, k -> end.value(end.first() + k * spacing));
    return new Marginal(prices, own);
  }

  /** The node at which {@code W} is 0. */
  int zeroNode() {
    return (int) Math.rint(-end.first() / end.spacing());
  }

  /** {@code s} at a log-moneyness. */
  double localDeviation(double moneyness) {
    return spline.value(moneyness, new double[4]);
  }

  /**
   * Clamps a log-moneyness to the range in which options are worth enough to have an accurate
   * implied volatility.
   */
  double withinReach(double moneyness) {
    int side = BlackQuote.side(moneyness);
    int node = side > 0 ? masses.length - 1 : 0;
    double tail = 0;
    while (tail < LEAST_TAIL_MASS) {
      tail += masses[node] * Math.max(1, end.values()[node]);
      node -= side;
    }
    return side * Math.min(side * moneyness, side * StrictMath.log(end.values()[node]));
  }

  /**
   * The implied volatility times the root of the time, of the option that expires at the end of the
   * period.
   */
  double impliedDeviation(double moneyness, double guess) {
    double strike = Scalars.exp(moneyness);
    TailRule rule = exercise(moneyness);
    double price = 0;
    for (int k = 0; k < rule.weights().length; k++) {
      int node = rule.from() + k;
      price += rule.weights()[k] * (end.values()[node] - strike) * masses[node];
    }
    return BlackQuote.deviation(
        moneyness, Math.max(LEAST_PRICE, BlackQuote.side(moneyness) * price), guess);
  }

  /**
   * The quadrature weights over the values of {@code W(1)} at which the out-of-the-money option is
   * exercised.
   */
  TailRule exercise(double moneyness) {
    double boundary = (end.inverse(Scalars.exp(moneyness)) - end.first()) / end.spacing();
    return TailRule.of(boundary, BlackQuote.side(moneyness), end.size());
  }

  /**
   * Solves {@code (log f)' = s(log f)} outwards from 0, by the classical Runge-Kutta method. It
   * stops after {@code count} nodes, or if that is 0, {@code reach + MARGIN} after {@code log f}
   * has passed {@code bound}. Returns {@code log f} and {@code s} alternately, for each node.
   */
  private double[] integrate(double step, double bound, int count) {
    DoubleStream.Builder nodes = DoubleStream.builder();
    double[] scratch = new double[4];
    double y = 0;
    double past = 0;
    for (int k = 0; count > 0 ? k < count : past < reach + MARGIN; k++) {
      double a = spline.value(y, scratch);
      nodes.add(y).add(a);
      past += step * (y - bound) < 0 ? 0 : Math.abs(step);
      double b = spline.value(y + step / 2 * a, scratch);
      double c = spline.value(y + step / 2 * b, scratch);
      y += step / 6 * (a + 2 * (b + c) + spline.value(y + step * c, scratch));
    }
    return nodes.build().toArray();
  }

  /** The probabilities of {@code W(1) = W(0) + Z} on nodes that are {@code spacing} apart. */
  private double[] masses(double spacing) {
    double[] sums = new double[(int) ((end.size() - 1) * end.spacing() / spacing) + 1];
    for (int i = 0; i < startPoints.length; i++) {
      addScaled(
          before.masses()[i],
          normalWeights(startPoints[i], spacing, sums.length),
          sums,
          firstNode(startPoints[i], spacing));
    }
    return sums;
  }

  /**
   * Enforces put-call parity. The masses miss a total of 1 and a mean of 1 by up to 1e-7, so they
   * are multiplied by the linear function of the price that corrects both. Otherwise the implied
   * volatility would jump at the forward, where puts give way to calls.
   */
  private void restoreParity() {
    double mass = 0;
    double mean = 0;
    double square = 0;
    for (int k = 0; k < masses.length; k++) {
      double gain = end.values()[k] - 1;
      mass += masses[k];
      mean += masses[k] * gain;
      square += masses[k] * gain * gain;
    }
    double scale = 1 / (mass - mean * mean / square);
    for (int k = 0; k < masses.length; k++) {
      masses[k] *= scale * (1 - mean / square * (end.values()[k] - 1));
    }
  }

  int firstNode(double origin, double spacing) {
    return Math.max(0, (int) ((origin - reach - end.first()) / spacing));
  }

  /**
   * The probabilities of {@code origin + Z} on the nodes within reach, starting at {@link
   * #firstNode}.
   */
  double[] normalWeights(double origin, double spacing, int nodes) {
    int from = firstNode(origin, spacing);
    int count = Math.min(nodes - from, (int) (2 * reach / spacing) + 2);
    return HermiteTable.normalWeights(end.first() + from * spacing - origin, spacing, count);
  }

  static void addScaled(double factor, double[] x, double[] out, int from) {
    for (int k = 0; k < x.length; k++) {
      out[from + k] = Math.fma(factor, x[k], out[from + k]);
    }
  }
}

package asianmc.engine.montecarlo.barrier;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.Timeline;
import asianmc.problem.WatchedSums;
import java.util.List;

/**
 * The line of terms that are lognormal given their volatility's path. Let a term's price be {@code
 * F exp(y + a z)}, with the mean {@code m} over {@code z}. Then a barrier {@code B} on single
 * prices has its bound, and the sum of the legs its integral between two bounds, in closed form:
 *
 * <pre>
 * bound    = nearest over the fixings of (log(B / F) - y) / a
 * integral = sum of weight m (N(high - a) - N(low - a))  -  strike (N(high) - N(low))
 * </pre>
 */
final class LognormalLine implements PathLine {
  /** Stands for a sum of nothing, whose logarithm must be finite. */
  private static final double TINY = 1e-150;

  private final LognormalLayout layout;
  private final LognormalFactors block;
  private final Workspace space;

  /** The sum of the legs is {@code known + received - paid}. */
  private final ExponentialRows received;

  private final ExponentialRows paid;

  private LognormalLine(LognormalLayout layout, LognormalFactors block, Workspace space) {
    this.layout = layout;
    this.block = block;
    this.space = space;
    received = layout.sum(1, block, space);
    paid = layout.sum(-1, block, space);
  }

  static LineFactory factory(RisingDirection direction, List<Timeline> markets) {
    List<LognormalLayout> layouts =
        markets.stream().map(market -> new LognormalLayout(market, direction)).toList();
    return (draws, space) -> {
      LognormalFactors block = LognormalFactors.of(direction, draws, space);
      return layouts.stream().<PathLine>map(each -> new LognormalLine(each, block, space)).toList();
    };
  }

  @Override
  public double reach() {
    return layout.reach;
  }

  @Override
  public double[] drawn() {
    return block.drawn();
  }

  @Override
  public TermPrices at(double[] z) {
    return (k, price, slope) -> {
      Lanes.multiplyAdd(block.loadings()[k], z, block.logarithms()[k], price);
      space.exp.apply(price, price);
      Lanes.affine(layout.forwards[k], price, 0, price);
      Lanes.product(1, price, block.loadings()[k], slope);
    };
  }

  @Override
  public double[] barrierBound() {
    WatchedSums watched = layout.watched;
    if (layout.logLevels == null) {
      return BarrierSearch.bound(this, watched, space);
    }
    int sign = watched.payoff.sign();
    double[] bound = space.row(sign * LaneRoots.FAR);
    double[] zero = space.row(0);
    double[] own = space.row();
    for (int k = 0; k < watched.looks(); k++) {
      Lanes.affine(1, block.logarithms()[k], -layout.logLevels[k], own);
      LaneRoots.newtonStep(zero, own, block.loadings()[k], own);
      LaneRoots.keepNearest(sign, own, bound);
    }
    Lanes.clamp(bound, -LaneRoots.FAR, LaneRoots.FAR, bound);
    return bound;
  }

  @Override
  public void sumOfLegs(double[] z, double[] out) {
    long mark = space.mark();
    double[] negative = space.row(0);
    double[] unwantedSlope = space.row(0);
    Lanes.fill(layout.known, out);
    received.addTo(z, out, unwantedSlope);
    paid.addTo(z, negative, unwantedSlope);
    Lanes.addScaled(-1, negative, out);
    space.release(mark);
  }

  /**
   * Newton's method on {@code log(all that is received / all that is paid)}, which is nearly
   * linear.
   */
  @Override
  public double[] strikeBound(double strike) {
    double constant = layout.known - strike;
    double[] root = space.row(0);
    LaneRoots.Iteration newton =
        (z, next) -> {
          double[] positive = space.row(Math.max(constant, TINY));
          double[] negative = space.row(Math.max(-constant, TINY));
          double[] slope = space.row(0);
          double[] negativeSlope = space.row(0);
          received.addTo(z, positive, slope);
          paid.addTo(z, negative, negativeSlope);
          Lanes.divide(slope, positive, slope);
          Lanes.divide(negativeSlope, negative, negativeSlope);
          Lanes.addScaled(-1, negativeSlope, slope);
          Lanes.divide(positive, negative, positive);
          space.log.apply(positive, positive);
          LaneRoots.newtonStep(z, positive, slope, next);
        };
    LaneRoots.solve(newton, reach(), root, space);
    return root;
  }

  @Override
  public double[] integral(NormalInterval interval, double strike) {
    double[] integral = interval.probability(space);
    Lanes.affine(layout.known - strike, integral, 0, integral);
    received.addIntegral(1, interval, integral);
    paid.addIntegral(-1, interval, integral);
    return integral;
  }
}

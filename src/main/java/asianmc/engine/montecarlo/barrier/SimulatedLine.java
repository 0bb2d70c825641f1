package asianmc.engine.montecarlo.barrier;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.PathSimulator;
import asianmc.problem.Term;
import asianmc.problem.Timeline;
import asianmc.problem.WatchedSums;
import asianmc.random.Draws;
import java.util.List;

/**
 * The line of prices that have no formula in {@code z}, such as those of local volatility. It
 * simulates the paths again at each {@code z} that is asked for, finds the bounds by Newton's
 * method, and samples the integral between them. Normal prices are linear in {@code z}, and for
 * them that sample is exact. No term may be converted.
 */
final class SimulatedLine implements PathLine {
  /** The step in {@code z} of a slope. Its error only slows Newton's method, and moves no root. */
  private static final double SLOPE_STEP = 1e-7;

  private final MarketSimulator market;
  private final RisingDirection direction;

  /** The draws, driver after driver, and each path's own {@code z}. */
  private final double[][] inputs;

  private final double[] drawn;
  private final Workspace space;

  private record MarketSimulator(Timeline timeline, PathSimulator simulator, WatchedSums watched) {
    MarketSimulator(Timeline timeline) {
      this(timeline, new PathSimulator(timeline), new WatchedSums(timeline.observations));
    }
  }

  private SimulatedLine(
      MarketSimulator market, RisingDirection direction, double[][] inputs, Workspace space) {
    this.market = market;
    this.direction = direction;
    this.inputs = inputs;
    this.space = space;
    drawn = direction.project(inputs, space);
  }

  static LineFactory factory(RisingDirection direction, List<Timeline> timelines) {
    List<MarketSimulator> markets = timelines.stream().map(MarketSimulator::new).toList();
    return (draws, space) -> {
      double[][] inputs = timelines.get(0).motions.inputs(draws, space);
      return markets.stream()
          .<PathLine>map(market -> new SimulatedLine(market, direction, inputs, space))
          .toList();
    };
  }

  /** The paths at {@code z + offset}. */
  private PathSimulator.SimulatedPaths simulate(double[] z, double offset) {
    double[] move = space.row();
    Lanes.combine(1, z, -1, drawn, move);
    Lanes.affine(1, move, offset, move);
    List<double[]> clocks = market.timeline.motions.clocks();
    double[] row = space.row();
    Draws moved =
        (driver, step) -> {
          int d = step;
          for (int earlier = 0; earlier < driver; earlier++) {
            d += clocks.get(earlier).length;
          }
          Lanes.combine(direction.unit()[d], move, 1, inputs[d], row);
          return row;
        };
    return market.simulator.simulate(moved, space);
  }

  @Override
  public double reach() {
    return direction.reach();
  }

  @Override
  public double[] drawn() {
    return drawn;
  }

  @Override
  public TermPrices at(double[] z) {
    PathSimulator.SimulatedPaths here = simulate(z, 0);
    PathSimulator.SimulatedPaths beside = simulate(z, SLOPE_STEP);
    return (k, price, slope) -> {
      Term term = market.timeline.terms.get(k);
      int node = market.timeline.node(term.asset(), term.time());
      Lanes.copy(here.prices(term.asset())[node], price);
      slope(price, beside.prices(term.asset())[node], slope);
    };
  }

  private static void slope(double[] here, double[] beside, double[] out) {
    Lanes.combine(1, beside, -1, here, out);
    Lanes.affine(1 / SLOPE_STEP, out, 0, out);
  }

  @Override
  public double[] barrierBound() {
    return BarrierSearch.bound(this, market.watched, space);
  }

  @Override
  public void sumOfLegs(double[] z, double[] out) {
    long mark = space.mark();
    Lanes.copy(simulate(z, 0).sumOfLegs(), out);
    space.release(mark);
  }

  @Override
  public double[] strikeBound(double strike) {
    double[] root = space.row(0);
    LaneRoots.Iteration newton =
        (z, next) -> {
          double[] value = simulate(z, 0).sumOfLegs();
          slope(value, simulate(z, SLOPE_STEP).sumOfLegs(), next);
          Lanes.affine(1, value, -strike, value);
          LaneRoots.newtonStep(z, value, next, next);
        };
    LaneRoots.solve(newton, reach(), root, space);
    return root;
  }

  @Override
  public double[] integral(NormalInterval interval, double strike) {
    NormalInterval.LineFunction gain =
        (z, out) -> {
          sumOfLegs(z, out);
          Lanes.affine(1, out, -strike, out);
        };
    return interval.sample(gain, this, space);
  }
}

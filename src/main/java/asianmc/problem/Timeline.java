package asianmc.problem;

import asianmc.market.Asset;
import asianmc.market.Scenario;
import asianmc.model.Dynamics;
import asianmc.model.Normal;
import asianmc.model.TimeGrid;
import asianmc.random.CorrelatedMotions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link Problem} discretised on a {@link Mesh}, ready to simulate. It holds the terms, and for
 * each asset that they read a time grid, the model's dynamics on that grid, and the Brownian
 * motions that drive them.
 */
public final class Timeline {
  public final Problem problem;
  public final Mesh mesh;
  public final Observations observations;

  /** The later terms, by time, and the mean of each. */
  public final List<Term> terms;

  public final double[] means;
  public final double discount;

  /** By asset: the times at which it is read, and at which its volatility changes. */
  public final List<TimeGrid> grids = new ArrayList<>();

  public final List<Dynamics> dynamics = new ArrayList<>();

  /**
   * The motion of each asset's price. A random volatility has further ones, which are independent.
   */
  public final CorrelatedMotions motions;

  /** By asset and node, the expected variance from today. */
  private final double[][] totalVariances;

  private final List<double[]> clocks;

  public Timeline(Problem problem, Mesh mesh) {
    this.problem = problem;
    this.mesh = mesh;
    observations = problem.observe(mesh);
    terms = observations.terms;
    means = new double[terms.size()];
    for (int k = 0; k < means.length; k++) {
      means[k] = observations.mean(terms.get(k));
    }
    discount = problem.discount();

    List<double[]> nodes = SimulationTimes.of(observations);
    double[] common = CorrelatedMotions.union(nodes);
    int[] stepCounts = mesh.stepCounts(common.length);
    List<double[]> priceClocks = new ArrayList<>();
    double[] startTimes = new double[nodes.size()];
    totalVariances = new double[nodes.size()][];
    for (int a = 0; a < startTimes.length; a++) {
      double[] times = nodes.get(a);
      if (problem.needsSteps()) {
        // Only on one common grid do finer meshes nest in coarser ones.
        times = Arrays.copyOf(common, Arrays.binarySearch(common, times[times.length - 1]) + 1);
      }
      Asset asset = observations.assets.get(a);
      grids.add(new TimeGrid(times, Arrays.copyOf(stepCounts, times.length)));
      dynamics.add(asset.model().dynamics(asset.forwards(), grids.get(a)));
      priceClocks.add(dynamics.get(a).clocks().get(0));
      // An asset needs no draws of its own until just before it is first read, unless its model
      // steps earlier.
      int first = Arrays.binarySearch(common, times[0]);
      startTimes[a] = first == 0 || priceClocks.get(a)[0] < times[0] ? 0 : common[first - 1];
      totalVariances[a] = dynamics.get(a).variances().clone();
      for (int j = 1; j < times.length; j++) {
        totalVariances[a][j] += totalVariances[a][j - 1];
      }
    }
    // One future alone has the law of one Brownian motion, whatever its market's factors.
    boolean severalFactors =
        startTimes.length > 1 && !terms.isEmpty() && observations.hasCurveFactors();
    motions =
        severalFactors
            ? new CorrelatedMotions(new MarketFactors(observations), priceClocks, startTimes)
            : new CorrelatedMotions(observations.correlations(), priceClocks, startTimes);
    clocks = new ArrayList<>(motions.clocks());
    for (Dynamics each : dynamics) {
      clocks.addAll(each.clocks().subList(1, each.clocks().size()));
    }
  }

  /** A neighbouring problem, on the same mesh. */
  public Timeline under(Scenario scenario) {
    return new Timeline(problem.under(scenario), mesh);
  }

  /**
   * For each independent Brownian motion, the times at which its steps end: first those of {@link
   * #motions}, and then those of each asset's volatility.
   */
  public List<double[]> clocks() {
    return clocks;
  }

  /** For an option: 1 for a call and -1 for a put. */
  public int sign() {
    return problem.contract().option().sign();
  }

  /** The interval of an asset's grid that ends at one of its fixings. */
  public int node(int asset, double time) {
    return Arrays.binarySearch(grids.get(asset).times(), time);
  }

  /**
   * The variance from today to one of an asset's fixings: of its logarithm, or of a normal price
   * itself.
   */
  public double variance(int asset, double time) {
    return totalVariances[asset][node(asset, time)];
  }

  public Scales scales() {
    // Nothing is known of a payoff that is no option, so it is sized as a call struck at 0.
    boolean option = problem.contract().isOption();
    int sign = option ? sign() : 1;
    double spread = 0;
    double unboundedMean = 0;
    double weightedDeviations = 0;
    for (int k = 0; k < means.length; k++) {
      Term term = terms.get(k);
      double deviation = Math.sqrt(variance(term.asset(), term.time()));
      if (term.converted()) {
        spread += Math.abs(means[k]) * Math.min(1, Math.sqrt(variance(term.rate(), term.time())));
      }
      if (observations.assets.get(term.asset()).model() instanceof Normal) {
        spread += Math.abs(observations.scale(term)) * deviation;
      } else {
        spread += Math.abs(means[k]) * Math.min(1, deviation);
        unboundedMean += Math.max(0, sign * means[k]);
        weightedDeviations += Math.max(0, sign * means[k]) * deviation;
      }
    }
    double tail = unboundedMean > 0 ? weightedDeviations / unboundedMean : 0;
    return new Scales(
        Math.max(observations.gross(), spread),
        spread,
        discount,
        option ? problem.contract().option().strike() : 0,
        observations.meanSum(),
        tail * tail);
  }

  /**
   * For a trade on one market: about one standard deviation of its price, which sizes the steps of
   * delta and gamma.
   */
  public double priceSpread() {
    double exposure = 0;
    for (Term term : terms) {
      exposure += Math.abs(observations.exposure(term));
    }
    return exposure > 0 ? scales().spread() / exposure : observations.assets.get(0).typicalMove(0);
  }
}

package asianmc.engine;

import asianmc.contract.Leg;
import asianmc.market.Curve;
import asianmc.model.Asset;
import asianmc.model.Dynamics;
import asianmc.model.KnownVolatility;
import asianmc.model.Normal;
import asianmc.model.TimeGrid;
import asianmc.random.CorrelatedMotions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link BasketProblem} in plain numbers: its terms, and for each asset that they read a time
 * grid, its model's dynamics on that grid, and the one Brownian motion that drives them.
 */
public final class BasketTimeline implements Discretisation {
  public final BasketProblem problem;
  public final Mesh mesh;
  public final Observations observations;

  /** The future terms, by time, and the mean of each. */
  public final List<Term> terms;

  public final double[] means;
  public final double discount;

  /** 1 for a call and -1 for a put. */
  public final int sign;

  /** By asset: the times at which it is read, and at which its volatility changes. */
  public final List<TimeGrid> grids = new ArrayList<>();

  public final List<Dynamics> dynamics = new ArrayList<>();

  /** One motion for each asset. */
  public final CorrelatedMotions motions;

  /** By asset and node, the variance from today. */
  private final double[][] totalVariances;

  BasketTimeline(BasketProblem problem, Mesh mesh) {
    this.problem = problem;
    this.mesh = mesh;
    observations = problem.observe(mesh);
    terms = observations.terms;
    means = new double[terms.size()];
    for (int k = 0; k < means.length; k++) {
      means[k] = observations.mean(terms.get(k));
    }
    discount = problem.trade.discount();
    sign = problem.contract().type().sign();
    List<double[]> own = nodes(observations);
    double[] common = CorrelatedMotions.union(own);
    int[] counts = stepCounts(common.length);
    List<double[]> clocks = new ArrayList<>();
    double[] wakes = new double[own.size()];
    totalVariances = new double[own.size()][];
    for (int a = 0; a < wakes.length; a++) {
      double[] times = own.get(a);
      if (problem.needsSteps()) {
        // Only on one common grid do finer meshes nest in coarser ones.
        times = Arrays.copyOf(common, Arrays.binarySearch(common, times[times.length - 1]) + 1);
      }
      int first = Arrays.binarySearch(common, times[0]);
      Asset asset = observations.assets.get(a);
      grids.add(new TimeGrid(times, Arrays.copyOf(counts, times.length)));
      dynamics.add(asset.model().dynamics(asset.market(), grids.get(a)));
      clocks.add(dynamics.get(a).clocks().get(0));
      // A model may take steps of its own before the asset is first read.
      wakes[a] = first == 0 || clocks.get(a)[0] < times[0] ? 0 : common[first - 1];
      totalVariances[a] = dynamics.get(a).variances().clone();
      for (int j = 1; j < times.length; j++) {
        totalVariances[a][j] += totalVariances[a][j - 1];
      }
    }
    motions = new CorrelatedMotions(observations.correlations(), clocks, wakes);
  }

  @Override
  public BasketProblem problem() {
    return problem;
  }

  @Override
  public List<double[]> clocks() {
    return motions.clocks();
  }

  /** The interval of an asset's grid that ends at one of its fixings. */
  public int node(int asset, double time) {
    return Arrays.binarySearch(grids.get(asset).times(), time);
  }

  /** Of the normal of an asset, up to one of its fixings. */
  public double variance(int asset, double time) {
    return totalVariances[asset][node(asset, time)];
  }

  @Override
  public Scales scales() {
    double spread = 0;
    double unbounded = 0;
    double deviations = 0;
    for (int k = 0; k < means.length; k++) {
      Term term = terms.get(k);
      double deviation = Math.sqrt(variance(term.asset(), term.time()));
      if (term.converted()) {
        spread += Math.abs(means[k]) * Math.min(1, Math.sqrt(variance(term.rate(), term.time())));
      }
      if (problem.models().get(term.asset()) instanceof Normal) {
        spread += Math.abs(observations.scale(term)) * deviation;
      } else {
        spread += Math.abs(means[k]) * Math.min(1, deviation);
        unbounded += Math.max(0, sign * means[k]);
        deviations += Math.max(0, sign * means[k]) * deviation;
      }
    }
    double tail = unbounded > 0 ? deviations / unbounded : 0;
    return new Scales(
        Math.max(observations.gross(), spread),
        spread,
        discount,
        problem.contract().strike(),
        observations.past + observations.mean(observations.today) + observations.mean(terms),
        tail * tail);
  }

  /** About how far the prices move, on a trade with one market. */
  public double priceSpread() {
    double exposure = 0;
    for (Term term : terms) {
      exposure += Math.abs(observations.exposure(term));
    }
    return scales().spread() / exposure;
  }

  /** An asset that is read only today still takes one step, so that each has a motion. */
  private static List<double[]> nodes(Observations observations) {
    List<double[]> nodes = observations.times();
    for (int a = 0; a < nodes.size(); a++) {
      double[] read = nodes.get(a);
      if (read.length == 0) {
        nodes.set(
            a, new double[] {observations.terms.isEmpty() ? 1 : observations.terms.get(0).time()});
      } else if (nodes.size() > 1
          && observations.assets.get(a).model() instanceof KnownVolatility known) {
        // Two motions keep their correlation over a step only if neither volatility changes in it.
        nodes.set(a, CorrelatedMotions.union(List.of(read, pillars(known.volatility(), read))));
      }
    }
    return nodes;
  }

  private static double[] pillars(Curve curve, double[] read) {
    double[] pillars = new double[curve.pillars()];
    int count = 0;
    for (int k = 0; pillars.length > 1 && k < pillars.length; k++) {
      if (curve.time(k) > 0 && curve.time(k) < read[read.length - 1]) {
        pillars[count++] = curve.time(k);
      }
    }
    return Arrays.copyOf(pillars, count);
  }

  /** The steps in each interval of the common grid. They come from the mesh's own problem. */
  private int[] stepCounts(int intervals) {
    int[] counts = new int[intervals];
    Arrays.fill(counts, 1);
    if (problem.stepped()) {
      BasketProblem reference = (BasketProblem) mesh.reference();
      TimeGrid grid = new TimeGrid(CorrelatedMotions.union(nodes(reference.observe(mesh))), counts);
      for (int j = 0; j < Math.min(intervals, grid.intervals()); j++) {
        boolean inWindow = false;
        for (Leg leg : reference.contract().legs()) {
          double[] window = leg.schedule().times();
          inWindow |=
              leg.schedule().continuous()
                  && grid.start(j) >= window[0]
                  && grid.times()[j] <= window[1];
        }
        counts[j] = inWindow ? 1 : mesh.count(grid.length(j));
      }
    }
    return counts;
  }
}

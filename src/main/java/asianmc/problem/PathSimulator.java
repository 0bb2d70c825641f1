package asianmc.problem;

import asianmc.contract.Contract;
import asianmc.contract.Schedule;
import asianmc.contract.SimulatedFixings;
import asianmc.math.Lanes;
import asianmc.math.Scalars;
import asianmc.math.Workspace;
import asianmc.model.Lognormal;
import asianmc.model.PriceScheme;
import asianmc.model.VolatilityPaths;
import asianmc.model.VolatilityScheme;
import asianmc.problem.ConvertedAverages.ConvertedLeg;
import asianmc.random.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the fixings of any contract under any models, a block of paths at a time. A payoff
 * reads them as {@link SimulatedFixings}, and knows nothing of the models.
 *
 * <p>A price {@code P} that is converted by a lognormal rate {@code R} to the power {@code p} must
 * have the mean that the two forwards give. Let {@code c} be the covariance of their normals, and
 * {@code v} the variance of the rate's if it divides, and else 0. The converted fixing is then
 *
 * <pre>
 * lognormal P: P R^p exp(-p c - v)
 * normal P:    (P - p c) R^p exp(-v)
 * </pre>
 */
public final class PathSimulator {
  private final Timeline timeline;
  private final Observations observations;

  /** By asset and node. */
  private final double[][] forwards;

  /** For each term, the node of its price and that of its rate. */
  private final int[] nodes;

  private final int[] rateNodes;

  /** A converted fixing is {@code scale (P + shift) R^p}. */
  private final double[] scales;

  private final double[] shifts;

  /** What the past and today's fixings add to the sum, and to a geometric average's logarithm. */
  private final double knownSum;

  private final double knownLogarithm;

  /** Null unless the contract converts at the average rate. */
  private final @Nullable List<ConvertedLeg> convertedLegs;

  public PathSimulator(Timeline timeline) {
    this.timeline = timeline;
    observations = timeline.observations;
    forwards = new double[timeline.grids.size()][];
    for (int a = 0; a < forwards.length; a++) {
      forwards[a] =
          Arrays.stream(timeline.grids.get(a).times())
              .map(observations.assets.get(a).forwards()::forward)
              .toArray();
    }
    int count = timeline.terms.size();
    nodes = new int[count];
    rateNodes = new int[count];
    scales = new double[count];
    shifts = new double[count];
    double[] covariances =
        observations.converts() ? new GaussianTerms(timeline).covariances : new double[count];
    for (int k = 0; k < count; k++) {
      Term term = timeline.terms.get(k);
      nodes[k] = timeline.node(term.asset(), term.time());
      if (term.converted()) {
        rateNodes[k] = timeline.node(term.rate(), term.time());
        double drift = -term.power() * covariances[k];
        boolean lognormal = observations.assets.get(term.asset()).model() instanceof Lognormal;
        double divisorVariance = term.power() < 0 ? timeline.variance(term.rate(), term.time()) : 0;
        scales[k] = Scalars.exp((lognormal ? drift : 0) - divisorVariance);
        shifts[k] = lognormal ? 0 : drift;
      }
    }
    knownSum = observations.past + observations.mean(observations.today);
    knownLogarithm = observations.contract.geometric() ? observations.knownLogarithm() : 0;
    ConvertedAverages averages = observations.convertedAverages;
    convertedLegs = averages == null ? null : averages.legs();
  }

  /**
   * Simulates a block, from independent draws on the {@link Timeline#clocks}. The paths' rows are
   * borrowed from {@code space}.
   */
  public SimulatedPaths simulate(Draws draws, Workspace space) {
    if (forwards.length == 1) {
      return simulate(asset -> draws, space);
    }
    double[][] inputs = timeline.motions.inputs(draws, space);
    return simulate(asset -> ownDraws(asset, draws, inputs, space), space);
  }

  /** Simulates a block from each asset's own draws, which are correlated already. */
  public SimulatedPaths simulate(IntFunction<Draws> byAsset, Workspace space) {
    double[][][] prices = new double[forwards.length][][];
    Arrays.setAll(prices, a -> prices(a, byAsset.apply(a), space));
    return new SimulatedPaths(prices, space);
  }

  /**
   * Simulates only the assets that have {@code moved}. The others keep their prices on a
   * neighbouring problem's paths, which had the same draws, times and correlations.
   */
  public SimulatedPaths simulate(
      Draws draws, boolean[] moved, SimulatedPaths neighbour, Workspace space) {
    if (forwards.length == 1) {
      return moved[0] ? simulate(draws, space) : new SimulatedPaths(neighbour.prices, space);
    }
    double[][] inputs = timeline.motions.inputs(draws, space);
    double[][][] prices = new double[forwards.length][][];
    Arrays.setAll(
        prices,
        a -> moved[a] ? prices(a, ownDraws(a, draws, inputs, space), space) : neighbour.prices[a]);
    return new SimulatedPaths(prices, space);
  }

  private double[][] prices(int asset, Draws draws, Workspace space) {
    return timeline.dynamics.get(asset) instanceof PriceScheme scheme
        ? scheme.prices(draws, space)
        : lognormalPrices(asset, draws, space);
  }

  /**
   * One asset's draws: its price's correlated motion as driver 0, and its volatility's motions
   * after it.
   */
  private Draws ownDraws(int asset, Draws all, double[][] inputs, Workspace space) {
    Draws price = timeline.motions.motion(asset, inputs, space);
    int earlierDrivers = timeline.motions.clocks().size();
    for (int a = 0; a < asset; a++) {
      earlierDrivers += timeline.dynamics.get(a).clocks().size() - 1;
    }
    int offset = earlierDrivers - 1;
    return (driver, step) ->
        driver == 0 ? price.increment(0, step) : all.increment(offset + driver, step);
  }

  /**
   * Given its volatility's path, the price is its forward times the exponential of the sum, over
   * the intervals so far, of {@code growth - variance / 2 + sqrt(variance) z}.
   */
  private double[][] lognormalPrices(int asset, Draws draws, Workspace space) {
    VolatilityScheme scheme = (VolatilityScheme) timeline.dynamics.get(asset);
    boolean known = observations.assets.get(asset).model() instanceof Lognormal;
    VolatilityPaths volatility = known ? null : scheme.simulate(draws, space);
    double[] variances = scheme.variances();
    double[][] prices = space.rows(variances.length);
    double[] logarithm = space.row(0);
    for (int j = 0; j < variances.length; j++) {
      if (volatility == null) {
        Lanes.addScaled(Math.sqrt(variances[j]), draws.increment(0, j), logarithm);
        Lanes.affine(1, logarithm, -variances[j] / 2, logarithm);
      } else {
        Lanes.sqrt(volatility.variance()[j], prices[j]);
        Lanes.addProduct(1, prices[j], draws.increment(0, j), logarithm);
        Lanes.addScaled(-0.5, volatility.variance()[j], logarithm);
        Lanes.addScaled(1, volatility.growth()[j], logarithm);
      }
      space.exp.apply(logarithm, prices[j]);
      Lanes.affine(forwards[asset][j], prices[j], 0, prices[j]);
    }
    return prices;
  }

  /**
   * One block of simulated paths. Each row that it returns is newly borrowed from the workspace,
   * unless the method says otherwise.
   */
  public final class SimulatedPaths implements SimulatedFixings {
    private final double[][][] prices;
    private final Workspace space;
    private double @Nullable [] times;

    private SimulatedPaths(double[][][] prices, Workspace space) {
      this.prices = prices;
      this.space = space;
    }

    /** An asset's prices at the times of its grid. They are not to be changed. */
    public double[][] prices(int asset) {
      return prices[asset];
    }

    @Override
    public double[] times() {
      if (times == null) {
        times =
            Stream.concat(observations.today.stream(), timeline.terms.stream())
                .filter(term -> term.weightInUnderlying() != 0)
                .mapToDouble(Term::time)
                .distinct()
                .toArray();
      }
      return times;
    }

    @Override
    public double[] underlying(int fixing) {
      double time = times()[fixing];
      double[] sum = space.row(0);
      double[] scratch = space.row();
      for (Term term : time == 0 ? observations.today : List.<Term>of()) {
        Lanes.affine(1, sum, term.weightInUnderlying() * observations.price(term), sum);
      }
      for (int k = firstTermAt(time);
          k < nodes.length && timeline.terms.get(k).time() == time;
          k++) {
        Lanes.addScaled(timeline.terms.get(k).weightInUnderlying(), fixing(k, scratch), sum);
      }
      return sum;
    }

    @Override
    public double[][] runningAverages() {
      Contract contract = observations.contract;
      Schedule schedule = contract.average().schedule();
      boolean geometric = contract.geometric();
      // A geometric average has one leg, whose weight multiplies each price.
      double scale = geometric ? Math.abs(contract.average().weight()) : 1;
      double share = schedule.history().weight();
      double[] sum =
          space.row(geometric ? schedule.history().logSum() : WatchedSums.fixedSoFar(contract));
      double[][] averages = space.table(times().length);
      for (int j = 0; j < times().length; j++) {
        averages[j] = underlying(j);
        if (geometric) {
          Lanes.affine(1 / scale, averages[j], 0, averages[j]);
          Lanes.clamp(averages[j], Double.MIN_NORMAL, Double.MAX_VALUE, averages[j]);
          space.log.apply(averages[j], averages[j]);
        }
        Lanes.addScaled(schedule.weights()[j], averages[j], sum);
        share += schedule.weights()[j];
        Lanes.affine(1 / share, sum, 0, averages[j]);
        if (geometric) {
          space.exp.apply(averages[j], averages[j]);
          Lanes.affine(scale, averages[j], 0, averages[j]);
        }
      }
      return averages;
    }

    @Override
    public double[] sumOfLegs() {
      if (convertedLegs != null) {
        return ConvertedAverages.sum(
            convertedLegs, k -> prices[timeline.terms.get(k).asset()][nodes[k]], space);
      }
      return observations.contract.geometric() ? geometricSum() : arithmeticSum();
    }

    /** The weighted sum of the terms, which is that of arithmetic legs. Its mean is known. */
    public double[] arithmeticSum() {
      double[] sum = space.row(knownSum);
      double[] scratch = space.row();
      for (int k = 0; k < nodes.length; k++) {
        Lanes.addScaled(timeline.terms.get(k).weight(), fixing(k, scratch), sum);
      }
      return sum;
    }

    /** The geometric average, and under a floating strike the final price. */
    private double[] geometricSum() {
      double[] logarithm = space.row(knownLogarithm);
      double[] sum = space.row(0);
      double[] scratch = space.row();
      for (int k = 0; k < nodes.length; k++) {
        Term term = timeline.terms.get(k);
        double[] fixing = fixing(k, scratch);
        if (term.weight() != term.weightInAverage()) {
          Lanes.addScaled(term.weight() - term.weightInAverage(), fixing, sum);
        }
        space.log.apply(fixing, scratch);
        Lanes.addScaled(observations.geometricPower(term), scratch, logarithm);
      }
      space.exp.apply(logarithm, logarithm);
      Lanes.addScaled(observations.contract.average().weight(), logarithm, sum);
      return sum;
    }

    /** A term's price: in the asset's own row, or converted in {@code scratch}. */
    private double[] fixing(int k, double[] scratch) {
      Term term = timeline.terms.get(k);
      double[] price = prices[term.asset()][nodes[k]];
      if (!term.converted()) {
        return price;
      }
      double[] rate = prices[term.rate()][rateNodes[k]];
      Lanes.affine(scales[k], price, scales[k] * shifts[k], scratch);
      if (term.power() < 0) {
        Lanes.divide(scratch, rate, scratch);
      } else {
        Lanes.product(1, scratch, rate, scratch);
      }
      return scratch;
    }

    private int firstTermAt(double time) {
      int low = 0;
      int high = nodes.length;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (timeline.terms.get(middle).time() < time) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}

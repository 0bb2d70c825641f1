package asianmc.engine;

import asianmc.contract.History;
import asianmc.contract.OptionType;
import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.math.Workspace;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.Dynamics;
import asianmc.model.TimeGrid;
import asianmc.model.VolatilityPaths;
import asianmc.model.VolatilityScheme;
import asianmc.random.Draws;
import java.util.Arrays;
import java.util.List;

/**
 * A problem resolved into plain numbers, one set for each future time at which the price matters.
 */
public final class Timeline implements Discretisation {
  public final VanillaProblem problem;
  private final Mesh mesh;
  public final VanillaAsian contract;
  public final History history;
  public final TimeGrid grid;
  public final Dynamics dynamics;
  public final int nodes;
  public final double spot;
  public final double discount;

  /** 1 for a call and -1 for a put. */
  public final int sign;

  /** The weight of a fixing today, which is the spot. */
  public final double weightToday;

  public final double[] weights;

  /** The weight of each node and all later ones. */
  public final double[] remaining;

  /** The logarithm of each forward price over the spot. */
  final double[] growth;

  /** Each forward price over the spot. */
  public final double[] forwards;

  /** The expected variance of the log-price since the node before. */
  public final double[] variances;

  /** The step times of each Brownian motion. */
  public final List<double[]> clocks;

  public Timeline(VanillaProblem problem, Mesh mesh) {
    this.problem = problem;
    this.mesh = mesh;
    VanillaMesh laid = new VanillaMesh(mesh);
    Schedule schedule = laid.discretise(problem.contract().schedule());
    contract = problem.contract().with(schedule);
    history = schedule.history();
    grid = laid.grid(contract);
    dynamics = problem.model().dynamics(problem.market(), grid);
    nodes = grid.intervals();
    spot = problem.market().spot();
    discount = problem.market().discount(contract.maturity());
    sign = contract.type().sign();
    int today = schedule.times().length > 0 && schedule.times()[0] == 0 ? 1 : 0;
    weightToday = today == 1 ? schedule.weights()[0] : 0;
    weights = Arrays.copyOfRange(schedule.weights(), today, today + nodes);
    remaining = tailSums(weights);
    growth = new double[nodes];
    forwards = new double[nodes];
    for (int j = 0; j < nodes; j++) {
      growth[j] = problem.market().growth(grid.times()[j]);
      forwards[j] = StrictMath.exp(growth[j]);
    }
    variances = dynamics.variances();
    clocks = dynamics.clocks();
  }

  /** Simulates the volatility, for a model that is {@link ConditionallyLognormal}. */
  public VolatilityPaths volatility(Draws draws, Workspace space) {
    return ((VolatilityScheme) dynamics).simulate(draws, space);
  }

  @Override
  public VanillaProblem problem() {
    return problem;
  }

  @Override
  public List<double[]> clocks() {
    return clocks;
  }

  @Override
  public Scales scales() {
    double tail =
        contract.floating()
            ? totalVariance()
            : sign < 0
                ? 0
                : contract.geometric()
                    ? geometricVariance()
                    : new LognormalSum(this).matchedVariance();
    return new Scales(
        spot,
        spot * Math.min(1, Math.sqrt(totalVariance())),
        discount,
        contract.strike(),
        meanAverage(),
        tail);
  }

  /** The variance of the geometric option's log-moneyness. */
  public double geometricVariance() {
    double variance = 0;
    for (int j = 0; j < nodes; j++) {
      variance += loading(j) * loading(j) * variances[j];
    }
    return variance;
  }

  /** For another payoff on the same schedule. */
  public Timeline with(VanillaAsian other) {
    return new Timeline(problem.with(other), mesh);
  }

  /** The put for a call, and the call for a put. */
  public Timeline opposite() {
    return with(problem.contract().with(sign > 0 ? OptionType.PUT : OptionType.CALL));
  }

  /** A neighbouring problem, on the same mesh. */
  public Timeline laid(Problem neighbour) {
    return new Timeline((VanillaProblem) neighbour, mesh);
  }

  public Timeline atSpot(double other) {
    return new Timeline(problem.with(problem.market().withSpot(other)), mesh);
  }

  /** How much of an interval's log-return goes into the geometric option's log-moneyness. */
  public double loading(int node) {
    return contract.floating() ? 1 - remaining[node] : remaining[node];
  }

  public static double[] tailSums(double[] values) {
    double[] sums = values.clone();
    for (int j = sums.length - 2; j >= 0; j--) {
      sums[j] += sums[j + 1];
    }
    return sums;
  }

  /** The market's log-growth over one interval. */
  public double drift(int node) {
    return node == 0 ? growth[0] : growth[node] - growth[node - 1];
  }

  public double futureWeight() {
    return nodes == 0 ? 0 : remaining[0];
  }

  /** The last node's forward price over the spot. */
  public double finalForward() {
    return nodes == 0 ? 1 : forwards[nodes - 1];
  }

  /** What the unfixed part of the arithmetic average is expected to be, over the spot. */
  double unitAverage() {
    double sum = weightToday;
    for (int j = 0; j < nodes; j++) {
      sum += weights[j] * forwards[j];
    }
    return sum;
  }

  /** The derivative of {@link #meanMoneyness} in the spot. */
  public double unitMoneyness() {
    return contract.floating() ? finalForward() - unitAverage() : unitAverage();
  }

  public double meanAverage() {
    return history.sum() + spot * unitAverage();
  }

  /** The mean of what the arithmetic call pays when exercised. */
  public double meanMoneyness() {
    return contract.moneyness(meanAverage(), spot * finalForward());
  }

  /** The power of the spot in the geometric average. */
  public double spotPower() {
    return history.weight() == 0 ? 1 : weightToday + futureWeight();
  }

  /** The logarithm of the geometric average if the share stayed at the spot. */
  public double logAverageAtSpot() {
    return history.logSum() + (spotPower() == 0 ? 0 : spotPower() * StrictMath.log(spot));
  }

  public double totalVariance() {
    double total = 0;
    for (double variance : variances) {
      total += variance;
    }
    return total;
  }
}

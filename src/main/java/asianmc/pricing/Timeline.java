package asianmc.pricing;

import asianmc.contract.History;
import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.model.TimeGrid;
import asianmc.model.VolatilityScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A problem resolved into plain numbers, one set for each future time at which the price matters.
 */
final class Timeline {
  final VanillaProblem problem;
  private final Mesh mesh;
  final VanillaAsian contract;
  final History history;
  final TimeGrid grid;
  final VolatilityScheme dynamics;
  final int nodes;
  final double spot;
  final double discount;

  /** 1 for a call and -1 for a put. */
  final int sign;

  /** The weight of a fixing today, which is the spot. */
  final double weightToday;

  final double[] weights;

  /** The weight of each node and all later ones. */
  final double[] remaining;

  /** The logarithm of each forward price over the spot. */
  final double[] growth;

  /** Each forward price over the spot. */
  final double[] forwards;

  /** The expected variance of the log-price since the node before. */
  final double[] variances;

  /** The step times of each Brownian motion: the share's own, then the volatility's. */
  final List<double[]> clocks = new ArrayList<>();

  Timeline(VanillaProblem problem, Mesh mesh) {
    this.problem = problem;
    this.mesh = mesh;
    Schedule schedule = mesh.discretise(problem.contract().schedule());
    contract = problem.contract().with(schedule);
    history = schedule.history();
    grid = mesh.grid(contract);
    dynamics = problem.model().dynamics(grid);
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
    clocks.add(grid.times());
    if (!problem.lognormal()) {
      clocks.addAll(Collections.nCopies(problem.model().factors(), grid.stepTimes()));
    }
  }

  /** For another payoff on the same schedule. */
  Timeline with(VanillaAsian other) {
    return new Timeline(problem.with(other), mesh);
  }

  Timeline atSpot(double other) {
    return new Timeline(problem.with(problem.market().withSpot(other)), mesh);
  }

  /** How much of an interval's log-return goes into the geometric option's log-moneyness. */
  double loading(int node) {
    return contract.floating() ? 1 - remaining[node] : remaining[node];
  }

  static double[] tailSums(double[] values) {
    double[] sums = values.clone();
    for (int j = sums.length - 2; j >= 0; j--) {
      sums[j] += sums[j + 1];
    }
    return sums;
  }

  /** The market's log-growth over one interval. */
  double drift(int node) {
    return node == 0 ? growth[0] : growth[node] - growth[node - 1];
  }

  double futureWeight() {
    return nodes == 0 ? 0 : remaining[0];
  }

  /** The last node's forward price over the spot. */
  double finalForward() {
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
  double unitMoneyness() {
    return contract.floating() ? finalForward() - unitAverage() : unitAverage();
  }

  double meanAverage() {
    return history.sum() + spot * unitAverage();
  }

  /** The mean of what the arithmetic call pays when exercised. */
  double meanMoneyness() {
    return contract.floating()
        ? spot * finalForward() - meanAverage()
        : meanAverage() - contract.strike();
  }

  /** The power of the spot in the geometric average. */
  double spotPower() {
    return history.weight() == 0 ? 1 : weightToday + futureWeight();
  }

  /** The logarithm of the geometric average if the share stayed at the spot. */
  double logAverageAtSpot() {
    return history.logSum() + (spotPower() == 0 ? 0 : spotPower() * StrictMath.log(spot));
  }

  double totalVariance() {
    double total = 0;
    for (double variance : variances) {
      total += variance;
    }
    return total;
  }
}

package asianmc.engine.exercise;

import asianmc.contract.BermudanPayoff;
import asianmc.contract.Contract;
import asianmc.contract.Conversion;
import asianmc.contract.Leg;
import asianmc.contract.Schedule;
import asianmc.curve.Curve;
import asianmc.problem.Problem;
import asianmc.random.CorrelatedMotions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Bermudan problem laid out by <i>date</i>: a time after today at which anything fixes. With
 * {@code W} the share of a leg's weight that has fixed by date {@code k}, a call exercised then
 * pays
 *
 * <pre>sum over the legs of leg's weight * (sum so far of weight * price) / W  -  strike</pre>
 *
 * <p>A geometric average sums logarithms, and a floating strike is the price of date {@code k}.
 */
final class ExerciseTerms {
  /**
   * One average, by date.
   *
   * @param fixings the position of each date in the leg's schedule; negative if it has no fixing
   * @param weights of each date's fixing; 0 if there is none
   * @param shares of the whole weight that has fixed by each date
   * @param openingSum weight times price, or its logarithm, over the past and today's fixings
   * @param openingShare the weight of those
   */
  record RunningLeg(
      Leg leg,
      int[] fixings,
      double[] weights,
      double[] shares,
      double openingSum,
      double openingShare) {}

  final Problem problem;
  final BermudanPayoff payoff;
  final double[] times;
  final List<RunningLeg> legs = new ArrayList<>();

  /** The earliest date that allows exercise. So do all later ones. */
  final int firstExercise;

  /** By date, the discount factor from the payment of an exercise then. */
  final double[] discounts;

  ExerciseTerms(Problem problem) {
    this.problem = problem;
    Contract contract = problem.contract();
    payoff = (BermudanPayoff) contract.payoff();
    List<double[]> schedules = contract.legs().stream().map(leg -> leg.schedule().times()).toList();
    times = Arrays.stream(CorrelatedMotions.union(schedules)).filter(time -> time > 0).toArray();
    for (Leg leg : contract.legs()) {
      if (leg.role() != Leg.Role.FINAL_PRICE) {
        legs.add(running(leg));
      }
    }
    firstExercise = last() - payoff.delays().length;
    Curve rates = problem.snapshot().discount();
    discounts = new double[times.length];
    for (int k = firstExercise; k < last(); k++) {
      discounts[k] = rates.discountFactor(times[k] + payoff.delays()[k - firstExercise]);
    }
    discounts[last()] = problem.discount();
  }

  private RunningLeg running(Leg leg) {
    Schedule schedule = leg.schedule();
    double sum = geometric() ? schedule.history().logSum() : schedule.history().sum();
    double opening = schedule.history().weight();
    if (schedule.times().length > 0 && schedule.times()[0] == 0) {
      double price = priceToday(leg);
      sum += schedule.weights()[0] * (geometric() ? StrictMath.log(price) : price);
      opening += schedule.weights()[0];
    }
    int[] fixings = new int[times.length];
    double[] weights = new double[times.length];
    double[] shares = new double[times.length];
    for (int k = 0; k < times.length; k++) {
      fixings[k] = Arrays.binarySearch(schedule.times(), times[k]);
      weights[k] = fixings[k] < 0 ? 0 : schedule.weights()[fixings[k]];
      shares[k] = (k == 0 ? opening : shares[k - 1]) + weights[k];
    }
    return new RunningLeg(leg, fixings, weights, shares, sum, opening);
  }

  private double priceToday(Leg leg) {
    double price = problem.firstAsset(leg.underlying()).price();
    Conversion conversion = leg.conversion();
    return conversion == null
        ? price
        : conversion.apply(price, problem.firstAsset(conversion.rate()).price());
  }

  int last() {
    return times.length - 1;
  }

  /** 1 for a call and -1 for a put. */
  int sign() {
    return payoff.option().sign();
  }

  double strike() {
    return payoff.option().strike();
  }

  boolean geometric() {
    return problem.contract().geometric();
  }

  boolean floating() {
    return problem.contract().floating();
  }

  /** What exercise today is worth: negative out of the money, and 0 if it is not allowed. */
  double valueToday() {
    if (payoff.delayToday().isEmpty()) {
      return 0;
    }
    double gain = -strike();
    for (RunningLeg each : legs) {
      double mean = each.openingSum / each.openingShare;
      double average = geometric() ? StrictMath.exp(mean) : mean;
      gain += each.leg.weight() * (floating() ? average - priceToday(each.leg) : average);
    }
    double delay = payoff.delayToday().getAsDouble();
    return sign() * gain * problem.snapshot().discount().discountFactor(delay);
  }
}

package asianmc.problem;

import asianmc.contract.BarrierPayoff;
import asianmc.contract.Contract;
import asianmc.contract.Leg;
import asianmc.contract.Schedule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link BarrierPayoff} compares with its level, as sums of the later {@link Term}s. The
 * barrier takes one <i>look</i> at each fixing after today. With {@code P} the terms' prices, look
 * {@code j} touches an upper barrier if
 *
 * <pre>sum over its terms of weight(k) P[k]  &gt;=  level(j)</pre>
 *
 * <p>On the fixings, its terms are those of its own time. On the running average they are all the
 * terms so far, and the level allows for the weight so far and for what is fixed. A geometric
 * running average has {@code log P} in place of {@code P}.
 */
public final class WatchedSums {
  public final BarrierPayoff payoff;

  /** Whether a look sums all the terms so far, and whether it sums their logarithms. */
  public final boolean cumulative;

  public final boolean logarithmic;

  private final Observations observations;
  private final double[] weights;

  /** For each look, the position after its last term, and its level. */
  private final int[] ends;

  private final double[] levels;
  private final boolean touchedToday;

  public WatchedSums(Observations observations) {
    this.observations = observations;
    Contract contract = observations.contract;
    payoff = (BarrierPayoff) contract.payoff();
    cumulative = payoff.watchesRunningAverage();
    logarithmic = cumulative && contract.geometric();
    List<Term> terms = observations.terms;
    weights = terms.stream().mapToDouble(this::weightOf).toArray();
    Schedule schedule = contract.average().schedule();
    int today = schedule.times().length > 0 && schedule.times()[0] == 0 ? 1 : 0;
    ends = new int[schedule.times().length - today];
    levels = new double[ends.length];
    double known = knownPart();
    double share = schedule.history().weight() + (today == 1 ? schedule.weights()[0] : 0);
    touchedToday = today == 1 && payoff.sign() * (known - level(share)) >= 0;
    for (int j = 0, end = 0; j < ends.length; j++) {
      while (end < terms.size() && terms.get(end).time() <= schedule.times()[j + today]) {
        end++;
      }
      share += schedule.weights()[j + today];
      ends[j] = end;
      levels[j] = level(share) - (cumulative ? known : 0);
    }
  }

  /** Under a floating strike the average is subtracted, but the barrier sees it as it is. */
  private static int signOfAverage(Contract contract) {
    return contract.floating() ? -1 : 1;
  }

  /** What the past fixings add to the arithmetic average of the underlying. */
  static double fixedSoFar(Contract contract) {
    double sum = 0;
    for (Leg leg : contract.legs()) {
      if (leg.role() == Leg.Role.AVERAGE) {
        sum += signOfAverage(contract) * leg.weight() * leg.schedule().history().sum();
      }
    }
    return sum;
  }

  private double weightOf(Term term) {
    if (!cumulative) {
      return term.weightInUnderlying();
    }
    return logarithmic
        ? observations.geometricPower(term)
        : signOfAverage(observations.contract) * term.weightInAverage();
  }

  /** Today's fixing; or what it and the past ones add to the running average. */
  private double knownPart() {
    if (logarithmic) {
      return observations.knownLogarithm();
    }
    double sum = cumulative ? fixedSoFar(observations.contract) : 0;
    for (Term term : observations.today) {
      sum += weightOf(term) * observations.price(term);
    }
    return sum;
  }

  /** The barrier in the units of a look's sum, once this share of the average is fixed. */
  private double level(double share) {
    if (!logarithmic) {
      return (cumulative ? share : 1) * payoff.threshold();
    }
    double perPrice = payoff.threshold() / Math.abs(observations.contract.average().weight());
    return share * StrictMath.log(Math.max(Double.MIN_NORMAL, perPrice));
  }

  /** Whether a fixing today, at today's prices, touches the barrier. */
  public boolean touchedToday() {
    return touchedToday;
  }

  public int looks() {
    return ends.length;
  }

  /** The first term that fixes after the look before. */
  public int start(int look) {
    return look == 0 ? 0 : ends[look - 1];
  }

  /** The position after the look's last term. */
  public int end(int look) {
    return ends[look];
  }

  public double level(int look) {
    return levels[look];
  }

  /** 0 for a term that the barrier does not see, such as one of an averaged strike. */
  public double weight(int term) {
    return weights[term];
  }

  /** The forward of a term's price, converted if the term is. */
  public double forward(int term) {
    return observations.price(observations.terms.get(term));
  }

  /**
   * If look {@code k} is at term {@code k} alone, and all is positive: the logarithm of the barrier
   * over the forward, for each look. Otherwise null.
   */
  public double @Nullable [] logLevels() {
    double[] logarithms = new double[ends.length];
    for (int k = 0; k < ends.length; k++) {
      double mean = weights[k] * forward(k);
      if (cumulative || ends[k] != k + 1 || !(mean > 0 && levels[k] > 0)) {
        return null;
      }
      logarithms[k] = StrictMath.log(levels[k] / mean);
    }
    return logarithms;
  }

  /**
   * For each look, about how many standard deviations its mean lies from its level. The terms are
   * taken to move as one, so a spread seems nearer than it is.
   */
  public double[] distances() {
    double[] distances = new double[ends.length];
    double mean = 0;
    double deviation = 0;
    for (int j = 0; j < ends.length; j++) {
      mean = cumulative ? mean : 0;
      deviation = cumulative ? deviation : 0;
      for (int k = start(j); k < ends[j]; k++) {
        double forward = forward(k);
        mean += weights[k] * (logarithmic ? StrictMath.log(forward) : forward);
        deviation += Math.abs(weights[k]) * typicalMove(k) / (logarithmic ? forward : 1);
      }
      double distance = Math.abs(levels[j] - mean) / deviation;
      distances[j] = Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
    }
    return distances;
  }

  private double typicalMove(int k) {
    Term term = observations.terms.get(k);
    double rate = observations.scale(term) / term.weight();
    double move = observations.assets.get(term.asset()).typicalMove(term.time());
    return term.converted() && Double.isFinite(rate) ? Math.abs(rate) * move : move;
  }

  /**
   * How narrow the value's sharpest bend in the spot is, as a share of its width without a barrier:
   * at most 1. A fixing at time {@code t} that lies near the barrier bends it over about {@code
   * sqrt(t / horizon)} of that width, so a finite difference must shorten its step as much.
   */
  public double relativeWidth() {
    double[] distances = distances();
    double width = 1;
    for (int j = 0; j < ends.length; j++) {
      double time = observations.terms.get(ends[j] - 1).time();
      double own = Math.sqrt(time / observations.contract.horizon());
      width = Math.min(width, own * Math.max(1, distances[j] - 1));
    }
    return width;
  }
}

package asianmc.contract;

import java.util.List;

/**
 * A trade with its dates resolved into times: legs of weighted fixings, and the payoff on them.
 *
 * @param averaging of the legs whose role is {@link Leg.Role#AVERAGE}
 * @param maturity when it pays
 */
public record Contract(Payoff payoff, Averaging averaging, double maturity, List<Leg> legs) {
  /** A call or a put on the sum of the legs. */
  public static Contract option(
      OptionType type, Averaging averaging, double strike, double maturity, List<Leg> legs) {
    List<Leg> named = legs;
    if (strike == 0
        && legs.size() == 2
        && legs.get(0).fixesOnlyAt(maturity)
        && legs.get(1).role() == Leg.Role.STRIKE_AVERAGE) {
      // One fixing at maturity, against an average, is a floating strike in other words.
      named = List.of(legs.get(0).as(Leg.Role.FINAL_PRICE), legs.get(1).as(Leg.Role.AVERAGE));
    }
    return new Contract(new OptionPayoff(type, strike), averaging, maturity, named);
  }

  public boolean isOption() {
    return payoff instanceof OptionPayoff;
  }

  /** Whether it is a swap or a sum of options. */
  public boolean isStructure() {
    return payoff instanceof Structure;
  }

  /** What it pays, apart from any barrier on its fixings or on its running average. */
  public Payoff payoffIfAlive() {
    return payoff instanceof BarrierPayoff barrier ? barrier.payoff() : payoff;
  }

  public boolean mayBeWorthLessThanNothing() {
    return payoffIfAlive() instanceof Structure structure
        ? !structure.isOneOption()
        : payoff instanceof SwapPayoff;
  }

  /** Whether it is one part of a structure, and that a digital. */
  public boolean isDigital() {
    return payoff instanceof DigitalPayoff;
  }

  /** Whether its payoff jumps, as that of a digital or a barrier does. */
  public boolean jumps() {
    return payoff instanceof BarrierPayoff
        || (payoff instanceof Structure structure && structure.jumps());
  }

  /** The payoff of a contract that {@link #isOption}. */
  public OptionPayoff option() {
    return (OptionPayoff) payoff;
  }

  public boolean geometric() {
    return averaging == Averaging.GEOMETRIC;
  }

  /** Whether the strike floats: the legs are then the final price, less the average. */
  public boolean floating() {
    return legs.get(0).role() == Leg.Role.FINAL_PRICE;
  }

  /** The first leg of the average itself. Others differ in their dates only by holidays. */
  public Leg average() {
    for (Leg leg : legs) {
      if (leg.role() == Leg.Role.AVERAGE) {
        return leg;
      }
    }
    throw new IllegalStateException("the contract has no average");
  }

  /** Whether the average is over a window of time, and not over fixings. */
  public boolean continuous() {
    return average().schedule().continuous();
  }

  /** The last time at which a price matters; 0 if all are fixed. */
  public double horizon() {
    double horizon = 0;
    for (Leg leg : legs) {
      double[] times = leg.schedule().times();
      horizon = times.length == 0 ? horizon : Math.max(horizon, times[times.length - 1]);
    }
    return horizon;
  }

  /** The first time after today at which anything fixes or is paid. */
  public double nextEvent() {
    double next = maturity;
    for (Leg leg : legs) {
      for (double time : leg.schedule().times()) {
        if (time > 0) {
          next = Math.min(next, time);
          break;
        }
      }
    }
    return next;
  }

  /**
   * Whether it is one unweighted average of one spot or one future, against a fixed or a floating
   * strike.
   */
  public boolean averagesOnePrice() {
    Leg first = legs.get(0);
    boolean oneAverage =
        legs.size() == 1 || (legs.size() == 2 && floating() && legs.get(1).weight() == -1);
    if (!oneAverage || first.weight() != 1) {
      return false;
    }
    int future = -1;
    for (Leg leg : legs) {
      if (leg.conversion() != null
          || !leg.underlying().market().equals(first.underlying().market())) {
        return false;
      }
      for (int read : leg.underlying().contracts()) {
        if (future >= 0 && read != future) {
          return false;
        }
        future = read;
      }
    }
    return true;
  }

  public Contract with(Payoff other) {
    return new Contract(other, averaging, maturity, legs);
  }

  public Contract with(double otherMaturity, List<Leg> otherLegs) {
    return new Contract(payoff, averaging, otherMaturity, otherLegs);
  }
}

package asianmc.contract;

import java.util.List;

/**
 * What is owed, as data. The call pays
 *
 * <pre>max(sum over legs of weight * average - strike, 0)</pre>
 *
 * at maturity, and the put the same with the sign turned. A floating strike is two legs: the final
 * price, less the average.
 */
public record Contract(
    OptionType type, Averaging averaging, double strike, double maturity, List<Leg> legs) {
  /** The legs of a floating strike against this average. */
  public static List<Leg> floatingStrike(String underlying, Schedule average, double maturity) {
    return List.of(
        new Leg(underlying, 1, Schedule.once(maturity)), new Leg(underlying, -1, average));
  }

  /** Whether every fixing reads the same spot or the same future, with no conversion. */
  public boolean readsOnePrice() {
    int contract = -1;
    for (Leg leg : legs) {
      if (leg.conversion() != null
          || !leg.underlying().market().equals(legs.get(0).underlying().market())) {
        return false;
      }
      for (int read : leg.underlying().contracts()) {
        if (contract >= 0 && read != contract) {
          return false;
        }
        contract = read;
      }
    }
    return true;
  }

  public Contract with(double otherMaturity, List<Leg> otherLegs) {
    return new Contract(type, averaging, strike, otherMaturity, otherLegs);
  }
}

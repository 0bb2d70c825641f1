package asianmc.contract;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Weighted fixings of one price, each perhaps converted by an exchange rate.
 *
 * @param weight multiplies the schedule's average: negative for what a call pays
 * @param schedule its history holds past prices without this leg's weight. They are converted,
 *     unless the leg is {@link #atAverageRate}.
 */
public record Leg(
    Role role,
    Reference underlying,
    double weight,
    Schedule schedule,
    @Nullable Conversion conversion) {
  /** The part of a trade to which a leg belongs. */
  public enum Role {
    AVERAGE,
    /** A second average, which is added to the strike. */
    STRIKE_AVERAGE,
    /** The price at maturity, from which a floating strike takes the average. */
    FINAL_PRICE
  }

  Leg as(Role other) {
    return new Leg(other, underlying, weight, schedule, conversion);
  }

  /** Whether it is one fixing at this time, with no past. */
  boolean fixesOnlyAt(double time) {
    return schedule.times().length == 1
        && schedule.times()[0] == time
        && schedule.weights()[0] == 1;
  }

  /** Whether its average is converted as a whole, and not fixing by fixing. */
  public boolean atAverageRate() {
    return conversion != null && conversion.pastRates() != null;
  }

  public static boolean anyAtAverageRate(List<Leg> legs) {
    for (int k = 0; k < legs.size(); k++) {
      if (legs.get(k).atAverageRate()) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is its weight over the average rate, and has no price. */
  public boolean isReciprocal() {
    return conversion != null && conversion.rate().market().equals(underlying.market());
  }

  /**
   * This leg a moment later, or earlier, with what fixes meanwhile fixed at {@code price}, and at
   * {@code rate} if the leg is converted.
   */
  public Leg after(double moment, double price, double rate) {
    Schedule later =
        schedule.after(
            moment, conversion == null || atAverageRate() ? price : conversion.apply(price, rate));
    int fixed = schedule.times().length - later.times().length;
    double fixedWeight = later.history().weight() - schedule.history().weight();
    return new Leg(
        role,
        underlying.skip(fixed),
        weight,
        later,
        conversion == null ? null : conversion.after(fixed, fixedWeight * rate));
  }
}

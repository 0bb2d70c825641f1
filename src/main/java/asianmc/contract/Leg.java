package asianmc.contract;

import org.jspecify.annotations.Nullable;

/**
 * Weighted observations of one underlying.
 *
 * @param weight multiplies the schedule's average: negative for what the call pays
 * @param schedule its history holds past prices as converted, and without this leg's weight
 */
public record Leg(
    Reference underlying, double weight, Schedule schedule, @Nullable Conversion conversion) {
  /** On a spot price, as it is quoted. */
  public Leg(String market, double weight, Schedule schedule) {
    this(Reference.spot(market), weight, schedule, null);
  }

  /** This leg a moment later, or earlier, with what fixes meanwhile fixed at {@code price}. */
  public Leg after(double moment, double price) {
    Schedule later = schedule.after(moment, price);
    int fixed = schedule.times().length - later.times().length;
    return new Leg(
        underlying.skip(fixed),
        weight,
        later,
        conversion == null
            ? null
            : new Conversion(conversion.rate().skip(fixed), conversion.divides()));
  }
}

package asianmc.market;

import java.util.function.DoubleConsumer;

/**
 * Today's price, and what sets discounting and forward prices.
 *
 * @param carry the dividend yield; or with quoted forwards, their rate of growth from the spot
 */
public record Market(double spot, Curve rate, Curve carry, boolean quotedForwards) {
  public double discount(double time) {
    return StrictMath.exp(-rate.integral(time));
  }

  /** The logarithm of the forward price over the spot. */
  public double growth(double time) {
    return quotedForwards ? carry.integral(time) : rate.integral(time) - carry.integral(time);
  }

  public Market withSpot(double other) {
    return new Market(other, rate, carry, quotedForwards);
  }

  public Market withRateShift(double amount) {
    return new Market(spot, rate.shifted(amount), carry, quotedForwards);
  }

  public Market after(double moment) {
    return new Market(spot, rate.after(moment), carry.after(moment), quotedForwards);
  }

  /** Feeds every number that defines this market to {@code sink}. */
  public void describe(DoubleConsumer sink) {
    sink.accept(quotedForwards ? -spot : spot);
    rate.describe(sink);
    carry.describe(sink);
  }
}

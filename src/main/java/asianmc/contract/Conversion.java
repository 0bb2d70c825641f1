package asianmc.contract;

import org.jspecify.annotations.Nullable;

/**
 * Multiplies or divides a leg by another market's price at the same times.
 *
 * @param pastRates for a conversion at the average rate, the weighted sum of the rate's past
 *     fixings; null if each fixing is converted at its own day's rate
 */
public record Conversion(Reference rate, boolean divides, @Nullable Double pastRates) {
  /** Of each fixing, at its own day's rate. */
  public Conversion(Reference rate, boolean divides) {
    this(rate, divides, null);
  }

  /** The power to which the rate is raised. */
  public int power() {
    return divides ? -1 : 1;
  }

  public double apply(double price, double by) {
    return divides ? price / by : price * by;
  }

  /** Once so many more fixings have passed, whose weighted rates add up to {@code rates}. */
  Conversion after(int fixings, double rates) {
    return new Conversion(
        rate.skip(fixings), divides, pastRates == null ? null : pastRates + rates);
  }
}

package asianmc.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The name of one number in a result: the price, a Greek, or a Greek's bucket. Each Greek is a
 * derivative per unit of its argument, so vega is per 100 points of volatility.
 *
 * @param market empty unless the number belongs to one named market
 * @param bucket the label of the quote in which it is a derivative, such as a pillar or a future;
 *     otherwise empty
 */
public record Measure(String name, String market, String bucket) {
  public static final Measure PRICE = of("price");
  public static final Measure DELTA = of("delta");
  public static final Measure GAMMA = of("gamma");
  public static final Measure VEGA = of("vega");
  public static final Measure RHO = of("rho");
  public static final Measure THETA = of("theta");

  /** The derivative in a dividend yield or a foreign interest rate. It has buckets only. */
  public static final Measure DIVIDEND_RHO = of("dividend_rho");

  /** The asymptotic method's first-order term, which the price includes. */
  public static final Measure CORRECTION = of("correction");

  /**
   * The lower end of the price's interval. Only a price that may be negative, such as a swap's or a
   * collar's, has this reading: an option's interval stops at 0.
   */
  public static final Measure SIGNED_LOW = of("signed low");

  /**
   * The distance between the two bounds of a price that is their middle. Only such a price has this
   * reading. Its biases, and those of its Greeks, have no known sign, and so never cancel.
   */
  public static final Measure GAP = of("gap");

  /** The price and the five Greeks, in the order of their columns. */
  public static final List<Measure> STANDARD = List.of(PRICE, DELTA, GAMMA, VEGA, RHO, THETA);

  public static Measure of(String name) {
    return new Measure(name, "", "");
  }

  /** Whether it is a bucket: the derivative in one quote, which is a row of risk.csv. */
  public boolean isRisk() {
    return !bucket.isEmpty();
  }

  // Written out, because a record's own methods take tens of milliseconds to link at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Measure that
        && name.equals(that.name)
        && market.equals(that.market)
        && bucket.equals(that.bucket);
  }

  @Override
  public int hashCode() {
    return (name.hashCode() * 31 + market.hashCode()) * 31 + bucket.hashCode();
  }
}

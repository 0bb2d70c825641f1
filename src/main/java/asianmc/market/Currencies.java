package asianmc.market;

import asianmc.curve.Curve;
import asianmc.market.Denomination.MarketUse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The currencies of a {@link Snapshot}: those of the trade and of its markets, and their interest
 * rates.
 *
 * @param payment the currency in which the trade pays
 * @param toTotals from that currency to the job's
 * @param rates the zero rates of each currency that the trade needs
 * @param ownDiscount whether the trade is discounted by a curve of its own, and not by the rates of
 *     its currency
 * @param markets by name
 */
public record Currencies(
    String payment,
    ExchangeRoute toTotals,
    Map<String, Curve> rates,
    boolean ownDiscount,
    Map<String, Denomination> markets) {
  /** For a job that names no currency. */
  public static final Currencies NONE =
      new Currencies("", ExchangeRoute.NONE, Map.of(), true, Map.of());

  /** Whether the job names its currencies. */
  public boolean named() {
    return !payment.isEmpty();
  }

  /** One of the {@link #rates}. */
  public Curve rate(String currency) {
    return Objects.requireNonNull(rates.get(currency));
  }

  public Denomination of(String market) {
    return named() ? markets.getOrDefault(market, Denomination.NONE) : Denomination.NONE;
  }

  /** Whether a market is an exchange rate. */
  public boolean isPair(String market) {
    return of(market).isPair();
  }

  /** Whether a market is in the trade's underlying, and not a pair that stands beside it. */
  public boolean inUnderlying(String market) {
    return of(market).use() == MarketUse.FIXINGS;
  }

  /** Whether a quanto's drift depends on this market, as one of the pairs on its route. */
  public boolean drivesQuanto(String market) {
    return markets.values().stream()
        .flatMap(denomination -> denomination.quanto().steps().stream())
        .anyMatch(step -> step.market().equals(market));
  }

  /** Whether the trade pays some market's number in another currency, unconverted. */
  public boolean quanto() {
    if (named()) {
      for (Denomination market : markets.values()) {
        if (!market.quanto().steps().isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether a market moves in the trade's own delta, gamma and vega. These leave the pairs alone,
   * as a plain shift does, unless the underlying is made of nothing else.
   */
  public boolean movesInGreeks(String market) {
    return !isPair(market)
        || (inUnderlying(market) && markets.values().stream().allMatch(Denomination::isPair));
  }

  Currencies withRate(String currency, Curve curve) {
    Map<String, Curve> changed = new LinkedHashMap<>(rates);
    changed.replace(currency, curve);
    return new Currencies(payment, toTotals, changed, ownDiscount, markets);
  }

  Currencies after(double moment) {
    if (!named()) {
      return this;
    }
    Map<String, Curve> later = new LinkedHashMap<>(rates);
    later.replaceAll((currency, curve) -> curve.after(moment));
    return new Currencies(payment, toTotals, later, ownDiscount, markets);
  }
}

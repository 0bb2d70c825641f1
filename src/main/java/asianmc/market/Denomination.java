package asianmc.market;

/**
 * The currency of one market, and how a trade reads that market.
 *
 * @param currency in which it is quoted
 * @param base for an exchange rate, the currency of which it is the price; otherwise empty
 * @param quanto from the currency in which the trade pays, to the one in which this market's part
 *     of the underlying is counted. It has no steps unless the trade is a quanto.
 */
public record Denomination(String currency, String base, MarketUse use, ExchangeRoute quanto) {
  /** Of any market in a job without currencies. */
  static final Denomination NONE = new Denomination("", "", MarketUse.FIXINGS, ExchangeRoute.NONE);

  /** What a trade reads of a market. */
  public enum MarketUse {
    /** The market is in its underlying. */
    FIXINGS,
    /** A pair outside the underlying, whose volatility gives a quanto its drift. */
    QUANTO,
    /** A pair whose spot only converts the trade's value for the totals. */
    CONVERSION
  }

  public boolean isPair() {
    return !base.isEmpty();
  }
}

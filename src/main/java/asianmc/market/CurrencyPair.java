package asianmc.market;

/**
 * The two currencies of an exchange rate. Its price is that of one unit of {@code base}, in {@code
 * quote}: EUR/USD at 1.1 is 1.1 dollars for a euro.
 */
public record CurrencyPair(String base, String quote) {
  @Override
  public String toString() {
    return base + "/" + quote;
  }
}

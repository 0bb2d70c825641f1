package asianmc.job.resolve;

import asianmc.contract.Underlying;
import asianmc.job.files.MarketData;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.market.Denomination;
import asianmc.market.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Tells from which key each interest rate in a trade's snapshot came, as {@link Resolver} chose.
 */
public final class RateSources {
  private final Settings keys;
  private final MarketData data;
  private final Snapshot snapshot;
  private final Underlying underlying;
  private final @Nullable TradeCurrencies currencies;

  /** {@code keys} are those from which the snapshot was resolved. */
  public RateSources(Settings keys, MarketData data, Snapshot snapshot) {
    this.keys = keys;
    this.data = data;
    this.snapshot = snapshot;
    Underlying given = keys.peek(TradeKeys.UNDERLYING);
    String first = snapshot.markets().get(0).name();
    underlying =
        given != null ? given : first.isEmpty() ? Underlying.UNNAMED : Underlying.of(first);
    currencies = TradeCurrencies.of(keys, data, underlying);
  }

  /** Of the curve that discounts the trade. */
  public @Nullable Setting discount() {
    return (currencies == null ? keys : currencies.rates().discounting()).given(MarketKeys.RATE);
  }

  /** Of one of the snapshot's currencies; in a job without any, of its one rate. */
  public @Nullable Setting ofCurrency(String currency) {
    return currencies == null ? discount() : currencies.rates().rateOf(currency);
  }

  /** Of the rate that carries a spot's forwards. */
  public @Nullable Setting carry(String market) {
    Settings own = data.view(keys, market).own(MarketKeys.RATE);
    if (own != null) {
      return own.given(MarketKeys.RATE);
    }
    Setting rate = ofCurrency(snapshot.currencies().of(market).currency());
    boolean onlyDiscounts =
        rate != null && rate.level() == Setting.Level.BOOK && underlying.converts();
    return onlyDiscounts ? data.jobRate() : rate;
  }

  /** Of a spot's yield, which for a pair is the rate of its base currency. */
  public @Nullable Setting dividend(String market) {
    Denomination denomination = snapshot.currencies().of(market);
    return denomination.isPair()
        ? ofCurrency(denomination.base())
        : data.view(keys, market).given(MarketKeys.DIVIDEND);
  }
}

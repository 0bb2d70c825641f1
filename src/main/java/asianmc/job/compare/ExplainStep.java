package asianmc.job.compare;

import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.SmileKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The states in which a trade is valued, in order. Each has all the changes of those before it. */
public enum ExplainStep {
  /** Nothing has changed yet. */
  OLD_VALUE,
  TIME,
  FIXINGS,
  PRICES,
  VOLATILITIES,
  RATES,
  EXCHANGE_RATES,
  OTHER,
  TRADES;

  public static final List<ExplainStep> ALL = List.of(values());

  private static final Map<Key<?>, ExplainStep> OF_QUOTES = new HashMap<>();

  /** The keys that name a trade's days, or its market, in whatever table they stand. */
  private static final List<Key<?>> CONVENTIONS =
      List.of(
          ContractKeys.CALENDAR,
          ContractKeys.HOLIDAYS,
          ContractKeys.DAY_COUNT,
          FuturesKeys.ROLL_DAYS,
          FuturesKeys.NEARBY);

  static {
    TIME.takes(ContractKeys.VALUATION_DATE);
    FIXINGS.takes(
        ContractKeys.PAST_FIXINGS,
        ContractKeys.PAST_AVERAGE,
        ContractKeys.PAST_COUNT,
        ContractKeys.TODAYS_FIXING,
        ContractKeys.HISTORY_COLUMN);
    PRICES.takes(
        MarketKeys.SPOT,
        MarketKeys.FORWARD_CURVE,
        MarketKeys.SPOT_SHIFT,
        FuturesKeys.FUTURES,
        TradeKeys.AVERAGE_FORWARD);
    VOLATILITIES.takes(
        MarketKeys.VOLATILITY,
        MarketKeys.VOLATILITY_SHIFT,
        SmileKeys.SMILE,
        SmileKeys.DELTA_CONVENTION,
        SmileKeys.ATM,
        SmileKeys.BUTTERFLY);
    RATES.takes(MarketKeys.RATE, MarketKeys.DIVIDEND, MarketKeys.RATE_SHIFT);
    TRADES.takes(CurrencyKeys.CURRENCY, CurrencyKeys.PAIR, CurrencyKeys.QUANTO);
  }

  private void takes(Key<?>... keys) {
    for (Key<?> key : keys) {
      OF_QUOTES.put(key, this);
    }
  }

  /** The name of its column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The step in which a key takes its new value. An exchange rate counts as a price here. */
  static ExplainStep of(Setting setting) {
    String name = setting.key().name();
    if (name.startsWith(NamedKeys.CORRELATIONS + ".")) {
      return OTHER;
    }
    if (name.startsWith(NamedKeys.RATES + ".")) {
      return RATES;
    }
    int dot = name.indexOf('.');
    Key<?> plain = dot < 0 ? setting.key() : Vocabulary.require(name.substring(dot + 1), "");
    ExplainStep step = OF_QUOTES.get(plain);
    if (step != null) {
      return step;
    }
    if (CONVENTIONS.contains(plain)) {
      return setting.level() == Setting.Level.BOOK ? TRADES : OTHER;
    }
    return Vocabulary.ofMarkets(plain) || MethodChoice.KEYS.contains(plain) ? OTHER : TRADES;
  }
}

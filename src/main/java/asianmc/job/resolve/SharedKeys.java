package asianmc.job.resolve;

import asianmc.contract.Underlying;
import asianmc.diagnostic.DiagnosticKind;
import asianmc.engine.solve.Unknown;
import asianmc.job.files.JobCurrencies;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SolveKeys;
import asianmc.job.values.Key;
import asianmc.job.values.Quotes;
import java.util.List;

/**
 * Checks the plain keys of a trade on several markets. Such a key holds for every one of them,
 * which is seldom what is meant where one is a price and another the exchange rate that converts
 * it.
 */
final class SharedKeys {
  /** No one means these of two markets at once. */
  private static final List<Key<?>> PRICES =
      List.of(MarketKeys.SPOT, MarketKeys.FORWARD_CURVE, ContractKeys.HISTORY_COLUMN);

  private static final List<Key<?>> QUOTES = List.of(MarketKeys.VOLATILITY, MarketKeys.DIVIDEND);

  private static final List<Key<?>> SHIFTS =
      List.of(MarketKeys.SPOT_SHIFT, MarketKeys.VOLATILITY_SHIFT);

  private SharedKeys() {}

  static void check(Settings settings, Underlying underlying, JobCurrencies currencies) {
    List<String> markets = underlying.markets();
    if (!currencies.pairs().isEmpty() && !underlying.equals(Underlying.UNNAMED)) {
      // No such key reaches a pair.
      markets = markets.stream().filter(market -> !currencies.isPair(market)).toList();
    }
    if (markets.isEmpty()) {
      checkPairsAlone(settings, underlying.markets().get(0), currencies);
    }
    if (markets.size() <= 1) {
      return;
    }
    for (Key<?> key : PRICES) {
      Setting setting = settings.given(key);
      if (setting != null && setting.level() != Setting.Level.JOB) {
        throw settings.fault(
            key,
            "would hold for each of the trade's markets; name one, as in "
                + markets.get(0)
                + "."
                + key);
      }
    }
    for (Key<?> key : QUOTES) {
      Setting setting = settings.given(key);
      boolean inRow = setting != null && setting.level() == Setting.Level.BOOK;
      boolean swept = setting != null && setting.level() == Setting.Level.SWEEP;
      if (inRow || (swept && underlying.converts())) {
        warn(settings, key, MarketWarnings.KEY_OF_ALL_MARKETS, markets);
      }
    }
    for (Key<?> key : underlying.converts() ? SHIFTS : List.<Key<?>>of()) {
      Setting setting = settings.given(key);
      if (setting != null && ((Quotes) setting.value()).largest() != 0) {
        warn(settings, key, MarketWarnings.SHIFT_OF_ALL_MARKETS, markets);
      }
    }
  }

  /** Warns of a plain key that can be meant for no other market than a pair, which it leaves. */
  private static void checkPairsAlone(Settings settings, String pair, JobCurrencies currencies) {
    for (Key<?> key :
        List.of(MarketKeys.VOLATILITY, MarketKeys.SPOT_SHIFT, MarketKeys.VOLATILITY_SHIFT)) {
      Setting setting = settings.given(key);
      if (setting != null
          && (setting.level() == Setting.Level.BOOK || currencies.onlyPairs())
          && !(key == MarketKeys.VOLATILITY
              && settings.peek(SolveKeys.SOLVE) == Unknown.VOLATILITY)) {
        settings.note(MarketWarnings.PAIR_LEFT_ALONE.with(key, pair + "." + key));
      }
    }
  }

  private static void warn(
      Settings settings, Key<?> key, DiagnosticKind kind, List<String> markets) {
    settings.note(kind.with(key, String.join(" and ", markets), markets.get(0) + "." + key));
  }
}

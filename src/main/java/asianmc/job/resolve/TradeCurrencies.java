package asianmc.job.resolve;

import static asianmc.job.keys.CurrencyKeys.CURRENCY;
import static asianmc.job.keys.CurrencyKeys.QUANTO;
import static asianmc.job.keys.MarketKeys.RATE;

import asianmc.contract.Clock;
import asianmc.contract.Underlying;
import asianmc.contract.Underlying.Component;
import asianmc.curve.Curve;
import asianmc.curve.QuotedForwards;
import asianmc.diagnostic.BadInput;
import asianmc.job.files.JobCurrencies;
import asianmc.job.files.MarketData;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Key;
import asianmc.market.Correlations;
import asianmc.market.Currencies;
import asianmc.market.CurrencyPair;
import asianmc.market.Denomination;
import asianmc.market.Denomination.MarketUse;
import asianmc.market.ExchangeRoute;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import asianmc.math.Decimals;
import asianmc.model.BlackScholes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One trade's currencies, in a job that has them: the one in which it pays, those of its markets,
 * and the pairs that it needs besides its underlying.
 */
final class TradeCurrencies {
  private final Settings settings;
  private final MarketData data;
  private final Underlying underlying;
  private final Map<String, CurrencyPair> pairs;
  private final String totals;
  private final String payment;
  private final ExchangeRoute toTotals;
  private final CurrencyRates rates;

  /** The underlying's markets, and then the other pairs. */
  private final Map<String, Denomination> markets = new LinkedHashMap<>();

  private TradeCurrencies(
      Settings settings, MarketData data, Underlying underlying, String totals) {
    this.settings = settings;
    this.data = data;
    this.underlying = underlying;
    this.totals = totals;
    pairs = data.currencies().pairs();
    payment = knownCurrency(settings.given(CURRENCY));
    rates = new CurrencyRates(settings, data, underlying, totals, payment);
    denominateUnderlying();
    for (Denomination market : List.copyOf(markets.values())) {
      addPairs(market.quanto(), MarketUse.QUANTO);
    }
    toTotals = route(totals, "to convert its value for the totals");
    addPairs(toTotals, MarketUse.CONVERSION);
  }

  /** Null if the job has no currencies. */
  static @Nullable TradeCurrencies of(Settings settings, MarketData data, Underlying underlying) {
    String totals = data.currencies().totals();
    if (totals != null) {
      return new TradeCurrencies(settings, data, underlying, totals);
    }
    // The job may have stated such a column of its book.
    Setting given = settings.given(settings.has(CURRENCY) ? CURRENCY : QUANTO);
    if (given != null && !Boolean.FALSE.equals(given.value())) {
      throw JobCurrencies.withoutCurrency(given);
    }
    return null;
  }

  /** The currency that a key names, or without it the job's. */
  private String knownCurrency(@Nullable Setting given) {
    if (given == null) {
      return totals;
    }
    settings.read.set(given.key().index());
    String currency = (String) given.value();
    if (!currency.equals(totals) && !data.currencies().known().contains(currency)) {
      throw new BadInput(
          given.place(),
          ("unknown currency %s; use one of %s, or add a market with pair = \"%s/%s\" and its rate"
                  + " below [rates]")
              .formatted(
                  BadInput.quote(currency),
                  String.join(", ", data.currencies().known()),
                  currency,
                  totals));
    }
    return currency;
  }

  private String currencyOf(String market) {
    CurrencyPair pair = pairs.get(market);
    if (pair != null) {
      return pair.quote();
    }
    if (market.isEmpty() && !quanto() && MarketData.PRICES.stream().anyMatch(this::inRow)) {
      // A row that brings its own price brings it in its own currency.
      return payment;
    }
    Setting own = data.find(settings, data.keys().of(market).get(CURRENCY));
    String listed = own == null ? data.currencies().listedIn(market) : "";
    if (!listed.isEmpty() && !listed.equals(totals)) {
      String name = market.isEmpty() ? "the market" : market;
      settings.note(MarketWarnings.LISTED_IN_OTHER_CURRENCY.with(name, totals, listed));
    }
    return knownCurrency(own);
  }

  private boolean inRow(Key<?> key) {
    Setting setting = settings.given(key);
    return setting != null && setting.level() == Setting.Level.BOOK;
  }

  private boolean quanto() {
    return Boolean.TRUE.equals(settings.find(QUANTO));
  }

  private void denominateUnderlying() {
    UnderlyingUnits units = new UnderlyingUnits(settings, pairs, this::currencyOf);
    for (Component term : underlying.components()) {
      String currency = units.currency(term);
      if (!currency.equals(payment) && !quanto()) {
        throw units.notPaidIn(payment, term);
      }
      ExchangeRoute quanto = route(currency, "for the quanto's drift");
      denominate(term.market(), quanto);
      if (term.conversion() != null) {
        denominate(term.conversion(), quanto);
      }
    }
  }

  private void denominate(String market, ExchangeRoute quanto) {
    Denomination earlier = markets.put(market, denomination(market, MarketUse.FIXINGS, quanto));
    if (earlier != null && !earlier.quanto().equals(quanto)) {
      throw settings.fault(
          TradeKeys.UNDERLYING,
          "counts "
              + market
              + " in terms of two currencies, so a quanto has no one drift for it;"
              + " convert all its terms alike");
    }
  }

  private Denomination denomination(String market, MarketUse use, ExchangeRoute quanto) {
    CurrencyPair pair = pairs.get(market);
    return new Denomination(currencyOf(market), pair == null ? "" : pair.base(), use, quanto);
  }

  private void addPairs(ExchangeRoute route, MarketUse use) {
    for (ExchangeRoute.ExchangeStep step : route.steps()) {
      markets.putIfAbsent(step.market(), denomination(step.market(), use, ExchangeRoute.NONE));
    }
  }

  /** From the trade's currency to another. */
  private ExchangeRoute route(String currency, String purpose) {
    ExchangeRoute route = ExchangeRoute.find(payment, currency, pairs);
    if (route == null) {
      throw new BadInput(
          settings.fault(CURRENCY, "").place(),
          "the trade pays in "
              + payment
              + ", and needs an exchange rate against "
              + currency
              + " "
              + purpose
              + "; add [market."
              + (payment + currency).toLowerCase(Locale.ROOT)
              + "] with pair = \""
              + payment
              + "/"
              + currency
              + "\" and its spot");
    }
    return route;
  }

  CurrencyRates rates() {
    return rates;
  }

  /** Whether the trade's price depends on volatilities even if its payoff is linear. */
  boolean drifts() {
    return markets.values().stream().anyMatch(market -> !market.quanto().steps().isEmpty());
  }

  /**
   * A market's keys, with its currency's rate as {@code rate}. A pair's {@code dividend} is the
   * rate of its base currency.
   */
  Settings withRates(String market, Settings keys) {
    Denomination denomination = Objects.requireNonNull(markets.get(market));
    Settings view = keys.view();
    view.replace(RATE, rates.rateOf(denomination.currency()));
    if (denomination.isPair()) {
      checkPair(market, keys);
      view.replace(MarketKeys.DIVIDEND, rates.rateOf(denomination.base()));
    }
    return view;
  }

  private void checkPair(String market, Settings keys) {
    for (Key<?> key :
        List.of(MarketKeys.DIVIDEND, MarketKeys.FORWARD_CURVE, TradeKeys.AVERAGE_FORWARD)) {
      Setting rival = keys.given(key);
      boolean ofAnotherMarket =
          key == TradeKeys.AVERAGE_FORWARD && !underlying.markets().equals(List.of(market));
      if (rival != null && !ofAnotherMarket) {
        throw JobCurrencies.forwardsOfPair(rival, Objects.requireNonNull(pairs.get(market)));
      }
    }
    positiveSpot(keys);
  }

  private static double positiveSpot(Settings pair) {
    double spot = pair.get(MarketKeys.SPOT);
    if (!(spot > 0)) {
      throw pair.fault(
          MarketKeys.SPOT, "must be positive for a pair, but is " + Decimals.exact(spot));
    }
    return spot;
  }

  /** The snapshot of the underlying's markets, and of the pairs that the trade needs besides. */
  Snapshot snapshot(List<Market> ofUnderlying, Correlations among, Clock clock) {
    List<Market> all = new ArrayList<>(ofUnderlying);
    Set<String> read = new TreeSet<>(rates.ownDiscount() ? List.of() : List.of(payment));
    markets.forEach(
        (name, market) -> {
          if (market.use() != MarketUse.FIXINGS) {
            all.add(pair(name, market.use(), clock));
          }
          if (market.use() != MarketUse.CONVERSION) {
            read.add(market.currency());
            if (market.isPair()) {
              read.add(market.base());
            }
          }
        });
    Currencies currencies =
        new Currencies(payment, toTotals, rates.curves(read, clock), rates.ownDiscount(), markets);
    QuantoInputs quanto = new QuantoInputs(settings, data, underlying, currencies);
    quanto.checkModels(all);
    Curve discount =
        rates.ownDiscount() ? CurrencyRates.curve(settings, clock) : currencies.rate(payment);
    return new Snapshot(discount, all, quanto.correlations(all, among), currencies);
  }

  /** A pair outside the underlying. One that only converts needs nothing but its spot. */
  private Market pair(String name, MarketUse use, Clock clock) {
    Settings keys = data.view(settings, name);
    if (use == MarketUse.CONVERSION) {
      return Market.spot(
          name, QuotedForwards.flat(positiveSpot(keys)), new BlackScholes(Curve.flatVolatility(0)));
    }
    return new TradeMarket(name, withRates(name, keys), clock, data, null)
        .resolve(new BitSet(), Double.NaN, true);
  }
}

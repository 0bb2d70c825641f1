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
import asianmc.market.Asset;
import asianmc.market.Correlations;
import asianmc.market.Currencies;
import asianmc.market.CurrencyPair;
import asianmc.market.Denomination;
import asianmc.market.Denomination.MarketUse;
import asianmc.market.ExchangeRoute;
import asianmc.market.Market;
import asianmc.market.QuantoDrift;
import asianmc.market.Snapshot;
import asianmc.math.Decimals;
import asianmc.model.BlackScholes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One trade's currencies, in a job that has them: the one in which it pays, those of its markets,
 * their interest rates, and the pairs that it needs besides its underlying.
 */
final class TradeCurrencies {
  private final Settings settings;
  private final MarketData data;
  private final Underlying underlying;
  private final Map<String, CurrencyPair> pairs;
  private final String totals;
  private final String payment;
  private final ExchangeRoute toTotals;

  /** The underlying's markets, and then the other pairs. */
  private final Map<String, Denomination> markets = new LinkedHashMap<>();

  /** The row's own rate, if it has one. */
  private final @Nullable Setting rowRate;

  private TradeCurrencies(
      Settings settings, MarketData data, Underlying underlying, String totals) {
    this.settings = settings;
    this.data = data;
    this.underlying = underlying;
    this.totals = totals;
    pairs = data.currencies().pairs();
    payment = known(settings.given(CURRENCY));
    Setting rate = settings.given(RATE);
    rowRate = rate != null && rate.level() == Setting.Level.BOOK ? rate : null;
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
  private String known(@Nullable Setting given) {
    if (given == null) {
      return totals;
    }
    settings.read.set(given.key().index());
    String currency = (String) given.value();
    if (!currency.equals(totals) && !data.currencies().known().contains(currency)) {
      throw new BadInput(
          given.place(),
          "unknown currency %s; use one of %s, or add a market with pair = \"%s/%s\" and its rate below [rates]"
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
    return known(own);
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
          placeOfTrade(),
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

  private String placeOfTrade() {
    return settings.fault(CURRENCY, "").place();
  }

  /** Whether the trade's price depends on volatilities even if its payoff is linear. */
  boolean drifts() {
    return markets.values().stream().anyMatch(market -> !market.quanto().steps().isEmpty());
  }

  /**
   * A market's keys, with its currency's rate as {@code rate}. A pair's base earns its dividend.
   */
  Settings withRates(String market, Settings keys) {
    Denomination denomination = Objects.requireNonNull(markets.get(market));
    Settings view = keys.view();
    view.replace(RATE, rateOf(denomination.currency()));
    if (denomination.isPair()) {
      checkPair(market, keys);
      view.replace(MarketKeys.DIVIDEND, rateOf(denomination.base()));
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

  /** In a trade with a product or a ratio, a row's rate discounts and moves no forward. */
  private boolean ownDiscount() {
    return rowRate != null && underlying.converts();
  }

  /** The keys whose {@code rate} discounts the trade. */
  Settings discounting() {
    return ownDiscount() ? settings : withRateOf(payment);
  }

  private Settings withRateOf(String currency) {
    Settings view = settings.view();
    view.replace(RATE, rateOf(currency));
    return view;
  }

  /** The row's rate is that of the trade's currency, and any other plain one that of the job's. */
  Setting rateOf(String currency) {
    if (rowRate != null && !ownDiscount() && currency.equals(payment)) {
      return rowRate;
    }
    Setting listed = data.find(settings, data.keys().rates().get(currency));
    Setting plain =
        !currency.equals(totals) ? null : rowRate == null ? settings.given(RATE) : data.jobRate();
    if (plain != null && (listed == null || plain.level().compareTo(listed.level()) > 0)) {
      return plain;
    }
    if (listed == null) {
      throw new BadInput(
          placeOfTrade(),
          "the interest rate of "
              + currency
              + " is missing; add a line such as "
              + (currency.equals(totals)
                  ? "rate = \"4%\" above the first [table]"
                  : currency + " = \"2%\" below [rates]"));
    }
    return listed;
  }

  /** The snapshot of the underlying's markets, and of the pairs that the trade needs besides. */
  Snapshot snapshot(List<Market> ofUnderlying, Correlations among, Clock clock) {
    List<Market> all = new ArrayList<>(ofUnderlying);
    Map<String, Curve> rates = new TreeMap<>();
    Consumer<String> read =
        currency -> rates.computeIfAbsent(currency, same -> curve(withRateOf(currency), clock));
    markets.forEach(
        (name, market) -> {
          if (market.use() != MarketUse.FIXINGS) {
            all.add(pair(name, market.use(), clock));
          }
          if (market.use() != MarketUse.CONVERSION) {
            read.accept(market.currency());
            if (market.isPair()) {
              read.accept(market.base());
            }
          }
        });
    if (!ownDiscount()) {
      read.accept(payment);
    }
    Currencies currencies = new Currencies(payment, toTotals, rates, ownDiscount(), markets);
    checkModels(all, currencies);
    // The job's own rate is no mistake in a job whose trades are all in other currencies.
    Setting plain = settings.given(RATE);
    if (plain != null && plain.level() == Setting.Level.JOB) {
      settings.read.set(RATE.index());
    }
    return new Snapshot(
        ownDiscount() ? curve(settings, clock) : currencies.rate(payment),
        all,
        correlations(all, among),
        currencies);
  }

  private static Curve curve(Settings keys, Clock clock) {
    return new AssetQuotes(keys, clock, null, null).discount();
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

  /** A quanto's pair is correlated with each market of the underlying. Others count as 0. */
  private Correlations correlations(List<Market> all, Correlations among) {
    int inUnderlying = underlying.markets().size();
    if (all.size() == inUnderlying) {
      return among;
    }
    double[][] matrix = new double[all.size()][];
    for (int m = 0; m < matrix.length; m++) {
      matrix[m] =
          m < inUnderlying ? Arrays.copyOf(among.matrix()[m], all.size()) : new double[all.size()];
      matrix[m][m] = 1;
    }
    for (int pair = inUnderlying; pair < matrix.length; pair++) {
      String name = all.get(pair).name();
      if (Objects.requireNonNull(markets.get(name)).use() == MarketUse.QUANTO) {
        double[] withPair = correlationsWith(name);
        for (int m = 0; m < inUnderlying; m++) {
          matrix[m][pair] = withPair[m];
          matrix[pair][m] = withPair[m];
        }
      }
    }
    return new Correlations(matrix);
  }

  private double[] correlationsWith(String pair) {
    if (underlying.equals(Underlying.UNNAMED)) {
      throw settings.fault(
          QUANTO,
          "needs the correlation of the price with "
              + pair
              + ", so its market needs a name; move its keys below [market.NAME]");
    }
    List<String> names = new ArrayList<>(underlying.markets());
    names.add(pair);
    return new MarketCorrelations(data, settings).resolve(names).matrix()[names.size() - 1];
  }

  /** Under a random or a local volatility, a quanto's drift would differ from path to path. */
  private void checkModels(List<Market> all, Currencies currencies) {
    for (Market market : currencies.quanto() ? all : List.<Market>of()) {
      boolean drifts = !currencies.of(market.name()).quanto().steps().isEmpty();
      boolean drives = currencies.drivesQuanto(market.name());
      for (Asset asset : market.assets()) {
        if ((drifts && !QuantoDrift.suitsPrice(asset.model()))
            || (drives && !QuantoDrift.suitsPair(asset.model()))) {
          throw settings.fault(
              QUANTO,
              "needs a volatility that is known today, for its drift; price "
                  + (market.name().isEmpty() ? "it" : market.name())
                  + " under \"black-scholes\""
                  + (drives ? ", without jumps" : " or \"bachelier\""));
        }
      }
    }
  }
}

package asianmc.job.files;

import static asianmc.job.keys.CurrencyKeys.CURRENCY;
import static asianmc.job.keys.CurrencyKeys.PAIR;

import asianmc.calendar.Listing;
import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.engine.solve.Unknown;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.market.CurrencyPair;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a job says of currencies: that of its totals, its pairs, and their interest rates. */
public final class JobCurrencies {
  /** The rivals of the two interest rates from which a pair's forwards come. */
  private static final List<Key<?>> OTHER_FORWARDS =
      List.of(MarketKeys.DIVIDEND, MarketKeys.FORWARD_CURVE, FuturesKeys.FUTURES);

  /** The plain keys that never reach a named pair. */
  private static final List<Key<?>> NOT_FOR_PAIRS =
      List.of(
          MarketKeys.SPOT_SHIFT,
          MarketKeys.VOLATILITY_SHIFT,
          MarketKeys.VOLATILITY,
          MarketKeys.DIVIDEND,
          MarketKeys.FORWARD_CURVE,
          FuturesKeys.FUTURES);

  /** The keys of a market's quotes and model. Interest rates belong to the currencies. */
  private static final List<Key<?>> QUOTES_AND_MODEL =
      Stream.concat(
              Vocabulary.SUBJECTS.stream()
                  .filter(Vocabulary.Subject::ofMarkets)
                  .flatMap(subject -> subject.keys().stream()),
              Stream.of(ContractKeys.HISTORY_COLUMN))
          .filter(key -> key != MarketKeys.RATE && key != MarketKeys.RATE_SHIFT)
          .toList();

  private final JobFile job;
  private final @Nullable String totals;
  private final Map<String, CurrencyPair> pairs = new LinkedHashMap<>();

  private final Set<String> known = new TreeSet<>();

  JobCurrencies(JobFile job) {
    this.job = job;
    totals = job.get(CURRENCY);
    CurrencyPair unnamed = job.get(PAIR);
    if (unnamed != null) {
      pairs.put("", unnamed);
    }
    for (String market : job.namedKeys.markets()) {
      Setting pair = own(market, PAIR);
      if (pair != null) {
        pairs.put(market, (CurrencyPair) pair.value());
      }
    }
    if (totals == null) {
      refuseKeysOfCurrencies();
    } else {
      pairs.forEach(this::checkPair);
      checkOwnRate(totals);
      known.add(totals);
      known.addAll(job.namedKeys.rates().keySet());
      pairs.values().forEach(pair -> known.addAll(List.of(pair.base(), pair.quote())));
    }
  }

  /** The currency of the totals, and of all that names none; null if the job has no currencies. */
  public @Nullable String totals() {
    return totals;
  }

  /** By the names of their markets, in the job's order. */
  public Map<String, CurrencyPair> pairs() {
    return Collections.unmodifiableMap(pairs);
  }

  public boolean isPair(String market) {
    return pairs.containsKey(market);
  }

  /** Whether the job has named markets, and all are pairs. */
  public boolean onlyPairs() {
    return !pairs.isEmpty() && pairs.keySet().equals(job.namedKeys.markets());
  }

  /** The job's currency, and those of its pairs and its rates. */
  public Set<String> known() {
    return Collections.unmodifiableSet(known);
  }

  /** The currency in which a market's exchange quotes it; empty if it has no listing. */
  public String listedIn(String market) {
    Setting listing = own(market, FuturesKeys.LISTING);
    return listing == null ? "" : Commodity.of((Listing) listing.value()).currency;
  }

  /**
   * Removes the plain keys from a pair's view, since they describe the job's other markets: oil's
   * {@code model} is not the euro's. A trade on that pair alone keeps its row's keys, and the top
   * level's too if the job has only pairs. It never keeps {@link #NOT_FOR_PAIRS}.
   */
  void keepOwnKeys(Settings view, String pair) {
    Underlying underlying = view.peek(TradeKeys.UNDERLYING);
    boolean alone =
        underlying == null
            ? MarketData.PRICES.stream().noneMatch(view::has)
            : underlying.markets().equals(List.of(pair));
    // An implied volatility is that of the pair, if the trade has no other market.
    boolean implied = alone && view.peek(SolveKeys.SOLVE) == Unknown.VOLATILITY;
    for (Key<?> key : QUOTES_AND_MODEL) {
      Setting plain = view.given(key);
      if (plain == null || (implied && key == MarketKeys.VOLATILITY)) {
        continue;
      }
      boolean meant = alone && (plain.level() == Setting.Level.BOOK || onlyPairs());
      if (!meant || NOT_FOR_PAIRS.contains(key)) {
        view.remove(key);
        // The pair's default must not be stored in place of the key that the job gives.
        view.defaults[key.index()] = Settings.ABSENT;
      }
    }
  }

  private @Nullable Setting own(String market, Key<?> key) {
    return market.isEmpty()
        ? job.settings.get(key)
        : job.marketSettings.get(job.namedKeys.of(market).get(key));
  }

  private void refuseKeysOfCurrencies() {
    List<Setting> given = new ArrayList<>(job.settings.values());
    given.addAll(job.marketSettings.values());
    job.axes.forEach(axis -> given.addAll(axis.firstSettings()));
    for (Setting setting : given) {
      Key<?> key = setting.key();
      boolean ofCurrencies = job.namedKeys.rates().containsValue(key) || CurrencyKeys.has(key);
      if (ofCurrencies && !Boolean.FALSE.equals(setting.value())) {
        throw withoutCurrency(setting);
      }
    }
  }

  /** The fault of a key that means nothing until the job has a currency. */
  public static BadInput withoutCurrency(Setting setting) {
    return new BadInput(
        setting.place(),
        setting.key()
            + " needs the job's own currency; add a line such as currency = \"USD\" above the"
            + " first [table]");
  }

  private void checkPair(String market, CurrencyPair pair) {
    Setting written = own(market, PAIR);
    if (market.isEmpty() && !job.namedKeys.markets().isEmpty() && written != null) {
      throw new BadInput(
          written.place(), "pair is one market's key; move it below that market's [market.NAME]");
    }
    List<Key<?>> rivals = new ArrayList<>(OTHER_FORWARDS);
    if (!market.isEmpty()) {
      rivals.add(MarketKeys.RATE);
    }
    for (Key<?> key : rivals) {
      Setting rival = own(market, key);
      if (rival != null) {
        throw forwardsOfPair(rival, pair);
      }
    }
    Setting currency = market.isEmpty() ? null : own(market, CURRENCY);
    if (currency != null && !currency.value().equals(pair.quote())) {
      throw new BadInput(
          currency.place(),
          currency.key()
              + " is "
              + currency.value()
              + ", but "
              + pair
              + " is a price in "
              + pair.quote()
              + "; remove the key, or turn the pair round");
    }
  }

  /** The fault of a key that would give a pair other forwards than its two rates do. */
  public static BadInput forwardsOfPair(Setting rival, CurrencyPair pair) {
    return new BadInput(
        rival.place(),
        rival.key()
            + " cannot be given for a pair, whose forwards come from its two interest rates; remove"
            + " it, and give the rates of "
            + pair.base()
            + " and "
            + pair.quote()
            + " below ["
            + NamedKeys.RATES
            + "]");
  }

  /** The job's own currency may have its rate in either place, but not two different ones. */
  private void checkOwnRate(String currency) {
    Setting plain = job.settings.get(MarketKeys.RATE);
    Setting listed = job.marketSettings.get(job.namedKeys.rates().get(currency));
    if (plain != null && listed != null && !plain.display().equals(listed.display())) {
      throw new BadInput(
          listed.place(),
          listed.key()
              + " and rate are both the rate of the job's currency, "
              + currency
              + ", and they differ; remove one, or give each currency's rate below ["
              + NamedKeys.RATES
              + "]");
    }
  }
}

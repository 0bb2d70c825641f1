package asianmc.job.resolve;

import static asianmc.job.keys.TradeKeys.UNDERLYING;

import asianmc.calendar.DateConventions;
import asianmc.calendar.When;
import asianmc.contract.Clock;
import asianmc.contract.Contract;
import asianmc.contract.ResolvedTrade;
import asianmc.contract.Trade;
import asianmc.contract.TradeFault;
import asianmc.contract.TradeField;
import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.job.files.MarketData;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.market.Correlations;
import asianmc.market.Currencies;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one point's keys into a trade and a snapshot of its markets, before any scenario. */
public final class Resolver {
  private final Settings settings;
  private final MarketData data;
  private final Underlying underlying;

  /** The keys as each market sees them. */
  private final List<Settings> views = new ArrayList<>();

  /** On the calendar of all the trade's markets together. */
  private final Clock today;

  private final TradeReader reader;
  private final List<TradeMarket> markets = new ArrayList<>();

  private Resolver(Settings settings, MarketData data) {
    this.settings = settings;
    this.data = data;
    underlying = underlying();
    List<DateConventions> conventions = new ArrayList<>();
    for (String name : underlying.markets()) {
      Settings view = data.view(settings, name);
      views.add(view);
      conventions.add(new KeyedConventions(view));
    }
    today =
        new Clock(
            DateConventions.joint(conventions),
            MarketDays.read(settings, underlying, conventions),
            settings::note);
    reader = new TradeReader(settings);
  }

  /** Throws {@link BadInput} that names the key at fault, with its file and line. */
  public static QuotedTrade resolve(Settings settings, MarketData data) {
    Resolver resolver = new Resolver(settings, data);
    try {
      return resolver.quotedTrade();
    } catch (TradeFault fault) {
      throw resolver.locate(fault);
    }
  }

  /** Whether the payment that follows a trade's last fixing lies in the past. */
  public static boolean paid(Settings settings, MarketData data) {
    try {
      Resolver resolver = new Resolver(settings, data);
      return resolver.reader.paid(resolver.today);
    } catch (BadInput reportedWhenItIsResolved) {
      return false;
    }
  }

  /** The years from the valuation date of these keys to a date. */
  public static double years(Settings settings, LocalDate date) {
    return new KeyedConventions(settings).clock().years(new When(0, date));
  }

  private QuotedTrade quotedTrade() {
    Trade trade = reader.read(underlying);
    Clock clock = trade.clock(today);
    TradeCurrencies currencies = TradeCurrencies.of(settings, data, underlying);
    for (Settings keys : views) {
      String name = underlying.markets().get(markets.size());
      Settings view = currencies == null ? keys : currencies.withRates(name, keys);
      markets.add(new TradeMarket(name, view, clock, data, forwardRate(view)));
    }
    ResolvedTrade resolved = trade.resolve(clock, markets);
    reader.recordUse(resolved);
    Contract contract = ExerciseReader.contract(settings, resolved, clock);
    ConversionReader.checkPast(settings, resolved, markets.get(0));
    Snapshot snapshot = snapshot(resolved, clock, currencies);
    for (TradeMarket market : markets) {
      market.quotes().checkReach(contract.horizon());
    }
    return new QuotedTrade(
        contract, snapshot, resolved, clock.date(clock.maturity()), markets, settings, data);
  }

  private Snapshot snapshot(
      ResolvedTrade resolved, Clock clock, @Nullable TradeCurrencies currencies) {
    double averagePerPrice = AverageForward.meet(settings, resolved, markets.get(0));
    boolean needsModels =
        resolved.trade().needsVolatility() || (currencies != null && currencies.drifts());
    MarketCorrelations correlations = new MarketCorrelations(data, settings);
    List<Market> quoted = new ArrayList<>();
    for (TradeMarket market : markets) {
      if (market.history() instanceof KeyedHistory history) {
        resolved.trade().windowsFromHistory(clock).forEach(history::checkSkippedPrices);
      }
      BitSet read = resolved.futuresRead().get(quoted.size());
      Market resolvedMarket = market.resolve(read, averagePerPrice, needsModels);
      if (needsModels) {
        ContractVolatilities.check(market, resolvedMarket, read, resolved.legs());
      }
      quoted.add(resolvedMarket);
    }
    Correlations among =
        needsModels
            ? correlations.resolve(underlying.markets())
            : correlations.none(underlying.markets());
    return currencies == null
        ? new Snapshot(markets.get(0).quotes().discount(), quoted, among, Currencies.NONE)
        : currencies.snapshot(quoted, among, clock);
  }

  private BadInput locate(TradeFault fault) {
    if (fault.market().isEmpty()) {
      return reader.locate(fault);
    }
    TradeMarket market = markets.get(underlying.position(fault.market()));
    BadInput located = market.settings().fault(TradeReader.key(fault), fault.complaint());
    boolean ofHistory =
        fault.field() == TradeField.PRICE_HISTORY || fault.field() == TradeField.TODAYS_FIXING;
    return ofHistory ? market.named(located) : located;
  }

  /**
   * The keys whose rate sets a market's forwards, if that is not the rate that discounts. In a
   * trade that converts, a row's rate is that of the currency in which it pays, and moves no
   * forward.
   */
  private @Nullable Settings forwardRate(Settings market) {
    Settings own = market.own(MarketKeys.RATE);
    Setting rate = market.given(MarketKeys.RATE);
    if (own != null
        || !underlying.converts()
        || rate == null
        || rate.level() != Setting.Level.BOOK) {
      return own;
    }
    Settings ofJob = market.view();
    ofJob.replace(MarketKeys.RATE, data.jobRate());
    return ofJob;
  }

  /** Without the key, it is the top level's market if that has a price, or else the only one. */
  private Underlying underlying() {
    Underlying given = settings.find(UNDERLYING);
    Set<String> known = data.keys().markets();
    if (given == null) {
      if (!data.anyNamed(settings)) {
        return Underlying.UNNAMED;
      }
      if (known.size() > 1) {
        throw new BadInput(Settings.MISSING_KEY.with(UNDERLYING, data.keys().listed()));
      }
      given = Underlying.of(known.iterator().next());
    }
    for (String name : given.markets()) {
      if (!known.contains(name)) {
        throw settings.fault(UNDERLYING, "has the " + data.keys().unknown(name));
      }
    }
    SharedKeys.check(settings, given, data.currencies());
    return ConversionReader.read(settings, given, data.currencies());
  }
}

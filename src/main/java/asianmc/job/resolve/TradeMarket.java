package asianmc.job.resolve;

import static asianmc.job.keys.FuturesKeys.FUTURES;

import asianmc.calendar.When;
import asianmc.contract.Clock;
import asianmc.contract.FixingMarket;
import asianmc.contract.PastMarket;
import asianmc.contract.Rolls;
import asianmc.diagnostic.BadInput;
import asianmc.job.files.MarketData;
import asianmc.job.files.PriceHistory;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Settings;
import asianmc.job.quotes.QuotedFuture;
import asianmc.market.Asset;
import asianmc.market.Market;
import asianmc.model.Model;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One market's keys, as one trade reads them: a spot price, or a strip of futures. */
final class TradeMarket implements FixingMarket {
  private final String name;
  private final Settings settings;
  private final @Nullable PastMarket history;
  private final AssetQuotes quotes;
  private final List<QuotedFuture> futures;
  private final @Nullable Rolls rolls;
  private final boolean normal;

  /**
   * Takes the market's view of the keys, and the trade's clock.
   *
   * @param forwardRate the keys whose rate sets its forwards, if that is not the trade's
   */
  TradeMarket(
      String name, Settings keys, Clock clock, MarketData data, @Nullable Settings forwardRate) {
    this.name = name;
    boolean strip =
        keys.prevails(FUTURES, MarketKeys.SPOT, MarketKeys.DIVIDEND, MarketKeys.FORWARD_CURVE);
    settings = strip ? withoutSpot(keys) : keys;
    normal = ModelKeys.normal(settings);
    quotes = new AssetQuotes(settings, clock, forwardRate, null);
    futures = strip ? settings.get(FUTURES).contracts() : List.of();
    rolls = strip ? new Rolls(rollRule(), clock, new KeyedConventions(keys).clock()) : null;
    PastMarket assumed = data.assumedPast(name);
    PriceHistory table = data.history(name);
    history = assumed != null || table == null ? assumed : new KeyedHistory(this, settings, table);
  }

  /** Asking for the dividend keeps its default out of the stored job, where it would clash. */
  private static Settings withoutSpot(Settings settings) {
    settings.find(MarketKeys.DIVIDEND);
    Settings view = settings.view();
    view.remove(MarketKeys.SPOT);
    return view;
  }

  private Rolls.RollRule rollRule() {
    List<When> expiries = new ArrayList<>(futures.size());
    for (QuotedFuture future : futures) {
      expiries.add(future.expiry());
    }
    return new Rolls.RollRule(
        name,
        expiries,
        futures.get(futures.size() - 1).label(),
        settings.get(FuturesKeys.ROLL_DAYS).intValue(),
        settings.get(FuturesKeys.NEARBY).intValue());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public @Nullable Rolls rolls() {
    return rolls;
  }

  @Override
  public void onRead(int position, @Nullable LocalDate fixing) {
    if (rolls != null) {
      for (QuotedFuture.ContractDoubt doubt : futures.get(position).doubts()) {
        if (fixing == null || !fixing.isAfter(doubt.until())) {
          settings.note(doubt.warning());
        }
      }
    }
  }

  @Override
  public double priceLevel() {
    if (rolls != null) {
      double quote = futures.get(rolls.today()).quote();
      return Double.isNaN(quote) ? 0 : quote;
    }
    return hasPrices() ? quotes.forwards().spot() : 0;
  }

  @Override
  public boolean mayBeNegative() {
    return normal;
  }

  @Override
  public @Nullable PastMarket history() {
    return history;
  }

  Settings settings() {
    return settings;
  }

  /** The curves of its spot, and the trade's discount curve. */
  AssetQuotes quotes() {
    return quotes;
  }

  QuotedFuture future(int position) {
    return futures.get(position);
  }

  /** Whether it has a spot, forwards or futures. A trade whose own average is quoted needs none. */
  boolean hasPrices() {
    return rolls != null || quotes.hasPrices();
  }

  /** Before any scenario. {@code asset} counts among the futures that are {@code read}. */
  double forward(BitSet read, int asset, double time) {
    return rolls == null
        ? quotes.forwards().forward(time)
        : futures.get(read.stream().skip(asset).findFirst().orElseThrow()).price();
  }

  /** The spot, or the futures that are read. A trade that is all fixed keeps today's future. */
  Market resolve(BitSet read, double averagePerPrice, boolean needsModel) {
    Function<AssetQuotes, Model> models =
        needsModel ? this::model : quoted -> ModelKeys.none(settings);
    if (rolls == null) {
      return new Market(
          name, List.of(Asset.spot(quotes.forwards(), models.apply(quotes))), 0, averagePerPrice);
    }
    List<Asset> assets = new ArrayList<>();
    if (read.isEmpty()) {
      assets.add(asset(futures.get(rolls.today()), models));
    }
    for (int k = read.nextSetBit(0); k >= 0; k = read.nextSetBit(k + 1)) {
      assets.add(asset(futures.get(k), models));
    }
    return new Market(name, assets, settings.get(FuturesKeys.CORRELATION_DECAY), averagePerPrice);
  }

  private Asset asset(QuotedFuture future, Function<AssetQuotes, Model> models) {
    AssetQuotes quoted = quotes.future(future);
    return new Asset(quoted.forwards(), models.apply(quoted), quoted.expiry(), future.label());
  }

  private Model model(AssetQuotes quoted) {
    return ModelKeys.MODELS.get(settings.get(ModelKeys.MODEL)).read(settings, quoted);
  }

  /** Says which market a fault in the past prices concerns, unless its place or its key does. */
  BadInput named(BadInput fault) {
    boolean clear =
        name.isEmpty() || !fault.place().isEmpty() || fault.reason().startsWith(name + ".");
    return clear ? fault : fault.prefixed("for " + name + ", ");
  }
}

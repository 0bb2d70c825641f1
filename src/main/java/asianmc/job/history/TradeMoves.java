package asianmc.job.history;

import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import asianmc.curve.Smile;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.HistoryKeys;
import asianmc.job.keys.HistoryKeys.MoveKind;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SmileKeys;
import asianmc.job.quotes.Futures;
import asianmc.job.quotes.QuotedFuture;
import asianmc.job.resolve.PastQuotes;
import asianmc.job.resolve.RateSources;
import asianmc.market.Asset;
import asianmc.market.Market;
import asianmc.market.Scenario;
import asianmc.market.Snapshot;
import asianmc.math.Decimals;
import asianmc.model.Jumping;
import asianmc.model.KnownVolatility;
import asianmc.model.Model;
import asianmc.model.localvol.ScaledSmile;
import asianmc.model.localvol.SmileModel;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The historical days of one trade, as scenarios of its snapshot. A quote moves only if the trade
 * takes it from a dated table, so a row's own volatility or rate stays as it is.
 */
public final class TradeMoves {
  private final PastMoves moves;
  private final Snapshot today;
  private final Settings keys;

  /** By market, and by its assets. */
  private final AssetMoves[][] assets;

  private final RateSources sources;

  /** By day, the rates of each currency that has a history. */
  private final Map<String, Curve[]> currencyRates = new TreeMap<>();

  /** By day, a discount curve that is no currency's; null if there is none, or it stays. */
  private final Curve @Nullable [] discounts;

  private boolean readsSmile;

  /**
   * Throws {@link BadInput}, with the date and the fix, if any move that the trade needs is missing
   * or impossible.
   *
   * @param today the trade's markets as they are quoted
   * @param keys those from which the trade was resolved
   */
  public TradeMoves(PastMoves moves, Snapshot today, Settings keys) {
    this.moves = moves;
    this.today = today;
    this.keys = keys;
    sources = new RateSources(keys, moves.histories.data(), today);
    today
        .currencies()
        .rates()
        .forEach(
            (currency, curve) -> {
              Curve[] byDay = moves.rates(DatedTable.of("", sources.ofCurrency(currency)), curve);
              if (byDay != null) {
                currencyRates.put(currency, byDay);
              }
            });
    discounts =
        today.currencies().ownDiscount()
            ? moves.rates(DatedTable.of("", sources.discount()), today.discount())
            : null;
    assets = new AssetMoves[today.markets().size()][];
    Arrays.setAll(assets, m -> ofMarket(today.markets().get(m)));
  }

  /** Whether each day needs a smile to be fitted. */
  public boolean readsSmile() {
    return readsSmile;
  }

  /** The move from date {@code day} to the next, for the snapshot that this was made from. */
  public Scenario day(int day) {
    return snapshot -> {
      Market[] moved = new Market[assets.length];
      for (int m = 0; m < moved.length; m++) {
        moved[m] = moved(snapshot.markets().get(m), assets[m], day);
      }
      Snapshot priced = snapshot.withMarkets(List.of(moved));
      for (Map.Entry<String, Curve[]> rates : currencyRates.entrySet()) {
        priced = priced.withRate(rates.getKey(), rates.getValue()[day]);
      }
      return discounts == null ? priced : priced.withDiscount(discounts[day]);
    };
  }

  private static Market moved(Market market, AssetMoves[] byAsset, int day) {
    Asset[] moved = new Asset[byAsset.length];
    for (int a = 0; a < moved.length; a++) {
      moved[a] = byAsset[a].apply(market.assets().get(a), day);
    }
    return new Market(market.name(), List.of(moved), market.decay(), market.averagePerPrice());
  }

  private AssetMoves[] ofMarket(Market market) {
    Settings view = moves.histories.data().view(keys, market.name());
    MarketHistory history = moves.histories.of(market, keys);
    RateTables rates = rateTables(market);
    return market.assets().stream()
        .map(asset -> ofAsset(asset, view, history, rates))
        .toArray(AssetMoves[]::new);
  }

  private RateTables rateTables(Market market) {
    String currency = today.currencies().of(market.name()).currency();
    Curve rates = today.currencies().rates().get(currency);
    // A pair that only converts the totals has no rates in the snapshot.
    boolean hasRates = rates != null || !today.currencies().named();
    boolean carried = market.assets().get(0).forwards() instanceof CarriedForwards;
    return new RateTables(
        rates == null ? today.discount() : rates,
        hasRates ? DatedTable.of("", sources.ofCurrency(currency)) : null,
        carried ? DatedTable.of("", sources.carry(market.name())) : null,
        carried ? DatedTable.of("", sources.dividend(market.name())) : null);
  }

  private AssetMoves ofAsset(Asset asset, Settings view, MarketHistory history, RateTables rates) {
    QuotedFuture future = null;
    int position = 0;
    if (asset.isFuture()) {
      Futures strip = view.get(FuturesKeys.FUTURES);
      future =
          strip.contracts().stream()
              .filter(contract -> contract.label().equals(asset.label()))
              .findFirst()
              .orElseThrow();
      LocalDate date = view.get(ContractKeys.VALUATION_DATE);
      position = Math.max(0, FuturesHistory.live(strip, date).indexOf(future));
    }
    boolean normal = ModelKeys.normal(view);
    MoveKind kind =
        Objects.requireNonNullElse(
            view.peek(HistoryKeys.MOVES), normal ? MoveKind.ABSOLUTE : MoveKind.RELATIVE);
    CarriedForwards carried = asset.forwards() instanceof CarriedForwards own ? own : null;
    AssetMoves moved =
        new AssetMoves(
            kind,
            moves.prices(history, position, kind),
            carried == null ? null : moves.rates(rates.carry(), carried.rate()),
            carried == null ? null : moves.rates(rates.dividend(), carried.dividend()),
            volatilityChanges(asset.model(), view, history, future, position),
            smiles(asset, view, history, rates));
    if (!normal && kind == MoveKind.ABSOLUTE) {
      checkPositive(asset, moved, history);
    }
    return moved;
  }

  /** Null for a model that reads no curve of volatilities, or one that has no history. */
  private double @Nullable [][] volatilityChanges(
      Model model,
      Settings view,
      MarketHistory history,
      @Nullable QuotedFuture future,
      int position) {
    if (model instanceof ScaledSmile scaled && !scaled.givesLevel()) {
      // The future's own volatility is the model's first quote. The smile moves as any other does.
      return future != null && PastQuotes.hasOwnVolatility(view, future)
          ? volatilityChanges(scaled.own(), view, history, future, position)
          : null;
    }
    Model diffusion = model instanceof Jumping jumping ? jumping.diffusion() : model;
    if (model instanceof SmileModel
        || !(diffusion instanceof KnownVolatility known)
        || known.lowestVolatility() == 0) {
      return null;
    }
    if (future != null && PastQuotes.hasOwnVolatility(view, future)) {
      return moves.volatilities((FuturesHistory) history, position, known.volatility());
    }
    DatedTable table = DatedTable.of(history.market(), view.given(MarketKeys.VOLATILITY));
    return table == null ? null : moves.volatilities(table, known.volatility());
  }

  private Smile @Nullable [] smiles(
      Asset asset, Settings view, MarketHistory history, RateTables rates) {
    if (!(asset.model() instanceof SmileModel model)) {
      return null;
    }
    readsSmile = true;
    DatedTable table = DatedTable.of(history.market(), view.given(SmileKeys.SMILE));
    if (table == null) {
      return null;
    }
    PastSmiles past =
        new PastSmiles(
            table,
            history,
            asset.isFuture() ? null : asset.forwards(),
            rates,
            DatedTable.of(history.market(), view.given(MarketKeys.FORWARD_CURVE)));
    return moves.smiles(past, model);
  }

  private void checkPositive(Asset asset, AssetMoves moved, MarketHistory history) {
    for (int day = 0; day < moves.days(); day++) {
      if (!(moved.price(asset.price(), day) > 0)) {
        throw new BadInput(
            history.place(),
            "the absolute move of "
                + history.key()
                + " on "
                + moves.dateOf(day)
                + ", "
                + Decimals.rounded(moved.prices()[day], 10)
                + ", takes today's price of "
                + Decimals.rounded(asset.price(), 10)
                + " to zero or below; use model = \"bachelier\", whose prices may be negative");
      }
    }
  }
}

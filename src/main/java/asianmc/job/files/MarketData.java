package asianmc.job.files;

import asianmc.contract.PastMarket;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.table.TableSource;
import asianmc.text.Names;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a job knows of its markets: each one's own keys and history, and their correlations. */
public final class MarketData {
  /** The ways to give a market's price. */
  public static final List<Key<?>> PRICES =
      List.of(MarketKeys.SPOT, MarketKeys.FORWARD_CURVE, FuturesKeys.FUTURES);

  private final NamedKeys keys;
  private final Map<Key<?>, Setting> tables;
  private final @Nullable PriceHistory shared;
  private final @Nullable Setting jobRate;
  private final JobCurrencies currencies;
  private final Map<String, PriceHistory> histories;

  /** Past prices that a comparison assumes for one trade, in place of its markets' histories. */
  private final Map<String, PastMarket> assumedPast;

  /** For each market whose name is that of a column of its history, the key that says so. */
  private final Map<String, Setting> columns;

  /** The markets' keys alone, without their price histories. */
  public MarketData(JobFile job) {
    keys = job.namedKeys;
    tables = job.marketSettings;
    jobRate = job.settings.get(MarketKeys.RATE);
    currencies = new JobCurrencies(job);
    shared = null;
    histories = Map.of();
    columns = Map.of();
    assumedPast = Map.of();
  }

  /** {@code shared} is the history of the job's top level. */
  public MarketData(JobFile job, @Nullable PriceHistory shared) {
    keys = job.namedKeys;
    tables = job.marketSettings;
    jobRate = job.settings.get(MarketKeys.RATE);
    currencies = new JobCurrencies(job);
    this.shared = shared;
    histories = new LinkedHashMap<>();
    columns = new HashMap<>();
    assumedPast = Map.of();
    for (String market : keys.markets()) {
      TableSource source = job.source(keys.of(market).get(ContractKeys.PRICE_HISTORY));
      String sheet = job.text(market, ContractKeys.HISTORY_SHEET);
      source = source == null && sheet != null ? job.source(ContractKeys.PRICE_HISTORY) : source;
      if (source != null) {
        histories.put(
            market,
            new PriceHistory(
                job.attach(
                    keys.key(market, ContractKeys.PRICE_HISTORY, ""),
                    source,
                    market,
                    sheet == null ? job.get(ContractKeys.HISTORY_SHEET) : sheet,
                    market + "." + ContractKeys.HISTORY_SHEET),
                name -> Names.normal(name).equals(market) ? 1 : 0));
      }
      chooseColumn(market);
    }
  }

  private MarketData(
      MarketData markets,
      Map<Key<?>, Setting> tables,
      @Nullable Setting jobRate,
      MarketData past,
      Map<String, PastMarket> assumedPast) {
    keys = markets.keys;
    currencies = markets.currencies;
    this.tables = tables;
    this.jobRate = jobRate;
    shared = past.shared;
    histories = past.histories;
    columns = past.columns;
    this.assumedPast = assumedPast;
  }

  /** The same markets with other keys in their tables, and with the histories of {@code past}. */
  public MarketData withQuotes(
      Map<Key<?>, Setting> otherTables, @Nullable Setting otherRate, MarketData past) {
    return new MarketData(this, otherTables, otherRate, past, Map.of());
  }

  /** With these past prices, by market, in place of the histories. */
  public MarketData withPast(Map<String, PastMarket> assumed) {
    return new MarketData(this, tables, jobRate, this, assumed);
  }

  public @Nullable PastMarket assumedPast(String market) {
    return assumedPast.get(market);
  }

  /** The keys of the markets' tables, the correlations and the currencies' rates. */
  public Collection<Setting> tables() {
    return tables.values();
  }

  /**
   * Makes the market's name its {@code history_column} if a column has that name. So it is too if
   * several markets share the history, lest they all read its only column.
   */
  private void chooseColumn(String market) {
    Settings named = new Settings();
    Key<?> key = keys.key(market, ContractKeys.HISTORY_COLUMN, "");
    Setting column = new Setting(key, Raw.of(market), market, "", Setting.Level.JOB);
    named.replace(ContractKeys.HISTORY_COLUMN, column);
    PriceHistory history = history(market);
    if (history != null
        && (history.find(named).isPresent()
            || (!histories.containsKey(market) && keys.markets().size() > 1))) {
      columns.put(market, column);
    }
  }

  /** The top level's rate, even where a row of the book overrides it. */
  public @Nullable Setting jobRate() {
    return jobRate;
  }

  public JobCurrencies currencies() {
    return currencies;
  }

  public NamedKeys keys() {
    return keys;
  }

  public @Nullable PriceHistory history(String market) {
    return histories.getOrDefault(market, shared);
  }

  /** Whether a point is on named markets, and not on the top level's. */
  public boolean anyNamed(Settings point) {
    return point.has(TradeKeys.UNDERLYING)
        || (!keys.markets().isEmpty() && PRICES.stream().noneMatch(point::has));
  }

  /** A market's key or a correlation at one point: from its row or sweep, or else the tables. */
  public @Nullable Setting find(Settings point, @Nullable Key<?> named) {
    Setting own = named == null ? null : point.given(named);
    return own != null || named == null ? own : tables.get(named);
  }

  /**
   * One point's keys as a market sees them. Its own override the top level's, and a plain key of
   * the row or the sweep overrides both. Its own rate and shifts are kept beside the plain ones,
   * which apply too.
   */
  public Settings view(Settings point, String market) {
    if (market.isEmpty()) {
      return point;
    }
    Settings view = point.view(market, keys.of(market));
    if (currencies.isPair(market)) {
      currencies.keepOwnKeys(view, market);
    }
    Setting column = columns.get(market);
    if (column != null) {
      view.overlay(ContractKeys.HISTORY_COLUMN, column);
    }
    for (Map.Entry<Key<?>, Key<?>> key : keys.of(market).entrySet()) {
      Setting own = find(point, key.getValue());
      if (own != null) {
        if (MarketKeys.ADDITIONAL.contains(key.getKey())) {
          view.put(own);
        } else {
          view.overlay(key.getKey(), own);
        }
      }
    }
    return view;
  }

  /**
   * The keys in the tables of those markets of which any key was read. A pair's spot does not
   * count, since a pair that only converts totals needs nothing else.
   */
  public List<Setting> used(BitSet read) {
    Set<String> markets = new HashSet<>();
    for (Setting setting : tables.values()) {
      String market = keys.owner(setting.key());
      boolean spotOfPair =
          currencies.isPair(market) && setting.key().equals(keys.of(market).get(MarketKeys.SPOT));
      if (read.get(setting.key().index()) && !spotOfPair) {
        markets.add(market);
      }
    }
    markets.remove("");
    return tables.values().stream()
        .filter(setting -> markets.contains(keys.owner(setting.key())))
        .toList();
  }
}

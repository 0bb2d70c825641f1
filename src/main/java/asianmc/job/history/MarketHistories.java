package asianmc.job.history;

import asianmc.diagnostic.BadInput;
import asianmc.job.files.MarketData;
import asianmc.job.files.PriceHistory;
import asianmc.job.files.PriceSeries;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.market.Market;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the past prices of each market that a job's trades read. Threads may share it. */
public final class MarketHistories {
  private final MarketData data;
  private final Settings jobKeys;
  private final Map<List<Object>, MarketHistory> known = new ConcurrentHashMap<>();

  /** {@code jobKeys} are those of the base scenario, without any row of the book. */
  public MarketHistories(MarketData data, Settings jobKeys) {
    this.data = data;
    this.jobKeys = jobKeys;
  }

  /** Throws {@link BadInput} if the market has no past prices. {@code trade} has a trade's keys. */
  public MarketHistory of(Market market, Settings trade) {
    Settings keys = data.view(trade, market.name());
    return market.assets().get(0).isFuture()
        ? futures(market.name(), keys)
        : spot(market.name(), keys);
  }

  private MarketHistory futures(String market, Settings keys) {
    Setting table = Objects.requireNonNull(keys.given(FuturesKeys.FUTURES));
    if (!DatedTable.isHistory(table)) {
      throw keys.fault(
          FuturesKeys.FUTURES,
          "has the prices of one day, but historical_days needs those of earlier days too; add"
              + " their rows, with a column date");
    }
    return known.computeIfAbsent(List.of(market, table), key -> new FuturesHistory(market, table));
  }

  private MarketHistory spot(String market, Settings keys) {
    PriceHistory history = data.history(market);
    if (history == null) {
      throw new BadInput(
          "historical_days moves a spot as its past prices moved, but "
              + (market.isEmpty() ? "the job" : "the market " + market)
              + " has none; give it price_history");
    }
    PriceSeries series = history.require(keys);
    Setting file = keys.given(ContractKeys.PRICE_HISTORY);
    return known.computeIfAbsent(
        List.of(market, series.column()),
        key -> new SpotHistory(market, file == null ? "" : file.place(), series));
  }

  MarketData data() {
    return data;
  }

  /** A market's view of the job's keys. No row changes it, so all trades read the same past. */
  Settings keysOf(String market) {
    return data.view(jobKeys.copy(), market);
  }
}

package asianmc.store;

import asianmc.job.BookMarkets;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.CurrencyConversion;
import asianmc.store.Positions.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes {@code market-totals.csv}: a book's delta, gamma and vega in each market and scenario.
 * With bucketed risk, each is the sum of that market's buckets. Without it, each is the sum of the
 * trades' own Greeks. A trade on several markets has no Greeks by market then, so it leaves its
 * markets' totals empty, as it does those of the pairs that convert it.
 */
final class MarketTotals {
  static final List<Measure> GREEKS = List.of(Measure.DELTA, Measure.GAMMA, Measure.VEGA);

  private final Positions positions;
  private final List<Measure> greeks;
  private final Map<String, MarketSums> markets = new TreeMap<>();

  /** The running totals of one market, by the Greek's name. */
  private final class MarketSums {
    final Map<String, Sum> sums = new LinkedHashMap<>();
    long trades;

    MarketSums() {
      greeks.forEach(greek -> sums.put(greek.name(), new Sum()));
    }

    void add(Position position, Measure measure, Reading reading) {
      Sum sum = sums.get(measure.name());
      if (sum != null) {
        sum.add(position, reading);
      }
    }
  }

  private MarketTotals(Positions positions, List<Measure> greeks) {
    this.positions = positions;
    this.greeks = greeks;
  }

  static void write(RunDirectory directory, Positions positions) throws IOException {
    List<Measure> greeks = new ArrayList<>(GREEKS);
    if (!positions.job.wantsRisk()) {
      greeks.retainAll(positions.plan.measures());
    }
    List<String> header = Outputs.axes(positions.job);
    header.add("market");
    greeks.forEach(greek -> header.addAll(List.of(greek.name(), greek.name() + "_se")));
    header.add("trades_priced");
    int[] all = positions.all();
    CsvOutput.write(
        directory,
        RunDirectory.MARKET_TOTALS,
        csv -> {
          csv.row(header);
          csv.rows(
              positions.plan.cores(),
              positions.job.scenarios(),
              all.length,
              (scenario, range) -> {
                MarketTotals totals = new MarketTotals(positions, greeks);
                positions.forEach(all, scenario, totals::add);
                totals.write(range, scenario);
              });
        });
  }

  private void add(Position position) {
    BookMarkets.MarketsOfTrade tradeMarkets = positions.markets.of(position.point());
    List<Map.Entry<Measure, Reading>> buckets = RiskFiles.buckets(position.estimate());
    Collection<String> names = tradeMarkets.markets();
    if (positions.job.currency() != null) {
      names = new LinkedHashSet<>(names);
      names.addAll(CurrencyConversion.pairs(position.estimate()));
    }
    for (String name : names) {
      MarketSums market = markets.computeIfAbsent(name, first -> new MarketSums());
      market.trades++;
      if (buckets.isEmpty()) {
        for (Measure greek : greeks) {
          market.add(
              position,
              greek,
              tradeMarkets.markets().equals(List.of(name))
                  ? position.estimate().get(greek)
                  : Reading.NONE);
        }
      }
      for (Map.Entry<Measure, Reading> bucket : buckets) {
        if (tradeMarkets.market(bucket.getKey()).equals(name)) {
          market.add(position, bucket.getKey(), bucket.getValue());
        }
      }
    }
  }

  private void write(CsvOutput csv, int scenario) throws IOException {
    for (Map.Entry<String, MarketSums> market : markets.entrySet()) {
      List<Object> cells = Outputs.swept(positions.job, scenario);
      cells.add(market.getKey());
      for (Sum sum : market.getValue().sums.values()) {
        Reading total = sum.total();
        cells.addAll(List.of(total.value(), total.error()));
      }
      cells.add(market.getValue().trades);
      csv.row(cells);
    }
  }
}

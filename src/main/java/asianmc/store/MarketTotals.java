package asianmc.store;

import asianmc.job.BookMarkets;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.store.Positions.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes {@code market-totals.csv}: a book's delta, gamma and vega in each market. They are the
 * sums of a trade's buckets, or else its plain Greeks, which a trade on several markets cannot
 * share out.
 */
final class MarketTotals {
  static final List<Measure> GREEKS = List.of(Measure.DELTA, Measure.GAMMA, Measure.VEGA);

  private final Positions positions;
  private final List<Measure> greeks;
  private final Map<String, Market> markets = new TreeMap<>();

  private final class Market {
    final Map<String, Sum> sums = new LinkedHashMap<>();
    long trades;

    Market() {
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
          for (int scenario = 0; scenario < positions.job.scenarios(); scenario++) {
            MarketTotals totals = new MarketTotals(positions, greeks);
            positions.forEach(all, scenario, totals::add);
            totals.write(csv, scenario);
          }
        });
  }

  private void add(Position position) {
    BookMarkets.Read read = positions.markets.of(position.point());
    Map<Measure, Reading> buckets = Risk.buckets(position.estimate());
    for (String name : read.markets()) {
      Market market = markets.computeIfAbsent(name, first -> new Market());
      market.trades++;
      if (buckets.isEmpty()) {
        for (Measure greek : greeks) {
          market.add(
              position,
              greek,
              read.markets().size() == 1 ? position.estimate().get(greek) : Reading.NONE);
        }
      }
      buckets.forEach(
          (measure, reading) -> {
            if (read.market(measure).equals(name)) {
              market.add(position, measure, reading);
            }
          });
    }
  }

  private void write(CsvOutput csv, int scenario) throws IOException {
    for (Map.Entry<String, Market> market : markets.entrySet()) {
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

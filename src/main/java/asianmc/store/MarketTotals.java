package asianmc.store;

import asianmc.cluster.PackedOutput;
import asianmc.cluster.Packing;
import asianmc.job.BookMarkets;
import asianmc.job.Job;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.CurrencyConversion;
import asianmc.store.Positions.Position;
import java.io.IOException;
import java.nio.ByteBuffer;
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
final class MarketTotals implements Subtotals.PartialSums {
  static final List<Measure> GREEKS = List.of(Measure.DELTA, Measure.GAMMA, Measure.VEGA);

  private final Job job;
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

  /** {@code measures} are those that the job's points report. */
  MarketTotals(Job job, List<Measure> measures) {
    this.job = job;
    greeks = greeks(job, measures);
  }

  private static List<Measure> greeks(Job job, List<Measure> measures) {
    List<Measure> greeks = new ArrayList<>(GREEKS);
    if (!job.wantsRisk()) {
      greeks.retainAll(measures);
    }
    return greeks;
  }

  static void write(RunDirectory directory, Positions positions, List<MarketTotals> subtotals)
      throws IOException {
    List<Measure> measures = positions.plan.measures();
    List<Measure> greeks = greeks(positions.job, measures);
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
              (scenario, range) ->
                  positions
                      .sum(scenario, subtotals, () -> new MarketTotals(positions.job, measures))
                      .write(range, scenario));
        });
  }

  @Override
  public void add(Position position) {
    BookMarkets.MarketsOfTrade tradeMarkets = job.bookMarkets().of(position.point());
    List<Map.Entry<Measure, Reading>> buckets = RiskRows.buckets(position.estimate());
    Collection<String> names = tradeMarkets.markets();
    if (job.currency() != null) {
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

  @Override
  public void pack(PackedOutput out) {
    out.writeInt(markets.size());
    markets.forEach(
        (name, market) -> {
          Packing.writeText(name, out);
          out.writeLong(market.trades);
          market.sums.values().forEach(sum -> sum.pack(out));
        });
  }

  @Override
  public void addPacked(ByteBuffer in) {
    for (int left = in.getInt(); left > 0; left--) {
      MarketSums market = markets.computeIfAbsent(Packing.readText(in), first -> new MarketSums());
      market.trades += in.getLong();
      market.sums.values().forEach(sum -> sum.addPacked(in));
    }
  }

  private void write(CsvOutput csv, int scenario) throws IOException {
    for (Map.Entry<String, MarketSums> market : markets.entrySet()) {
      List<Object> cells = Outputs.swept(job, scenario);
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

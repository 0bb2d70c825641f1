package asianmc.store;

import asianmc.cluster.Ledger;
import asianmc.job.BookMarkets;
import asianmc.job.Expiries;
import asianmc.job.HedgeContracts;
import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes bucketed risk, the sensitivity to each single quote: per option in {@code risk.csv}, and
 * summed over a book's positions in {@code risk-totals.csv}.
 */
final class RiskFiles {
  private static final List<String> COLUMNS =
      List.of("market", "greek", "bucket", "sensitivity", "sensitivity_se");

  private static final String CONTRACT = "contract";

  /** The order of the Greeks within one market in {@code risk-totals.csv}. */
  private static final List<String> GREEK_ORDER =
      List.of("delta", "gamma", "vega", "rho", "dividend_rho", "correlation");

  private RiskFiles() {}

  /** Those of a result's measures that are sensitivities to single quotes. */
  static Map<Measure, Reading> buckets(Estimate estimate) {
    Map<Measure, Reading> buckets = new LinkedHashMap<>(estimate.readings());
    buckets.keySet().removeIf(measure -> !measure.isRisk());
    return buckets;
  }

  /** Writes {@code risk.csv}, in job order. */
  static void write(RunDirectory directory, Job job, Ledger ledger, BookMarkets markets)
      throws IOException {
    Book book = job.book();
    List<String> header = header(job);
    header.add(0, "id");
    HedgeContracts contracts = new HedgeContracts(job);
    boolean named = contracts.wanted();
    if (named) {
      header.add(CONTRACT);
    }
    CsvOutput.write(
        directory,
        RunDirectory.RISK,
        csv -> {
          csv.row(header);
          for (int point = 0; point < job.size(); point++) {
            Map<Measure, Reading> buckets = buckets(ledger.estimate(point));
            if (buckets.isEmpty()) {
              continue;
            }
            List<Object> leadingCells = Outputs.swept(job, point);
            leadingCells.add(0, book == null ? job.name() : book.id(point / job.scenarios()));
            BookMarkets.MarketsOfTrade tradeMarkets = markets.of(point);
            for (Map.Entry<Measure, Reading> bucket : buckets.entrySet()) {
              List<Object> cells =
                  row(leadingCells, labelled(bucket.getKey(), tradeMarkets), bucket.getValue());
              if (named) {
                cells.add(contracts.of(bucket.getKey()).name());
              }
              csv.row(cells);
            }
          }
        });
  }

  /**
   * Writes {@code risk-totals.csv}, sorted by market, Greek and expiry. If each row of the book has
   * its own spot, there are as many markets as trades. So each such unnamed market is summed and
   * written before the next, to bound the memory.
   */
  static void writeTotals(RunDirectory directory, Positions positions) throws IOException {
    Job job = positions.job;
    Collection<int[]> parts =
        positions
            .<String>partition(
                trade -> positions.markets.of(trade * job.scenarios()).label(),
                Comparator.naturalOrder())
            .values();
    Expiries expiries = new Expiries(job);
    HedgeContracts contracts = new HedgeContracts(job);
    boolean inLots = contracts.wanted();
    List<String> header = header(job);
    if (inLots) {
      header.addAll(List.of(CONTRACT, "lots"));
    }
    Comparator<Measure> order =
        Comparator.comparing(Measure::market)
            .thenComparingInt(measure -> GREEK_ORDER.indexOf(measure.name()))
            .thenComparingDouble(measure -> expiries.of(measure.bucket()).years())
            .thenComparingInt(measure -> measure.bucket().length())
            .thenComparing(Measure::bucket);
    CsvOutput.write(
        directory,
        RunDirectory.RISK_TOTALS,
        csv -> {
          csv.row(header);
          for (int scenario = 0; scenario < job.scenarios(); scenario++) {
            List<Object> leadingCells = Outputs.swept(job, scenario);
            for (int[] trades : parts) {
              List<Map.Entry<Measure, Sum>> sums =
                  new ArrayList<>(sums(positions, trades, scenario).entrySet());
              sums.sort(Map.Entry.comparingByKey(order));
              for (Map.Entry<Measure, Sum> sum : sums) {
                Reading total = sum.getValue().total();
                List<Object> cells = row(leadingCells, sum.getKey(), total);
                if (inLots) {
                  HedgeContracts.HedgeContract contract = contracts.of(sum.getKey());
                  cells.addAll(List.of(contract.name(), total.value() / contract.lotSize()));
                }
                csv.row(cells);
              }
            }
          }
        });
  }

  private static Map<Measure, Sum> sums(Positions positions, int[] trades, int scenario) {
    Map<Measure, Sum> sums = new LinkedHashMap<>();
    positions.forEach(
        trades,
        scenario,
        position -> {
          BookMarkets.MarketsOfTrade tradeMarkets = positions.markets.of(position.point());
          buckets(position.estimate())
              .forEach(
                  (measure, reading) ->
                      sums.computeIfAbsent(labelled(measure, tradeMarkets), first -> new Sum())
                          .add(position, reading));
        });
    return sums;
  }

  /** Gives a bucket of an unnamed market that market's label, such as {@code spot 80.1}. */
  private static Measure labelled(Measure measure, BookMarkets.MarketsOfTrade tradeMarkets) {
    return new Measure(measure.name(), tradeMarkets.market(measure), measure.bucket());
  }

  private static List<String> header(Job job) {
    List<String> names = Outputs.axes(job);
    names.addAll(COLUMNS);
    return names;
  }

  private static List<Object> row(List<Object> leadingCells, Measure measure, Reading reading) {
    List<Object> cells = new ArrayList<>(leadingCells);
    cells.addAll(
        List.of(
            measure.market(), measure.name(), measure.bucket(), reading.value(), reading.error()));
    return cells;
  }
}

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
import asianmc.risk.CurrencyConversion;
import asianmc.store.Positions.Position;
import java.io.IOException;
import java.util.ArrayList;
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
  private static final Reading ZERO = new Reading(0, 0);

  /** The order of the Greeks within one market in {@code risk-totals.csv}. */
  private static final List<String> GREEK_ORDER =
      List.of("delta", "gamma", "vega", "rho", "dividend_rho", "correlation");

  private RiskFiles() {}

  /** Those of a result's measures that are sensitivities to single quotes. */
  static List<Map.Entry<Measure, Reading>> buckets(Estimate estimate) {
    List<Map.Entry<Measure, Reading>> buckets = new ArrayList<>();
    for (Map.Entry<Measure, Reading> reading : estimate.readings().entrySet()) {
      if (reading.getKey().isRisk()) {
        buckets.add(reading);
      }
    }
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
    boolean converts = book != null && job.currency() != null;
    if (converts) {
      header.addAll(List.of("converted_sensitivity", "converted_sensitivity_se"));
    }
    CsvOutput.write(
        directory,
        RunDirectory.RISK,
        csv -> {
          csv.row(header);
          csv.rows(
              ledger.plan().cores(),
              job.size(),
              1,
              (point, range) -> {
                Estimate own = ledger.estimate(point);
                // The conversion may add the rows of a pair, on which the price itself does not
                // depend.
                List<Map.Entry<Measure, Reading>> buckets =
                    buckets(converts ? CurrencyConversion.converted(own) : own);
                if (buckets.isEmpty()) {
                  return;
                }
                List<Object> leadingCells = Outputs.swept(job, point);
                leadingCells.add(0, book == null ? job.name() : book.id(point / job.scenarios()));
                BookMarkets.MarketsOfTrade tradeMarkets = markets.of(point);
                for (Map.Entry<Measure, Reading> bucket : buckets) {
                  List<Object> cells =
                      row(
                          leadingCells,
                          labelled(bucket.getKey(), tradeMarkets),
                          own.readings().getOrDefault(bucket.getKey(), ZERO));
                  if (named) {
                    cells.add(contracts.of(bucket.getKey()).name());
                  }
                  if (converts) {
                    cells.addAll(List.of(bucket.getValue().value(), bucket.getValue().error()));
                  }
                  range.row(cells);
                }
              });
        });
  }

  /**
   * Writes {@code risk-totals.csv}, sorted by market, Greek and expiry. If each row of the book has
   * its own spot, there are as many markets as trades. So each such unnamed market is summed and
   * written before the next, to bound the memory.
   */
  static void writeTotals(RunDirectory directory, Positions positions) throws IOException {
    Job job = positions.job;
    Map<String, int[]> parts =
        positions.<String>partition(
            trade -> positions.markets.of(trade * job.scenarios()).label(),
            Comparator.naturalOrder());
    if (job.currency() != null) {
      // A trade on an unnamed market has risk in named quotes too: in pairs, and currencies' rates.
      parts.put("", positions.all());
    }
    List<Map.Entry<String, int[]>> listed = List.copyOf(parts.entrySet());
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
          csv.rows(
              positions.plan.cores(),
              job.scenarios() * listed.size(),
              positions.all().length / listed.size(),
              (item, range) -> {
                int scenario = item / listed.size();
                Map.Entry<String, int[]> part = listed.get(item % listed.size());
                List<Object> leadingCells = Outputs.swept(job, scenario);
                List<Map.Entry<Measure, BucketTotal>> sums =
                    new ArrayList<>(sums(positions, part, scenario).entrySet());
                sums.sort(Map.Entry.comparingByKey(order));
                for (Map.Entry<Measure, BucketTotal> sum : sums) {
                  Reading total = sum.getValue().sum.total();
                  List<Object> cells = row(leadingCells, sum.getKey(), total);
                  if (inLots) {
                    HedgeContracts.HedgeContract contract = contracts.of(sum.getKey());
                    cells.addAll(
                        List.of(
                            contract.name(),
                            sum.getValue().inMarketsCurrency / contract.lotSize()));
                  }
                  range.row(cells);
                }
              });
        });
  }

  /** One bucket's total in the job's currency, and in its market's, from which the lots come. */
  private static final class BucketTotal {
    final Sum sum = new Sum();
    double inMarketsCurrency;

    void add(Position position, Measure bucket, Reading reading) {
      sum.add(position, reading);
      inMarketsCurrency +=
          position.quantity()
              * reading.value()
              * CurrencyConversion.rateToMarket(position.estimate(), bucket.market());
    }
  }

  /** {@code part} is the label of an unnamed market with its trades; an empty one has the rest. */
  private static Map<Measure, BucketTotal> sums(
      Positions positions, Map.Entry<String, int[]> part, int scenario) {
    Map<Measure, BucketTotal> sums = new LinkedHashMap<>();
    positions.forEach(
        part.getValue(),
        scenario,
        position -> {
          BookMarkets.MarketsOfTrade tradeMarkets = positions.markets.of(position.point());
          for (Map.Entry<Measure, Reading> bucket : buckets(position.estimate())) {
            Measure measure = bucket.getKey();
            if (part.getKey().equals(measure.market().isEmpty() ? tradeMarkets.label() : "")) {
              sums.computeIfAbsent(labelled(measure, tradeMarkets), first -> new BucketTotal())
                  .add(position, measure, bucket.getValue());
            }
          }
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

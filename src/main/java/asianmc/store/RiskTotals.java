package asianmc.store;

import asianmc.cluster.PackedMeasures;
import asianmc.cluster.PackedOutput;
import asianmc.cluster.Packing;
import asianmc.job.Expiries;
import asianmc.job.HedgeContracts;
import asianmc.job.Job;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.CurrencyConversion;
import asianmc.store.Positions.Position;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code risk-totals.csv}: bucketed risk summed over a book's positions, sorted by market,
 * Greek and expiry. An instance holds the sums of one scenario.
 *
 * <p>The file has a part for each unnamed market, such as {@code spot 80.1}, after one for all
 * named quotes. If each row of the book has its own spot, there are as many parts as trades. So
 * without {@link Subtotals}, each part is summed and written before the next, to bound the memory.
 */
final class RiskTotals implements Subtotals.PartialSums {
  /** The order of the Greeks within one market. */
  private static final List<String> GREEK_ORDER =
      List.of("delta", "gamma", "vega", "rho", "dividend_rho", "correlation");

  private final Job job;
  private final boolean converts;
  private final @Nullable String onlyPart;

  /** By the label of the unnamed market, which is empty for the named quotes. */
  private final Map<String, Map<Measure, BucketTotal>> parts = new TreeMap<>();

  /** One bucket's total in the job's currency, and in its market's, from which the lots come. */
  private static final class BucketTotal {
    final Sum sum = new Sum();
    double inMarketsCurrency;
  }

  /** {@code onlyPart} is the label of the one part to sum, or null for all. */
  RiskTotals(Job job, @Nullable String onlyPart) {
    this.job = job;
    this.onlyPart = onlyPart;
    converts = job.currency() != null;
  }

  static void write(RunDirectory directory, Positions positions, List<RiskTotals> subtotals)
      throws IOException {
    Job job = positions.job;
    RiskTotalRows rows = new RiskTotalRows(job);
    CsvOutput.write(
        directory,
        RunDirectory.RISK_TOTALS,
        csv -> {
          csv.row(rows.header());
          if (subtotals.isEmpty()) {
            writePartByPart(csv, positions, rows);
          }
          for (int scenario = 0; scenario < subtotals.size(); scenario++) {
            rows.write(
                positions.sum(scenario, subtotals, () -> new RiskTotals(job, null)), scenario, csv);
          }
        });
  }

  private static void writePartByPart(CsvOutput csv, Positions positions, RiskTotalRows rows)
      throws IOException {
    Job job = positions.job;
    Map<String, int[]> tradesByPart =
        positions.<String>partition(
            trade -> job.bookMarkets().of(trade * job.scenarios()).label(),
            Comparator.naturalOrder());
    if (job.currency() != null) {
      // A trade on an unnamed market has risk in named quotes too: in pairs, and currencies' rates.
      tradesByPart.put("", positions.all());
    }
    List<Map.Entry<String, int[]>> listed = List.copyOf(tradesByPart.entrySet());
    csv.rows(
        positions.plan.cores(),
        job.scenarios() * listed.size(),
        positions.all().length / listed.size(),
        (item, range) -> {
          int scenario = item / listed.size();
          Map.Entry<String, int[]> part = listed.get(item % listed.size());
          RiskTotals totals = new RiskTotals(job, part.getKey());
          positions.forEach(part.getValue(), scenario, totals::add);
          rows.write(totals, scenario, range);
        });
  }

  @Override
  public void add(Position position) {
    String label = job.bookMarkets().of(position.point()).label();
    for (Map.Entry<Measure, Reading> bucket : RiskRows.buckets(position.estimate())) {
      Measure measure = bucket.getKey();
      String part = measure.market().isEmpty() ? label : "";
      if (onlyPart == null ? converts || part.equals(label) : part.equals(onlyPart)) {
        BucketTotal total = total(part(part), measure);
        total.sum.add(position, bucket.getValue());
        total.inMarketsCurrency +=
            position.quantity()
                * bucket.getValue().value()
                * CurrencyConversion.rateToMarket(position.estimate(), measure.market());
      }
    }
  }

  private Map<Measure, BucketTotal> part(String label) {
    return parts.computeIfAbsent(label, first -> new LinkedHashMap<>());
  }

  private static BucketTotal total(Map<Measure, BucketTotal> part, Measure measure) {
    return part.computeIfAbsent(measure, first -> new BucketTotal());
  }

  @Override
  public void pack(PackedOutput out) {
    out.writeInt(parts.size());
    parts.forEach(
        (label, part) -> {
          Packing.writeText(label, out);
          out.writeInt(part.size());
          part.forEach(
              (measure, total) -> {
                PackedMeasures.write(measure, out);
                total.sum.pack(out);
                out.writeDouble(total.inMarketsCurrency);
              });
        });
  }

  @Override
  public void addPacked(ByteBuffer in) {
    for (int partsLeft = in.getInt(); partsLeft > 0; partsLeft--) {
      Map<Measure, BucketTotal> part = part(Packing.readText(in));
      for (int left = in.getInt(); left > 0; left--) {
        BucketTotal total = total(part, PackedMeasures.read(in));
        total.sum.addPacked(in);
        total.inMarketsCurrency += in.getDouble();
      }
    }
  }

  /** Sorts and formats the sums. Several threads may use it. */
  private static final class RiskTotalRows {
    private final Job job;
    private final HedgeContracts contracts;
    private final boolean inLots;
    private final Comparator<Measure> order;

    RiskTotalRows(Job job) {
      this.job = job;
      contracts = new HedgeContracts(job);
      inLots = contracts.wanted();
      Expiries expiries = new Expiries(job);
      order =
          Comparator.comparing(Measure::market)
              .thenComparingInt(measure -> GREEK_ORDER.indexOf(measure.name()))
              .thenComparingDouble(measure -> expiries.of(measure.bucket()).years())
              .thenComparingInt(measure -> measure.bucket().length())
              .thenComparing(Measure::bucket);
    }

    List<String> header() {
      List<String> header = Outputs.axes(job);
      header.addAll(RiskRows.COLUMNS);
      if (inLots) {
        header.addAll(List.of(RiskRows.CONTRACT, "lots"));
      }
      return header;
    }

    void write(RiskTotals totals, int scenario, CsvOutput csv) throws IOException {
      List<Object> leadingCells = Outputs.swept(job, scenario);
      for (Map.Entry<String, Map<Measure, BucketTotal>> part : totals.parts.entrySet()) {
        List<Map.Entry<Measure, BucketTotal>> sums = new ArrayList<>(part.getValue().entrySet());
        sums.sort(Map.Entry.comparingByKey(order));
        for (Map.Entry<Measure, BucketTotal> sum : sums) {
          Measure bucket = sum.getKey();
          String market = bucket.market().isEmpty() ? part.getKey() : bucket.market();
          List<Object> cells =
              RiskRows.row(leadingCells, market, bucket, sum.getValue().sum.total());
          if (inLots) {
            HedgeContracts.HedgeContract contract =
                contracts.of(new Measure(bucket.name(), market, bucket.bucket()));
            cells.addAll(
                List.of(contract.name(), sum.getValue().inMarketsCurrency / contract.lotSize()));
          }
          csv.row(cells);
        }
      }
    }
  }
}

package asianmc.store;

import asianmc.cluster.PackedOutput;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.job.files.Book;
import asianmc.math.Moments;
import asianmc.result.Confidence;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.store.Positions.Position;
import asianmc.text.Names;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes {@code totals.csv} and {@code groups.csv}. An instance computes one row: the total value
 * and Greeks of a set of trades in one scenario, with their errors.
 */
final class Totals implements Subtotals.PartialSums {
  private final Job job;
  private final Map<Measure, Sum> sums = new LinkedHashMap<>();
  private final Set<String> markets = new HashSet<>();
  private final boolean blankMixedMarkets;
  private long priced;
  private long warned;

  /** The first point that was added, whose level of confidence the total takes. */
  private int firstPoint;

  /**
   * With {@code blankMixedMarkets}, delta and gamma are left empty if the trades are on several
   * markets. {@code totals.csv} adds them regardless, as it always has.
   */
  Totals(Job job, List<Measure> measures, boolean blankMixedMarkets) {
    this.job = job;
    this.blankMixedMarkets = blankMixedMarkets;
    measures.forEach(measure -> sums.put(measure, new Sum()));
  }

  /** Writes {@code totals.csv}. */
  static void write(RunDirectory directory, Positions positions, List<Totals> subtotals)
      throws IOException {
    List<Measure> measures = positions.plan.measures();
    int[] all = positions.all();
    CsvOutput.write(
        directory,
        RunDirectory.TOTALS,
        csv -> {
          csv.row(header(positions));
          csv.rows(
              positions.plan.cores(),
              positions.job.scenarios(),
              all.length,
              (scenario, range) ->
                  range.row(
                      positions
                          .sum(
                              scenario, subtotals, () -> new Totals(positions.job, measures, false))
                          .row(positions.plan, all.length, scenario)));
        });
  }

  /** Writes {@code groups.csv}. */
  static void writeGroups(RunDirectory directory, Positions positions) throws IOException {
    Book book = positions.book;
    List<Map.Entry<String[], int[]>> groups =
        List.copyOf(
            positions.partition(trade -> book.trade(trade).group(), Arrays::compare).entrySet());
    int scenarios = positions.job.scenarios();
    List<Measure> measures = positions.plan.measures();
    List<String> header = header(positions);
    header.addAll(
        0,
        book.groupTitles().stream()
            .map(title -> header.contains(Names.normal(title)) ? "book_" + title : title)
            .toList());
    CsvOutput.write(
        directory,
        RunDirectory.GROUPS,
        csv -> {
          csv.row(header);
          csv.rows(
              positions.plan.cores(),
              groups.size() * scenarios,
              positions.all().length / groups.size(),
              (item, range) -> {
                Map.Entry<String[], int[]> group = groups.get(item / scenarios);
                Totals totals = new Totals(positions.job, measures, true);
                positions.forEach(group.getValue(), item % scenarios, totals::add);
                List<Object> cells =
                    totals.row(positions.plan, group.getValue().length, item % scenarios);
                cells.addAll(0, List.of(group.getKey()));
                range.row(cells);
              });
        });
  }

  private static List<String> header(Positions positions) {
    List<String> names = Outputs.axes(positions.job);
    for (Measure measure : positions.plan.measures()) {
      names.addAll(
          measure.equals(Measure.PRICE)
              ? List.of("value", "value_se", "value_low", "value_high")
              : List.of(measure.name(), measure.name() + "_se"));
    }
    names.addAll(List.of("trades_priced", "trades_failed", "trades_warned"));
    return names;
  }

  @Override
  public void add(Position position) {
    firstPoint = priced++ == 0 ? position.point() : firstPoint;
    warned += position.estimate().warnings().isEmpty() ? 0 : 1;
    sums.forEach((measure, sum) -> sum.add(position, position.estimate().get(measure)));
    if (blankMixedMarkets && markets.size() < 2) {
      markets.addAll(job.bookMarkets().of(position.point()).markets());
    }
  }

  @Override
  public void pack(PackedOutput out) {
    out.writeInt(firstPoint);
    out.writeLong(priced);
    out.writeLong(warned);
    sums.values().forEach(sum -> sum.pack(out));
  }

  @Override
  public void addPacked(ByteBuffer in) {
    int theirFirst = in.getInt();
    firstPoint = priced == 0 ? theirFirst : firstPoint;
    priced += in.getLong();
    warned += in.getLong();
    sums.values().forEach(sum -> sum.addPacked(in));
  }

  /** {@code trades} counts those without a price too. */
  private List<Object> row(JobPlan plan, int trades, int scenario) {
    List<Object> cells = Outputs.swept(job, scenario);
    sums.forEach(
        (measure, sum) -> {
          boolean mixed = markets.size() > 1 && Outputs.GREEKS_IN_UNITS.contains(measure);
          Reading total = priced == 0 || mixed ? Reading.NONE : sum.total();
          cells.addAll(List.of(total.value(), total.error()));
          if (measure.equals(Measure.PRICE)) {
            double halfWidth =
                priced == 0
                    ? 0
                    : Confidence.quantile(plan.confidence(firstPoint), Moments.GROUPS - 1)
                        * total.error();
            cells.addAll(List.of(total.value() - halfWidth, total.value() + halfWidth));
          }
        });
    cells.addAll(List.of(priced, trades - priced, warned));
    return cells;
  }
}

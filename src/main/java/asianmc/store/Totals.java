package asianmc.store;

import asianmc.job.files.Book;
import asianmc.math.Moments;
import asianmc.result.Confidence;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.store.Positions.Position;
import asianmc.text.Names;
import java.io.IOException;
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
final class Totals {
  private final Positions positions;
  private final Map<Measure, Sum> sums = new LinkedHashMap<>();
  private final Set<String> markets = new HashSet<>();
  private final boolean blankMixedMarkets;
  private long priced;
  private long warned;
  private double confidence;

  /**
   * With {@code blankMixedMarkets}, delta and gamma are left empty if the trades are on several
   * markets. {@code totals.csv} adds them regardless, as it always has.
   */
  private Totals(Positions positions, boolean blankMixedMarkets) {
    this.positions = positions;
    this.blankMixedMarkets = blankMixedMarkets;
    positions.plan.measures().forEach(measure -> sums.put(measure, new Sum()));
  }

  /** Writes {@code totals.csv}. */
  static void write(RunDirectory directory, Positions positions) throws IOException {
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
              (scenario, range) -> range.row(new Totals(positions, false).row(all, scenario)));
        });
  }

  /** Writes {@code groups.csv}. */
  static void writeGroups(RunDirectory directory, Positions positions) throws IOException {
    Book book = positions.book;
    List<Map.Entry<String[], int[]>> groups =
        List.copyOf(
            positions.partition(trade -> book.trade(trade).group(), Arrays::compare).entrySet());
    int scenarios = positions.job.scenarios();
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
                List<Object> cells =
                    new Totals(positions, true).row(group.getValue(), item % scenarios);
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

  private void add(Position position) {
    confidence = priced++ == 0 ? positions.plan.confidence(position.point()) : confidence;
    warned += position.estimate().warnings().isEmpty() ? 0 : 1;
    sums.forEach((measure, sum) -> sum.add(position, position.estimate().get(measure)));
    if (blankMixedMarkets && markets.size() < 2) {
      markets.addAll(positions.markets.of(position.point()).markets());
    }
  }

  private List<Object> row(int[] trades, int scenario) {
    positions.forEach(trades, scenario, this::add);
    List<Object> cells = Outputs.swept(positions.job, scenario);
    sums.forEach(
        (measure, sum) -> {
          boolean mixed = markets.size() > 1 && Outputs.GREEKS_IN_UNITS.contains(measure);
          Reading total = priced == 0 || mixed ? Reading.NONE : sum.total();
          cells.addAll(List.of(total.value(), total.error()));
          if (measure.equals(Measure.PRICE)) {
            double halfWidth =
                priced == 0
                    ? 0
                    : Confidence.quantile(confidence, Moments.GROUPS - 1) * total.error();
            cells.addAll(List.of(total.value() - halfWidth, total.value() + halfWidth));
          }
        });
    cells.addAll(List.of(priced, trades.length - priced, warned));
    return cells;
  }
}

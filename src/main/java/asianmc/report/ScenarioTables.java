package asianmc.report;

import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
import asianmc.job.files.Axis;
import asianmc.report.BarChart.Bar;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.store.StoredTable;
import asianmc.store.StoredTable.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Builds two tables from a book's {@code totals.csv}: a list of its scenarios, and a heat map of
 * the change in value over the first two swept keys. A large sweep is thinned evenly.
 */
final class ScenarioTables {
  /** The heat map's most columns: as many as fit across the page. */
  private static final int MAX_HEAT_MAP_COLUMNS = 13;

  private static final int MAX_HEAT_MAP_ROWS = 41;

  private final Job job;
  private final ScenarioLabels scenarios;
  private final List<Axis> axes;
  private final int[] listed;

  /** The rows of the file, for just the scenarios that are shown. */
  private final Map<Integer, Line> totals = new HashMap<>();

  ScenarioTables(StoredTable stored, Job job, ScenarioLabels scenarios) throws IOException {
    this.job = job;
    this.scenarios = scenarios;
    axes = job.axes().stream().filter(axis -> axis.size() > 1).toList();
    listed = Canvas.evenlySpaced(job.scenarios(), PageTable.MAX_HTML_ROWS);
    BitSet wanted = new BitSet();
    wanted.set(scenarios.base);
    Arrays.stream(listed).forEach(wanted::set);
    if (scenarios.hasStresses()) {
      stresses().forEach(wanted::set);
    }
    if (hasHeatMap()) {
      for (int down : down()) {
        Arrays.stream(across()).forEach(across -> wanted.set(scenario(down, across)));
      }
    }
    int[] row = {0};
    stored.lines(
        line -> {
          if (wanted.get(row[0]++)) {
            totals.put(row[0] - 1, line.copy());
          }
        });
    if (row[0] != job.scenarios()) {
      throw new IOException(stored.path() + " lacks a row for some scenario");
    }
  }

  Line total(int scenario) {
    return requireNonNull(totals.get(scenario));
  }

  /** The scenarios that {@link #list} shows. */
  int[] listed() {
    return listed;
  }

  /** The named scenarios after {@code base}, with any other axes at their base values. */
  private IntStream stresses() {
    Axis named = job.axes().get(0);
    int stride = new SweepLayout(job).stride(named);
    return IntStream.range(1, named.size()).map(k -> scenarios.base + k * stride);
  }

  /** A bar for the change in value under each named scenario, from the worst; none without them. */
  Optional<Picture> stressFigure(String name, String inCurrency) {
    List<Bar> bars =
        (scenarios.hasStresses() ? stresses() : IntStream.empty())
            .mapToObj(
                k -> Bar.of(SweepLayout.truncate(scenarios.cells(k).get(0)), 0, change(k).value()))
            .filter(bar -> Double.isFinite(bar.amount()))
            .sorted(Comparator.comparingDouble(Bar::amount))
            .toList();
    String title =
        job.name()
            + (bars.size() > BarChart.MAX_BARS
                ? ": the " + BarChart.MAX_BARS + " worst stresses"
                : ": stresses");
    return bars.isEmpty()
        ? Optional.empty()
        : Optional.of(
            BarChart.named(
                name,
                title,
                "Change in value" + inCurrency,
                bars.subList(0, Math.min(bars.size(), BarChart.MAX_BARS))));
  }

  boolean hasHeatMap() {
    return axes.size() > 1;
  }

  /** The indices of the first axis's values that are the heat map's rows. */
  private int[] down() {
    return Canvas.evenlySpaced(axes.get(0).size(), MAX_HEAT_MAP_ROWS);
  }

  /** The indices of the second axis's values that are its columns. */
  private int[] across() {
    return Canvas.evenlySpaced(axes.get(1).size(), MAX_HEAT_MAP_COLUMNS);
  }

  /**
   * The scenario with these indices on the heat map's two axes, and the base scenario's values on
   * any others.
   */
  private int scenario(int... indices) {
    int scenario = scenarios.base;
    for (int k = 0; k < indices.length; k++) {
      int stride = new SweepLayout(job).stride(axes.get(k));
      scenario += stride * (indices[k] - scenarios.base / stride % axes.get(k).size());
    }
    return scenario;
  }

  /**
   * The change in value from the base scenario. Empty if a different number of trades failed, since
   * it would then include the missing trades' whole value. Its error is the sum of the two values',
   * which is the most that it can be.
   */
  private Cell change(int scenario) {
    Line base = total(scenarios.base);
    return total(scenario).text("trades_failed").equals(base.text("trades_failed"))
        ? Cell.of(
            total(scenario).number("value") - base.number("value"),
            scenario == scenarios.base
                ? 0
                : total(scenario).number("value_se") + base.number("value_se"))
        : Cell.EMPTY;
  }

  PageTable heatMap() {
    List<TableColumn> columns =
        new ArrayList<>(List.of(new TableColumn(axes.get(0).name(), "", CellFormat.PRECISE)));
    for (int across : across()) {
      String label = ScenarioLabels.label(axes.get(1).value(across));
      columns.add(new TableColumn(label, "", CellFormat.MONEY).withShades());
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (int down : down()) {
      List<Cell> cells =
          new ArrayList<>(List.of(Cell.of(ScenarioLabels.label(axes.get(0).value(down)))));
      for (int across : across()) {
        cells.add(change(scenario(down, across)));
      }
      rows.add(cells);
    }
    return new PageTable(
        "Change in value",
        "%s down, %s across; against %s."
            .formatted(axes.get(0).name(), axes.get(1).name(), scenarios.describe(scenarios.base)),
        columns,
        rows);
  }

  /**
   * The table with a row for each listed scenario.
   *
   * @param deltas by market, its delta in each scenario, keyed by {@link ScenarioLabels#cells}
   * @param greeks the totals to show after those
   */
  PageTable list(Map<String, Map<List<String>, Cell>> deltas, List<DeskGreek> greeks) {
    List<TableColumn> columns = new ArrayList<>();
    job.axes()
        .forEach(
            axis ->
                columns.add(
                    new TableColumn(
                        axis.name(),
                        "",
                        SweepLayout.numeric(axis) ? CellFormat.PRECISE : CellFormat.TEXT)));
    columns.add(TableColumn.money("Value"));
    columns.add(new TableColumn("Change", "from the base", CellFormat.MONEY).withShades());
    deltas
        .keySet()
        .forEach(
            market ->
                columns.add(
                    new TableColumn(
                        "Delta", "units of " + BookView.name(market), CellFormat.MONEY)));
    greeks.forEach(greek -> columns.add(greek.column));
    boolean failures = totals.values().stream().anyMatch(line -> line.number("trades_failed") > 0);
    if (failures) {
      columns.add(new TableColumn("Not priced", "trades", CellFormat.EXACT));
    }
    if (scenarios.hasStresses()) {
      columns.add(new TableColumn("What moves", "", CellFormat.SENTENCE));
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (int scenario : listed) {
      Line total = total(scenario);
      List<Cell> cells = new ArrayList<>();
      job.swept(scenario).forEach(value -> cells.add(Cell.of(ScenarioLabels.label(value))));
      cells.addAll(List.of(Cell.of(total, "value"), change(scenario)));
      for (Map<List<String>, Cell> delta : deltas.values()) {
        cells.add(delta.getOrDefault(scenarios.cells(scenario), Cell.EMPTY));
      }
      greeks.forEach(greek -> cells.add(greek.cell(total)));
      if (failures) {
        cells.add(Cell.of(total, "trades_failed"));
      }
      if (scenarios.hasStresses()) {
        cells.add(Cell.of(scenarios.stressed(scenario)));
      }
      rows.add(cells);
    }
    return new PageTable(
        scenarios.hasStresses() ? "Stresses" : "Scenarios",
        listed.length < job.scenarios()
            ? listed.length + " of " + job.scenarios() + ", evenly spread."
            : "",
        columns,
        rows);
  }
}

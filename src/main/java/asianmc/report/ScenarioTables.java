package asianmc.report;

import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
import asianmc.job.files.Axis;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.Column;
import asianmc.report.PageTable.Kind;
import asianmc.store.StoredTable;
import asianmc.store.StoredTable.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A book's totals over its scenarios: as a list, and as a heat map of the first two axes. */
final class ScenarioTables {
  /** So many amounts fit across the page. */
  private static final int MOST_ACROSS = 13;

  private static final int MOST_DOWN = 41;

  private final Job job;
  private final Scenarios scenarios;
  private final List<Axis> axes;
  private final int[] listed;
  private final Map<Integer, Line> totals = new HashMap<>();

  ScenarioTables(StoredTable stored, Job job, Scenarios scenarios) throws IOException {
    this.job = job;
    this.scenarios = scenarios;
    axes = job.axes().stream().filter(axis -> axis.size() > 1).toList();
    listed = Canvas.spread(job.scenarios(), PageTable.MOST_DRAWN);
    BitSet wanted = new BitSet();
    wanted.set(scenarios.base);
    Arrays.stream(listed).forEach(wanted::set);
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

  boolean hasHeatMap() {
    return axes.size() > 1;
  }

  private int[] down() {
    return Canvas.spread(axes.get(0).size(), MOST_DOWN);
  }

  private int[] across() {
    return Canvas.spread(axes.get(1).size(), MOST_ACROSS);
  }

  /** The base scenario, moved along the heat map's two axes. */
  private int scenario(int... indices) {
    int scenario = scenarios.base;
    for (int k = 0; k < indices.length; k++) {
      int stride = new Grid(job).stride(axes.get(k));
      scenario += stride * (indices[k] - scenarios.base / stride % axes.get(k).size());
    }
    return scenario;
  }

  /** None if other trades failed there than in the base: the change would be their value. */
  private Cell change(int scenario) {
    Line base = total(scenarios.base);
    return total(scenario).text("trades_failed").equals(base.text("trades_failed"))
        ? Cell.of(total(scenario).number("value") - base.number("value"), 0)
        : Cell.EMPTY;
  }

  PageTable heatMap() {
    List<Column> columns =
        new ArrayList<>(List.of(new Column(axes.get(0).name(), "", Kind.PRECISE)));
    for (int across : across()) {
      String label = Scenarios.label(axes.get(1).value(across));
      columns.add(new Column(label, "", Kind.MONEY).withShades());
    }
    List<List<Cell>> rows = new ArrayList<>();
    double error = 0;
    for (int down : down()) {
      List<Cell> cells =
          new ArrayList<>(List.of(Cell.of(Scenarios.label(axes.get(0).value(down)))));
      for (int across : across()) {
        cells.add(change(scenario(down, across)));
        error = Math.max(error, total(scenario(down, across)).number("value_se"));
      }
      rows.add(cells);
    }
    return new PageTable(
        "Change in value",
        "%s down, %s across; against %s.%s"
            .formatted(
                axes.get(0).name(),
                axes.get(1).name(),
                scenarios.describe(scenarios.base),
                error > 0 ? " The values' errors are at most" + Amounts.error(error) + "." : ""),
        columns,
        rows);
  }

  /** {@code deltas}: for each market, its delta by the scenario's cells. */
  PageTable list(Map<String, Map<List<String>, Cell>> deltas, List<DeskGreek> greeks) {
    List<Column> columns = new ArrayList<>();
    job.axes()
        .forEach(
            axis ->
                columns.add(
                    new Column(axis.name(), "", Grid.numeric(axis) ? Kind.PRECISE : Kind.TEXT)));
    columns.add(new Column("Value", "money", Kind.MONEY));
    columns.add(new Column("Change", "from the base", Kind.MONEY).withShades());
    deltas
        .keySet()
        .forEach(
            market ->
                columns.add(new Column("Delta", "units of " + BookView.name(market), Kind.MONEY)));
    greeks.forEach(greek -> columns.add(greek.column));
    boolean failures = totals.values().stream().anyMatch(line -> line.number("trades_failed") > 0);
    if (failures) {
      columns.add(new Column("Not priced", "trades", Kind.EXACT));
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (int scenario : listed) {
      Line total = total(scenario);
      List<Cell> cells = new ArrayList<>();
      job.swept(scenario).forEach(value -> cells.add(Cell.of(Scenarios.label(value))));
      cells.addAll(List.of(Cell.of(total, "value"), change(scenario)));
      for (Map<List<String>, Cell> delta : deltas.values()) {
        cells.add(delta.getOrDefault(scenarios.cells(scenario), Cell.EMPTY));
      }
      greeks.forEach(greek -> cells.add(greek.cell(total)));
      if (failures) {
        cells.add(Cell.of(total, "trades_failed"));
      }
      rows.add(cells);
    }
    return new PageTable(
        "Scenarios",
        listed.length < job.scenarios()
            ? listed.length + " of " + job.scenarios() + ", evenly spread."
            : "",
        columns,
        rows);
  }
}

package asianmc.report;

import asianmc.job.Comparison;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.report.BarChart.Bar;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.store.BookCurrencies;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the page and the workbook of {@code compare}: the steps from one run's value to another's,
 * as a waterfall, as a table, and for each trade.
 */
final class ComparisonReport {
  static final String EXPLAINED = "pnl-explain.csv";

  private static final String WATERFALL = "pnl-explain";
  private static final String OLD = "old_value";
  private static final String NEW = "new_value";
  private static final String PAID = "paid";

  /** Of a larger book, the page shows only so many trades: those that changed most. */
  private static final int MAX_TRADES = 50_000;

  /** A step under this share of a trade's values is no change. */
  private static final double ROUNDING = 1e-9;

  private static final Map<String, String> MEANINGS =
      Map.of(
          "time",
          "the date moves on, and the fixings in between take the old forwards",
          "fixings",
          "those fixings take their real prices",
          "prices",
          "futures, forwards and spots",
          "volatilities",
          "volatilities and smiles",
          "rates",
          "interest rates and yields",
          "exchange_rates",
          "the pairs of currencies",
          "other",
          "correlations, models and methods",
          "trades",
          "new, amended and gone",
          PAID,
          "cash that was paid, and so left the value",
          "failed",
          "the whole change of the trades that could not be revalued");

  private final RunDirectory directory;
  private final Job job;
  private final @Nullable Comparison comparison;
  private final String currency;
  private final Cell oldValue;
  private final Cell newValue;

  /** The book's total in each step, in order. */
  private final Map<String, Cell> steps = new LinkedHashMap<>();

  private int tradeCount;

  private ComparisonReport(RunDirectory directory, Job job) throws IOException {
    this.directory = directory;
    this.job = job;
    comparison = job.comparison();
    currency = Amounts.currency(comparison == null ? job : comparison.after());
    new StoredTable(directory.resolve(RunDirectory.TOTALS))
        .lines(line -> steps.put(line.text("step"), Cell.of(line, "value")));
    oldValue = steps.getOrDefault(OLD, Cell.EMPTY);
    newValue = steps.getOrDefault(NEW, Cell.EMPTY);
    steps.keySet().removeAll(List.of(OLD, NEW));
  }

  /** Writes them. {@code withLongSheets} is as for {@link Report#write}. */
  static void write(RunDirectory directory, Job job, boolean withLongSheets) throws IOException {
    new ComparisonReport(directory, job).write(withLongSheets);
  }

  private void write(boolean withLongSheets) throws IOException {
    Figures figures = new Figures(directory, Cores.ONE);
    figures.drawAll(() -> figures.draw(WATERFALL, this::waterfall));
    PageTable stepTable = stepTable().in(currency);
    Spreadsheet.write(
        directory,
        job,
        Spreadsheet.sheetsOf(
            directory, List.of(EXPLAINED, RunDirectory.TOTALS, RunDirectory.RESULTS), ""),
        () -> List.of(new SummarySheet("waterfall", List.of(stepTable), figures.png(WATERFALL))),
        withLongSheets,
        Cores.ONE);
    Warnings warnings = new Warnings();
    new StoredTable(directory.resolve(RunDirectory.RESULTS))
        .lines(
            line ->
                warnings.add(
                    Warnings.of(line), () -> line.text("id") + " at " + line.text("step")));
    List<String> remarks = Report.remarksOn(job);
    if (comparison != null && BookCurrencies.of(comparison.after()).mixed()) {
      remarks.add(
          "the trades pay in different currencies, which these totals add without converting them;"
              + " give the job a currency");
    }
    remarks.addAll(figures.failures);
    Map<String, Object> model =
        Map.of(
            "tiles", tiles().stream().map(Tile::model).toList(),
            "steps", stepTable.model(false),
            "pictures", figures.rest(),
            "trades", tradeTable().in(currency).model(false));
    Page.write(directory, job, "comparison", model, warnings, remarks);
  }

  /** The two runs may share their paths or not, so the errors of their values are added. */
  private Cell change() {
    return newValue.plus(oldValue.times(-1));
  }

  /** Such as "USD, on 2026-12-21", for the old run (0) or the new (1). */
  private String caption(int run) {
    LocalDate date = comparison == null ? null : comparison.dates().get(run);
    return date == null ? currency : (currency.isEmpty() ? "" : currency + ", ") + "on " + date;
  }

  private List<Tile> tiles() {
    List<Tile> tiles =
        new ArrayList<>(
            List.of(
                new Tile("Old value", caption(0), oldValue),
                new Tile("New value", caption(1), newValue),
                new Tile("Change", currency, change())));
    Cell paid = steps.getOrDefault(PAID, Cell.EMPTY);
    if (Math.abs(paid.value()) > 0) {
      tiles.add(new Tile("Change with the cash paid", currency, change().plus(paid.times(-1))));
    }
    return tiles;
  }

  /**
   * It starts from 0 and not from the old value, beside which the steps could be too small to see.
   */
  private Optional<Picture> waterfall() {
    List<Bar> bars = new ArrayList<>();
    double sum = 0;
    for (Map.Entry<String, Cell> step : steps.entrySet()) {
      bars.add(Bar.of(FigureLabels.words(step.getKey()), sum, step.getValue().value()));
      sum += step.getValue().value();
    }
    bars.add(new Bar("Whole change", 0, change().value(), BarChart.TOTAL));
    String title =
        "From %s to %s, step by step"
            .formatted(
                Amounts.money(oldValue.value(), oldValue.error()).number(),
                Amounts.money(newValue.value(), newValue.error()).number());
    String axis = "Change in value" + Amounts.in(currency);
    return Double.isFinite(sum + change().value())
        ? Optional.of(BarChart.named(WATERFALL, title, axis, bars))
        : Optional.empty();
  }

  private PageTable stepTable() {
    List<List<Cell>> rows = new ArrayList<>();
    rows.add(List.of(Cell.of(FigureLabels.words(OLD)), Cell.EMPTY, oldValue, Cell.EMPTY));
    double value = oldValue.value();
    for (Map.Entry<String, Cell> step : steps.entrySet()) {
      value += step.getValue().value();
      rows.add(
          List.of(
              Cell.of(FigureLabels.words(step.getKey())),
              step.getValue(),
              Cell.of(value, Double.NaN),
              Cell.of(MEANINGS.getOrDefault(step.getKey(), ""))));
    }
    rows.add(List.of(Cell.of(FigureLabels.words(NEW)), Cell.EMPTY, newValue, Cell.EMPTY));
    return new PageTable(
        "Steps",
        "",
        List.of(
            TableColumn.text("Step"),
            TableColumn.money("Change").withShades(),
            TableColumn.money("Value after it"),
            new TableColumn("What changes", "", CellFormat.SENTENCE)),
        rows);
  }

  /** The trades that changed most come first. A step in which no trade changed has no column. */
  private PageTable tradeTable() throws IOException {
    StoredTable explained = new StoredTable(directory.resolve(EXPLAINED));
    List<String> names = new ArrayList<>(explained.header());
    names.retainAll(steps.keySet());
    boolean[] used = new boolean[names.size()];
    // A change that is not known counts as the largest, since NaN sorts last.
    Comparator<List<Cell>> bySize = Comparator.comparingDouble(row -> Math.abs(row.get(3).value()));
    PriorityQueue<List<Cell>> kept = new PriorityQueue<>(bySize);
    explained.lines(
        line -> {
          double change = line.number(NEW) - line.number(OLD);
          List<Cell> cells =
              new ArrayList<>(
                  List.of(
                      Cell.of(line.text("id")),
                      Cell.of(line, OLD),
                      Cell.of(line, NEW),
                      Cell.of(change, Double.NaN)));
          for (int k = 0; k < used.length; k++) {
            Cell step = Cell.of(line, names.get(k));
            used[k] |=
                Math.abs(step.value())
                    > ROUNDING * (Math.abs(line.number(OLD)) + Math.abs(line.number(NEW)));
            cells.add(step);
          }
          kept.add(cells);
          if (++tradeCount > MAX_TRADES) {
            kept.remove();
          }
        });
    List<TableColumn> columns = new ArrayList<>(List.of(TableColumn.text("Trade")));
    Stream.of(OLD, NEW).forEach(name -> columns.add(TableColumn.money(FigureLabels.words(name))));
    columns.add(TableColumn.money("Change").withShades());
    names.forEach(name -> columns.add(TableColumn.money(FigureLabels.words(name))));
    List<List<Cell>> rows = kept.stream().sorted(bySize.reversed()).toList();
    for (int k = used.length - 1; k >= 0; k--) {
      int column = 4 + k;
      if (!used[k]) {
        columns.remove(column);
        rows.forEach(row -> row.remove(column));
      }
    }
    String some =
        tradeCount > MAX_TRADES
            ? "Only " + Amounts.count(MAX_TRADES) + " of " + Amounts.count(tradeCount) + " trades. "
            : "";
    return new PageTable(
        "Trades",
        some + "The largest changes come first. " + EXPLAINED + " has every digit.",
        columns,
        rows);
  }
}

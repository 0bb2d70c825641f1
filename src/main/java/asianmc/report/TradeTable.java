package asianmc.report;

import asianmc.diagnostic.Diagnostic;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.store.StoredTable.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Builds the page's table of a book's trades in the base scenario, and collects the warnings of
 * every scenario, in one pass over {@code results.csv}. If the book is too large for a page, it
 * keeps the largest positions and some examples of each warning.
 */
final class TradeTable implements SiftedRows.RowSieve<TradeTable.TradeRow> {
  /** A book up to this size is shown whole; its page opens in a second or two. */
  private static final int MAX_TRADES = 100_000;

  /** Of a larger book, only so many trades are shown. */
  private static final int TRADES_OF_LARGE_BOOK = 5000;

  final Warnings warnings = new Warnings();
  private final Job job;
  private final ScenarioLabels scenarios;
  private final TradeColumns layout;
  private final int currencyColumn;
  private final int capacity;

  /** The trades to show so far, with the lowest priority at the head. */
  private final PriorityQueue<TradeRow> kept =
      new PriorityQueue<>(Comparator.comparingDouble(TradeRow::priority));

  /** The lowest priority that is kept, once the table is full. It only rises. */
  private volatile double threshold = -1;

  /**
   * One row of the table.
   *
   * @param priority decides which trades of a large book are kept: the size of the value, or
   *     infinity for an example of a warning
   * @param value in the currency of the totals
   * @param cells only the id, in any scenario but the base
   * @param currency empty unless the book has several, and does not convert them
   */
  record TradeRow(
      int point,
      double priority,
      double value,
      List<Cell> cells,
      String currency,
      List<Diagnostic> diagnostics) {
    String id() {
      return cells.get(0).text();
    }
  }

  /**
   * {@code currencyTitle} names the book's column of currencies; it is empty if there is only one.
   */
  TradeTable(RunDirectory directory, Job job, Book book, String currencyTitle, Cores cores)
      throws IOException {
    this.job = job;
    scenarios = new ScenarioLabels(job);
    StoredTable results = new StoredTable(directory.resolve(RunDirectory.RESULTS), cores);
    List<String> header = results.header();
    List<DeskGreek> greeks =
        DeskGreek.in(new StoredTable(directory.resolve(RunDirectory.TOTALS)).header());
    layout = new TradeColumns(job, book, header, greeks, currencyTitle);
    currencyColumn =
        currencyTitle.isEmpty()
            ? -1
            : header.indexOf("value") + 1 + book.otherColumns().indexOf(currencyTitle);
    capacity = book.size() <= MAX_TRADES ? MAX_TRADES : TRADES_OF_LARGE_BOOK;
    SiftedRows.read(results, this, warnings);
  }

  private boolean isBase(int point) {
    return point % job.scenarios() == scenarios.base;
  }

  private static double size(double value) {
    return Double.isNaN(value) ? 0 : Math.abs(value);
  }

  @Override
  public boolean wants(Line line, int point) {
    return isBase(point) && size(layout.value(line).value()) > threshold;
  }

  @Override
  public TradeRow read(Line line, int point) {
    if (!isBase(point)) {
      return new TradeRow(point, 0, 0, List.of(Cell.of(line.text("id"))), "", List.of());
    }
    double value = layout.value(line).value();
    String currency = currencyColumn < 0 ? "" : line.text(currencyColumn);
    return new TradeRow(point, size(value), value, layout.cells(line, point), currency, List.of());
  }

  @Override
  public void accept(TradeRow trade, int point, List<Diagnostic> diagnostics) {
    int warningsOfThisKind =
        warnings.add(
            diagnostics,
            () ->
                trade.id()
                    + (isBase(point) ? "" : " at " + scenarios.describe(point % job.scenarios())));
    if (!isBase(point)) {
      return;
    }
    boolean example =
        warningsOfThisKind > 0 && warningsOfThisKind <= SiftedRows.EXAMPLES_PER_WARNING;
    double priority = example ? Double.POSITIVE_INFINITY : trade.priority();
    if (kept.size() == capacity && priority > threshold) {
      kept.remove();
    }
    if (kept.size() < capacity) {
      kept.add(
          new TradeRow(
              point, priority, trade.value(), trade.cells(), trade.currency(), diagnostics));
      threshold = kept.size() == capacity ? kept.element().priority() : -1;
    }
  }

  /** In the book's order. */
  List<TradeRow> trades() {
    return kept.stream().sorted(Comparator.comparingInt(TradeRow::point)).toList();
  }

  PageTable table() {
    List<TableColumn> columns = new ArrayList<>(layout.columns);
    List<TradeRow> trades = trades();
    boolean warned = trades.stream().anyMatch(trade -> !remark(trade).isEmpty());
    if (warned) {
      columns.add(layout.valueColumn + 1, new TableColumn("Warning", "", CellFormat.WARNING));
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (TradeRow trade : trades) {
      List<Cell> cells = new ArrayList<>(trade.cells());
      if (warned) {
        cells.add(layout.valueColumn + 1, Cell.of(remark(trade)));
      }
      rows.add(cells);
    }
    String some =
        trades.size() == job.trades()
            ? ""
            : "Only %s of %s trades: the largest, and the first with each kind of warning. "
                .formatted(Amounts.count(trades.size()), Amounts.count(job.trades()));
    return new PageTable(
        "Trades",
        some
            + "Greeks are of the whole position. "
            + RunDirectory.RESULTS
            + " has them for one unit, in every scenario.",
        columns,
        rows);
  }

  /** Why the trade has no price; or else its warning, without the parts that every row has. */
  private String remark(TradeRow trade) {
    return (Warnings.failed(trade.diagnostics()) ? "not priced: " : "")
        + warnings.own(trade.diagnostics());
  }
}

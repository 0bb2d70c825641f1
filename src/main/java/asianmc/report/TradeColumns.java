package asianmc.report;

import asianmc.job.BookMarkets;
import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.job.files.BookRow;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Key;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.store.StoredTable.Line;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The columns of the page's table of trades, in a blotter's order: what the trade is, its size and
 * value, its price and Greeks, and then the book's other columns.
 */
final class TradeColumns {
  /** The most of the book's other columns that are shown. */
  private static final int MAX_COPIED_COLUMNS = 8;

  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMMuu", Locale.ENGLISH);

  final List<TableColumn> columns = new ArrayList<>();

  /** The index of the column of values. */
  final int valueColumn;

  private final Job job;
  private final Book book;

  /** For each column, its cell for a row of the results with that index. */
  private final List<BiFunction<Line, Integer, Cell>> readers = new ArrayList<>();

  /** The titles of the copied columns that have no place in the table yet. */
  private final List<String> unshown;

  /** The index in the results of the first column copied from the book. */
  private final int firstCopied;

  /** The index in the results of the rate into the currency of the totals, or -1. */
  private final int exchangeRate;

  /**
   * Lays out the columns.
   *
   * @param header that of {@code results.csv}
   * @param currencyTitle names the book's column of currencies, if they differ and are not
   *     converted
   */
  TradeColumns(
      Job job, Book book, List<String> header, List<DeskGreek> greeks, String currencyTitle) {
    this.job = job;
    this.book = book;
    firstCopied = header.indexOf("value") + 1;
    unshown = new ArrayList<>(book.otherColumns());
    String currency = Amounts.currency(job);
    exchangeRate = currency.isEmpty() ? -1 : header.lastIndexOf("exchange_rate");
    add(TableColumn.text("Trade"), (line, point) -> Cell.of(line.text("id")));
    addDescription();
    add(
        new TableColumn("Quantity", "", CellFormat.EXACT),
        (line, point) -> Cell.of(line.number("quantity"), 0));
    valueColumn = columns.size();
    add(TableColumn.money("Value"), (line, point) -> value(line));
    add(
        new TableColumn("Price", "of one unit", CellFormat.PRICE),
        (line, point) -> Cell.of(line, "price"));
    if (!currencyTitle.isEmpty()) {
      addCopied(currencyTitle, currencyTitle, "");
    } else if (book.gives(CurrencyKeys.CURRENCY)) {
      addCopied(CurrencyKeys.CURRENCY, "Pays in", currency);
    }
    // Further measures, such as a solved strike, come after the copied columns, each with its
    // error.
    for (int k = firstCopied + book.otherColumns().size(); k + 1 < header.size(); k++) {
      int index = k;
      if (header.get(k + 1).equals(header.get(k) + "_se")) {
        add(
            new TableColumn(header.get(k), "", CellFormat.PRICE),
            (line, point) -> Cell.of(line.number(index), line.number(index + 1)));
      }
    }
    for (DeskGreek greek : greeks) {
      add(
          greek.column,
          (line, point) ->
              greek.cell(line).times(greek.inUnits() ? line.number("quantity") : converted(line)));
    }
    unshown.stream()
        .limit(MAX_COPIED_COLUMNS)
        .toList()
        .forEach(title -> addCopied(title, title, ""));
  }

  /** A position's value, in the currency of the totals. */
  Cell value(Line line) {
    return Cell.of(line, "price").times(converted(line));
  }

  /** What turns an amount for one unit into the position's, in the currency of the totals. */
  private double converted(Line line) {
    return line.number("quantity") * (exchangeRate < 0 ? 1 : line.number(exchangeRate));
  }

  private void addDescription() {
    BookMarkets markets = job.bookMarkets();
    // Delta is in units of the trade's market, so name that market unless a column does.
    if (!addCopied(TradeKeys.UNDERLYING, "Underlying", "") && markets.count(2) > 1) {
      add(
          TableColumn.text("Markets"),
          (line, point) -> Cell.of(String.join(", ", markets.of(point).markets())));
    }
    if (book.gives(TradeKeys.CONVERSION)) {
      addCopied(TradeKeys.CONVERSION, "Conversion", "");
    }
    if (book.gives(TradeKeys.PERIOD)) {
      int period = book.column(TradeKeys.PERIOD);
      add(TableColumn.text("Period"), (line, point) -> Cell.of(period(trade(point), period)));
      Stream.of(TradeKeys.PERIOD, TradeKeys.STRIP)
          .filter(book::gives)
          .forEach(key -> unshown.remove(titleOf(key)));
    } else if (book.gives(ContractKeys.MATURITY) && titleOf(ContractKeys.MATURITY).isEmpty()) {
      int maturity = book.column(ContractKeys.MATURITY);
      add(TableColumn.text("Maturity"), (line, point) -> Cell.of(trade(point).shown(maturity)));
    }
    List<Key<?>> terms =
        Stream.<Key<?>>of(ContractKeys.LEGS, ContractKeys.TYPE, ContractKeys.STRIKE)
            .filter(book::gives)
            .toList();
    List<Key<?>> further = PayoffTerms.KEYS.stream().filter(book::gives).toList();
    if (!terms.isEmpty() || !further.isEmpty()) {
      List<Integer> cells = terms.stream().map(book::column).toList();
      add(
          TableColumn.text("Terms"),
          (line, point) -> Cell.of(terms(trade(point), cells, !further.isEmpty())));
      Stream.concat(terms.stream(), further.stream()).forEach(key -> unshown.remove(titleOf(key)));
    }
  }

  /** The trade's cells in these columns, and then any payout, barrier or early exercise. */
  private static String terms(BookRow trade, List<Integer> columns, boolean further) {
    List<String> cells =
        columns.stream().map(trade::shown).filter(cell -> !cell.isEmpty()).toList();
    List<String> phrases = new ArrayList<>(List.of(String.join(" ", cells)));
    if (further) {
      phrases.addAll(PayoffTerms.of(trade));
    }
    phrases.remove("");
    return String.join(", ", phrases);
  }

  /** A strip's month ends its id. */
  private static String period(BookRow trade, int column) {
    if (!trade.isMonth()) {
      return trade.shown(column);
    }
    String id = trade.id();
    return MONTH.format(YearMonth.parse(id.substring(id.lastIndexOf('/') + 1)));
  }

  private BookRow trade(int point) {
    return book.trade(point / job.scenarios());
  }

  /** The title of the copied column that holds a key; empty if there is none. */
  private String titleOf(Key<?> key) {
    int column = book.column(key);
    return unshown.stream().filter(title -> book.column(title) == column).findFirst().orElse("");
  }

  private boolean addCopied(Key<?> key, String heading, String ifEmpty) {
    return addCopied(titleOf(key), heading, ifEmpty);
  }

  /** Returns whether the book has such a column. */
  private boolean addCopied(String title, String heading, String ifEmpty) {
    if (!unshown.remove(title)) {
      return false;
    }
    int index = firstCopied + book.otherColumns().indexOf(title);
    add(
        TableColumn.text(heading),
        (line, point) -> Cell.of(line.text(index).isEmpty() ? ifEmpty : line.text(index)));
    return true;
  }

  private void add(TableColumn column, BiFunction<Line, Integer, Cell> reader) {
    columns.add(column);
    readers.add(reader);
  }

  /** The cells for the row of the results with the index {@code point}. */
  List<Cell> cells(Line line, int point) {
    List<Cell> cells = new ArrayList<>(readers.size() + 1);
    readers.forEach(reader -> cells.add(reader.apply(line, point)));
    return cells;
  }
}

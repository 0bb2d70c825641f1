package asianmc.job.files;

import asianmc.text.Conventions;
import asianmc.text.Dates;
import asianmc.text.Numbers;
import asianmc.text.Row;
import asianmc.text.Rows;
import asianmc.text.Table;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells the trades of a book from its totals and comments. A first pass takes the rows that are
 * surely trades; the others are then judged by what those look like.
 */
final class TradeRows {
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub-?)?totals?|sum):?");

  /** Such as "Brent total", or "Total for March". */
  private static final Pattern NAMED_TOTAL =
      Pattern.compile("(?is)(sub-?)?totals?\\b.+|.+\\b(sub-?)?totals?:?");

  /** A letter, or a hyphen between digits as in 2027-06. */
  private static final Pattern NO_NUMBER = Pattern.compile("(?s).*(\\p{L}|\\d-\\d).*");

  private final Table table;
  private final BookColumns columns;
  private final int quantityColumn;
  private final RepeatedIds ids;
  private final RowWarnings warnings = new RowWarnings();

  /** By position in the table's body. */
  private final BitSet sureTrades = new BitSet();

  /** The columns in which some sure trade has an empty cell. */
  private final BitSet optionalColumns = new BitSet();

  /** Whether some sure trade starts with #, as an id such as #101 does. */
  private boolean idsStartWithHash;

  private boolean mayHaveNegativeQuantity;

  TradeRows(Table table, BookColumns columns, int quantityColumn) {
    this.table = table;
    this.columns = columns;
    this.quantityColumn = quantityColumn;
    ids = new RepeatedIds(columns.id, table.body().size());
  }

  static boolean startsWithTotal(Row row) {
    String first = firstCell(row);
    // Most ids end in a digit, and need no pattern.
    return !first.isEmpty()
        && Character.isLetter(first.charAt(0))
        && !Character.isDigit(first.charAt(first.length() - 1))
        && TOTAL.matcher(first).matches();
  }

  /** The first that is not empty. */
  private static String firstCell(Row row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  /** The first pass: takes each row of the body in turn. */
  void takeIfSure(Row row, int position) {
    if (row.marking() == Row.Marking.COMMENT
        || table.isHeader(row)
        || (startsWithTotal(row) && !hasWordsOrDates(row))) {
      return;
    }
    sureTrades.set(position);
    for (int column = 0; column < columns.count(); column++) {
      if (row.cell(column).isEmpty()) {
        optionalColumns.set(column);
      }
    }
    idsStartWithHash |= row.cell(0).startsWith("#");
    take(row);
  }

  /** The second pass: judges the remaining rows, gives the warnings, and returns all trades. */
  List<Row> finish(Conventions conventions) {
    List<Row> body = table.body();
    BitSet trades = (BitSet) sureTrades.clone();
    List<Integer> read = IntStream.range(0, columns.count()).filter(this::isRead).boxed().toList();
    RunningSums grandTotal = new RunningSums(read, quantityColumn, conventions);
    RunningSums subtotal = new RunningSums(read, quantityColumn, conventions);
    int summed = 0;
    for (int k = trades.nextClearBit(0); k < body.size(); k = trades.nextClearBit(k + 1)) {
      Row row = body.get(k);
      if (row.marking() == Row.Marking.COMMENT) {
        trades.set(k, isTradeWithHash(row));
      } else if (!table.isHeader(row)) {
        for (; summed < k; summed++) {
          if (trades.get(summed)) {
            Row trade = body.get(summed);
            grandTotal.add(trade);
            subtotal.add(trade);
          }
        }
        boolean total = looksLikeTotal(row) || grandTotal.areIn(row) || subtotal.areIn(row);
        warnings.add(row, total ? BookWarnings.TOTAL_SKIPPED : BookWarnings.TOTAL_PRICED);
        trades.set(k, !total);
        if (total) {
          subtotal.clear();
        }
      }
      if (trades.get(k)) {
        take(row);
      }
    }
    List<Row> rows = Rows.at(body, trades.stream().toArray());
    ids.warn(rows, warnings);
    warnings.report(table.source().name(), columns.log);
    return rows;
  }

  /** False if all quantities are plain numbers without a minus, which saves reading them again. */
  boolean mayHaveNegativeQuantity() {
    return mayHaveNegativeQuantity;
  }

  private void take(Row trade) {
    if (trade.marking() == Row.Marking.HIDDEN) {
      warnings.add(trade, BookWarnings.HIDDEN_ROW);
    }
    if (!columns.keys.isEmpty() && trade.cells().size() == 1 && !columns.isKey(0)) {
      warnings.add(trade, BookWarnings.ONE_CELL);
    } else if (!hasKeys(trade) && NAMED_TOTAL.matcher(firstCell(trade)).matches()) {
      warnings.add(trade, BookWarnings.TOTAL_PRICED);
    }
    ids.add(trade);
    String quantity = trade.cell(quantityColumn);
    mayHaveNegativeQuantity |=
        quantity.startsWith("-") || !(quantity.isEmpty() || Numbers.plain(quantity));
    for (CopiedColumn column : columns.undeclared) {
      column.count(trade);
    }
  }

  private boolean isRead(int column) {
    return column == quantityColumn || columns.isKey(column);
  }

  /** A total sums numbers, but has no words or dates under the keys. */
  private boolean hasWordsOrDates(Row row) {
    return columns.keys.stream()
        .map(column -> row.cell(column.index()))
        .filter(cell -> !TOTAL.matcher(cell).matches() && !cell.startsWith("="))
        .anyMatch(
            cell ->
                NO_NUMBER.matcher(cell).matches()
                    || (Dates.looksLikeOne(cell) && !Numbers.looksLikeOne(cell)));
  }

  private boolean hasKeys(Row row) {
    for (BookColumns.KeyColumn column : columns.keys) {
      if (!row.cell(column.index()).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a row that starts with a word for a total is one, whatever its numbers. Only Total
   * itself is in doubt, being an oil company too: a trade with it fills what all other trades fill.
   */
  private boolean looksLikeTotal(Row row) {
    for (int column = 0; column < columns.count(); column++) {
      String cell = row.cell(column);
      boolean filledByAll = !sureTrades.isEmpty() && !optionalColumns.get(column);
      boolean gap = cell.isEmpty() && filledByAll && (isRead(column) || !hasKeys(row));
      if (gap || (isRead(column) && TOTAL.matcher(cell).matches())) {
        return true;
      }
    }
    return !firstCell(row).equalsIgnoreCase("total");
  }

  /** An id such as # 101 starts as a comment does. A trade that was commented out is skipped. */
  private boolean isTradeWithHash(Row row) {
    boolean hasTradesCells =
        row.cells().size() > 1
            && row.cells().size() <= columns.count()
            && row.cells().stream().skip(1).anyMatch(Numbers::looksLikeOne);
    if (!hasTradesCells) {
      return false;
    }
    boolean trade =
        !isRead(0) && (idsStartWithHash || sureTrades.isEmpty() || row.cell(0).matches("# +\\d+"));
    if (!trade) {
      warnings.add(row, BookWarnings.COMMENT_SKIPPED);
    } else if (!idsStartWithHash) {
      warnings.add(row, BookWarnings.COMMENT_PRICED);
    }
    return trade;
  }
}

package asianmc.report;

import asianmc.report.Amounts.Printed;
import asianmc.store.StoredTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One table of the page, and the formatting of its cells. Only the first rows are written as HTML,
 * to keep the page quick. The rest are embedded as tab-separated text, from which {@code report.js}
 * draws those that sorting or filtering brings into view.
 *
 * @param note a sentence shown above the table, or empty
 */
record PageTable(String title, String note, List<TableColumn> columns, List<List<Cell>> rows) {
  /** A browser stays quick with this many rows of HTML. */
  static final int MAX_HTML_ROWS = 1000;

  /** A table with at least so many rows gets a box for filtering. */
  private static final int MIN_ROWS_FOR_FILTER = 16;

  private static final String MONEY_UNIT = "money";

  private static final int MAX_TEXT_LENGTH = 500;

  /**
   * The number of colours for each sign; {@code report.css} defines them as up1 to up5 and down1 to
   * down5.
   */
  private static final int SHADES = 5;

  /** How a column's cells are formatted. */
  enum CellFormat {
    TEXT,
    /** Text that may take several lines. */
    SENTENCE,
    /** The same, highlighted. */
    WARNING,
    /** A count or a quantity: a whole number, or else six digits. */
    EXACT,
    /** An amount. Every row has the same decimals, chosen for the largest amount. */
    MONEY,
    /** A number of futures, to a tenth. */
    LOTS,
    /** Four decimals, or more for three digits. */
    PRICE,
    /** Nine digits. */
    PRECISE
  }

  /**
   * A column's heading and format.
   *
   * @param unit shown under the title
   * @param shaded whether each number is coloured by its sign and size
   */
  record TableColumn(String title, String unit, CellFormat format, boolean shaded) {
    TableColumn(String title, String unit, CellFormat format) {
      this(title, unit, format, false);
    }

    static TableColumn text(String title) {
      return new TableColumn(title, "", CellFormat.TEXT);
    }

    /** An amount in the currency of the totals. */
    static TableColumn money(String title) {
      return new TableColumn(title, MONEY_UNIT, CellFormat.MONEY);
    }

    /** The unit, with a currency's code for the word "money" if the currency is known. */
    String unitIn(String currency) {
      return currency.isEmpty() || !unit.startsWith(MONEY_UNIT)
          ? unit
          : currency + unit.substring(MONEY_UNIT.length());
    }

    TableColumn withShades() {
      return new TableColumn(title, unit, format, true);
    }

    String style() {
      return switch (format) {
        case TEXT -> "text";
        case SENTENCE -> "sentence";
        case WARNING -> "warning";
        default -> "number";
      };
    }
  }

  /**
   * Either text, or a number with its standard error. The value is NaN for text, and the error if
   * it is unknown.
   */
  record Cell(String text, double value, double error) {
    static final Cell EMPTY = new Cell("", Double.NaN, Double.NaN);

    static Cell of(String text) {
      return text.isEmpty() ? EMPTY : new Cell(text, Double.NaN, Double.NaN);
    }

    static Cell of(double value, double error) {
      return new Cell("", value, error);
    }

    /** A stored column, with the error that the file has for it. */
    static Cell of(StoredTable.Line line, String column) {
      return of(line.number(column), line.number(column + "_se"));
    }

    /** The files do not say how two errors are correlated, so they add, which is the worst case. */
    Cell plus(Cell other) {
      return of(value + other.value, error + other.error);
    }

    Cell times(double factor) {
      return of(value * factor, error * Math.abs(factor));
    }
  }

  /** The same table without the columns in which no row has anything. */
  PageTable withoutEmptyColumns() {
    int[] kept =
        IntStream.range(0, columns.size())
            .filter(
                k ->
                    rows.stream()
                        .map(row -> row.get(k))
                        .anyMatch(cell -> !Double.isNaN(cell.value()) || !cell.text().isEmpty()))
            .toArray();
    return kept.length == columns.size()
        ? this
        : new PageTable(
            title,
            note,
            Arrays.stream(kept).mapToObj(columns::get).toList(),
            rows.stream().map(row -> Arrays.stream(kept).mapToObj(row::get).toList()).toList());
  }

  /** The same table, with the code of a currency in the units of its amounts. */
  PageTable in(String currency) {
    List<TableColumn> named =
        columns.stream()
            .map(
                column ->
                    new TableColumn(
                        column.title, column.unitIn(currency), column.format, column.shaded))
            .toList();
    return new PageTable(title, note, named, rows);
  }

  /**
   * The values for {@code table.mustache}. With {@code oneScale}, shades and decimals are set by
   * the largest number in the whole table, as in a heat map, and not in each column.
   */
  Map<String, Object> model(boolean oneScale) {
    double[] largest = largest(oneScale);
    boolean[] errors = new boolean[columns.size()];
    List<Printed[]> htmlRows = new ArrayList<>();
    StringBuilder rest = new StringBuilder();
    for (List<Cell> row : rows) {
      Printed[] printed = new Printed[errors.length];
      for (int k = 0; k < errors.length; k++) {
        printed[k] = print(columns.get(k), row.get(k), largest[k]);
        errors[k] |= !printed[k].error().isEmpty();
        if (htmlRows.size() == MAX_HTML_ROWS) {
          rest.append(k > 0 ? "\t" : rest.isEmpty() ? "" : "\n")
              .append(printed[k].number())
              .append(printed[k].error());
        }
      }
      if (htmlRows.size() < MAX_HTML_ROWS) {
        htmlRows.add(printed);
      }
    }
    List<Map<String, Object>> drawn = new ArrayList<>();
    for (Printed[] printed : htmlRows) {
      List<Cell> row = rows.get(drawn.size());
      drawn.add(
          Map.of(
              "cells",
              IntStream.range(0, largest.length)
                  .mapToObj(
                      k ->
                          cell(
                              columns.get(k),
                              printed[k],
                              row.get(k).value() / largest[k],
                              errors[k]))
                  .toList()));
    }
    List<Map<String, String>> header = new ArrayList<>();
    for (TableColumn column : columns) {
      String style = column.style() + (errors[header.size()] ? " errors" : "");
      header.add(Map.of("title", column.title(), "unit", column.unit(), "style", style));
    }
    return Map.of(
        "title", title,
        "note", note,
        "header", header,
        "rows", drawn,
        "rest", rest.toString(),
        "filtered", rows.size() >= MIN_ROWS_FOR_FILTER,
        "count",
            rows.size() > MAX_HTML_ROWS
                ? "the first %s of %s rows"
                    .formatted(Amounts.count(MAX_HTML_ROWS), Amounts.count(rows.size()))
                : rows.size() + " rows");
  }

  /** The size of each column's largest number, or with {@code oneScale} the whole table's. */
  private double[] largest(boolean oneScale) {
    double[] largest = new double[columns.size()];
    for (List<Cell> row : rows) {
      for (int k = 0; k < largest.length; k++) {
        double size = Math.abs(row.get(k).value());
        largest[k] = size > largest[k] ? size : largest[k];
      }
    }
    if (oneScale) {
      Arrays.fill(largest, Arrays.stream(largest).max().orElse(0));
    }
    return largest;
  }

  /**
   * With {@code hasErrors}, the cell leaves space for an error, so that its column's numbers line
   * up. {@code share} is its number over the column's largest.
   */
  private static Map<String, Object> cell(
      TableColumn column, Printed printed, double share, boolean hasErrors) {
    long shade = column.shaded() ? Math.round(SHADES * share) : 0;
    return Map.of(
        "text",
        printed.number(),
        "room",
        hasErrors,
        "error",
        printed.error(),
        "style",
        column.style() + (shade > 0 ? " up" + shade : shade < 0 ? " down" + -shade : ""));
  }

  private static Printed print(TableColumn column, Cell cell, double largest) {
    double x = cell.value();
    if (!Double.isFinite(x)) {
      return new Printed(oneLine(cell.text()), "");
    }
    return switch (column.format()) {
      case MONEY -> Amounts.money(x, cell.error(), Amounts.moneyDecimals(largest));
      case LOTS -> Amounts.printed(x, cell.error(), 1);
      case PRICE -> Amounts.printed(x, cell.error(), Math.max(4, Amounts.decimals(x, 3)));
      case EXACT -> Amounts.printed(x, 0, x == Math.rint(x) ? 0 : Amounts.decimals(x, 6));
      default -> Amounts.significant(x, cell.error(), 9);
    };
  }

  /**
   * Cuts long text, and replaces control characters, since tabs and newlines separate the embedded
   * rows.
   */
  private static String oneLine(String text) {
    char[] letters = text.substring(0, Math.min(text.length(), MAX_TEXT_LENGTH)).toCharArray();
    for (int k = 0; k < letters.length; k++) {
      letters[k] = letters[k] < ' ' ? ' ' : letters[k];
    }
    return new String(letters) + (text.length() > MAX_TEXT_LENGTH ? "…" : "");
  }
}

package asianmc.report;

import asianmc.math.Decimals;
import asianmc.store.StoredTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One table of the page. Its first rows are written as HTML. The rest follow as lines of text, from
 * which the page's script draws those that a sort or a filter brings to the top.
 */
record PageTable(String title, String note, List<Column> columns, List<List<Cell>> rows) {
  /** A browser stays quick with this many rows of HTML. */
  static final int MOST_DRAWN = 1000;

  private static final int FEWEST_FOR_FILTER = 16;
  private static final int LONGEST_TEXT = 500;
  private static final int SHADES = 5;

  /** How a column is written. */
  enum Kind {
    TEXT,
    /** Text that may take several lines. */
    WARNING,
    /** As it was given. */
    EXACT,
    /** With the same decimals in every row, which the largest amount sets. */
    MONEY,
    /** Four decimals, or more for three digits. */
    PRICE,
    /** Nine digits. */
    PRECISE
  }

  /** {@code shaded}: each number has a colour for its sign and size. */
  record Column(String title, String unit, Kind kind, boolean shaded) {
    Column(String title, String unit, Kind kind) {
      this(title, unit, kind, false);
    }

    static Column text(String title) {
      return new Column(title, "", Kind.TEXT);
    }

    Column withShades() {
      return new Column(title, unit, kind, true);
    }

    String style() {
      return kind == Kind.TEXT ? "text" : kind == Kind.WARNING ? "warning" : "number";
    }
  }

  /** Text, or a number with its standard error. NaN stands for none. */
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

    Cell times(double factor) {
      return of(value * factor, error * Math.abs(factor));
    }
  }

  /** What the template reads. With {@code oneScale}, all shaded columns share their scale. */
  Map<String, Object> model(boolean oneScale) {
    double[] largest = new double[columns.size()];
    boolean[] errors = new boolean[columns.size()];
    for (List<Cell> row : rows) {
      for (int k = 0; k < largest.length; k++) {
        double size = Math.abs(row.get(k).value());
        largest[k] = size > largest[k] ? size : largest[k];
        errors[k] |= row.get(k).error() > 0;
      }
    }
    if (oneScale) {
      Arrays.fill(largest, Arrays.stream(largest).max().orElse(0));
    }
    List<Map<String, Object>> drawn = new ArrayList<>();
    StringBuilder rest = new StringBuilder();
    for (List<Cell> row : rows) {
      if (drawn.size() < MOST_DRAWN) {
        drawn.add(
            Map.of(
                "cells",
                IntStream.range(0, largest.length)
                    .mapToObj(k -> cell(columns.get(k), row.get(k), largest[k], errors[k]))
                    .toList()));
        continue;
      }
      for (int k = 0; k < largest.length; k++) {
        rest.append(k > 0 ? "\t" : rest.isEmpty() ? "" : "\n")
            .append(text(columns.get(k), row.get(k), largest[k]))
            .append(Amounts.error(row.get(k).error()));
      }
    }
    List<Map<String, String>> header = new ArrayList<>();
    for (Column column : columns) {
      String style = column.style() + (errors[header.size()] ? " errors" : "");
      header.add(Map.of("title", column.title(), "unit", column.unit(), "style", style));
    }
    return Map.of(
        "title", title,
        "note", note,
        "header", header,
        "rows", drawn,
        "rest", rest.toString(),
        "filtered", rows.size() >= FEWEST_FOR_FILTER,
        "count",
            rows.size() > MOST_DRAWN
                ? "the first %s of %s rows"
                    .formatted(Amounts.count(MOST_DRAWN), Amounts.count(rows.size()))
                : rows.size() + " rows");
  }

  private static Map<String, Object> cell(Column column, Cell cell, double largest, boolean room) {
    long shade = column.shaded() ? Math.round(SHADES * cell.value() / largest) : 0;
    return Map.of(
        "text",
        text(column, cell, largest),
        "room",
        room,
        "error",
        Amounts.error(cell.error()),
        "style",
        column.style() + (shade > 0 ? " up" + shade : shade < 0 ? " down" + -shade : ""));
  }

  private static String text(Column column, Cell cell, double largest) {
    double x = cell.value();
    if (!Double.isFinite(x)) {
      return oneLine(cell.text());
    }
    return switch (column.kind()) {
      case MONEY -> Amounts.grouped(x, Amounts.moneyDecimals(largest));
      case PRICE -> Amounts.grouped(x, Math.max(4, Amounts.decimals(x, 3)));
      case EXACT -> Amounts.grouped(x, x == Math.rint(x) ? 0 : Amounts.decimals(x, 6));
      default -> Decimals.rounded(x, 9);
    };
  }

  private static String oneLine(String text) {
    char[] letters = text.substring(0, Math.min(text.length(), LONGEST_TEXT)).toCharArray();
    for (int k = 0; k < letters.length; k++) {
      letters[k] = letters[k] < ' ' ? ' ' : letters[k];
    }
    return new String(letters) + (text.length() > LONGEST_TEXT ? "…" : "");
  }
}

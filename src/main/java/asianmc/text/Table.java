package asianmc.text;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A table from a delimited file or a workbook, without its title and empty rows.
 *
 * @param semicolons whether semicolons part the cells, as they do where decimals have commas
 */
public record Table(String name, Row header, List<Row> rows, boolean semicolons) {
  public static final int MOST_MEGABYTES = 256;
  public static final int MOST_ROWS = 1_000_000;
  static final int MOST_COLUMNS = 1000;

  /** The header is looked for among this many rows. */
  static final int TITLE_ROWS = 50;

  /** Trimmed cells, up to the last that is not empty. */
  public record Row(int line, List<String> cells) {
    static Row of(int line, List<String> raw) {
      List<String> cells = new ArrayList<>(raw);
      cells.replaceAll(Names::trim);
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      return new Row(line, List.copyOf(cells));
    }

    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  /**
   * How to read a table.
   *
   * @param known tells whether a cell names an expected column; the row with most is the header
   */
  public record Options(
      Predicate<String> known,
      @Nullable Charset encoding,
      @Nullable String sheet,
      Consumer<String> warnings) {}

  public static Table read(InputFile file, Options options) {
    if (file.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInput(
          file.name(), "this is an old or password-protected workbook; save it as .xlsx or CSV");
    }
    return isWorkbook(file) ? Workbooks.read(file, options) : Delimited.read(file, options);
  }

  public static boolean isWorkbook(InputFile file) {
    return file.startsWith('P', 'K', 3, 4);
  }

  public String place(Row row) {
    return name + ":" + row.line();
  }

  /** The column with this name, or -1. */
  public int column(String title) {
    for (int k = 0; k < header.cells().size(); k++) {
      if (Names.normal(header.cell(k)).equals(Names.normal(title))) {
        return k;
      }
    }
    return -1;
  }

  /** Learns the file's own conventions from these columns. */
  public Conventions conventions(Conventions stated, List<Integer> columns) {
    return stated.learn(
        () -> rows.stream().flatMap(row -> columns.stream().map(row::cell)).iterator(), semicolons);
  }

  static long score(Row row, Options options) {
    return row.cells().stream().filter(options.known()).count();
  }

  /** The first of the leading rows that names the most expected columns, or null if none does. */
  static @Nullable Row header(List<Row> rows, Options options) {
    Row best = null;
    for (Row row : rows.subList(0, Math.min(TITLE_ROWS, rows.size()))) {
      if (score(row, options) > (best == null ? 0 : score(best, options))) {
        best = row;
      }
    }
    return best;
  }

  static void add(List<Row> rows, Row row, String name) {
    if (row.cells().size() > MOST_COLUMNS || rows.size() >= MOST_ROWS + TITLE_ROWS) {
      throw new BadInput(
          name + ":" + row.line(),
          "a table may have at most "
              + MOST_ROWS
              + " rows and "
              + MOST_COLUMNS
              + " columns; split it");
    }
    if (!row.cells().isEmpty()) {
      rows.add(row);
    }
  }

  static Table of(String name, List<Row> rows, Options options, boolean semicolons) {
    Row header = header(rows, options);
    if (header == null) {
      throw new BadInput(
          name,
          rows.isEmpty()
              ? "the file is empty"
              : "found no header row; one of the first rows must name the columns");
    }
    List<Row> body =
        rows.stream()
            .filter(row -> row.line() > header.line() && !row.cells().equals(header.cells()))
            .toList();
    return new Table(name, header, body, semicolons);
  }
}

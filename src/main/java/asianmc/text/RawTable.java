package asianmc.text;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Every row that is not empty, of a delimited file or of one sheet of a workbook.
 *
 * @param sheet null for a text file
 * @param semicolons whether semicolons part the cells, as they do where decimals have commas
 * @param merged whether some cell has its value from being merged with another
 */
public record RawTable(
    String name, @Nullable String sheet, List<Row> rows, boolean semicolons, boolean merged) {
  /** The header is looked for among this many rows. */
  public static final int TITLE_ROWS = 50;

  static final int MOST_COLUMNS = 1000;

  /** Says how well some leading rows fit what is expected. */
  public interface Fit {
    /** The delimiter or sheet with the highest score is read. A text file's sheet is empty. */
    long score(String sheet, List<Row> leading);
  }

  /**
   * How to read a file.
   *
   * @param sheet the sheet that must be read, if the file is a workbook
   * @param sheetKey the key that chooses the sheet, for messages
   */
  public record Options(
      @Nullable Charset encoding,
      @Nullable String sheet,
      String sheetKey,
      Consumer<Diagnostic> warnings) {}

  public static RawTable read(InputFile file, Options options, Fit fit) {
    if (file.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInput(
          file.name(), "this is an old or password-protected workbook; save it as .xlsx or CSV");
    }
    RawTable table =
        file.isWorkbook() ? Workbooks.read(file, options, fit) : Delimited.read(file, options, fit);
    if (table.rows.isEmpty()) {
      throw new BadInput(
          file.name(), "the " + (table.sheet == null ? "file" : "sheet") + " is empty");
    }
    return table;
  }

  /** The file, and its sheet if it has any. */
  public String title() {
    return sheet == null ? name : name + ", sheet " + BadInput.quote(sheet);
  }

  public String place(Row row) {
    return name + ":" + row.line();
  }

  /** Reads a cell that must not be empty. A fault names its place and {@code what} it is. */
  public <T> T cell(Row row, int column, String what, Function<String, T> reader) {
    try {
      if (row.cell(column).isEmpty()) {
        throw new BadInput("is empty; give it a value, or remove the row");
      }
      return reader.apply(row.value(column));
    } catch (BadInput e) {
      throw new BadInput(place(row), what + " " + e.reason());
    }
  }

  /** Throws if the row overflows its header, as it does when a cell holds the delimiter. */
  public void checkWidth(Row row, int width) {
    if (sheet == null && row.cells().size() > width) {
      throw new BadInput(
          place(row),
          "the row has more cells than the header; put quotes around a cell that holds the"
              + " delimiter");
    }
  }

  /** Learns the file's own conventions from these columns of some of its rows. */
  public Conventions conventions(Conventions stated, List<Row> body, List<Integer> columns) {
    return conventions(stated, body, columns, RangeRunner.ON_THIS_THREAD, (row, position) -> {});
  }

  /**
   * The same, on several threads. It also gives each row and its position to {@code also}, in
   * order, which saves a second pass.
   */
  public Conventions conventions(
      Conventions stated,
      List<Row> body,
      List<Integer> columns,
      RangeRunner threads,
      ObjIntConsumer<Row> also) {
    Conventions.Evidence evidence = new Conventions.Evidence();
    record SplitRows(int first, List<Row> rows, Conventions.Evidence evidence) {}
    threads.run(
        body.size(),
        (from, to) -> {
          SplitRows range = new SplitRows(from, new ArrayList<>(to - from), evidence.part());
          for (int k = from; k < to; k++) {
            Row row = body.get(k);
            range.rows.add(row);
            for (int column : row.marking() == Row.Marking.COMMENT ? List.<Integer>of() : columns) {
              range.evidence.add(row.cell(column));
            }
          }
          return range;
        },
        range -> {
          evidence.add(range.evidence);
          for (int k = 0; k < range.rows.size(); k++) {
            also.accept(range.rows.get(k), range.first + k);
          }
        });
    return stated.learn(evidence, semicolons);
  }

  /** Throws if a row, after so many others, is beyond the limits. */
  static void checkSize(String name, int line, int cells, int before) {
    if (cells > MOST_COLUMNS || before >= Table.MOST_ROWS + TITLE_ROWS) {
      throw new BadInput(
          name + ":" + line,
          "a table may have at most "
              + Table.MOST_ROWS
              + " rows and "
              + MOST_COLUMNS
              + " columns; split it");
    }
  }
}

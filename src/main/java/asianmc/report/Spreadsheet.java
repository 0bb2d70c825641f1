package asianmc.report;

import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a book's {@code results.xlsx}: a sheet for each of its CSV files, and then its {@link
 * SummarySheet}s. Rows are streamed, so memory does not grow with the book. Computed and swept
 * numbers become numeric cells. Everything else is text, so that an id such as 007 or =1+1 stays as
 * it is.
 */
final class Spreadsheet {
  private static final Logger LOG = LoggerFactory.getLogger(Spreadsheet.class);

  /** A run leaves out longer sheets, which could take longer to write than the pricing did. */
  private static final int MAX_ROWS_IN_A_RUN = 150_000;

  /** Excel's limit, less the header. */
  private static final int MAX_ROWS_IN_EXCEL = Worksheet.MAX_ROWS - 1;

  private static final String APPLICATION = "asianmc";

  /** Excel's limit on the characters in a cell. */
  private static final int MAX_TEXT_LENGTH = 32_767;

  /** Rows are flushed to the file so many at a time. */
  private static final int ROWS_PER_FLUSH = 1000;

  /** Columns that hold text in every file. */
  private static final List<String> TEXT_COLUMNS =
      List.of(
          "id",
          "date",
          "step",
          "market",
          "greek",
          "bucket",
          "contract",
          "estimator_used",
          "warning",
          "error");

  private static final Pattern MONEY_COLUMN =
      Pattern.compile("value(_low|_high)?|converted_value|pnl|var|expected_shortfall");

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(e-?\\d+)?");

  /**
   * In xlsx, {@code _x0041_} is an escape for "A". Text of that form needs its first underscore
   * escaped.
   */
  private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private final Worksheet sheet;
  private final BitSet textColumns = new BitSet();
  private final BitSet sweptColumns = new BitSet();
  private final BitSet moneyColumns = new BitSet();
  private int row;
  private int flushed;

  private Spreadsheet(Worksheet sheet) {
    this.sheet = sheet;
  }

  /**
   * Whether the directory has a workbook that another program saved. It may hold a user's work, and
   * must not be replaced.
   */
  private static boolean savedByAnother(RunDirectory directory) {
    Path file = directory.resolve(RunDirectory.WORKBOOK);
    if (!Files.exists(file)) {
      return false;
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry properties = zip.getEntry("docProps/app.xml");
      return properties == null
          || !new String(zip.getInputStream(properties).readNBytes(4096), StandardCharsets.UTF_8)
              .contains("<Application>" + APPLICATION + "</Application>");
    } catch (IOException e) {
      return true;
    }
  }

  /**
   * Writes the workbook, unless another program has saved it. A file with too many rows gets a
   * sheet that only says so.
   *
   * @param files by the name of its sheet; those that do not exist are passed over
   * @param summaries is asked once the files are in
   * @param withLongSheets whether to take all the rows that Excel can, and not only a run's share
   */
  static void write(
      RunDirectory directory,
      Job job,
      Map<String, Path> files,
      Supplier<List<SummarySheet>> summaries,
      boolean withLongSheets,
      Cores cores)
      throws IOException {
    if (savedByAnother(directory)) {
      LOG.warn(
          "{} was saved by another program, and is left as it is; for this run's workbook, rename"
              + " it and run asianmc report",
          directory.resolve(RunDirectory.WORKBOOK));
      return;
    }
    directory.write(
        RunDirectory.WORKBOOK,
        out -> {
          Workbook workbook = new Workbook(out, APPLICATION, null);
          workbook.setCompressionLevel(Deflater.BEST_SPEED);
          for (Map.Entry<String, Path> entry : files.entrySet()) {
            if (Files.exists(entry.getValue())) {
              new Spreadsheet(workbook.newWorksheet(entry.getKey()))
                  .write(
                      new StoredTable(entry.getValue(), cores),
                      job,
                      withLongSheets ? MAX_ROWS_IN_EXCEL : MAX_ROWS_IN_A_RUN);
            }
          }
          for (SummarySheet summary : summaries.get()) {
            summary.addTo(workbook);
          }
          workbook.finish();
        });
  }

  /** Names each of these files of a directory by its sheet, which ends in {@code suffix}. */
  static Map<String, Path> sheetsOf(RunDirectory directory, List<String> names, String suffix) {
    Map<String, Path> files = new LinkedHashMap<>();
    names.forEach(name -> files.put(name.replace(".csv", "") + suffix, directory.resolve(name)));
    return files;
  }

  private void write(StoredTable table, Job job, int maxRows) throws IOException {
    String name = table.path().getFileName().toString();
    long rows = name.equals(RunDirectory.RESULTS) ? job.size() : table.rows(MAX_ROWS_IN_EXCEL + 1);
    if (rows > maxRows) {
      LOG.info("{}", leftOut(name, rows));
      sheet.inlineString(0, 0, leftOut(name, rows));
    } else {
      fill(table, name, job);
    }
    sheet.finish();
  }

  private static String leftOut(String name, long rows) {
    return RunDirectory.WORKBOOK
        + " leaves out "
        + name
        + (rows > MAX_ROWS_IN_EXCEL
            ? ", which has more rows than a sheet can hold"
            : ", which has " + Amounts.count(rows) + " rows; asianmc report adds it");
  }

  private void fill(StoredTable table, String name, Job job) throws IOException {
    List<String> header = table.header();
    StoredTable.Line titles = new StoredTable.Line(Map.of(), header);
    Book book = job.book();
    if (book != null) {
      int groups = book.groupTitles().size();
      int copied = header.indexOf("value") + 1;
      switch (name) {
        case RunDirectory.RESULTS -> textColumns.set(copied, copied + book.otherColumns().size());
        case RunDirectory.GROUPS, RunDirectory.VAR -> textColumns.set(0, groups);
        case RunDirectory.PNL -> textColumns.set(1, 1 + groups);
        default -> {}
      }
    }
    for (int k = 0; k < header.size(); k++) {
      String title = header.get(k);
      textColumns.set(k, textColumns.get(k) || TEXT_COLUMNS.contains(title));
      sweptColumns.set(k, job.axes().stream().anyMatch(axis -> axis.name().equals(title)));
      sheet.width(k, Math.min(40, Math.max(title.equals("id") ? 26 : 14, title.length() + 4)));
      moneyColumns.set(
          k,
          !textColumns.get(k)
              && (MONEY_COLUMN.matcher(title).matches()
                  || name.equals(ComparisonReport.EXPLAINED)));
      text(k, titles.text(k));
      sheet.style(0, k).bold().set();
    }
    sheet.freezePane(header.get(0).equals("id") ? 1 : 0, 1);
    sheet.setAutoFilter(0, 0, header.size() - 1);
    try {
      table.lines(this::add);
      flush();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getCause());
    }
  }

  private void add(StoredTable.Line line) {
    row++;
    for (int k = 0; k < line.stored().size(); k++) {
      String cell = line.text(k);
      if (cell.isEmpty()) {
        continue;
      }
      if (textColumns.get(k) || (sweptColumns.get(k) && !NUMBER.matcher(cell).matches())) {
        text(k, cell);
      } else {
        sheet.value(row, k, line.number(k));
      }
    }
    if (row % ROWS_PER_FLUSH == 0) {
      flush();
    }
  }

  private void flush() {
    for (int k = moneyColumns.nextSetBit(0);
        k >= 0 && row > flushed;
        k = moneyColumns.nextSetBit(k + 1)) {
      sheet.range(flushed + 1, k, row, k).style().format("#,##0.00").set();
    }
    flushed = row;
    try {
      sheet.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void text(int column, String text) {
    sheet.inlineString(row, column, cellText(text));
  }

  /** Text as a cell can hold it. */
  static String cellText(String text) {
    String truncated = text.substring(0, Math.min(text.length(), MAX_TEXT_LENGTH));
    return truncated.contains("_x") ? ESCAPE.matcher(truncated).replaceAll("_x005F_") : truncated;
  }
}

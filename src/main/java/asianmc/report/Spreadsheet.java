package asianmc.report;

import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.store.Outputs;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.store.TotalsScope;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes a book's {@code results.xlsx}, with a sheet for each of its CSV files. Rows are streamed,
 * so memory does not grow with the book. Computed and swept numbers become numeric cells.
 * Everything else is text, so that an id such as 007 or =1+1 stays as it is.
 */
final class Spreadsheet {
  /** A run leaves out longer sheets, which could take longer to write than the pricing did. */
  static final int MAX_ROWS_IN_A_RUN = 150_000;

  /** Excel's limit, less the header. */
  static final int MAX_ROWS_IN_EXCEL = Worksheet.MAX_ROWS - 1;

  private static final String APPLICATION = "asianmc";

  /** Excel's limit on the characters in a cell. */
  private static final int MAX_TEXT_LENGTH = 32_767;

  /** Rows are flushed to the file so many at a time. */
  private static final int ROWS_PER_FLUSH = 1000;

  /** Columns that hold text in every file. */
  private static final List<String> TEXT_COLUMNS =
      List.of("id", "market", "greek", "bucket", "contract", "estimator_used", "warning", "error");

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
  static boolean savedByAnother(RunDirectory directory) {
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
   * Writes the workbook. A file with more than {@code maxRows} rows gets a sheet that only says so;
   * those notes are returned.
   */
  static List<String> write(
      RunDirectory directory, Job job, Book book, List<TotalsScope> scopes, int maxRows)
      throws IOException {
    Map<String, Path> filesBySheet = new LinkedHashMap<>();
    filesBySheet.put(sheetName(RunDirectory.RESULTS), directory.resolve(RunDirectory.RESULTS));
    Outputs.names(job).forEach(name -> filesBySheet.put(sheetName(name), directory.resolve(name)));
    for (TotalsScope scope : scopes) {
      for (String name : Outputs.totalsNames(job)) {
        filesBySheet.put(sheetName(name) + scope.nameSuffix(), scope.directory().resolve(name));
      }
    }
    filesBySheet.values().removeIf(file -> !Files.exists(file));
    List<String> notes = new ArrayList<>();
    directory.write(
        RunDirectory.WORKBOOK,
        out -> {
          Workbook workbook = new Workbook(out, APPLICATION, null);
          workbook.setCompressionLevel(Deflater.BEST_SPEED);
          for (Map.Entry<String, Path> entry : filesBySheet.entrySet()) {
            String name = entry.getValue().getFileName().toString();
            StoredTable table = new StoredTable(entry.getValue());
            Worksheet sheet = workbook.newWorksheet(entry.getKey());
            long rows =
                name.equals(RunDirectory.RESULTS) ? job.size() : table.rows(MAX_ROWS_IN_EXCEL + 1);
            if (rows > maxRows) {
              notes.add(leftOut(name, rows));
              sheet.inlineString(0, 0, notes.get(notes.size() - 1));
            } else {
              new Spreadsheet(sheet).fill(table, name, job, book);
            }
            sheet.finish();
          }
          workbook.finish();
        });
    return notes;
  }

  private static String sheetName(String file) {
    return file.replace(".csv", "");
  }

  private static String leftOut(String name, long rows) {
    return RunDirectory.WORKBOOK
        + " leaves out "
        + name
        + (rows > MAX_ROWS_IN_EXCEL
            ? ", which has more rows than a sheet can hold"
            : ", which has " + Amounts.count(rows) + " rows; asianmc report adds it");
  }

  private void fill(StoredTable table, String name, Job job, Book book) throws IOException {
    List<String> header = table.header();
    StoredTable.Line titles = new StoredTable.Line(Map.of(), header);
    if (name.equals(RunDirectory.RESULTS)) {
      int first = header.indexOf("value") + 1;
      textColumns.set(first, first + book.otherColumns().size());
    } else if (name.equals(RunDirectory.GROUPS)) {
      textColumns.set(0, book.groupTitles().size());
    }
    for (int k = 0; k < header.size(); k++) {
      String title = header.get(k);
      textColumns.set(k, textColumns.get(k) || TEXT_COLUMNS.contains(title));
      sweptColumns.set(k, job.axes().stream().anyMatch(axis -> axis.name().equals(title)));
      sheet.width(k, Math.min(40, Math.max(title.equals("id") ? 26 : 14, title.length() + 4)));
      moneyColumns.set(k, !textColumns.get(k) && title.matches("value(_low|_high)?"));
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
    String truncated = text.substring(0, Math.min(text.length(), MAX_TEXT_LENGTH));
    sheet.inlineString(
        row,
        column,
        truncated.contains("_x") ? ESCAPE.matcher(truncated).replaceAll("_x005F_") : truncated);
  }
}

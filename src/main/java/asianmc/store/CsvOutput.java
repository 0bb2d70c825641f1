package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.job.Cores;
import asianmc.math.Decimals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/**
 * Writes CSV in UTF-8. Numbers get the shortest digits that read back exactly, and NaN or infinity
 * becomes an empty cell. Text that a spreadsheet would run as a formula gets a leading apostrophe.
 */
public final class CsvOutput {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180;
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][\\d.,]+([eE][+-]?\\d+)?%?");

  /** A first guess, which a row of results seldom exceeds. */
  private static final int BYTES_PER_ITEM = 320;

  private final OutputStream out;
  private final StringBuilder line = new StringBuilder();

  public CsvOutput(OutputStream out) {
    this.out = out;
  }

  /** Code that writes the rows of one file. */
  public interface RowWriter {
    void write(CsvOutput csv) throws IOException;
  }

  /** Code that writes the rows of one item, such as a point. Any thread may call it. */
  interface ItemWriter {
    void write(int item, CsvOutput csv) throws IOException;
  }

  /** Writes a whole file of the run directory, replacing it in one step. */
  static void write(RunDirectory directory, String name, RowWriter rows) throws IOException {
    directory.write(
        name,
        out -> {
          CsvOutput csv = new CsvOutput(out);
          rows.write(csv);
          csv.flush();
        });
  }

  public void row(List<?> cells) throws IOException {
    line.setLength(0);
    for (int k = 0; k < cells.size(); k++) {
      Object cell = cells.get(k);
      if (cell instanceof String text && !isPlain(text)) {
        FORMAT.print(escapeFormula(text), line, k == 0);
        continue;
      }
      if (k > 0) {
        line.append(',');
      }
      if (cell instanceof Double number) {
        if (Double.isFinite(number)) {
          Decimals.append(number, line);
        }
      } else {
        line.append(cell);
      }
    }
    out.write(line.append('\n').toString().getBytes(UTF_8));
  }

  /**
   * Formats the rows of many items on all the cores, and writes them in order.
   *
   * @param pointsPerItem about how many results an item reads
   */
  void rows(Cores cores, int items, int pointsPerItem, ItemWriter writer) throws IOException {
    cores.<ByteArrayOutputStream, IOException>inRanges(
        items,
        Math.max(1, Cores.ROWS_IN_A_RANGE / Math.max(1, pointsPerItem)),
        (from, to) -> {
          ByteArrayOutputStream text = new ByteArrayOutputStream(BYTES_PER_ITEM * (to - from));
          CsvOutput range = new CsvOutput(text);
          for (int item = from; item < to; item++) {
            writer.write(item, range);
          }
          return text;
        },
        text -> text.writeTo(out));
  }

  public void flush() throws IOException {
    out.flush();
  }

  /** Whether the text surely needs neither quotes nor an apostrophe, as ids and dates do not. */
  private static boolean isPlain(String text) {
    for (int k = 0; k < text.length(); k++) {
      char next = text.charAt(k);
      boolean inside = k > 0 && k < text.length() - 1;
      if (!Character.isLetterOrDigit(next)
          && !(inside && next >= ' ' && next != ',' && next != '"')) {
        return false;
      }
    }
    return true;
  }

  /** Removes the apostrophe that {@link #escapeFormula} added. */
  static String unescapeFormula(String text) {
    return text.length() > 1
            && text.charAt(0) == '\''
            && FORMULA_STARTS.indexOf(text.charAt(1)) >= 0
        ? text.substring(1)
        : text;
  }

  /**
   * Prefixes an apostrophe to text that starts like a formula, such as {@code =1+1}, unless it is
   * just a signed number.
   */
  private static String escapeFormula(String text) {
    return FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 && !SIGNED_NUMBER.matcher(text).matches()
        ? "'" + text
        : text;
  }
}

package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.math.Decimals;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV whose numbers are exact, and whose text stays text in a spreadsheet. */
public final class CsvOutput {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180;
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][\\d.,]+([eE][+-]?\\d+)?%?");

  private final OutputStream out;
  private final StringBuilder line = new StringBuilder();

  public CsvOutput(OutputStream out) {
    this.out = out;
  }

  /** Writes the rows of a file. */
  public interface Rows {
    void write(CsvOutput csv) throws IOException;
  }

  static void write(RunDirectory directory, String name, Rows rows) throws IOException {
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
      if (cell instanceof String text && !bare(text)) {
        FORMAT.print(guarded(text), line, k == 0);
        continue;
      }
      if (k > 0) {
        line.append(',');
      }
      if (!(cell instanceof Double number)) {
        line.append(cell);
      } else if (Double.isFinite(number)) {
        line.append(Decimals.exact(number));
      }
    }
    out.write(line.append('\n').toString().getBytes(UTF_8));
  }

  public void flush() throws IOException {
    out.flush();
  }

  /** Whether the text has only letters and digits, which need neither quotes nor a guard. */
  private static boolean bare(String text) {
    for (int k = 0; k < text.length(); k++) {
      if (!Character.isLetterOrDigit(text.charAt(k))) {
        return false;
      }
    }
    return true;
  }

  static String unguarded(String text) {
    return text.length() > 1
            && text.charAt(0) == '\''
            && FORMULA_STARTS.indexOf(text.charAt(1)) >= 0
        ? text.substring(1)
        : text;
  }

  /** An apostrophe keeps a spreadsheet from reading text as a formula. */
  private static String guarded(String text) {
    return FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 && !SIGNED_NUMBER.matcher(text).matches()
        ? "'" + text
        : text;
  }
}

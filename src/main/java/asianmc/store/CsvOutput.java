package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.math.Decimals;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV whose numbers are exact, and whose text stays text in a spreadsheet. */
public final class CsvOutput {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180;
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][\\d.,]+([eE][+-]?\\d+)?%?");

  private final Writer writer;
  private final StringBuilder line = new StringBuilder();

  public CsvOutput(OutputStream out) {
    writer = new OutputStreamWriter(out, UTF_8);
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
      if (cell instanceof String text && !text.isEmpty()) {
        FORMAT.print(guarded(text), line, k == 0);
      } else {
        line.append(k == 0 ? "" : ",")
            .append(
                cell instanceof Double number
                    ? Double.isFinite(number) ? Decimals.exact(number) : ""
                    : cell);
      }
    }
    writer.append(line).append('\n');
  }

  public void flush() throws IOException {
    writer.flush();
  }

  /** An apostrophe keeps a spreadsheet from reading text as a formula. */
  private static String guarded(String text) {
    return "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && !SIGNED_NUMBER.matcher(text).matches()
        ? "'" + text
        : text;
  }
}

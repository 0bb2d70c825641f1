package asianmc.text;

import asianmc.text.Table.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads text tables, with whichever delimiter gives the best header. */
final class Delimited {
  private static final String DELIMITERS = ",;\t|";

  private Delimited() {}

  static Table read(InputFile file, Table.Options options) {
    String text = file.text(options.encoding(), options.warnings());
    char best = ',';
    long bestScore = 0;
    for (char delimiter : DELIMITERS.toCharArray()) {
      Row header = Table.header(rows(file.name(), text, delimiter, true), options);
      if (header != null && Table.score(header, options) > bestScore) {
        best = delimiter;
        bestScore = Table.score(header, options);
      }
    }
    return Table.of(file.name(), rows(file.name(), text, best, false), options, best == ';');
  }

  /** A trial reads only the first rows, and stops quietly where the delimiter makes no sense. */
  private static List<Row> rows(String name, String text, char delimiter, boolean trial) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Row row = Row.of(line, record.toList());
        boolean comment =
            row.cell(0).startsWith("# ") || (record.size() == 1 && row.cell(0).startsWith("#"));
        if (!comment || rows.isEmpty()) {
          Table.add(rows, row, name);
        }
        line = (int) parser.getCurrentLineNumber() + 1;
        if (trial && rows.size() >= Table.TITLE_ROWS) {
          break;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (!trial) {
        throw new BadInput(
            name + ":" + line,
            "a quotation mark is never closed; close it, or double it if it is part of the text");
      }
    }
    return rows;
  }
}

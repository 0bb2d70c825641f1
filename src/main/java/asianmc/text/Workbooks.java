package asianmc.text;

import asianmc.text.Table.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx workbook. Formulas give the values that were saved with them. */
final class Workbooks {
  private static final long MOST_UNPACKED = 4L * Table.MOST_MEGABYTES << 20;

  private Workbooks() {}

  static Table read(InputFile file, Table.Options options) {
    try {
      checkSize(file);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(
              new ByteArrayInputStream(file.bytes()), new ReadingOptions(true, true))) {
        return Table.of(
            file.name(),
            rows(choose(workbook, file.name(), options), file.name(), Integer.MAX_VALUE),
            options,
            false);
      }
    } catch (BadInput e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInput(
          file.name(), "this is not a readable .xlsx workbook; save it again, or as CSV");
    }
  }

  private static void checkSize(InputFile file) throws IOException {
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = ZipFile.builder().setByteArray(file.bytes()).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0; read = in.read(buffer)) {
            total += read;
            if (Math.max(total, entry.getSize()) > MOST_UNPACKED) {
              throw new BadInput(
                  file.name(),
                  "the workbook unpacks to more than the limit of "
                      + (MOST_UNPACKED >> 20)
                      + " MB; split it");
            }
          }
        }
      }
    }
  }

  /** The sheet that is named, or else the only visible one with the best header. */
  private static Sheet choose(ReadableWorkbook workbook, String name, Table.Options options)
      throws IOException {
    List<Sheet> sheets = workbook.getSheets().toList();
    List<Sheet> best = new ArrayList<>();
    long bestScore = 0;
    for (Sheet sheet : sheets) {
      if (options.sheet() != null) {
        if (Names.normal(sheet.getName()).equals(Names.normal(options.sheet()))) {
          return sheet;
        }
      } else if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        Row header = Table.header(rows(sheet, name, Table.TITLE_ROWS), options);
        long score = header == null ? 0 : Table.score(header, options);
        if (score > bestScore) {
          best.clear();
        }
        if (score >= bestScore) {
          best.add(sheet);
          bestScore = score;
        }
      }
    }
    if (best.size() != 1) {
      throw new BadInput(
          name,
          "set sheet to the one to read, among "
              + sheets.stream()
                  .map(sheet -> BadInput.quote(sheet.getName()))
                  .collect(Collectors.joining(", ")));
    }
    if (sheets.size() > 1) {
      options
          .warnings()
          .accept(name + ": read only the sheet " + BadInput.quote(best.get(0).getName()));
    }
    return best.get(0);
  }

  private static List<Row> rows(Sheet sheet, String name, int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      stream
          .takeWhile(row -> rows.size() < most)
          .forEach(
              row ->
                  Table.add(
                      rows,
                      Row.of(row.getRowNum(), row.stream().map(Workbooks::text).toList()),
                      name));
    }
    return rows;
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      String format =
          Objects.toString(cell.getDataFormatString(), "")
              .replaceAll("\"[^\"]*\"|\\[[^]]*]", "")
              .toLowerCase(Locale.ROOT);
      if (format.contains("yy") || format.contains("d")) {
        return LocalDate.from(cell.asDate()).toString();
      }
      return Numbers.unmistakable(number.doubleValue());
    }
    // An error, or a formula that was never calculated, must not pass for an empty cell.
    return value != null
        ? value.toString()
        : cell.getFormula() != null
            ? "=" + cell.getFormula()
            : Objects.toString(cell.getRawValue(), "");
  }
}

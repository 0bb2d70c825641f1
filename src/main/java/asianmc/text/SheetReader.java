package asianmc.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one sheet into rows of text, and keeps each row as one array of bytes. */
final class SheetReader {
  /** Parts the stored cells. XML cannot hold it. */
  private static final String SEPARATOR = "\0";

  private static final Text EMPTY = new Text("", "", false);

  private final String name;
  private final WorkbookParts.Layout layout;
  private final LocalDateTime origin;
  private final Map<Integer, NumberFormat> formats = new HashMap<>();
  private final Deque<CellRangeAddress> laterMerges;
  private final List<Merge> openMerges = new ArrayList<>();

  private boolean merged;

  private record Text(String value, String shown, boolean number) {}

  private record Merge(CellRangeAddress range, Text text) {}

  private record Stored(int line, boolean hidden, byte[] text) {
    /** Each value is followed by what is shown, or by nothing if that is the same. */
    Row row() {
      String[] parts = new String(text, UTF_8).split(SEPARATOR, -1);
      List<String> cells = new ArrayList<>();
      List<String> shown = new ArrayList<>();
      for (int k = 0; k + 1 < parts.length; k += 2) {
        cells.add(parts[k]);
        shown.add(parts[k + 1].isEmpty() ? parts[k] : parts[k + 1]);
      }
      return new Row(
          line, Row.tidy(cells), Row.tidy(shown), hidden ? Row.Kind.HIDDEN : Row.Kind.PLAIN);
    }
  }

  SheetReader(String name, WorkbookParts.Layout layout, boolean from1904) {
    this.name = name;
    this.layout = layout;
    origin = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : Dates.SERIAL_ORIGIN.atStartOfDay();
    laterMerges = new ArrayDeque<>(layout.merges());
  }

  List<Row> rows(Sheet sheet, int most) throws IOException {
    List<Stored> rows = new ArrayList<>();
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      for (Iterator<org.dhatim.fastexcel.reader.Row> source = stream.iterator();
          rows.size() < most && source.hasNext(); ) {
        org.dhatim.fastexcel.reader.Row row = source.next();
        List<Text> cells = new ArrayList<>(row.stream().map(this::text).toList());
        // A row that has nothing but merged cells only makes the one above it taller.
        if (cells.stream().anyMatch(cell -> !Names.trim(cell.value).isEmpty())) {
          fillMerged(row.getRowNum() - 1, cells);
          Stored stored = new Stored(row.getRowNum(), row.isHidden(), pack(cells));
          RawTable.checkSize(name, row.getRowNum(), stored.row().cells().size(), rows.size());
          rows.add(stored);
        }
      }
    }
    return new Rows(rows.size(), k -> rows.get(k).row());
  }

  /** Whether a cell was filled from one that it is merged with. */
  boolean merged() {
    return merged;
  }

  private static byte[] pack(List<Text> cells) {
    StringBuilder out = new StringBuilder();
    for (Text cell : cells) {
      out.append(cell.value.replace(SEPARATOR, "")).append(SEPARATOR);
      out.append(cell.shown.equals(cell.value) ? "" : cell.shown.replace(SEPARATOR, ""))
          .append(SEPARATOR);
    }
    return out.toString().getBytes(UTF_8);
  }

  /**
   * A merged cell holds for all its rows. Text across columns is a heading, and stays in the first.
   */
  private void fillMerged(int row, List<Text> cells) {
    while (!laterMerges.isEmpty() && laterMerges.getFirst().getFirstRow() <= row) {
      CellRangeAddress range = laterMerges.removeFirst();
      if (range.getFirstRow() == row && range.getFirstColumn() < cells.size()) {
        openMerges.add(new Merge(range, cells.get(range.getFirstColumn())));
      }
    }
    openMerges.removeIf(merge -> merge.range.getLastRow() < row);
    for (Merge merge : openMerges) {
      int first = merge.range.getFirstColumn();
      int last =
          merge.text.number
              ? Math.min(merge.range.getLastColumn(), RawTable.MOST_COLUMNS - 1)
              : first;
      while (cells.size() <= last) {
        cells.add(EMPTY);
      }
      for (int column = first; column <= last; column++) {
        merged |= !cells.set(column, merge.text).equals(merge.text);
      }
    }
  }

  private Text text(@Nullable Cell cell) {
    if (cell == null) {
      return EMPTY;
    }
    Object value = cell.getValue();
    if (cell.getFormula() != null && !calculated(cell)) {
      return new Text("=" + cell.getFormula(), "=" + cell.getFormula(), false);
    }
    if (value instanceof BigDecimal decimal) {
      NumberFormat format =
          formats.computeIfAbsent(
              Objects.requireNonNullElse(cell.getDataFormatId(), 0),
              id -> NumberFormat.of(id, Objects.toString(cell.getDataFormatString(), "")));
      double number = decimal.doubleValue();
      return new Text(format.value(number, origin), format.shown(number, origin), true);
    }
    // An error such as #DIV/0! must not pass for an empty cell.
    String text = value != null ? value.toString() : Objects.toString(cell.getRawValue(), "");
    return new Text(text, text, false);
  }

  /**
   * A program that cannot calculate saves no result, or 0, and asks for that to be done on opening.
   */
  private boolean calculated(Cell cell) {
    String saved =
        Objects.toString(cell.getValue() != null ? cell.getValue() : cell.getRawValue(), "");
    if (saved.isEmpty()) {
      return !layout.uncalculated()
          && Arrays.binarySearch(layout.textFormulas(), WorkbookParts.position(cell.getAddress()))
              >= 0;
    }
    return !(layout.uncalculated() && saved.equals("0"));
  }
}

package asianmc.store;

import asianmc.job.Cores;
import asianmc.store.RowBlocks.RowBlock;
import com.fasterxml.jackson.core.io.NumberInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reads a CSV file that a run wrote. It streams the rows, so the file may be larger than memory.
 *
 * @param cores share the counting of rows, {@link #numbers} and {@link #inBlocks}
 */
public record StoredTable(Path path, Cores cores) {
  public StoredTable(Path path) {
    this(path, Cores.ONE);
  }

  public List<String> header() throws IOException {
    return head(0).get(0);
  }

  /** The header, followed by at most {@code rows} rows. */
  public List<List<String>> head(int rows) throws IOException {
    List<List<String>> head = new ArrayList<>();
    try (InputStream in = Files.newInputStream(path)) {
      for (StoredRow row = new StoredRow(in); head.size() <= rows && row.advance(); ) {
        head.add(List.copyOf(row));
      }
    }
    if (head.isEmpty()) {
      throw new IOException(path + " is empty");
    }
    return head;
  }

  /** Visits each row below the header. The list is reused, and is valid only during the call. */
  public void forEach(Consumer<List<String>> action) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      StoredRow row = new StoredRow(in);
      for (boolean headed = row.advance(); headed && row.advance(); ) {
        action.accept(row);
      }
    }
  }

  /**
   * One row, whose cells can be read by column name. Text comes without the apostrophe that
   * protects it in a spreadsheet.
   *
   * @param columns the index of each column by name
   * @param stored the cells as they are in the file
   */
  public record Line(Map<String, Integer> columns, List<String> stored) {
    /** Empty if there is no such column. */
    public String text(String name) {
      Integer column = columns.get(name);
      return column == null ? "" : text(column);
    }

    public String text(int column) {
      return CsvOutput.unescapeFormula(stored.get(column));
    }

    public List<String> texts(int first, int count) {
      return IntStream.range(first, first + count).mapToObj(this::text).toList();
    }

    /** NaN if the cell is empty, or there is no such column. */
    public double number(String name) {
      return parse(text(name));
    }

    public double number(int column) {
      return parse(stored.get(column));
    }

    public Line copy() {
      return new Line(columns, List.copyOf(stored));
    }
  }

  /**
   * Visits each row below the header as a {@link Line}. To keep one after the call, {@link
   * Line#copy} it.
   */
  public void lines(Consumer<Line> action) throws IOException {
    Map<String, Integer> columns = columns();
    try {
      forEach(cells -> action.accept(new Line(columns, cells)));
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw changed(e);
    }
  }

  private Map<String, Integer> columns() throws IOException {
    Map<String, Integer> columns = new HashMap<>();
    List<String> header = header();
    for (int k = 0; k < header.size(); k++) {
      columns.putIfAbsent(header.get(k), k);
    }
    return columns;
  }

  private IOException changed(RuntimeException cause) {
    return new IOException(path + " has been changed; asianmc resume writes it again", cause);
  }

  /**
   * Takes the rows of one block, each with its number from 0. The line is valid only in the call.
   */
  public interface BlockReader {
    void add(Line line, int row);
  }

  /**
   * Gives each block of rows to a new reader on any core, and then the readers to the sink, in
   * order.
   */
  public <T extends BlockReader> void inBlocks(Supplier<T> readers, Consumer<T> sink)
      throws IOException {
    Map<String, Integer> columns = columns();
    try (FileChannel file = FileChannel.open(path)) {
      List<RowBlock> blocks = RowBlocks.of(file, cores, Integer.MAX_VALUE);
      cores.<T, IOException>inRanges(
          blocks.size(),
          1,
          (number, next) -> {
            RowBlock block = blocks.get(number);
            StoredRow cells =
                new StoredRow(
                    new ByteArrayInputStream(RowBlocks.read(file, block.start(), block.end())));
            Line line = new Line(columns, cells);
            T reader = readers.get();
            for (int row = block.firstRow(); cells.advance(); row++) {
              if (row >= 0) {
                reader.add(line, row);
              }
            }
            return reader;
          },
          sink::accept);
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw changed(e);
    }
  }

  /** How many rows are below the header, or {@code most} if that is less. */
  public int rows(int most) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      return Math.min(
          most, RowBlocks.of(file, cores, most).stream().mapToInt(RowBlock::rows).sum() - 1);
    }
  }

  private static double parse(String cell) {
    return cell.isEmpty() ? Double.NaN : NumberInput.parseDouble(cell, true);
  }

  /** Those of the named columns that are there, as numbers; NaN where a cell is empty. */
  public Map<String, double[]> numbers(Collection<String> names) throws IOException {
    List<String> header = header();
    Map<String, ToDoubleFunction<Line>> readers = new LinkedHashMap<>();
    for (String name : names) {
      int column = header.indexOf(name);
      if (column >= 0) {
        readers.put(name, line -> line.number(column));
      }
    }
    return computed(readers);
  }

  /** For each name, a number from every row. Any core may call the functions. */
  public Map<String, double[]> computed(Map<String, ToDoubleFunction<Line>> readers)
      throws IOException {
    int rows = rows(Integer.MAX_VALUE);
    Map<String, double[]> columns = new LinkedHashMap<>();
    readers.keySet().forEach(name -> columns.put(name, new double[rows]));
    List<double[]> values = List.copyOf(columns.values());
    List<ToDoubleFunction<Line>> functions = List.copyOf(readers.values());
    BlockReader filler =
        (line, row) -> {
          for (int k = 0; k < values.size(); k++) {
            values.get(k)[row] = functions.get(k).applyAsDouble(line);
          }
        };
    inBlocks(() -> filler, done -> {});
    return columns;
  }
}

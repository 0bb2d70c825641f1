package asianmc.store;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Reads back a CSV file of a run directory, a row at a time, however long it is. */
public record StoredTable(Path path) {
  public List<String> header() throws IOException {
    return head(0).get(0);
  }

  /** The header, and up to so many rows. */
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

  /** Each row below the header. The list is a view, which holds only during its call. */
  public void forEach(Consumer<List<String>> action) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      StoredRow row = new StoredRow(in);
      for (boolean headed = row.advance(); headed && row.advance(); ) {
        action.accept(row);
      }
    }
  }

  /** Those of the named columns that are there, as numbers; NaN where a cell is empty. */
  public Map<String, double[]> numbers(Collection<String> names) throws IOException {
    List<String> header = header();
    Map<Integer, DoubleStream.Builder> builders = new LinkedHashMap<>();
    names.stream()
        .map(header::indexOf)
        .filter(column -> column >= 0)
        .forEach(column -> builders.put(column, DoubleStream.builder()));
    forEach(
        row ->
            builders.forEach(
                (column, builder) -> {
                  String cell = row.get(column);
                  builder.add(cell.isEmpty() ? Double.NaN : NumberInput.parseDouble(cell, true));
                }));
    Map<String, double[]> columns = new LinkedHashMap<>();
    builders.forEach(
        (column, builder) -> columns.put(header.get(column), builder.build().toArray()));
    return columns;
  }
}

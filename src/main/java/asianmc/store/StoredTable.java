package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads back a CSV file of a run directory, a row at a time, however long it is. */
public record StoredTable(Path path) {
  public List<String> header() throws IOException {
    return head(0).get(0);
  }

  /** The header, and up to so many rows. */
  public List<List<String>> head(int rows) throws IOException {
    try (CSVParser parser = open()) {
      List<List<String>> head = parser.stream().limit(rows + 1L).map(CSVRecord::toList).toList();
      if (head.isEmpty()) {
        throw new IOException(path + " is empty");
      }
      return head;
    }
  }

  public void forEach(Consumer<List<String>> action) throws IOException {
    try (CSVParser parser = open()) {
      parser.stream().skip(1).forEach(record -> action.accept(Arrays.asList(record.values())));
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
                (column, builder) ->
                    builder.add(
                        row.get(column).isEmpty()
                            ? Double.NaN
                            : Double.parseDouble(row.get(column)))));
    Map<String, double[]> columns = new LinkedHashMap<>();
    builders.forEach(
        (column, builder) -> columns.put(header.get(column), builder.build().toArray()));
    return columns;
  }

  private CSVParser open() throws IOException {
    return CSVParser.parse(path, UTF_8, CSVFormat.RFC4180);
  }
}

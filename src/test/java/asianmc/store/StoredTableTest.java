package asianmc.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.job.Cores;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run's tables read back as a general CSV parser reads them. */
class StoredTableTest {
  @TempDir private Path folder;

  private static List<List<String>> all(StoredTable table) throws IOException {
    List<List<String>> rows = new ArrayList<>(List.of(table.header()));
    table.forEach(row -> rows.add(List.copyOf(row)));
    return rows;
  }

  @Test
  void anyTextComesBackWhateverTheLengthOfItsRow() throws IOException {
    Path path = folder.resolve("results.csv");
    Random random = new Random(1);
    String alphabet = "ab1 ,\"\n\r#=é油";
    try (OutputStream out = Files.newOutputStream(path)) {
      CsvOutput csv = new CsvOutput(out);
      for (int row = 0; row < 1000; row++) {
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < 40; column++) {
          StringBuilder cell = new StringBuilder();
          random
              .ints(random.nextInt(row == 500 ? 10_000 : 6), 0, alphabet.length())
              .forEach(k -> cell.append(alphabet.charAt(k)));
          cells.add(cell.toString());
        }
        csv.row(cells);
      }
    }
    try (CSVParser parser = CSVParser.parse(path, StandardCharsets.UTF_8, CSVFormat.RFC4180)) {
      assertThat(all(new StoredTable(path)))
          .hasSize(1000)
          .isEqualTo(parser.stream().map(CSVRecord::toList).toList());
    }
  }

  @Test
  void aTableThatASpreadsheetSavedAgainIsRead() throws IOException {
    Path path = Files.writeString(folder.resolve("results.csv"), "id,price\r\n1,\"2\"\r\n3,");
    assertThat(all(new StoredTable(path)))
        .containsExactly(List.of("id", "price"), List.of("1", "2"), List.of("3", ""));
    Files.writeString(path, "id,price\n\"1,2\n");
    assertThatThrownBy(() -> all(new StoredTable(path))).hasMessageContaining("quoted cell");
  }

  @Test
  void coresReadEveryRowOnceThoughBlocksStartInsideQuotes(@TempDir Path large) throws IOException {
    int rows = 3000;
    String quoted = "\"" + "a \"\"line\"\",\n".repeat(60) + "\"";
    StringBuilder text = new StringBuilder("k,note");
    for (int k = 0; k < rows; k++) {
      text.append('\n').append(k).append(',').append(k % 5 == 0 ? "" : quoted);
    }
    StoredTable table =
        new StoredTable(Files.writeString(large.resolve("t.csv"), text), new Cores(3));
    assertThat(table.rows(Integer.MAX_VALUE)).isEqualTo(rows);
    assertThat(table.rows(10)).isEqualTo(10);
    assertThat(table.numbers(List.of("k")).get("k"))
        .containsExactly(IntStream.range(0, rows).asDoubleStream().toArray());
  }
}

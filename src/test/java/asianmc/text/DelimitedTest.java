package asianmc.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

/** The fast paths of reading, against libraries that do the same. */
class DelimitedTest {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT
          .builder()
          .setIgnoreEmptyLines(false)
          .setIgnoreSurroundingSpaces(true)
          .setTrailingData(true)
          .get();

  private static List<String> ours(String text) {
    return RawTable.read(
            new InputFile("file", text.getBytes(UTF_8)),
            new RawTable.Options(null, null, "sheet", warning -> {}),
            (sheet, rows) -> 0)
        .rows()
        .stream()
        .map(row -> row.line() + ":" + String.join("/", row.cells()))
        .toList();
  }

  private static List<String> theirs(String text) throws IOException {
    List<String> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(InputFile.withPlainLineEnds(text), FORMAT)) {
      long line = 1;
      for (CSVRecord record : parser) {
        List<String> cells = Row.tidy(new ArrayList<>(record.toList()));
        rows.addAll(cells.isEmpty() ? List.of() : List.of(line + ":" + String.join("/", cells)));
        line = parser.getCurrentLineNumber() + 1;
      }
    }
    return rows;
  }

  @Test
  void rowsSplitAsCommonsCsvSplitsThem() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String letters = "ab\u00e9 \t,,,\"\"\n\r";
    for (int round = 0; round < 5000; round++) {
      StringBuilder text = new StringBuilder("x\n");
      random
          .ints(random.nextInt(24), 0, letters.length())
          .forEach(k -> text.append(letters.charAt(k)));
      try {
        List<String> expected = theirs(text.toString());
        assertThat(ours(text.toString())).as(text.toString()).isEqualTo(expected);
      } catch (UncheckedIOException unclosed) {
        assertThatThrownBy(() -> ours(text.toString())).hasMessageContaining("never closed");
      }
    }
  }

  @Test
  void plainNumbersAreCorrectlyRounded() {
    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; round < 5000; round++) {
      BigDecimal number =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), random.nextInt(22));
      assertThat(Numbers.real(number.toPlainString(), Conventions.TYPED))
          .isEqualTo(number.doubleValue());
    }
  }
}

package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the tables of {@code docs/keys.md} to the code. */
class KeysPageTest {
  private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");

  private record Row(List<String> keys, String meaning, String fallback) {}

  private static List<Row> rows() throws IOException {
    String page = Files.readString(Path.of("docs/keys.md"));
    return page.substring(0, page.indexOf("## Figures"))
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.split("\\|"))
        .map(cells -> new Row(quoted(cells[1]), cells[2], cells.length > 3 ? cells[3].strip() : ""))
        .toList();
  }

  private static List<String> quoted(String cell) {
    return QUOTED.matcher(cell).results().map(match -> match.group(1)).toList();
  }

  private static Row rowOf(String key) throws IOException {
    return rows().stream().filter(row -> row.keys.contains(key)).findFirst().orElseThrow();
  }

  @Test
  void listsEveryKeyOnceAndNoOther() throws IOException {
    assertThat(rows().stream().flatMap(row -> row.keys.stream()))
        .containsExactlyInAnyOrderElementsOf(Vocabulary.all().stream().map(Key::name).toList());
  }

  @Test
  void givesEachKeysOwnDefault() throws IOException {
    for (Key<?> key : Vocabulary.all()) {
      String shown = rowOf(key.name()).fallback.replace("`", "");
      if (key.fallback() != null) {
        assertThat(shown.split("[;:,]? ")).as("the default of %s", key).contains(key.fallback());
      } else if (rowOf(key.name()).keys.size() == 1) {
        assertThat(shown).as("%s has no fixed default", key).doesNotMatch("[\\d.]+");
      }
    }
  }

  @Test
  void givesTheDefaultPathsThatARunUses() throws IOException {
    List<Long> shown =
        Pattern.compile("2\\^(\\d+)")
            .matcher(rowOf("paths").fallback)
            .results()
            .map(power -> 1L << Integer.parseInt(power.group(1)))
            .toList();
    assertThat(
            Stream.of("", "tolerance=0.1")
                .map(words -> Job.of(Prices.keys(Prices.MONTHLY + words)).point(0).engine())
                .map(engine -> ((MonteCarloEngine) engine).plan().paths()))
        .isEqualTo(shown);
  }

  @Test
  void namesEveryChoice() throws IOException {
    for (Key<?> key : Vocabulary.all()) {
      if (key.help().startsWith("One of ")) {
        assertThat(quoted(rowOf(key.name()).meaning))
            .as("the values of %s", key)
            .contains(key.help().replaceAll("^One of |\\.$", "").split(", "));
      }
    }
  }
}

package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs two jobs and their comparison in this process. In a file's text, a semicolon ends a line.
 */
final class TwoDays {
  static final List<String> STEPS =
      List.of("time fixings prices volatilities rates exchange_rates other trades paid".split(" "));

  final Path folder;

  TwoDays(Path folder) {
    this.folder = folder;
  }

  /** {@code files} are names and contents in turn. Rows may fail. */
  void run(String day, String toml, String book, String... files) throws IOException {
    Path inputs = Files.createDirectories(folder.resolve("inputs-" + day));
    Files.writeString(inputs.resolve("job.toml"), ("book='book.csv';" + toml).replace(';', '\n'));
    Files.writeString(inputs.resolve("book.csv"), book.replace(';', '\n'));
    for (int k = 0; k < files.length; k += 2) {
      Files.writeString(inputs.resolve(files[k]), files[k + 1].replace(';', '\n'));
    }
    int status =
        quietly("run", inputs.resolve("job.toml").toString(), "--keep-going", "--out", path(day));
    assertThat(status).isIn(Exit.PRICED, Exit.SOME_FAILED);
  }

  String path(String name) {
    return folder.resolve(name).toString();
  }

  private static int quietly(String... arguments) {
    return Main.execute(
        null,
        Stream.concat(Stream.of(arguments), Stream.of("--no-report", "--threads", "1"))
            .toArray(String[]::new));
  }

  /**
   * The rows of pnl-explain.csv by id. It checks that each leads from one run's value to the
   * other's.
   */
  Map<String, Map<String, Double>> compare(int status, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("compare", path("old"), path("new"), "--out", path("why")));
    command.addAll(List.of(options));
    assertThat(quietly(command.toArray(String[]::new))).isEqualTo(status);
    Map<String, Map<String, Double>> trades = new LinkedHashMap<>();
    for (Map<String, String> row : rows("why/pnl-explain.csv")) {
      Map<String, Double> cells = new HashMap<>();
      row.forEach(
          (name, cell) -> {
            if (!name.equals("id") && !cell.isEmpty()) {
              cells.put(name, Double.valueOf(cell));
            }
          });
      trades.put(row.get("id") + (trades.containsKey(row.get("id")) ? "'" : ""), cells);
      if (cells.containsKey("time")) {
        assertThat(cells.get("old_value") + STEPS.stream().mapToDouble(cells::get).sum())
            .isCloseTo(cells.get("new_value"), within(1e-6));
      }
    }
    assertThat(total("old_value")).isCloseTo(valueOfRun("old"), within(1e-6));
    assertThat(total("new_value")).isCloseTo(valueOfRun("new"), within(1e-6));
    return trades;
  }

  private double valueOfRun(String day) throws IOException {
    return Double.parseDouble(rows(day + "/totals.csv").get(0).get("value"));
  }

  double total(String step) throws IOException {
    return total(step, "value");
  }

  double total(String step, String column) throws IOException {
    return Double.parseDouble(
        rows("why/totals.csv").stream()
            .filter(row -> row.get("step").equals(step))
            .findFirst()
            .orElseThrow()
            .get(column));
  }

  List<Map<String, String>> rows(String file) throws IOException {
    return Prices.rows(folder.resolve(file));
  }

  /** The warnings and errors of the comparison's revaluations. */
  String remarks() throws IOException {
    return rows("why/results.csv").stream()
        .map(row -> row.get("warning") + row.get("error"))
        .collect(Collectors.joining());
  }

  /** The steps in which a trade's value changes. */
  static List<String> moving(Map<String, Double> trade) {
    return STEPS.stream().filter(step -> trade.get(step) != 0).toList();
  }
}

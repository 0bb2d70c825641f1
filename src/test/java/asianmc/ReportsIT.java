package asianmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.EndToEnd;
import asianmc.support.Jobs;
import asianmc.support.Prices;
import asianmc.support.Prices.Reference;
import asianmc.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The quick run of all five reports. */
class ReportsIT extends EndToEnd {
  private int checked;

  @Test
  void oneCommandDrawsEveryFigureAndMeetsTheReferenceValues() throws IOException {
    Shell.Ended ended =
        shell.script(
            "\"$PROJECT/bin/asianmc\" run \"$PROJECT\"/conf/reports/*.toml --quick --out reports");
    assertThat(ended.expect(0).err()).doesNotContain("WARN");
    try (Stream<Path> drawn = Files.walk(shell.folder);
        Stream<Path> committed = Files.walk(Path.of("eval/reports"))) {
      assertThat(pictures(drawn)).hasSizeGreaterThan(30).isEqualTo(pictures(committed));
    }
    for (Reference row : Prices.references()) {
      Map<String, String> cells = row.cells();
      if (row.id().startsWith("janahmadov")) {
        check(
            "janahmadov-tables",
            row,
            "paths=10000 spot=%s average=%s strike=%s type=%s"
                .formatted(
                    cells.get("spot"),
                    cells.get("average"),
                    cells.get("strike"),
                    cells.get("type")));
      } else if (row.id().startsWith("dahlem-volatility")) {
        check("dahlem-volatility", row, "estimator=auto volatility=" + cells.get("volatility"));
      } else if (row.id().startsWith("dahlem-spot")) {
        check("dahlem-spot", row, "estimator=auto spot=" + cells.get("spot"));
      }
    }
    check("dahlem-sobol-spot", Prices.reference("dahlem-spot-13.7"), "spot=13.7");
    check("gorantla-european", Prices.reference("gorantla-european-put"), "paths=10000");
    check("gorantla-asian", Prices.reference("gorantla-50"), "paths=10000");
    check("gorantla-paths", Prices.reference("gorantla-500"), "paths=10000");
    check("review-antithetic", Prices.reference("antithetic-review"), "paths=10000");
    check("review-methods", Prices.reference("antithetic-review"), "method=pde");
    check(
        "fouque-han-table",
        new Reference(Map.of("id", "two-factor", "true_price", "6.95", "accuracy", "0.03")),
        "fast_reversion=75 slow_reversion=0.1");
    assertThat(checked).isGreaterThanOrEqualTo(65);
  }

  @Test
  void exportedPathsAreThoseThatWerePriced() throws IOException {
    shell.write("job.toml", Jobs.MONTHLY + "estimator = \"plain\"\npaths = 640\nsamples = 640");
    shell.asianmc("run job.toml --no-report --out run").expect(0);
    List<Map<String, String>> payoffs =
        Prices.rows(shell.folder.resolve("run/samples/payoffs-1.csv"));
    double price =
        Double.parseDouble(
            Prices.rows(shell.folder.resolve("run/results.csv")).get(0).get("price"));
    assertThat(
            payoffs.stream()
                .mapToDouble(row -> Double.parseDouble(row.get("payoff")))
                .average()
                .orElseThrow())
        .isCloseTo(price, within(1e-12));
    double average =
        Stream.of(
                Files.readAllLines(shell.folder.resolve("run/samples/paths-1.csv"))
                    .get(640)
                    .split(","))
            .skip(2)
            .mapToDouble(Double::parseDouble)
            .average()
            .orElseThrow();
    assertThat(Double.parseDouble(payoffs.get(639).get("average")))
        .isCloseTo(average, within(1e-12));
  }

  private static Set<String> pictures(Stream<Path> files) {
    return files
        .map(file -> file.getFileName().toString())
        .filter(name -> name.endsWith(".png"))
        .collect(Collectors.toSet());
  }

  private void check(String job, Reference reference, String where) {
    List<Map<String, String>> rows =
        Prices.rows(shell.folder.resolve("reports/" + job + "/results.csv")).stream()
            .filter(row -> row.entrySet().containsAll(Prices.keys(where).entrySet()))
            .toList();
    assertThat(rows).as(job + " " + where).isNotEmpty();
    for (Map<String, String> row : rows) {
      for (Measure quantity : Measure.STANDARD) {
        if (row.containsKey(quantity.name()) && !Double.isNaN(reference.truth(quantity))) {
          Reading reading =
              new Reading(
                  Double.parseDouble(row.get(quantity.name())),
                  Double.parseDouble(row.get(quantity.name() + "_se")));
          Prices.assertMeets(
              reading, reference.truth(quantity), reference.accuracy(), job + " " + row);
          checked++;
        }
      }
    }
  }
}

package asianmc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import asianmc.store.RunDirectory;
import asianmc.support.Prices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds {@code docs/gabillon.md} to its example. */
class GasExampleTest {
  private static final String JOB = "conf/gas.toml";

  private static String page() throws IOException {
    return Files.readString(Path.of("docs/gabillon.md"));
  }

  private static List<String> block(String language) throws IOException {
    return page().split("```" + language + "\n")[1].split("```")[0].lines().toList();
  }

  private static List<String> output(int status, String... arguments) {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      assertThat(Main.execute(null, arguments)).isEqualTo(status);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8).lines().toList();
  }

  @Test
  void checkPrintsWhatThePageShows() throws IOException {
    assertThat(Files.readString(Path.of(JOB)).replaceAll(" *#.*", "").strip().lines())
        .containsExactlyElementsOf(block("toml"));
    assertThat(output(Exit.PRICED, "check", JOB)).containsSubsequence(block("text"));
  }

  @Test
  void jobThatLacksTheReversionIsRefusedAndToldIt() {
    assertThat(output(Exit.BAD_INPUT, "check", JOB, "--set", "curve_reversion="))
        .anyMatch(line -> line.startsWith("curve_reversion = "));
  }

  @Test
  void runHasThePagesValueAndDrawsTheFit(@TempDir Path folder) throws IOException {
    Path run = folder.resolve("run");
    output(Exit.PRICED, "run", JOB, "--threads", "1", "--out", run.toString());
    double value =
        Prices.rows(run.resolve(RunDirectory.RESULTS)).stream()
            .peek(row -> assertThat(row.get("warning")).isEmpty())
            .mapToDouble(row -> Double.parseDouble(row.get("price")))
            .sum();
    assertThat(page()).contains(String.format(Locale.ROOT, "values them at %.3f.", value));
    assertThat(run.resolve("figures/curve-fit.svg")).content().contains("short 71.2%, long 22.8%");
    assertThat(run.resolve(RunDirectory.PAGE)).content().contains("Gabillon");
  }
}

package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's first page quotes the example's real files, and what its commands really print. */
class DesksDayIT {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");
  private static final Pattern AMOUNT =
      Pattern.compile("(-?\\d[\\d,]*(?:\\.\\d+)?)(?: \\+/- ([\\d.e-]+))?");
  private static final Pattern DURATION = Pattern.compile(" in (\\d+ min )?[\\d.]+ s");

  @Test
  void itsCommandsPrintWhatItShows(@TempDir Path folder) throws IOException {
    StringBuilder example = new StringBuilder();
    for (String name :
        List.of("nightly.toml", "oil/markets.toml", "oil/settlements.csv", "oil/trades.csv")) {
      example.append(Files.readString(Path.of("conf", name)));
    }
    List<MatchResult> blocks =
        BLOCK.matcher(Files.readString(Path.of("docs/desk.md"))).results().toList();
    int outputs = 0;
    try (Shell shell = new Shell(folder)) {
      shell.script("cp -r \"$PROJECT/conf\" .").expect(0);
      String printed = "";
      for (MatchResult block : blocks) {
        String text = block.group(2);
        switch (block.group(1)) {
          case "sh" -> {
            Shell.Ended ended =
                shell.script(text.replace("bin/asianmc", "\"$PROJECT/bin/asianmc\"")).expect(0);
            assertThat(ended.err()).doesNotContain("WARN");
            printed = ended.out();
          }
          case "text" -> {
            assertSameOutput(printed, text);
            outputs++;
          }
          default -> assertThat(example.toString().lines()).containsAll(text.lines().toList());
        }
      }
    }
    assertThat(outputs).isEqualTo(3);
    assertThat(
            List.of(
                "monday/figures/pnl-distribution.png",
                "monday/results.xlsx",
                "change/figures/pnl-explain.png"))
        .allSatisfy(file -> assertThat(folder.resolve(file)).isNotEmptyFile());
  }

  /**
   * Times may differ, and an amount by its stated error, so that a better method needs no new page.
   */
  private static void assertSameOutput(String printed, String shown) {
    Matcher real = AMOUNT.matcher(DURATION.matcher(printed).replaceAll(""));
    Matcher manual = AMOUNT.matcher(DURATION.matcher(shown).replaceAll(""));
    assertThat(real.replaceAll("#")).isEqualToIgnoringWhitespace(manual.replaceAll("#"));
    for (real.reset(), manual.reset(); real.find() && manual.find(); ) {
      double error = manual.group(2) == null ? 0 : Double.parseDouble(manual.group(2));
      assertThat(amount(real)).as(printed).isCloseTo(amount(manual), within(error));
    }
  }

  private static double amount(Matcher match) {
    return Double.parseDouble(match.group(1).replace(",", ""));
  }
}

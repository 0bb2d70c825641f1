package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

class PriceHelpTest {
  @Test
  void listsEveryFlagOnceUnderItsSubject() {
    String help =
        new CommandLine(new PriceCommand().spec())
            .setInterpolateVariables(false)
            .getUsageMessage(Ansi.OFF);
    assertThat(help)
        .containsSubsequence(
            "Futures:", "--roll-days=", "Jumps:", "--jump-mean=", "This command:", "--set=")
        .contains("spot_shift=5%")
        .doesNotContain("%%");
    Vocabulary.all().stream()
        .filter(key -> key.scope() != Key.Scope.JOB)
        .forEach(
            key ->
                assertThat(help)
                    .containsOnlyOnce(
                        " " + key.flag() + (key.type() == Boolean.class ? "[=" : "=")));
  }

  /** A line of flags alone is added to the first example. */
  @Test
  void everyExampleIsPriced() {
    String footer = String.join("\n", new PriceCommand().spec().usageMessage().footer());
    List<String> lines =
        footer.replace("\\\n", "").lines().filter(line -> line.startsWith(" ")).toList();
    assertThat(lines).hasSizeGreaterThan(3);
    for (String line : lines) {
      String command = line.contains("asianmc") ? line : lines.get(0) + line;
      String few = command.contains("--method") ? "" : " --paths 2048";
      String[] words =
          Pattern.compile("'([^']*)'|\\S+")
              .matcher(command + few + " --threads 1")
              .results()
              .skip(1)
              .map(word -> word.group(word.group(1) == null ? 0 : 1))
              .toArray(String[]::new);
      assertThat(Main.execute(null, words)).as(command).isEqualTo(Exit.PRICED);
    }
  }

  @Test
  void switchNeedsNoValue() {
    CommandLine line = new CommandLine(new PriceCommand().spec());
    line.setInterpolateVariables(false).parseArgs("--quanto", "--risk", "false");
    assertThat(line.getCommandSpec().findOption("--quanto").<String>getValue()).isEqualTo("true");
    assertThat(line.getCommandSpec().findOption("--risk").<String>getValue()).isEqualTo("false");
  }
}

package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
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
        .forEach(key -> assertThat(help).containsOnlyOnce(" " + key.flag() + "="));
  }
}

package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.support.EndToEnd;
import asianmc.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A job so large that its workers start while it is checked, and answer whole segments. */
class LargeJobIT extends EndToEnd {
  private static final int TRADES = 20_000;
  private static final String ON_TWO_RANKS =
      "run large.toml --no-report --out run --ranks 2 --dedicated-master";

  private Path write(String lastStrike) throws IOException {
    StringBuilder book = new StringBuilder("id,quantity,strike\n");
    for (int k = 1; k <= TRADES; k++) {
      book.append(
          "T" + k + "," + (k % 7 - 2) + "," + (k < TRADES ? 80 + k / 500.0 : lastStrike) + "\n");
    }
    shell.write("large.csv", book.toString());
    return shell.write(
        "large.toml",
        "book = 'large.csv'\nspot = 100\nmaturity = 1\nfixings = 2\nrate = 0.05\nvolatility = 0.2\n"
            + "average = 'geometric'\nrisk = true\n");
  }

  @Test
  void aWorkerGivesEveryTableTheBytesOfOneThread() throws IOException {
    Needs.mpj();
    Path folder = write("100").getParent();
    shell.asianmc("run large.toml --no-report --out alone --threads 1").expect(0);
    shell.asianmc(ON_TWO_RANKS).expect(0);
    for (String name :
        List.of("job.toml", "results.csv", "risk.csv", "totals.csv", "risk-totals.csv")) {
      assertThat(folder.resolve("run/" + name))
          .hasSameBinaryContentAs(folder.resolve("alone/" + name));
    }
    assertThat(Files.readString(folder.resolve("run/run.log")))
        .containsPattern("phase checking: [\\d.]+ s");
    shell.assertRanksEnd("run");
  }

  @Test
  void aBadRowIsNamedInTheUsersFileBeforeAnythingIsStored() throws IOException {
    Needs.mpj();
    Path folder = write("-5").getParent();
    assertThat(shell.asianmc(ON_TWO_RANKS).expect(2).err()).contains("large.csv:20001: strike");
    assertThat(folder.resolve("run")).doesNotExist();
  }
}

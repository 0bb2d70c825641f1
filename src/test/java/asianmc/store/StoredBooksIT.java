package asianmc.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.EndToEnd;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs of release 1.1.0 whose books a new run refuses. They open and resume, with a warning. */
class StoredBooksIT extends EndToEnd {
  private Path copy(String name) throws IOException {
    shell
        .script("cp -r \"$PROJECT/src/test/resources/formats/release-1.1.0-" + name + "\" run")
        .expect(0);
    return shell.folder.resolve("run");
  }

  private static List<Map<String, String>> results(Path run) throws IOException {
    return Prices.rows(run.resolve(RunDirectory.RESULTS));
  }

  @Test
  void aFinishedRunThatPricedBrentOnWti() throws IOException {
    Path run = copy("other-commodity");
    List<String> prices = results(run).stream().map(row -> row.get("price")).toList();
    assertThat(shell.asianmc("status run").expect(0).out()).contains("finished", "2 of 2 points");
    shell.asianmc("report run").expect(0);
    assertThat(run.resolve(RunDirectory.PAGE)).content().contains("Brent");

    assertThat(shell.asianmc("resume run --no-report").expect(0).err())
        .contains("\"Brent\", but the row would be priced on wti");
    assertThat(results(run)).extracting(row -> row.get("price")).isEqualTo(prices);

    // Resuming must not turn it into a run of this release, which would then be refused.
    shell.asianmc("resume run --no-report").expect(0);
  }

  @Test
  void aStoppedRunThatPricedASwapAsACall() throws IOException {
    Path run = copy("swap");
    assertThat(shell.asianmc("status run").expect(0).out()).contains("stopped");
    assertThat(shell.asianmc("report run").expect(2).err()).contains("resume finishes it");
    shell.asianmc("resume run --no-report").expect(0);
    List<Map<String, String>> results = results(run);
    // 16 of March's 22 fixings read the future of the 22nd, and it pays after 100 days.
    double swap = ((16 * 74.78 + 6 * 74.48) / 22 - 72) * Math.exp(-0.04 * 100 / 365);
    assertThat(Double.parseDouble(results.get(0).get("price"))).isCloseTo(swap, within(1e-9));
    // The call's price is the one that the release gave both rows when it finished this run itself.
    assertThat(Double.parseDouble(results.get(1).get("price"))).isCloseTo(5.89648802, within(5e-8));
    assertThat(results.get(1).get("warning")).isEmpty();

    shell.asianmc("report run").expect(0);
    shell.asianmc("resume run --no-report").expect(0);
    assertThat(results(run)).isEqualTo(results);
  }
}

package asianmc.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Ledger;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.support.EndToEnd;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Opens a run that release 1.1.0 stopped at its time limit. Its book has futures, past prices, a
 * strip, a conversion, a smile and risk. The expected files are from that release's complete run.
 */
class StoredReleaseIT extends EndToEnd {
  private static final int NUMERICS_OF_RELEASE = 2;
  private static final List<String> UNFINISHED = List.of("half-done", "untouched");

  private Path run;

  @BeforeEach
  void copyStoredRun() throws IOException {
    shell.script("cp -r \"$PROJECT/src/test/resources/formats/release-1.1.0\" run").expect(0);
    run = shell.folder.resolve("run");
  }

  @Test
  void itsJournalHoldsSevenResultsAndTheTalliesOfAnEighth() throws IOException {
    Map<String, byte[]> bundle = new RunDirectory(run).bundle();
    Job job = Job.unbundle(bundle);
    Ledger ledger = new Ledger(job, JobPlan.of(job));
    Journal.open(run.resolve(RunDirectory.JOURNAL), bundle, ledger, NUMERICS_OF_RELEASE).close();
    assertThat(ledger.unfinished()).isEqualTo(UNFINISHED.size());
    assertThat(ledger.started(7)).isTrue();
  }

  @Test
  void itResumesWithFinishedRowsUnchangedAndTheOthersWithinTheirErrors() throws IOException {
    assertThat(shell.asianmc("status run").expect(0).out()).contains("stopped", "7 of 9 points");
    assertThat(shell.asianmc("report run").expect(2).err()).contains("resume finishes it");
    assertThat(shell.asianmc("resume run --no-report").expect(0).err())
        .contains("pricing 2 points");

    List<Map<String, String>> results = Prices.rows(run.resolve(RunDirectory.RESULTS));
    for (Map<String, String> expected : Prices.rows(run.resolve("expected.csv"))) {
      assertAgree(find(results, expected, "id"), expected, "price", "delta", "gamma", "vega");
    }
    List<Map<String, String>> risk = Prices.rows(run.resolve(RunDirectory.RISK));
    for (Map<String, String> expected : Prices.rows(run.resolve("expected-risk.csv"))) {
      assertAgree(find(risk, expected, "id", "market", "greek", "bucket"), expected, "sensitivity");
    }

    shell.asianmc("report run").expect(0);
    assertThat(run.resolve(RunDirectory.PAGE)).content().contains("strip/2027-02", "<h2>Hedge");
  }

  private static Map<String, String> find(
      List<Map<String, String>> rows, Map<String, String> like, String... keys) {
    return rows.stream()
        .filter(row -> List.of(keys).stream().allMatch(key -> row.get(key).equals(like.get(key))))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no row like " + like));
  }

  private static void assertAgree(
      Map<String, String> actual, Map<String, String> expected, String... measures) {
    if (!UNFINISHED.contains(expected.get("id"))) {
      assertThat(actual).containsAllEntriesOf(expected);
      return;
    }
    for (String measure : measures) {
      if (!expected.get(measure).isEmpty()) {
        double error =
            Math.hypot(number(actual, measure + "_se"), number(expected, measure + "_se"));
        assertThat(number(actual, measure))
            .as("%s of %s", measure, expected)
            .isCloseTo(number(expected, measure), within(6 * error));
      }
    }
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}

package asianmc.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import asianmc.cluster.Ledger;
import asianmc.cluster.Outcome;
import asianmc.cluster.PackedResults;
import asianmc.cluster.Packing;
import asianmc.cluster.Task;
import asianmc.cluster.TaskQueue;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.math.Workspace;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowFilesTest {
  private static final int TRADES = 700;
  private static final String JOB =
      "book = 'book.csv';maturity = 1;fixings = 2;rate = 0.05;risk = true;keep_going = true;%s;"
          + "[market.a];spot = 80;volatility = 0.3;[market.b];spot = 76;volatility = 0.35;"
          + "[sweep];spot_shift = [0, 0.1, 0.2]";

  @TempDir Path singly;
  @TempDir Path bySegments;

  /** Formulas, with a few rows that are sampled, invalid, or have a note on their side. */
  private static Job job(String keys) {
    StringBuilder book = new StringBuilder("id,quantity,side,underlying,strike,method,paths,desk");
    for (int k = 0; k < TRADES; k++) {
      book.append(";T" + k + "," + (k % 7 - 1) + ",Buy," + (k % 3 == 0 ? "a," : "b,"))
          .append(k % 250 == 9 ? -1 : 60 + k / 20.0)
          .append(k % 300 == 299 ? ",monte-carlo,512,x" : ",quadrature,,x");
    }
    return MarketJobs.of(JOB.formatted(keys), "book.csv", book.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "group_by = 'desk'"})
  void workersSegmentsInAnyOrderGiveTheBytesOfPointsPricedSingly(String keys) throws Exception {
    Job job = job(keys);
    Ledger single = Jobs.priced(job);
    Jobs.write(new RunDirectory(singly), job, single);

    RunDirectory directory = new RunDirectory(bySegments);
    Path journalFile = directory.resolve(RunDirectory.JOURNAL);
    JobPlan plan = single.plan();
    int segments = 0;
    try (RowFiles rows = new RowFiles(directory, job, plan);
        PackedResults results = new PackedResults(job.size(), 0, bySegments)) {
      Ledger ledger = new Ledger(job, plan, results, rows.segments());
      // As after a resume, part of the third segment is done already.
      Outcome resumed = Packing.finished(1100, job.point(1100).price(new Workspace()), true);
      try (Journal journal = Journal.open(journalFile, Map.of(), ledger, 1)) {
        ledger.accept(resumed);
        journal.append(resumed);
        for (Outcome outcome : answeredBackwards(job, new TaskQueue(ledger, 1))) {
          journal.append(outcome);
          if (outcome instanceof Outcome.WholeSegment segment) {
            rows.add(segment);
            segments++;
          }
        }
        rows.catchUp(ledger);
      }
      assertThat(Outputs.write(directory, job, ledger, rows).failed()).isEqualTo(9);
    }
    assertThat(segments).isEqualTo(4);
    for (String name : singly.toFile().list()) {
      assertThat(bySegments.resolve(name)).hasSameBinaryContentAs(singly.resolve(name));
    }
    Ledger replayed = new Ledger(job, plan);
    Journal.open(journalFile, Map.of(), replayed, 1).close();
    assertThat(Jobs.results(job, replayed, bySegments))
        .isEqualTo(Files.readString(singly.resolve(RunDirectory.RESULTS)));
  }

  private static List<Outcome> answeredBackwards(Job job, TaskQueue queue)
      throws InterruptedException {
    List<Outcome> outcomes = new ArrayList<>();
    int rank = queue.join(1);
    while (!queue.finished()) {
      for (Task task :
          Stream.of(queue.next(rank, 0), queue.next(rank, 0)).filter(Objects::nonNull).toList()) {
        outcomes.addAll(0, queue.complete(rank, Jobs.perform(job, task)));
      }
    }
    return outcomes;
  }

  /** The one group is summed trade by trade, and so are the rows of risk.csv here. */
  @Test
  void subtotalsAddUpToTheSumsOfTheRows() throws IOException {
    Job job = job("group_by = 'desk'");
    Jobs.write(new RunDirectory(singly), job, Jobs.priced(job));
    Map<String, String> total = Prices.rows(singly.resolve(RunDirectory.TOTALS)).get(1);
    Map<String, String> group = Prices.rows(singly.resolve(RunDirectory.GROUPS)).get(1);
    for (String name :
        List.of("value", "value_se", "value_high", "trades_failed", "trades_warned")) {
      assertThat(number(total, name)).isCloseTo(number(group, name), withinPercentage(1e-10));
    }
    double delta = 0;
    for (Map<String, String> row : Prices.rows(singly.resolve(RunDirectory.RISK))) {
      if (isDeltaOfB(row)) {
        delta +=
            (Integer.parseInt(row.get("id").substring(1)) % 7 - 1) * number(row, "sensitivity");
      }
    }
    List<Map<String, String>> buckets = Prices.rows(singly.resolve(RunDirectory.RISK_TOTALS));
    assertThat(
            number(
                buckets.stream().filter(RowFilesTest::isDeltaOfB).findAny().orElseThrow(),
                "sensitivity"))
        .isCloseTo(delta, withinPercentage(1e-10));
    assertThat(number(Prices.rows(singly.resolve(RunDirectory.MARKET_TOTALS)).get(3), "delta"))
        .isCloseTo(delta, withinPercentage(1e-10));
  }

  private static boolean isDeltaOfB(Map<String, String> row) {
    return row.get("spot_shift").equals("0.1")
        && row.get("market").equals("b")
        && row.get("greek").equals("delta");
  }

  private static double number(Map<String, String> row, String name) {
    return Double.parseDouble(row.get(name));
  }
}

package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.job.Job;
import asianmc.support.Histories;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Historical days have the same bytes however they are run. The book has cheap trades, which share
 * pieces, and sampled ones, whose days are cut into several.
 */
class HistoryIT {
  private static final String RUN = "history.toml --no-report --out run";
  private static final int DAYS = 60;
  private static final String JOB =
      """
      valuation_date = 2026-12-21
      book = "book.csv"
      futures = "futures.csv"
      correlation_decay = 0.1
      rate = "4%"
      greeks = "none"
      group_by = "desk"
      historical_days = 60
      var_confidence = 0.9
      """;

  private static String expected = "";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeAll
  static void runInThisProcess(@TempDir Path scratch) throws Exception {
    writeJob(scratch);
    Histories.run(Job.load(scratch.resolve("history.toml"), Map.of()), scratch.resolve("run"));
    expected = Histories.files(scratch.resolve("run"));
    assertThat(DoubleStream.of(Histories.column(scratch.resolve("run/var.csv"), "var_se")))
        .hasSize(4)
        .allMatch(error -> error > 0);
  }

  private static void writeJob(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder futures = new StringBuilder("date,expiry,price,volatility\n");
    for (LocalDate date : Histories.weekdays(DAYS + 1)) {
      for (int k = 0; k < 6; k++) {
        LocalDate expiry = date.plusMonths(k).withDayOfMonth(20);
        double move = random.nextGaussian();
        futures.append("%s,%s,%s,%s\n".formatted(date, expiry, 75 + move, 0.3 - 0.01 * move));
      }
    }
    StringBuilder book = new StringBuilder("id,desk,quantity,period,legs,method,estimator\n");
    for (int k = 0; k < 600; k++) {
      String legs = List.of("call ", "swap ", "put 60 - call ").get(k % 3) + (70 + k / 60.0);
      String method = k % 300 == 0 ? "monte-carlo,plain" : "auto,";
      book.append(
          "T%d,D%d,%d,2027-0%d,%s,%s\n"
              .formatted(k, k % 7 % 3, k % 11 - 4, 1 + k % 4, legs, method));
    }
    Files.writeString(folder.resolve("history.toml"), JOB);
    Files.writeString(folder.resolve("futures.csv"), futures);
    Files.writeString(folder.resolve("book.csv"), book);
  }

  @BeforeEach
  void prepare() throws IOException {
    shell = new Shell(folder);
    writeJob(folder);
  }

  @AfterEach
  void cleanUp() {
    shell.close();
  }

  @Test
  void onThreadsAfterAKillThatLosesNoFinishedPiece() throws IOException {
    // With the optimising compiler, the days can be done before their progress is first saved.
    shell.environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    Shell.Running running = shell.launch("run " + RUN + " --threads 1 --task-time 10ms");
    shell.environment.remove("JAVA_OPTS");
    shell.awaitProgress("run");
    Shell.await("a finished piece", () -> shell.manifest("run").revaluationsDone() > 0);
    running.process().destroyForcibly();
    running.end().expect(137);
    assertThat(folder.resolve("run/var.csv")).doesNotExist();
    long done = shell.manifest("run").revaluationsDone();
    assertThat(Histories.revaluationsStored(folder.resolve("run"), folder.resolve("copy")))
        .isGreaterThanOrEqualTo(done);
    assertThat(shell.asianmc("status run").expect(0).out())
        .contains("60 days, " + done + " of 36000 revaluations");

    shell.script("rm history.toml book.csv futures.csv").expect(0);
    assertThat(shell.asianmc("resume run --no-report --threads 3").expect(0).out())
        .contains("history of 60 days, from 2026-09-29 to 2026-12-21", "at 90%: value at risk");
    assertThat(Histories.files(folder.resolve("run"))).isEqualTo(expected);
  }

  @Test
  void overMpjWithAMasterThatPricesNothing() throws IOException {
    Needs.mpj();
    shell.asianmc("run " + RUN + " --ranks 3 --dedicated-master").expect(0);
    assertThat(Histories.files(folder.resolve("run"))).isEqualTo(expected);
  }

  @Test
  void theNightlyExampleUnderSlurm() throws IOException, InterruptedException {
    Needs.mpj();
    Needs.program("slurmctld", "slurm-wlm");
    Needs.namespaces();
    shell
        .script(
            "sbatch --wait --nodes=3 \"$PROJECT/slurm/asianmc.sbatch\""
                + " \"$PROJECT/conf/nightly.toml\" --no-report --out run --dedicated-master",
            Shell.PROJECT.resolve(".ci/slurm-sandbox").toString())
        .expect(0);
    assertThat(shell.manifest("run").hosts()).containsExactly("n1", "n2", "n3");
    assertThat(Histories.files(folder.resolve("run")))
        .isEqualTo(Histories.nightly(folder.resolve("expected")));
  }
}

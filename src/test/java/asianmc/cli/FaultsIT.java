package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Ledger;
import asianmc.cluster.TaskQueue;
import asianmc.engine.Point;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.random.Keys;
import asianmc.store.Journal;
import asianmc.store.RunDirectory;
import asianmc.support.EndToEnd;
import asianmc.support.Jobs;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsIT extends EndToEnd {
  private static final String RUN = "run long.toml --no-report --out run ";

  /** A job of so many cheap points. */
  private static final String WIDE =
      """
      strike = 100
      maturity = 1
      fixings = 12
      rate = 0.05
      volatility = 0.2
      method = "levy"
      [sweep]
      spot = { from = 1, to = %d, step = 1 }
      """;

  private void resume(String options) throws IOException {
    shell.asianmc("resume run --no-report " + options).expect(0);
    assertSameBytes("run", LONG);
  }

  private void signal(String name, long pid) throws IOException {
    shell.script("kill -" + name + " " + pid).expect(0);
  }

  @Test
  void everySignalAndTheTimeLimitCheckpoint() throws IOException {
    shell.asianmc(RUN + "--threads 1 --time-limit 100ms").expect(75);
    double progress = 0;
    for (String name : List.of("TERM", "INT", "USR1", "USR2")) {
      double before = shell.manifest("run").progress();
      Shell.Running running =
          shell.start(
              "env",
              "--default-signal=INT",
              Shell.LAUNCHER,
              "resume",
              "run",
              "--threads",
              "1",
              "--task-time",
              "50ms");
      Shell.await("more progress", () -> shell.manifest("run").progress() > before);
      signal(name, running.process().pid());
      assertThat(running.end().expect(75).err()).contains("stopped by SIG" + name);
      assertThat(shell.manifest("run").progress()).isGreaterThan(progress);
      progress = shell.manifest("run").progress();
    }
    assertThat(shell.asianmc("status run").expect(0).out()).contains("stopped", "ETA");
    resume("--threads 2");
  }

  @Test
  void aSecondMasterIsKeptOut() throws IOException {
    Shell.Running first = shell.launch(RUN + "--threads 1 --set paths=1e10");
    Shell.await("the manifest", () -> Files.exists(shell.folder.resolve("run/run.json")));
    assertThat(shell.asianmc("resume run").expect(2).err()).contains("another master");
    assertThat(shell.asianmc("status run").expect(0).out()).contains("running");
    first.process().destroyForcibly();
    first.end();
    assertThat(shell.asianmc("status run").expect(0).out()).contains("its master was killed");
  }

  /** Kills fall from the launch of the workers to well into the pricing. */
  @Test
  void killingTheMasterAtRandomMomentsLosesNoRecordedWork()
      throws IOException, InterruptedException {
    Needs.mpj();
    Random random = new Random(1);
    for (int round = 0; round < 4; round++) {
      Shell.Running running =
          shell.launch((round == 0 ? RUN : "resume run --no-report ") + "--ranks 3 --threads 1");
      Shell.await(
          "the workers", () -> workers(running).size() == 2 || !running.process().isAlive());
      List<Long> pids = new ArrayList<>(workers(running));
      Thread.sleep(random.nextInt(1000 * round + 1));
      running.process().destroyForcibly().waitFor();
      pids.add(running.process().pid());
      Shell.assertAllEnd(pids);
      assertThat(journalledProgress() + 1e-3)
          .isGreaterThanOrEqualTo(shell.manifest("run").progress());
    }
    shell.script("truncate --size=-3 run/journal").expect(0);
    resume("--ranks 2");
  }

  private static List<Long> workers(Shell.Running running) {
    return running
        .process()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("RemoteRank"))
        .map(ProcessHandle::pid)
        .sorted()
        .toList();
  }

  private double journalledProgress() throws IOException {
    Map<String, byte[]> bundle = new RunDirectory(shell.folder.resolve("run")).bundle();
    Job job = Job.unbundle(bundle);
    Ledger ledger = new Ledger(job, JobPlan.of(job));
    Journal.open(
            Files.copy(
                shell.folder.resolve("run/journal"),
                shell.folder.resolve("copy"),
                StandardCopyOption.REPLACE_EXISTING),
            bundle,
            ledger,
            Point.NUMERICS)
        .close();
    return new TaskQueue(ledger, 1).progress();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void killingAWorkerAtARandomMomentNeedsNoResume(int seed)
      throws IOException, InterruptedException {
    Needs.mpj();
    Shell.Running running = shell.launch(RUN + "--ranks 3 --threads 1");
    Shell.await("the workers", () -> workers(running).size() == 2);
    List<Long> pids = workers(running);
    Random random = new Random(Keys.child(seed, 0));
    if (seed > 1) {
      shell.awaitProgress("run");
    }
    Thread.sleep(random.nextInt(500));
    signal("KILL", pids.get(random.nextInt(2)));
    assertThat(running.end().expect(0).err()).containsPattern("rank \\d on .* is (lost|missing)");
    assertSameBytes("run", LONG);
    Shell.assertAllEnd(pids);
  }

  @Test
  void aFrozenWorkersTasksAreReissuedAndItIsEnded() throws IOException {
    Needs.mpj();
    Shell.Running running = shell.launch(RUN + "--ranks 2 --threads 1 --silence-timeout 1h");
    signal("STOP", shell.awaitProgress("run").ranks().get(1).pid());
    running.end().expect(0);
    assertSameBytes("run", LONG);
    shell.assertRanksEnd("run");
  }

  @Test
  void aFullDiskFailsCleanlyAndResumes() throws IOException, InterruptedException {
    Needs.namespaces();
    Shell.Ended ended =
        shell.script(
            """
            mkdir disk && mount -t tmpfs -o size=100k none disk
            "$PROJECT/bin/asianmc" run long.toml --no-report --task-time 2ms --out disk/run || echo "status $?"
            cp -r disk/run run
            """,
            "unshare",
            "--mount");
    assertThat(ended.expect(0).lastLine()).isEqualTo("status 1");
    assertThat(ended.err()).contains("the disk is full", "resume");
    assertThat(journalledProgress()).isPositive();
    resume("");
  }

  @Test
  void aDiskThatFillsWithTheFiguresFailsTheRunToo() throws IOException, InterruptedException {
    Needs.namespaces();
    Shell.Ended ended =
        shell.script(
            """
            mkdir disk && mount -t tmpfs -o size=60k none disk
            "$PROJECT/bin/asianmc" run short.toml --set paths=100 --out disk/run || echo "status $?"
            cp -r disk/run run
            """,
            "unshare",
            "--mount");
    assertThat(ended.expect(0).lastLine()).isEqualTo("status 1");
    assertThat(ended.err()).contains("the disk is full", "resume");
    assertThat(shell.folder.resolve("run/results.csv")).exists();
    assertThat(shell.manifest("run").status()).isNotEqualTo("finished");
  }

  @ParameterizedTest
  @CsvSource({"USR1, 0, finished", "TERM, 75, stopped"})
  void aSignalDuringTheLastWriteLeavesNoFinishedRunWithoutItsPage(
      String name, int status, String state) throws IOException {
    // The samples come after the results, and take long enough for the signal to find them.
    shell.write("samples.toml", Jobs.MONTHLY + "paths = 40000\nsamples = 40000\n");
    Shell.Running running = shell.launch("run samples.toml --out run");
    Shell.await("the last write", () -> Files.exists(shell.folder.resolve("run/results.csv")));
    signal(name, running.process().pid());
    running.end().expect(status);
    assertThat(shell.manifest("run").status()).isEqualTo(state);
    assertThat(Files.exists(shell.folder.resolve("run/report.html"))).isEqualTo(status == 0);
  }

  /** Without the JIT compiler, checking this job would take minutes. */
  @Test
  void theTimeSignalWhileAJobIsCheckedEndsItWithAMessage() throws IOException {
    shell.write("wide.toml", WIDE.formatted(900_000));
    shell.environment.put("JAVA_OPTS", "-Xint");
    Shell.Running running = shell.launch("run wide.toml --out run --threads 1");
    Shell.Ended ended =
        shell.script(
            "until grep -qs checking /proc/%d/task/*/comm; do sleep 0.05; done"
                .formatted(running.process().pid()));
    ended.expect(0);
    signal("USR1", running.process().pid());
    assertThat(running.end().expect(75).err())
        .contains("stopped by SIGUSR1 while checking the job");
  }

  @Test
  void aCollectorChosenElsewhereIsKeptAndMissingFusedMultiplyAddIsNamed() throws IOException {
    shell.environment.put("_JAVA_OPTIONS", "-XX:+UseG1GC -XX:-UseFMA");
    Shell.Running running = shell.launch(RUN + "--threads 1");
    Shell.await(
        "the warning",
        () ->
            Shell.read(running.err()).contains("50 times slower") || !running.process().isAlive());
    assertThat(Shell.read(running.err())).contains("no fused multiply-add");
  }
}

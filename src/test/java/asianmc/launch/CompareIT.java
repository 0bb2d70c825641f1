package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.store.PnlExplain;
import asianmc.store.RunDirectory;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A comparison has the same bytes however it is run. It is of the example book over a roll and a
 * fixing, with every trade sampled.
 */
class CompareIT {
  private static final String RUN =
      "run \"$PROJECT/conf/nightly.toml\" --no-report --set historical_days= --set scenarios="
          + " --set risk=false --set method=monte-carlo --set paths=32768";

  @TempDir private static Path days;
  private static String compare = "";
  private static String expected = "";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeAll
  static void compareOnOneThread() throws IOException {
    try (Shell first = new Shell(days)) {
      String launcher = "\"" + Shell.LAUNCHER + "\" ";
      first.script(launcher + RUN + " --out old").expect(0);
      first.script(launcher + RUN + " --out new --set valuation_date=2026-12-22").expect(0);
      compare = "compare " + days.resolve("old") + " " + days.resolve("new") + " --out why";
      assertThat(first.asianmc(compare + " --no-report --threads 1").expect(0).err())
          .doesNotContain("WARN");
    }
    expected = files(days);
  }

  private static String files(Path folder) {
    return Stream.of(PnlExplain.FILE, RunDirectory.TOTALS, RunDirectory.RESULTS)
        .map(name -> Shell.read(folder.resolve("why").resolve(name)))
        .collect(Collectors.joining());
  }

  @BeforeEach
  void prepare() {
    shell = new Shell(folder);
  }

  @AfterEach
  void cleanUp() {
    shell.close();
  }

  @Test
  void onThreadsAfterAKillWithOnlyItsOwnDirectoryLeft() throws IOException {
    shell.script("cp -r " + days.resolve("old") + " " + days.resolve("new") + " .").expect(0);
    // With the optimising compiler, it can be done before it first reports its progress.
    shell.environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    Shell.Running running = shell.launch("compare old new --out why --threads 1 --task-time 10ms");
    shell.environment.remove("JAVA_OPTS");
    shell.awaitProgress("why");
    running.process().destroyForcibly();
    running.end().expect(137);
    assertThat(folder.resolve("why/" + PnlExplain.FILE)).doesNotExist();
    assertThat(shell.asianmc("status why").expect(0).out()).contains("resume finishes it");
    shell.script("rm -r old new").expect(0);
    shell.asianmc("resume why --no-report --threads 3").expect(0);
    assertThat(files(folder)).isEqualTo(expected);
    shell.asianmc("report why").expect(0);
    assertThat(folder.resolve("why/" + RunDirectory.PAGE)).content().contains("WTI-MAR27-C76");
  }

  @Test
  void overMpjWithAMasterThatPricesNothing() throws IOException {
    Needs.mpj();
    shell.asianmc(compare + " --no-report --ranks 3 --dedicated-master").expect(0);
    assertThat(files(folder)).isEqualTo(expected);
  }

  @Test
  void underSlurm() throws IOException, InterruptedException {
    shell.sbatch(compare + " --no-report --dedicated-master").expect(0);
    assertThat(shell.manifest("why").hosts()).containsExactly("n1", "n2", "n3");
    assertThat(files(folder)).isEqualTo(expected);
  }

  @Test
  void pbsScriptPassesOnTheTwoRuns() throws IOException {
    shell.environment.putAll(Map.of("OLD", "monday", "NEW", days.resolve("new").toString()));
    Shell.Ended ended = shell.script("ASIANMC_HOME=$PROJECT bash \"$PROJECT/pbs/asianmc.pbs\"");
    assertThat(ended.expect(2).err()).contains("monday: no such directory");
  }
}

package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.job.Job;
import asianmc.support.Jobs;
import asianmc.support.Needs;
import asianmc.support.Prices;
import asianmc.support.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The oil desk's book, with its markets and their files, has the same bytes however it is run. */
class ExampleBookIT {
  private static final String RUN = "conf/book.toml --no-report --out run";

  private static String expected = "";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeAll
  static void priceOnOneThread(@TempDir Path scratch) throws IOException {
    Job job = Job.load(Path.of("conf/book.toml"), Map.of());
    expected = Jobs.results(job, Jobs.priced(job), scratch);
    assertThat(Prices.rows(scratch.resolve("results.csv")))
        .hasSize(9 * 20)
        .allMatch(row -> (row.get("warning") + row.get("error")).isEmpty());
  }

  @BeforeEach
  void copyExample() throws IOException {
    shell = new Shell(folder);
    shell.script("cp -r \"$PROJECT/conf\" .").expect(0);
  }

  @AfterEach
  void cleanUp() {
    shell.close();
  }

  @Test
  void onThreadsAfterAKillWithOnlyTheRunDirectoryLeft() throws IOException {
    // With the optimising compiler, the book can be done before it first reports its progress.
    shell.environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    Shell.Running running = shell.launch("run " + RUN + " --threads 1");
    shell.environment.remove("JAVA_OPTS");
    shell.awaitProgress("run");
    running.process().destroyForcibly();
    running.end().expect(137);
    assertThat(folder.resolve("run/results.csv")).doesNotExist();
    shell.script("rm -r conf").expect(0);
    shell.asianmc("resume run --no-report --threads 3").expect(0);
    assertThat(shell.results("run")).isEqualTo(expected);
  }

  @Test
  void overMpjWithAMasterThatPricesNothing() throws IOException {
    Needs.mpj();
    shell.asianmc("run " + RUN + " --ranks 3 --dedicated-master").expect(0);
    assertThat(shell.results("run")).isEqualTo(expected);
    shell.assertRanksEnd("run");
  }

  @Test
  void underSlurm() throws IOException, InterruptedException {
    shell.sbatch(RUN + " --dedicated-master").expect(0);
    assertThat(shell.manifest("run").hosts()).containsExactly("n1", "n2", "n3");
    assertThat(shell.results("run")).isEqualTo(expected);
  }
}

package asianmc.support;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Crew;
import asianmc.engine.Point;
import asianmc.job.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A test of the built program, with a scratch folder and three jobs whose right results are known.
 */
public abstract class EndToEnd {
  private static final Map<String, String> EXPECTED = new HashMap<>();

  private static final double LONG_CORE_SECONDS = 9;
  private static final String LONG_PATHS = Long.toString(longPaths());

  /** So quick that the master may finish it before a cold worker answers. */
  protected static final String SHORT = "short";

  /** Every kernel, small points and large, and a tolerance. */
  protected static final String MIXED = "mixed";

  /** Long enough to be interrupted, and for every rank to do some of it. */
  protected static final String LONG = "long";

  @TempDir private Path folder;
  protected Shell shell;

  @BeforeEach
  void prepare() throws IOException {
    shell = new Shell(folder);
    for (String name : List.of("mixed.toml", "mixed.csv", "short.toml", "long.toml", "sums.toml")) {
      shell.write(
          name,
          Files.readString(Path.of("src/test/resources/jobs", name)).replace("PATHS", LONG_PATHS));
    }
  }

  /** Sizes the long job for this machine: it must outlast an interruption, and need not do more. */
  private static long longPaths() {
    int paths = 100_000;
    Point point =
        Job.of(
                Prices.keys(
                    Prices.MONTHLY + "fixings=120 estimator=plain sampler=pseudo paths=" + paths))
            .point(0);
    long fastest = Long.MAX_VALUE;
    for (int round = 0; round < 40; round++) {
      long start = System.nanoTime();
      Crew.price(point, 1);
      fastest = Math.min(fastest, System.nanoTime() - start);
    }
    // Three of the job's four points are simulated.
    return Math.round(LONG_CORE_SECONDS / 3 / (1e-9 * fastest)) * paths;
  }

  @AfterEach
  void cleanUp() {
    shell.close();
  }

  /** Asserts that a run has the bytes that pricing each point whole, in this process, gives. */
  protected void assertSameBytes(String run, String jobName) throws IOException {
    if (!EXPECTED.containsKey(jobName)) {
      Job job = Job.load(folder.resolve(jobName + ".toml"), Map.of());
      EXPECTED.put(
          jobName,
          Jobs.results(job, Jobs.priced(job), Files.createTempDirectory(folder, "expected")));
    }
    assertThat(shell.results(run)).isEqualTo(EXPECTED.get(jobName));
  }

  /** Each rank as "host:threads state". */
  protected List<String> seats(String run) {
    return shell.manifest(run).ranks().stream()
        .map(rank -> rank.host() + ":" + rank.threads() + " " + rank.state())
        .toList();
  }

  protected void assertEveryRankWorked(String run, int ranks) {
    assertThat(shell.manifest(run).ranks()).hasSize(ranks).allMatch(rank -> rank.tasks() > 0);
  }
}

package asianmc.support;

import static org.assertj.core.api.Assertions.assertThat;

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
 * A test of the built program, with a scratch folder and two jobs whose right results are known.
 */
public abstract class EndToEnd {
  private static final Map<String, String> EXPECTED = new HashMap<>();

  /** Every kernel, small points and large, and a tolerance. */
  protected static final String MIXED = "mixed";

  /** Long enough to be interrupted. */
  protected static final String LONG = "long";

  @TempDir private Path folder;
  protected Shell shell;

  @BeforeEach
  void prepare() throws IOException {
    shell = new Shell(folder);
    for (String name : List.of("mixed.toml", "mixed.csv", "long.toml")) {
      Files.copy(Path.of("src/test/resources/jobs", name), folder.resolve(name));
    }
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

  protected void assertEveryRankWorked(String run, int ranks) {
    assertThat(shell.manifest(run).ranks()).hasSize(ranks).allMatch(rank -> rank.tasks() > 0);
  }
}

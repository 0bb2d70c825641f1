package asianmc.store;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Ledger;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MisreadRunTest {
  private static final Path STORED = Path.of("src/test/resources/formats/v1-misread");

  /** The journal has one result, for trade #102, in the place that is now trade # 101's. */
  @Test
  void resultsOfABookThatWasMisreadAreNotGivenToOtherTrades(@TempDir Path folder)
      throws IOException {
    Map<String, byte[]> bundle = new RunDirectory(STORED).bundle();
    Job job = Job.unbundle(bundle);
    Ledger ledger = new Ledger(job, JobPlan.of(job));
    Journal.open(
            Files.copy(STORED.resolve("journal"), folder.resolve("journal")), bundle, ledger, 1)
        .close();
    assertThat(ledger.unfinished()).isEqualTo(2);
  }
}

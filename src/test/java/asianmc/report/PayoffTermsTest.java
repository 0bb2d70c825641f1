package asianmc.report;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Ledger;
import asianmc.job.Job;
import asianmc.store.RunDirectory;
import asianmc.support.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PayoffTermsTest {
  @TempDir Path folder;

  @Test
  void thePageOfTheExampleNamesEachPayoff() throws IOException {
    Job job =
        Job.load(
            Path.of("conf/payoffs.toml"), Map.of("fixings", "3", "paths", "512", "greeks", "none"));
    RunDirectory directory = new RunDirectory(folder);
    Files.writeString(folder.resolve(Job.FILE), "");
    Ledger ledger = Jobs.priced(job);
    Jobs.results(job, ledger, folder);
    Jobs.write(directory, job, ledger);
    Report.write(directory, job, false);
    assertThat(Files.readString(folder.resolve(RunDirectory.PAGE)).replaceAll("base64,[^\"]*", ""))
        .contains(
            ">call 80<",
            ">digital-call 95, pays 10<",
            ">call 80, fixings up-out 110<",
            ">call 80, running average up-out 100<",
            ">call 80, final average up-out 100<",
            ">put 80, bermudan<");
  }
}

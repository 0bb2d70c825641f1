package asianmc.cli;

import asianmc.diagnostic.BadInput;
import asianmc.report.Report;
import asianmc.store.RunDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * The {@code report} command. It writes a finished run's figures, page and workbook again from the
 * stored results, without pricing.
 */
@Command(
    description = "Writes the figures, the page and the workbook again, from the stored results.")
final class ReportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The run directory.")
  private Path path;

  @Override
  public Integer call() throws IOException {
    RunDirectory directory = RunDirectory.existing(path);
    if (!Files.exists(directory.resolve(RunDirectory.RESULTS))) {
      throw new BadInput(
          path.toString(), "the run has no " + RunDirectory.RESULTS + " yet; resume finishes it");
    }
    Logs.toConsole();
    Report.write(directory, directory.jobOfResults(), true);
    System.out.println(directory.resolve(RunDirectory.PAGE));
    return Exit.PRICED;
  }
}

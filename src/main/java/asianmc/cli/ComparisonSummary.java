package asianmc.cli;

import asianmc.job.Job;
import asianmc.math.Decimals;
import asianmc.store.Manifest;
import asianmc.store.Results;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;

/** The text that a finished comparison prints: its counts of trades, and the total of each step. */
final class ComparisonSummary {
  private ComparisonSummary() {}

  static String of(RunDirectory directory, Job job, Manifest manifest, Results.Counts counts)
      throws IOException {
    String currency = Objects.requireNonNull(job.comparison()).after().currency();
    StringBuilder out =
        new StringBuilder(job.name().replaceAll("\\p{Cc}", " "))
            .append(": ")
            .append(TerminalText.count(job.trades() - counts.failed(), "trade"))
            .append(" explained in ")
            .append(TerminalText.duration(manifest.elapsedSeconds()))
            .append(
                counts.warned() == 0
                    ? ""
                    : "; " + counts.warned() + " with a warning in " + RunDirectory.RESULTS)
            .append(counts.failed() == 0 ? "" : "; " + counts.failed() + " failed")
            .append(currency == null ? "" : "; amounts in " + currency)
            .append('\n');
    new StoredTable(directory.resolve(RunDirectory.TOTALS))
        .lines(
            step -> {
              double error = step.number("value_se");
              out.append(
                      String.format(
                          Locale.ROOT, "  %-14s %,18.2f", step.text("step"), step.number("value")))
                  .append(error >= 0.005 ? " +/- " + Decimals.rounded(error, 2) : "")
                  .append('\n');
            });
    return out.toString();
  }
}

package asianmc.cli;

import static java.util.Objects.requireNonNull;

import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.files.NamedScenario;
import asianmc.store.BookCurrencies;
import asianmc.store.Manifest;
import asianmc.store.Results;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.store.TotalsScope;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * The text that a finished run prints: its counts of points, warnings and failures, and the price
 * or total value in a few scenarios.
 */
final class Summary {
  private static final int MAX_SCENARIOS = 5;

  /** Named scenarios are no curve, so a few do not stand for the rest. */
  private static final int MAX_NAMED_SCENARIOS = 20;

  private Summary() {}

  static String of(
      RunDirectory directory, Job job, Manifest manifest, Results.Counts counts, Cores cores)
      throws IOException {
    StringBuilder out =
        new StringBuilder(
            job.name().replaceAll("\\p{Cc}", " ")
                + ": "
                + TerminalText.count(job.size() - counts.failed(), "point")
                + " priced in "
                + TerminalText.duration(manifest.elapsedSeconds()));
    out.append(counts.warned() == 0 ? "" : "; " + counts.warned() + " with a warning")
        .append(counts.failed() == 0 ? "" : "; " + counts.failed() + " failed")
        .append('\n');
    for (TotalsScope scope : TotalsScope.of(directory, BookCurrencies.of(job))) {
      out.append(values(scope, job, cores));
    }
    return out.toString();
  }

  /** The price, or a book's total value, in a few scenarios spread evenly over the sweep. */
  private static String values(TotalsScope scope, Job job, Cores cores) throws IOException {
    StringBuilder out = new StringBuilder();
    boolean book = job.book() != null;
    String column = book ? "value" : "price";
    Map<String, double[]> numbers =
        new StoredTable(
                scope.directory().resolve(book ? RunDirectory.TOTALS : RunDirectory.RESULTS), cores)
            .numbers(List.of(column, column + "_se"));
    String currency = job.currency() == null ? scope.inCurrency() : " in " + job.currency();
    boolean named =
        !job.axes().isEmpty() && job.axes().get(0).value(0).value() instanceof NamedScenario;
    int rows = Math.min(named ? MAX_NAMED_SCENARIOS : MAX_SCENARIOS, job.scenarios());
    for (int k = 0; k < rows; k++) {
      int row = rows == 1 ? 0 : (int) ((long) k * (job.scenarios() - 1) / (rows - 1));
      out.append("  ")
          .append(job.axes().isEmpty() ? "" : job.describe(row) + ": ")
          .append(book ? "total value" + currency + " " : "price ");
      out.append(
              TerminalText.withError(
                  requireNonNull(numbers.get(column))[row],
                  requireNonNull(numbers.get(column + "_se"))[row]))
          .append('\n');
    }
    return out.toString();
  }
}

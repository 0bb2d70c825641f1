package asianmc.cli;

import asianmc.cluster.HistoryLedger;
import asianmc.cluster.Ledger;
import asianmc.diagnostic.BadInput;
import asianmc.engine.Point;
import asianmc.job.HistoryPlan;
import asianmc.job.Job;
import asianmc.math.Decimals;
import asianmc.result.Reading;
import asianmc.risk.HistorySums;
import asianmc.risk.ValueAtRisk;
import asianmc.store.BookCurrencies;
import asianmc.store.HistoryFiles;
import asianmc.store.HistoryJournal;
import asianmc.store.RunDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The historical days of one attempt: their progress, their journal, and what is said of them. */
final class HistoryRun implements Closeable {
  final HistoryLedger ledger;
  private final Job job;
  private final HistoryPlan plan;
  private final HistoryJournal journal;
  private long failures;

  private HistoryRun(Job job, Ledger points, HistoryPlan plan, HistoryJournal journal) {
    this.job = job;
    this.plan = plan;
    this.journal = journal;
    ledger = new HistoryLedger(job, points, plan, journal);
  }

  /** Null if the job has no historical days. The points' own journal must have been replayed. */
  static @Nullable HistoryRun open(
      RunDirectory directory, Job job, Map<String, byte[]> bundle, Ledger points)
      throws IOException {
    HistoryPlan plan = points.plan().history();
    return plan == null
        ? null
        : new HistoryRun(job, points, plan, new HistoryJournal(directory, bundle, Point.NUMERICS));
  }

  /** Throws if the job's profits and losses have no sum. */
  static void refuseMixedCurrencies(Job job) {
    BookCurrencies currencies = job.hasHistoricalDays() ? BookCurrencies.of(job) : null;
    if (currencies != null && currencies.mixed()) {
      throw new BadInput(
          "historical_days would add the different currencies of the book's column "
              + BadInput.quote(currencies.columnTitle())
              + "; give the job a currency and the pairs that convert to it, or choose one"
              + " currency's rows with where");
    }
  }

  /** As in "500 days, from 2025-01-02 to 2026-12-21". */
  static String describe(HistoryPlan plan) {
    return TerminalText.count(plan.days(), "day")
        + ", from "
        + plan.dates().get(1)
        + " to "
        + plan.dates().get(plan.days());
  }

  int days() {
    return plan.days();
  }

  long revaluations() {
    return (long) job.trades() * plan.days();
  }

  /** Known once the files are written. */
  long failures() {
    return failures;
  }

  /** Forces the finished pieces to disk. */
  void sync() throws IOException {
    journal.sync();
  }

  /** Writes the files of the finished days, and gives their lines of the run's summary. */
  String finish(RunDirectory directory, Consumer<String> warnings) throws IOException {
    journal.replaceBy(ledger.everything());
    HistorySums sums = ledger.result();
    failures = sums.failureCount();
    HistoryFiles files = new HistoryFiles(job, plan, sums);
    files.write(directory);
    files.failureWarning().ifPresent(warnings);
    StringBuilder out = new StringBuilder("  history of " + describe(plan));
    if (failures > 0) {
      out.append("; ").append(failures).append(" failed: see ").append(RunDirectory.PNL_FAILURES);
    }
    for (double confidence : plan.confidences()) {
      ValueAtRisk risk = files.valueAtRisk(confidence);
      if (Double.isFinite(risk.loss().value())) {
        out.append("\n  at " + Decimals.rounded(100 * confidence, 12) + "%: value at risk ")
            .append(withError(risk.loss()))
            .append(", expected shortfall ")
            .append(withError(risk.expectedShortfall()));
      }
    }
    return out.append('\n').toString();
  }

  private static String withError(Reading reading) {
    return TerminalText.withError(reading.value(), reading.error());
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }
}

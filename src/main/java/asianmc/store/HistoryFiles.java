package asianmc.store;

import asianmc.diagnostic.BadInput;
import asianmc.job.HistoryPlan;
import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.result.Reading;
import asianmc.risk.DailyPnl;
import asianmc.risk.HistorySums;
import asianmc.risk.HistorySums.FailedRevaluation;
import asianmc.risk.HistorySums.TradeLoss;
import asianmc.risk.ValueAtRisk;
import asianmc.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes {@code pnl.csv}, {@code var.csv} and {@code worst-days.csv}, and any failures. */
public final class HistoryFiles {
  /** The files that a job with historical days may write. */
  static final List<String> NAMES =
      List.of(
          RunDirectory.PNL,
          RunDirectory.VAR,
          RunDirectory.WORST_DAYS,
          RunDirectory.PNL_FAILURES,
          RunDirectory.HISTORY_JOURNAL);

  /** Names the group of the trades whose cells are all empty, which would mean the whole book. */
  private static final String BLANK = "(blank)";

  private final Job job;
  private final HistoryPlan plan;
  private final HistorySums sums;
  private final DailyPnl wholeBook;
  private final List<String> groupTitles;

  /** The cells that name a group, and its profit and loss. */
  private record NamedGroup(List<String> cells, DailyPnl pnl) {}

  public HistoryFiles(Job job, HistoryPlan plan, HistorySums sums) {
    this.job = job;
    this.plan = plan;
    this.sums = sums;
    wholeBook = sums.wholeBook();
    Book book = job.book();
    groupTitles = book == null ? List.of() : book.groupTitles();
  }

  public void write(RunDirectory directory) throws IOException {
    CsvOutput.write(directory, RunDirectory.PNL, this::writePnl);
    CsvOutput.write(directory, RunDirectory.VAR, this::writeValueAtRisk);
    CsvOutput.write(directory, RunDirectory.WORST_DAYS, this::writeWorstDays);
    if (anyFailed()) {
      CsvOutput.write(directory, RunDirectory.PNL_FAILURES, this::writeFailures);
    }
  }

  public boolean anyFailed() {
    return sums.failureCount() > 0;
  }

  /** Of the whole book. */
  public ValueAtRisk valueAtRisk(double confidence) {
    return ValueAtRisk.of(wholeBook, confidence);
  }

  /** Names the first trade without a value, and says what became of the totals. */
  public Optional<String> failureWarning() {
    if (!anyFailed()) {
      return Optional.empty();
    }
    FailedRevaluation first = sums.failures().get(0);
    return Optional.of(
        "trade "
            + BadInput.quote(id(first.trade()))
            + " has no value "
            + (date(first).isEmpty() ? "today" : "under the move of " + date(first))
            + " ("
            + first.reason()
            + ")"
            + (sums.failureCount() > 1 ? ", the first of " + sums.failureCount() + " failures" : "")
            + "; see "
            + RunDirectory.PNL_FAILURES
            + (job.keepsGoing()
                ? ". The days' totals and the value at risk leave out what failed"
                : ". Each total that holds such a trade is left empty; correct it, or pass"
                    + " --keep-going to sum the rest"));
  }

  private void writePnl(CsvOutput csv) throws IOException {
    List<String> after = List.of("pnl", "pnl_se");
    csv.row(joined(List.of("date"), titles(joined(List.of("date"), after, List.of())), after));
    for (NamedGroup group : groups()) {
      for (int day = 0; day < plan.days(); day++) {
        Reading pnl = group.pnl.mean(day);
        csv.row(joined(List.of(date(day)), group.cells, List.of(pnl.value(), pnl.error())));
      }
    }
  }

  private void writeValueAtRisk(CsvOutput csv) throws IOException {
    List<String> after =
        List.of("confidence", "var", "var_se", "expected_shortfall", "expected_shortfall_se");
    csv.row(joined(List.of(), titles(after), after));
    for (NamedGroup group : groups()) {
      for (double confidence : plan.confidences()) {
        ValueAtRisk risk = ValueAtRisk.of(group.pnl, confidence);
        List<Double> numbers =
            List.of(
                confidence,
                risk.loss().value(),
                risk.loss().error(),
                risk.expectedShortfall().value(),
                risk.expectedShortfall().error());
        csv.row(joined(List.of(), group.cells, numbers));
      }
    }
  }

  private void writeWorstDays(CsvOutput csv) throws IOException {
    csv.row(List.of("date", "id", "pnl"));
    for (int day : ValueAtRisk.worstDays(wholeBook, plan.lowestConfidence())) {
      for (TradeLoss loss : sums.losers().getOrDefault(day, List.of())) {
        csv.row(List.of(date(day), id(loss.trade()), loss.pnl()));
      }
    }
  }

  private void writeFailures(CsvOutput csv) throws IOException {
    csv.row(List.of("date", "id", "error"));
    for (FailedRevaluation failure : sums.failures()) {
      csv.row(List.of(date(failure), id(failure.trade()), failure.reason()));
    }
    long unlisted = sums.failureCount() - sums.failures().size();
    if (unlisted > 0) {
      csv.row(List.of("", "", "and " + unlisted + " more"));
    }
  }

  /** The whole book, and then each group. */
  private List<NamedGroup> groups() {
    List<NamedGroup> groups = new ArrayList<>();
    groups.add(new NamedGroup(Collections.nCopies(groupTitles.size(), ""), wholeBook));
    if (!groupTitles.isEmpty()) {
      sums.byGroup()
          .forEach(
              (number, pnl) -> {
                List<String> cells = plan.groupCells(number);
                boolean blank = cells.stream().allMatch(String::isEmpty);
                groups.add(
                    new NamedGroup(blank ? Collections.nCopies(cells.size(), BLANK) : cells, pnl));
              });
    }
    return groups;
  }

  /** The titles of {@code group_by}, set apart from any of the file's own that they repeat. */
  private List<String> titles(List<?> own) {
    return groupTitles.stream()
        .map(title -> own.contains(Names.normal(title)) ? "book_" + title : title)
        .toList();
  }

  private static List<?> joined(List<?> first, List<?> second, List<?> third) {
    return Stream.of(first, second, third).flatMap(List::stream).toList();
  }

  private String date(int day) {
    return plan.dates().get(day + 1).toString();
  }

  private String date(FailedRevaluation failure) {
    return failure.day() == FailedRevaluation.EVERY_DAY ? "" : date(failure.day());
  }

  private String id(int trade) {
    Book book = job.book();
    return book == null ? job.name() : book.trade(trade).id();
  }
}

package asianmc.store;

import asianmc.diagnostic.BadInput;
import asianmc.engine.solve.SolveEngine;
import asianmc.job.Comparison;
import asianmc.job.Job;
import asianmc.job.compare.ComparedRun.RunResult;
import asianmc.job.files.Book;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what {@code compare} needs from two run directories, and checks that they go together. */
public final class ComparedRuns {
  private ComparedRuns() {}

  /**
   * The files of their comparison.
   *
   * @param keys as for {@link Comparison#bundle}; the name is by default made from the new run's
   */
  public static Map<String, byte[]> bundle(Path before, Path after, Map<String, String> keys)
      throws IOException {
    RunDirectory oldRun = RunDirectory.existing(before);
    RunDirectory newRun = RunDirectory.existing(after);
    Job oldJob = finishedBook(oldRun);
    Job newJob = finishedBook(newRun);
    LocalDate from = baseDate(oldJob);
    LocalDate to = baseDate(newJob);
    if (from != null && to != null && to.isBefore(from)) {
      throw new BadInput(
          before
              + " is of "
              + from
              + ", and "
              + after
              + " of "
              + to
              + "; name the earlier run first");
    }
    if (!Objects.equals(oldJob.currency(), newJob.currency())) {
      throw new BadInput(
          before
              + " has its totals in "
              + Objects.requireNonNullElse(oldJob.currency(), "no stated currency")
              + ", and "
              + after
              + " in "
              + Objects.requireNonNullElse(newJob.currency(), "no stated currency")
              + "; run one of them again with the other's currency");
    }
    Map<String, String> named = new LinkedHashMap<>(Map.of("name", newJob.name() + "-compare"));
    named.putAll(keys);
    return Comparison.bundle(finished(oldRun, oldJob), finished(newRun, newJob), named);
  }

  private static Job finishedBook(RunDirectory run) throws IOException {
    String place = run.path().toString();
    boolean unfinished =
        Manifest.find(run).filter(found -> !found.status().equals(Manifest.FINISHED)).isPresent();
    if (unfinished || !Files.exists(run.resolve(RunDirectory.RESULTS))) {
      throw new BadInput(
          place,
          "the run has not finished; wait for it, or finish it with: asianmc resume " + place);
    }
    Job job;
    try {
      job = run.jobOfResults();
    } catch (BadInput fault) {
      throw new BadInput(place, String.valueOf(fault.getMessage()));
    }
    if (job.comparison() != null) {
      throw new BadInput(
          place, "this is itself a comparison; give two directories that run printed");
    }
    if (job.book() == null) {
      throw new BadInput(
          place, "compare needs runs of a book, and this has none; put its trade in a book's row");
    }
    return job;
  }

  private static @Nullable LocalDate baseDate(Job job) {
    for (Setting swept : job.sweptKeys(job.baseScenario())) {
      if (swept.key() == ContractKeys.VALUATION_DATE) {
        return (LocalDate) swept.value();
      }
    }
    return job.valuationDate();
  }

  private static Comparison.FinishedRun finished(RunDirectory run, Job job) throws IOException {
    StoredTable table = new StoredTable(run.resolve(RunDirectory.RESULTS));
    String column = job.currency() == null ? "value" : "converted_value";
    Book book = Objects.requireNonNull(job.book());
    List<RunResult> results = new ArrayList<>();
    int[] rows = {0};
    int base = job.baseScenario();
    // A column that is copied from the book may have this name too, and comes first.
    int solved = table.header().lastIndexOf(SolveEngine.SOLVED.name());
    table.lines(
        line -> {
          int row = rows[0]++;
          if (row % job.scenarios() == base && row < job.size()) {
            RunResult result =
                new RunResult(
                    line.number(column),
                    solved < 0 ? Double.NaN : line.number(solved),
                    line.text("error"));
            boolean whole = Double.isFinite(result.value()) || !result.error().isEmpty();
            if (whole && line.text("id").equals(book.id(row / job.scenarios()))) {
              results.add(result);
            }
          }
        });
    if (rows[0] != job.size() || results.size() != job.trades()) {
      throw new BadInput(
          table.path().toString(),
          "its rows are not those of the run's book; write it again with: asianmc resume "
              + run.path());
    }
    return new Comparison.FinishedRun(run.bundle(), results);
  }
}

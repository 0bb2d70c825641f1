package asianmc.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.HistoryLedger;
import asianmc.cluster.Ledger;
import asianmc.cluster.Task;
import asianmc.cluster.TaskQueue;
import asianmc.engine.Point;
import asianmc.job.HistoryPlan;
import asianmc.job.Job;
import asianmc.result.Measure;
import asianmc.store.HistoryFiles;
import asianmc.store.HistoryJournal;
import asianmc.store.RunDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jobs with historical days, made from text and run as a master and its workers would. */
public final class Histories {
  public static final LocalDate TODAY = LocalDate.of(2026, 12, 21);

  private static String nightly = "";

  private Histories() {}

  /** The last so many weekdays, up to today. */
  public static List<LocalDate> weekdays(int count) {
    return Stream.iterate(TODAY, date -> date.minusDays(1))
        .filter(date -> date.getDayOfWeek().getValue() <= 5)
        .limit(count)
        .sorted()
        .toList();
  }

  /** A job valued today. The files come as a name and its text, in turns. */
  public static Job job(String toml, String... files) {
    Map<String, byte[]> bundle = new HashMap<>();
    bundle.put(Job.FILE, ("valuation_date = " + TODAY + "\n" + toml).getBytes(UTF_8));
    for (int k = 0; k < files.length; k += 2) {
      bundle.put(files[k], files[k + 1].getBytes(UTF_8));
    }
    return Job.fromFiles(bundle);
  }

  /** Runs the whole history, and writes its files into the folder. */
  public static HistoryFiles run(Job job, Path folder) throws IOException, InterruptedException {
    return Objects.requireNonNull(run(job, folder, 1, Integer.MAX_VALUE));
  }

  /**
   * Resumes the history in a folder. Two tasks are out at a time, and the later is answered first.
   *
   * @return null if it stopped after {@code mostTasks}
   */
  public static @Nullable HistoryFiles run(Job job, Path folder, double taskSeconds, int mostTasks)
      throws IOException, InterruptedException {
    Ledger points = Jobs.priced(job);
    HistoryPlan plan = Objects.requireNonNull(points.plan().history());
    RunDirectory directory = RunDirectory.at(folder);
    try (HistoryJournal journal =
        new HistoryJournal(directory, job.bundle(points.plan()), Point.NUMERICS)) {
      HistoryLedger history = new HistoryLedger(job, points, plan, journal);
      TaskQueue queue = new TaskQueue(points, history, taskSeconds);
      int rank = queue.join(1);
      for (int tasks = 0; !queue.finished(); tasks += 2) {
        if (tasks >= mostTasks) {
          return null;
        }
        Task first = Objects.requireNonNull(queue.next(rank, 0));
        Task second = queue.next(rank, 0);
        if (second != null) {
          queue.complete(rank, Jobs.perform(job, second));
        }
        queue.complete(rank, Jobs.perform(job, first));
      }
      journal.replaceBy(history.everything());
      HistoryFiles files = new HistoryFiles(job, plan, history.result());
      files.write(directory);
      return files;
    }
  }

  /** How much of the first pass a run's journal holds. The journal is copied into a new folder. */
  public static long revaluationsStored(Path run, Path copy) throws IOException {
    Map<String, byte[]> bundle = new RunDirectory(run).bundle();
    Job job = Job.unbundle(bundle);
    Ledger points = Jobs.priced(job);
    RunDirectory directory = RunDirectory.at(copy);
    Files.copy(
        run.resolve(RunDirectory.HISTORY_JOURNAL), directory.resolve(RunDirectory.HISTORY_JOURNAL));
    try (HistoryJournal journal = new HistoryJournal(directory, bundle, Point.NUMERICS)) {
      HistoryPlan plan = Objects.requireNonNull(points.plan().history());
      return new HistoryLedger(job, points, plan, journal).revaluationsDone();
    }
  }

  /** One column of a file, with NaN for an empty cell. */
  public static double[] column(Path file, String title) throws IOException {
    return Prices.rows(file).stream()
        .map(row -> row.get(title))
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  /** The three files of a history, as one text. */
  public static String files(Path folder) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : List.of(RunDirectory.PNL, RunDirectory.VAR, RunDirectory.WORST_DAYS)) {
      text.append(Files.readString(folder.resolve(name)));
    }
    return text.toString();
  }

  /** A book's value in the job's currency, from the price of each trade. */
  public static double value(Job job) {
    Ledger ledger = Jobs.priced(job);
    double sum = 0;
    for (int trade = 0; trade < job.trades(); trade++) {
      sum +=
          ledger.plan().quantity(trade)
              * ledger.estimate(trade).get(Measure.PRICE).value()
              * job.point(trade).problem().snapshot().exchangeRate();
    }
    return sum;
  }

  /** The three files of the nightly example, from a run in this process. */
  public static synchronized String nightly(Path scratch) throws IOException, InterruptedException {
    if (nightly.isEmpty()) {
      run(Job.load(Path.of("conf/nightly.toml"), Map.of()), scratch);
      nightly = files(scratch);
    }
    return nightly;
  }
}

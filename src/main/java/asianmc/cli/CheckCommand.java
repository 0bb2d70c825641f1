package asianmc.cli;

import asianmc.cluster.CostSurvey;
import asianmc.cluster.PackedResults;
import asianmc.diagnostic.BadInput;
import asianmc.job.Cores;
import asianmc.job.HistoryPlan;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.launch.Scheduler;
import asianmc.math.Decimals;
import asianmc.math.Moments;
import asianmc.risk.DailyPnl;
import asianmc.store.BookCurrencies;
import java.nio.file.Path;
import java.util.Collection;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The {@code check} command. It validates a job, times a few of its points, and estimates the
 * nodes, time and memory to request from a scheduler.
 */
@Command(
    description = {
      "Validates a job, and estimates the nodes, time and memory to ask for.",
      "Shows the fit of Gabillon's curve. From a history of futures, estimates its",
      "reversion, the correlations and their decay, as lines to paste into the job."
    },
    footer = {"", "Example:", "  asianmc check conf/gas.toml"})
final class CheckCommand implements Callable<Integer> {
  /** Even a small job needs this many bytes, for drawing figures and for tasks in progress. */
  private static final long MIN_MEMORY = 200L << 20;

  /**
   * The fixed cost of a point: its packed result without any measure, and its entries in the arrays
   * for totals and figures.
   */
  private static final long BYTES_PER_POINT = 100;

  /** A packed measure: two bytes of description, its value and its error. */
  private static final long BYTES_PER_MEASURE = 2 + 2 * Double.BYTES;

  /** A book's totals need each sampled measure's bias, and its error by group of lanes. */
  private static final long BYTES_FOR_TOTALS = Double.BYTES + Moments.GROUPS * Float.BYTES;

  @Parameters(paramLabel = "JOB.toml", description = "The job file.")
  private Path file;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The cores of one node, for the suggested request. Default: this machine's.")
  private @Nullable Integer threads;

  @Mixin private JobOptions options;

  @Override
  public Integer call() {
    int cores = ResourceOptions.positive("--threads", threads);
    long start = System.nanoTime();
    Job job = options.load(file);
    JobPlan plan = plan(job);
    double checkingSeconds = 1e-9 * (System.nanoTime() - start);
    Stream.of(job.warnings(), plan.notes(), plan.complaints())
        .flatMap(Collection::stream)
        .limit(250)
        .forEach(warning -> System.err.println("warning: " + warning));
    BookCurrencies.of(job)
        .warning()
        .ifPresent(warning -> System.err.println("warning: " + warning));
    long master = masterMemory(job, plan);
    System.out.println("points      " + job.size());
    CostSurvey survey = new CostSurvey(job, plan);
    double seconds = survey.pointSeconds();
    HistoryPlan history = plan.history();
    if (history != null) {
      seconds += survey.historySeconds(history);
      System.out.println(
          "history     "
              + HistoryRun.describe(history)
              + ": "
              + TerminalText.count((long) job.trades() * history.days(), "revaluation"));
    }
    System.out.println(
        "tasks       about "
            + (long) Math.ceil(seconds)
            + " of one core-second; they are resized to each rank as it runs");
    System.out.println(
        "core-hours  about "
            + Decimals.rounded(seconds / 3600, 2)
            + ", from timing a few points here");
    System.out.println(
        "ask for     "
            + SuggestedRequest.of(
                    seconds,
                    checkingSeconds,
                    cores > 0 ? cores : Runtime.getRuntime().availableProcessors())
                .describe());
    System.out.println(
        "memory      about "
            + (master >> 20)
            + " MB on the master, and "
            + (1 + (plan.threadMemory() >> 20))
            + " MB more for each thread");
    job.readings().forEach(reading -> System.out.println("columns     " + reading));
    CurveLines.printFits(job);
    CurveLines.printEstimates(job);
    return Exit.PRICED;
  }

  /**
   * A job that fails gets its history's estimates too, since they may be the keys that it lacks.
   */
  private static JobPlan plan(Job job) {
    try {
      return JobOptions.plan(job, new Cores(Scheduler.coresHere(System.getenv())));
    } catch (BadInput fault) {
      CurveLines.printEstimates(job);
      throw fault;
    }
  }

  /**
   * The master's heap: what the job and its plan occupy now, plus every result. That is multiplied
   * by 3/2, since the collector keeps long-lived objects in two thirds of the heap.
   */
  private static long masterMemory(Job job, JobPlan plan) {
    System.gc();
    long usedNow = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    long measure =
        BYTES_PER_MEASURE + (job.book() != null && plan.sampled() ? BYTES_FOR_TOTALS : 0);
    long result = BYTES_PER_POINT + (plan.measures().size() + plan.extras().size()) * measure;
    long most = PackedResults.budget(job) + job.size() * BYTES_PER_POINT;
    long results = job.wantsRisk() ? most : Math.min(most, job.size() * result);
    HistoryPlan history = plan.history();
    long days =
        history == null ? 0 : DailyPnl.bytes(history.days(), plan.sampled()) * history.groupCount();
    // The sums of the days are held, and now and then packed for their journal too.
    return Math.max(MIN_MEMORY, (usedNow + results + 3 * days) * 3 / 2);
  }
}

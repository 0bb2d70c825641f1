package asianmc.cli;

import static java.util.Objects.requireNonNull;

import asianmc.cluster.Ledger;
import asianmc.cluster.Master;
import asianmc.cluster.Member;
import asianmc.cluster.PackedResults;
import asianmc.cluster.RunFailure;
import asianmc.cluster.SegmentWriter;
import asianmc.cluster.TaskQueue;
import asianmc.cluster.ThreadLink;
import asianmc.engine.Point;
import asianmc.job.Comparison;
import asianmc.job.HistoryPlan;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.launch.BatchJob;
import asianmc.launch.Hosts;
import asianmc.launch.Team;
import asianmc.report.Report;
import asianmc.store.BookCurrencies;
import asianmc.store.Journal;
import asianmc.store.Manifest;
import asianmc.store.Outputs;
import asianmc.store.PnlExplain;
import asianmc.store.Results;
import asianmc.store.RowFiles;
import asianmc.store.RunDirectory;
import asianmc.store.RunLock;
import asianmc.store.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One execution of a run, whether new or resumed. It replays the journal, prices the remaining
 * points on all ranks, and writes the results and the report. If it is stopped or fails, the
 * journal keeps the finished work for the next attempt.
 */
final class Attempt {
  private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

  /**
   * How long a requeued batch job waits for the directory: the scheduler may still be ending the
   * master of the job's previous start.
   */
  private static final Duration REQUEUE_WAIT = Duration.ofMinutes(2);

  private final RunDirectory directory;
  private final Job job;
  private final JobPlan plan;

  /** The job's files by name, as they are stored and sent to workers. */
  private final Map<String, byte[]> bundle;

  private final ResourceOptions resources;
  private final StopSignal stop;

  /** The latest state of the run, for {@code run.json}; null until the journal has been read. */
  private @Nullable Manifest latest;

  Attempt(
      RunDirectory directory,
      Job job,
      JobPlan plan,
      Map<String, byte[]> bundle,
      ResourceOptions resources,
      StopSignal stop) {
    this.directory = directory;
    this.job = job;
    this.plan = plan;
    this.bundle = bundle;
    this.resources = resources;
    this.stop = stop;
  }

  /**
   * Takes the directory's lock, waiting for it if need be. Empty if a stop is requested meanwhile.
   */
  static Optional<RunLock> lock(RunDirectory directory, StopSignal stop)
      throws InterruptedException {
    Logs.toConsole();
    BatchJob own = BatchJob.of(System.getenv());
    Duration patience =
        Manifest.find(directory)
                .filter(found -> own.isRestartOf(found.schedulerJob(), found.schedulerStart()))
                .isPresent()
            ? REQUEUE_WAIT
            : Duration.ZERO;
    Optional<RunLock> lock = RunLock.acquire(directory, Hosts.name(), patience, stop);
    if (lock.isEmpty()) {
      LOG.warn("stopped by {} while waiting for {}", stop.cause(), directory.path());
      System.out.println(directory.path());
    }
    return lock;
  }

  /**
   * Does the attempt, prints the run directory, and returns the exit status. The caller must hold
   * the directory's lock.
   */
  int run(Team team) throws InterruptedException {
    Logs.alsoTo(directory.resolve(RunDirectory.LOG));
    job.readings().forEach(reading -> LOG.info("{}", reading));
    Stream.of(job.warnings(), plan.notes(), plan.complaints())
        .flatMap(List::stream)
        .forEach(warning -> LOG.warn("{}", warning));
    int status;
    try {
      status = price(team);
      if (status == Exit.PRICED || status == Exit.SOME_FAILED) {
        Phases.end("writing");
        status = finish(status);
      }
    } catch (RunLock.TakenOver e) {
      Logs.toConsole();
      LOG.error("{}: another master took over while this one was silent", directory.path());
      status = Exit.FAILED;
    } catch (IOException | UncheckedIOException | RunFailure e) {
      LOG.error(
          "{}. Finished work is kept; when that is put right: asianmc resume {}",
          Main.describe(e),
          directory.path());
      noteFailure(Main.describe(e));
      status = Exit.FAILED;
    }
    Phases.log();
    System.out.println(directory.path());
    return status;
  }

  /**
   * Writes the figures, the page and the workbook, and only then calls the run finished. A warning
   * of the time does not stop that, since it leaves time for it.
   */
  private int finish(int status) throws IOException {
    if (resources.report()) {
      if (stop.getAsBoolean() && !stop.outOfTime()) {
        return stopped();
      }
      Report.write(directory, job, false, plan.cores());
      Phases.end("page");
    }
    LOG.info(
        "finished in {}", TerminalText.duration(setStatus(Manifest.FINISHED, "").elapsedSeconds()));
    return status;
  }

  private int stopped() throws IOException {
    Manifest manifest = setStatus(Manifest.STOPPED, "stopped by " + stop.cause());
    LOG.warn(
        "{} at {}%; finish it with: asianmc resume {}",
        manifest.message(), (int) (100 * manifest.progress()), directory.path());
    return Exit.STOPPED;
  }

  private Manifest setStatus(String status, String message) throws IOException {
    Manifest manifest = requireNonNull(latest).withStatus(status, message);
    manifest.write(directory);
    return manifest;
  }

  /** Prices what is left, and if that ends, writes the results. */
  private int price(Team team) throws IOException, InterruptedException {
    PackedResults results =
        new PackedResults(job.size(), PackedResults.budget(job), directory.path());
    RowFiles rows = new RowFiles(directory, job, plan);
    Ledger ledger = new Ledger(job, plan, results, rows.segments());
    try (results;
        rows;
        Journal journal = openJournal(ledger);
        HistoryRun history = HistoryRun.open(directory, job, bundle, ledger)) {
      TaskQueue queue =
          new TaskQueue(ledger, history == null ? null : history.ledger, resources.taskSeconds());
      Recorder recorder = new Recorder(directory, job.name(), ledger, queue, journal, team, stop);
      recorder.follow(history, rows);
      latest = recorder.save(0);
      Phases.end("opening");
      try (recorder;
          team) {
        if (!queue.finished()) {
          priceOnRanks(team, queue, recorder, ledger.unfinished(), rows.formatter());
        }
        recorder.sync();
        Phases.end("pricing");
      } finally {
        latest = recorder.manifest(0);
      }
      return queue.finished() ? writeOutputs(ledger, history, recorder, rows) : stopped();
    }
  }

  private Journal openJournal(Ledger ledger) throws IOException {
    directory.guard().check();
    return Journal.open(directory.resolve(RunDirectory.JOURNAL), bundle, ledger, Point.NUMERICS);
  }

  /** Starts the workers, and prices until the queue is empty or a stop is requested. */
  private void priceOnRanks(
      Team team, TaskQueue queue, Recorder recorder, int points, SegmentWriter writer)
      throws IOException, InterruptedException {
    try (ThreadLink own = new ThreadLink(job, writer)) {
      List<Member> members = new ArrayList<>(List.of(team.master(own)));
      members.addAll(team.assemble(recorder::awaitRanks));
      Phases.end("joining");
      HistoryPlan history = plan.history();
      LOG.info(
          "pricing {} of {} on {} with {}, into {}",
          TerminalText.count(points, "point")
              + (history == null
                  ? ""
                  : " and " + TerminalText.count(history.days(), "historical day")),
          job.name(),
          TerminalText.count(members.size(), "rank"),
          TerminalText.count(members.stream().mapToInt(Member::threads).sum(), "thread"),
          directory.path());
      try (ProgressDisplay display = new ProgressDisplay()) {
        recorder.begin(members, display);
        new Master(queue, members, recorder).run(bundle, resources.dedicatedMaster());
        recorder.tick();
      }
    }
  }

  /** Writes the output files and the summary of a finished run, and returns its exit status. */
  private int writeOutputs(
      Ledger ledger, @Nullable HistoryRun history, Recorder recorder, RowFiles rows)
      throws IOException {
    Comparison comparison = job.comparison();
    if (comparison != null) {
      return writeComparison(comparison, ledger, recorder);
    }
    Results.Counts counts = Outputs.write(directory, job, ledger, rows);
    Outputs.mixedDeltas(directory, job).ifPresent(warning -> LOG.warn("{}", warning));
    BookCurrencies.of(job).warning().ifPresent(warning -> LOG.warn("{}", warning));
    Samples.write(directory, job, plan);
    String days = history == null ? "" : history.finish(directory, text -> LOG.warn("{}", text));
    Manifest manifest = recorder.save(counts.failed());
    latest = manifest;
    System.out.print(Summary.of(directory, job, manifest, counts, plan.cores()) + days);
    return counts.failed() > 0 || manifest.revaluationsFailed() > 0
        ? Exit.SOME_FAILED
        : Exit.PRICED;
  }

  private int writeComparison(Comparison comparison, Ledger ledger, Recorder recorder)
      throws IOException {
    Results.Counts counts = PnlExplain.write(directory, job, comparison, ledger);
    Manifest manifest = recorder.save(counts.failed());
    latest = manifest;
    System.out.print(ComparisonSummary.of(directory, job, manifest, counts));
    return counts.failed() > 0 ? Exit.SOME_FAILED : Exit.PRICED;
  }

  /** Records the failure in {@code run.json}, if the directory can still be written. */
  private void noteFailure(String message) {
    try {
      if (latest != null) {
        setStatus(Manifest.FAILED, message);
      }
    } catch (IOException e) {
      LOG.debug("the failure cannot be recorded either", e);
    }
  }
}

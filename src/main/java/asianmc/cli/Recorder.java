package asianmc.cli;

import static java.util.Objects.requireNonNull;

import asianmc.cluster.Ledger;
import asianmc.cluster.Master;
import asianmc.cluster.Member;
import asianmc.cluster.Outcome;
import asianmc.cluster.TaskQueue;
import asianmc.launch.BatchJob;
import asianmc.launch.Build;
import asianmc.launch.Hosts;
import asianmc.launch.Team;
import asianmc.store.Background;
import asianmc.store.Journal;
import asianmc.store.Manifest;
import asianmc.store.RowFiles;
import asianmc.store.RunDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Saves a run's progress while the {@link Master} works. It appends each outcome to the journal and
 * updates the progress display; and once a second, on another thread, it forces the journal to disk
 * and rewrites {@code run.json}.
 */
final class Recorder implements Master.Observer, Closeable {
  private static final double SYNC_SECONDS = 1;

  private final RunDirectory directory;
  private final String name;
  private final Ledger ledger;
  private final TaskQueue queue;
  private final Journal journal;
  private final Team team;
  private final BooleanSupplier stop;

  /** The manifest of the previous attempt, if this is a resumed run. */
  private final Optional<Manifest> previous;

  private final String started;
  private final BatchJob batchJob = BatchJob.of(System.getenv());
  private final long start = System.nanoTime();
  private List<Member> members = List.of();
  private @Nullable ProgressDisplay display;
  private @Nullable HistoryRun history;
  private @Nullable RowFiles rows;
  private final Background saver = new Background("saving", 1);
  private double pricingStart;
  private double pricingSeconds;
  private double nextSync = SYNC_SECONDS;

  Recorder(
      RunDirectory directory,
      String name,
      Ledger ledger,
      TaskQueue queue,
      Journal journal,
      Team team,
      BooleanSupplier stop) {
    this.directory = directory;
    this.name = name;
    this.ledger = ledger;
    this.queue = queue;
    this.journal = journal;
    this.team = team;
    this.stop = stop;
    previous = Manifest.find(directory);
    started = previous.map(Manifest::started).orElse(now());
  }

  /**
   * Called repeatedly while workers join, to keep {@code run.json} up to date. Returns true to stop
   * waiting for them.
   */
  boolean awaitRanks() {
    try {
      if (seconds() >= nextSync) {
        save(0);
        nextSync = seconds() + SYNC_SECONDS;
      }
      return stopRequested();
    } catch (IOException e) {
      // Stop waiting. The first tick() will fail in the same way, and report it.
      return true;
    }
  }

  /**
   * Records the progress of the historical days too, if there are any, and passes whole segments to
   * {@code files}.
   */
  void follow(@Nullable HistoryRun days, RowFiles files) {
    rows = files;
    history = days;
  }

  /** Marks the start of pricing, once the ranks have joined. */
  void begin(List<Member> joined, ProgressDisplay progress) {
    members = joined;
    display = progress;
    pricingStart = seconds();
    nextSync = pricingStart;
  }

  @Override
  public void record(Outcome outcome) throws IOException {
    journal.append(outcome);
    if (outcome instanceof Outcome.WholeSegment segment) {
      requireNonNull(rows).add(segment);
    }
  }

  @Override
  public void tick() throws IOException {
    pricingSeconds = seconds() - pricingStart;
    journal.flush();
    requireNonNull(rows).catchUp(ledger);
    requireNonNull(display).show(pricingSeconds, queue.progress(), queue.secondsLeft());
    if (seconds() >= nextSync && saver.isIdle()) {
      if (history != null) {
        history.sync();
      }
      Manifest manifest = manifest(0);
      saver.submit(
          () -> {
            journal.force();
            manifest.write(directory);
          });
      nextSync = seconds() + SYNC_SECONDS;
    }
  }

  /** Returns once all that was recorded is on disk. */
  void sync() throws IOException {
    saver.await();
    journal.sync();
  }

  /** Ends the saving in the background. {@link #save} still works. */
  @Override
  public void close() {
    saver.close();
  }

  @Override
  public boolean stopRequested() {
    return stop.getAsBoolean();
  }

  /** Writes {@code run.json}, with this number of failed points, and returns its content. */
  Manifest save(int failed) throws IOException {
    Manifest manifest = manifest(failed);
    manifest.write(directory);
    return manifest;
  }

  /** The state of the run now. Its status is "running". */
  Manifest manifest(int failed) {
    List<Member.Load> ranks =
        Stream.concat(
                members.stream().map(Member::load),
                members.isEmpty() ? Stream.empty() : team.missing().stream())
            .sorted(Comparator.comparingInt(Member.Load::rank))
            .toList();
    int points = ledger.plan().size();
    // Resuming a finished run prices nothing, so keep the record of the attempt that did.
    boolean nothingToPrice = members.isEmpty() && queue.finished() && previous.isPresent();
    return new Manifest(
        Manifest.FORMAT_VERSION,
        Build.version(),
        name,
        Manifest.RUNNING,
        "",
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        nothingToPrice ? previous.get().transport() : team.transport(),
        Hosts.name(),
        (nothingToPrice ? previous.get().ranks() : ranks)
            .stream().map(Member.Load::host).distinct().toList(),
        batchJob.id(),
        batchJob.start(),
        started,
        now(),
        previous.map(Manifest::attempts).orElse(0) + 1,
        roundToThousandths(previous.map(Manifest::elapsedSeconds).orElse(0.0) + seconds()),
        nothingToPrice ? previous.get().pricingSeconds() : roundToThousandths(pricingSeconds),
        points,
        points - ledger.unfinished(),
        failed,
        history == null ? 0 : history.days(),
        history == null ? 0 : history.revaluations(),
        history == null ? 0 : history.ledger.revaluationsDone(),
        history == null ? 0 : history.failures(),
        roundToThousandths(queue.progress()),
        members.isEmpty() ? 0 : roundToThousandths(queue.secondsLeft()),
        nothingToPrice ? previous.get().ranks() : ranks);
  }

  private double seconds() {
    return (System.nanoTime() - start) * 1e-9;
  }

  private static double roundToThousandths(double value) {
    return Math.round(value * 1000) / 1000.0;
  }

  private static String now() {
    return Instant.ofEpochSecond(Instant.now().getEpochSecond()).toString();
  }
}

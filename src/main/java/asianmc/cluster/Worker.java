package asianmc.cluster;

import static java.util.Objects.requireNonNull;

import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.Search;
import asianmc.engine.Simulation;
import asianmc.engine.Trial;
import asianmc.job.Job;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The pricing side of one rank. It reads the job from the master's first message, runs each task on
 * its threads, and answers with the task's outcomes. Tasks run in the background, so the next can
 * arrive meanwhile.
 */
public final class Worker implements AutoCloseable {
  public static final String OUT_OF_MEMORY =
      "out of memory; raise -Xmx in JAVA_OPTS, or use fewer threads";

  /**
   * After this long a thread starts no further point of its task, so that results reach the journal
   * often and a crash loses little.
   */
  private static final long MAX_TASK_NANOS = TimeUnit.SECONDS.toNanos(3);

  private static final int MAX_CACHED_SIMULATIONS = 8;

  private final Function<Map<String, byte[]>, Job> reader;
  private final Consumer<Message> master;
  private final Map<SimulationKey, Simulation> simulations = new HashMap<>();
  private final Map<Integer, Search> searches = new HashMap<>();
  private @Nullable Job job;
  private @Nullable HistoryWorker history;

  /** Set last of the three, so that a thread which sees it sees the others. */
  private volatile @Nullable Crew crew;

  private record SimulationKey(int point, @Nullable Trial trial) {}

  /**
   * Creates a worker that waits for {@link Message.Start}.
   *
   * @param reader parses the job from its files
   * @param master sends a message to the master
   */
  public Worker(Function<Map<String, byte[]>, Job> reader, Consumer<Message> master) {
    this.reader = reader;
    this.master = master;
  }

  /**
   * Whether {@link #accept} would only hand this message to the threads, which any thread may ask
   * it to do. Reading the job and setting up a span's simulation take long, and need one thread.
   */
  public boolean startsAtOnce(Message message) {
    if (crew == null || !(message instanceof Task task)) {
      return false;
    }
    for (Task.Item item : task.items()) {
      if (item.span() != null) {
        return false;
      }
    }
    return true;
  }

  /** Takes one message from the master. Whatever goes wrong is reported back, not thrown. */
  public void accept(Message message) {
    try {
      if (message instanceof Message.Start start) {
        job = reader.apply(start.bundle());
        history = new HistoryWorker(job);
        crew = new Crew(start.threads());
      } else if (message instanceof Task task) {
        start(task, requireNonNull(job), requireNonNull(crew));
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  /**
   * Starts a task. Each span is split among all threads, while whole points go to one thread each.
   */
  private void start(Task task, Job priced, Crew threads) {
    LongAdder busy = new LongAdder();
    List<CompletableFuture<List<Outcome>>> parts = new ArrayList<>();
    List<Task.Item> wholeItems = new ArrayList<>();
    for (Task.Item item : task.items()) {
      Span span = item.span();
      if (span == null) {
        wholeItems.add(item);
      } else {
        parts.add(
            threads
                .tally(simulation(priced, item), span, busy)
                .thenApply(
                    tally ->
                        List.of(new Outcome.Partial(item.point(), item.trial(), span, tally))));
      }
    }
    WholePoints wholePoints =
        new WholePoints(priced, requireNonNull(history), wholeItems, task.allowance());
    for (int k = 0; k < Math.min(threads.threads(), wholeItems.size()); k++) {
      parts.add(threads.submit(busy, wholePoints::priceRemaining));
    }
    CompletableFuture.allOf(parts.toArray(new CompletableFuture<?>[0]))
        .thenRun(() -> master.accept(new Message.Done(task.id(), busy.sum(), outcomes(parts))))
        .exceptionally(
            problem -> {
              fail(
                  problem instanceof CompletionException && problem.getCause() != null
                      ? problem.getCause()
                      : problem);
              return null;
            });
  }

  private static List<Outcome> outcomes(List<CompletableFuture<List<Outcome>>> parts) {
    List<Outcome> outcomes = new ArrayList<>();
    for (CompletableFuture<List<Outcome>> part : parts) {
      outcomes.addAll(part.join());
    }
    return outcomes;
  }

  /**
   * A small cache: successive tasks often hold spans of the same point, whose simulation is costly
   * to set up.
   */
  private Simulation simulation(Job priced, Task.Item item) {
    SimulationKey key = new SimulationKey(item.point(), item.trial());
    if (simulations.size() >= MAX_CACHED_SIMULATIONS && !simulations.containsKey(key)) {
      simulations.clear();
      searches.clear();
    }
    return simulations.computeIfAbsent(
        key, same -> requireNonNull(point(priced, item.point(), item.trial()).simulation()));
  }

  private Point point(Job priced, int index, @Nullable Trial trial) {
    return trial == null
        ? priced.point(index)
        : searches
            .computeIfAbsent(index, same -> requireNonNull(priced.point(index).search()))
            .point(trial);
  }

  private void fail(Throwable problem) {
    close();
    master.accept(
        new Message.Failure(
            problem instanceof OutOfMemoryError ? OUT_OF_MEMORY : problem.toString()));
  }

  @Override
  public void close() {
    if (crew != null) {
      crew.close();
    }
  }

  /**
   * The whole points, or pieces of history, of one task. Each thread takes the next until none is
   * left.
   */
  private static final class WholePoints {
    private final Job job;
    private final HistoryWorker history;
    private final List<Task.Item> points;
    private final double allowance;
    private final AtomicInteger next = new AtomicInteger();

    WholePoints(Job job, HistoryWorker history, List<Task.Item> points, double allowance) {
      this.history = history;
      this.job = job;
      this.points = points;
      this.allowance = allowance;
    }

    List<Outcome> priceRemaining(Workspace space) {
      long deadline = System.nanoTime() + MAX_TASK_NANOS;
      List<Outcome> outcomes = new ArrayList<>();
      while (System.nanoTime() < deadline && !Thread.currentThread().isInterrupted()) {
        int taken = next.getAndIncrement();
        if (taken >= points.size()) {
          break;
        }
        Task.Item item = points.get(taken);
        byte[] request = item.request();
        outcomes.add(
            request == null
                ? price(item.point(), space)
                : new Outcome.Finished(item.point(), history.answer(request, space)));
      }
      return outcomes;
    }

    /** The point's result, or its tally so far if its tolerance needs more than the allowance. */
    private Outcome price(int index, Workspace space) {
      Point point = job.point(index);
      Search search = point.search();
      // A search that draws no random numbers has no paths to share.
      if (search != null && point.effort().stream() != 0) {
        return solve(index, search, space);
      }
      Simulation simulation = point.simulation();
      if (simulation == null) {
        return Packing.finished(index, point.price(space), job.book() != null);
      }
      long blocks = simulation.effort().blocks();
      Pricer.Progress progress =
          Pricer.until(
              simulation,
              span -> span.size(blocks) * simulation.effort().blockCost() <= allowance,
              span -> Pricer.tally(simulation, span, blocks, space));
      return progress.finished()
          ? Packing.finished(index, simulation.estimate(progress.tally()), job.book() != null)
          : new Outcome.Partial(index, progress.span(), progress.tally());
    }

    private Outcome solve(int index, Search search, Workspace space) {
      try {
        Estimate result = search.run(new BoundedPricer(allowance, space));
        return Packing.finished(index, result, job.book() != null);
      } catch (Search.Suspended tooLong) {
        return new Outcome.LongSearch(index);
      }
    }
  }
}

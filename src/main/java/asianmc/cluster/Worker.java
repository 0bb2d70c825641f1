package asianmc.cluster;

import static java.util.Objects.requireNonNull;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Search;
import asianmc.engine.Simulation;
import asianmc.engine.Trial;
import asianmc.job.Job;
import asianmc.job.RangeFindings;
import asianmc.result.Span;
import asianmc.result.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pricing side of one rank. It reads the job from the master's first message, runs each task on
 * its threads, and answers with the task's outcomes. Tasks run in the background, so the next can
 * arrive meanwhile.
 */
public final class Worker implements AutoCloseable {
  public static final String OUT_OF_MEMORY =
      "out of memory; raise -Xmx in JAVA_OPTS, or use fewer threads";

  private static final int MAX_CACHED_SIMULATIONS = 8;

  private final Function<Map<String, byte[]>, Job> reader;
  private final Function<Job, SegmentWriter> writers;
  private final Consumer<Message> master;

  /**
   * Guarded by itself. Successive tasks often hold spans of one point, which is costly to set up.
   */
  private final Map<SimulationKey, CompletableFuture<Simulation>> simulations = new HashMap<>();

  private final Map<Integer, Search> searches = new ConcurrentHashMap<>();
  private volatile @Nullable Loaded loaded;

  private record SimulationKey(int point, @Nullable Trial trial) {}

  /** The job, and what prices it. */
  record Loaded(Job job, HistoryWorker history, SegmentWriter writer, Crew crew) {}

  /**
   * Creates a worker that waits for {@link Message.Start}.
   *
   * @param reader parses the job from its files
   * @param master sends a message to the master
   */
  public Worker(
      Function<Map<String, byte[]>, Job> reader,
      Function<Job, SegmentWriter> writers,
      Consumer<Message> master) {
    this.reader = reader;
    this.writers = writers;
    this.master = master;
  }

  /**
   * Whether {@link #accept} would only hand this message to the threads, which any thread may ask
   * it to do. Reading the job takes long, and needs one thread.
   */
  public boolean startsAtOnce(Message message) {
    return loaded != null && (message instanceof Task || message instanceof Message.Check);
  }

  /** Takes one message from the master. Whatever goes wrong is reported back, not thrown. */
  public void accept(Message message) {
    try {
      if (message instanceof Message.Start start) {
        Job job = reader.apply(start.bundle());
        loaded =
            new Loaded(job, new HistoryWorker(job), writers.apply(job), new Crew(start.threads()));
      } else if (message instanceof Task task) {
        start(task, requireNonNull(loaded));
      } else if (message instanceof Message.Check check) {
        start(check, requireNonNull(loaded));
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  /** Starts a task. Each span is split among all threads, while any other item goes to one. */
  private void start(Task task, Loaded tools) {
    LongAdder busy = new LongAdder();
    List<CompletableFuture<List<Outcome>>> parts = new ArrayList<>();
    List<Task.Item> wholeItems = new ArrayList<>();
    for (Task.Item item : task.items()) {
      Span span = item.span();
      if (span == null) {
        wholeItems.add(item);
      } else {
        parts.add(
            simulation(tools, item, busy)
                .thenCompose(
                    simulation ->
                        tools
                            .crew
                            .tally(simulation, span, busy)
                            .thenApply(
                                tally -> List.of(outcome(tools.job, item, simulation, tally)))));
      }
    }
    WholeItems whole = new WholeItems(tools, wholeItems, task.allowance());
    for (int k = 0; k < Math.min(tools.crew.threads(), wholeItems.size()); k++) {
      parts.add(tools.crew.submit(busy, whole::doRemaining));
    }
    answer(parts, () -> new Message.Done(task.id(), busy.sum(), outcomes(parts)));
  }

  private void start(Message.Check check, Loaded tools) {
    List<CompletableFuture<byte[]>> parts =
        IntStream.range(check.first(), check.end())
            .mapToObj(
                range ->
                    tools.crew.submit(new LongAdder(), space -> RangeFindings.of(tools.job, range)))
            .toList();
    answer(
        parts,
        () ->
            new Message.Checked(
                check.first(), parts.stream().map(CompletableFuture::join).toList()));
  }

  /** Sends the master an answer once all its parts are done, or else the failure of one. */
  private void answer(List<? extends CompletableFuture<?>> parts, Supplier<Message> answer) {
    CompletableFuture.allOf(parts.toArray(new CompletableFuture<?>[0]))
        .thenRun(() -> master.accept(answer.get()))
        .exceptionally(
            problem -> {
              fail(
                  problem instanceof CompletionException && problem.getCause() != null
                      ? problem.getCause()
                      : problem);
              return null;
            });
  }

  /**
   * A span's tally; or the point's result, if it needs no other span. The master would have to set
   * the simulation up again to find that.
   */
  private static Outcome outcome(Job job, Task.Item item, Simulation simulation, Tally tally) {
    Span span = requireNonNull(item.span());
    Effort effort = simulation.effort();
    boolean complete =
        item.trial() == null
            && span.equals(Span.opening(effort.blocks(), effort.adaptive()))
            && (span.end() >= effort.blocks() || simulation.settled(tally));
    return complete
        ? Packing.finished(item.point(), simulation.estimate(tally), job.book() != null)
        : new Outcome.Partial(item.point(), item.trial(), span, tally);
  }

  private static List<Outcome> outcomes(List<CompletableFuture<List<Outcome>>> parts) {
    List<Outcome> outcomes = new ArrayList<>();
    for (CompletableFuture<List<Outcome>> part : parts) {
      outcomes.addAll(part.join());
    }
    return outcomes;
  }

  /** Sets a span's simulation up on one of the threads, unless it is at hand. */
  private CompletableFuture<Simulation> simulation(Loaded tools, Task.Item item, LongAdder busy) {
    SimulationKey key = new SimulationKey(item.point(), item.trial());
    synchronized (simulations) {
      if (simulations.size() >= MAX_CACHED_SIMULATIONS && !simulations.containsKey(key)) {
        simulations.clear();
        searches.clear();
      }
      return simulations.computeIfAbsent(
          key,
          same ->
              tools.crew.submit(
                  busy,
                  space ->
                      requireNonNull(point(tools.job, item.point(), item.trial()).simulation())));
    }
  }

  private Point point(Job job, int index, @Nullable Trial trial) {
    if (trial == null) {
      return job.point(index);
    }
    Search search =
        searches.computeIfAbsent(index, same -> requireNonNull(job.point(index).search()));
    synchronized (search) {
      return search.point(trial);
    }
  }

  private void fail(Throwable problem) {
    close();
    master.accept(
        new Message.Failure(
            problem instanceof OutOfMemoryError ? OUT_OF_MEMORY : problem.toString()));
  }

  @Override
  public void close() {
    Loaded tools = loaded;
    if (tools != null) {
      tools.crew.close();
    }
  }
}

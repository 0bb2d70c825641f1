package asianmc.cluster;

import static java.util.Objects.requireNonNull;

import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.Simulation;
import asianmc.job.Job;
import asianmc.math.Workspace;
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

/** Does the tasks that one rank is sent, and answers each with its outcomes. */
public final class Worker implements AutoCloseable {
  public static final String OUT_OF_MEMORY =
      "out of memory; raise -Xmx in JAVA_OPTS, or use fewer threads";

  /** A task that has run this long returns what it has, so that little is ever at risk. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(3);

  private static final int KEPT_SIMULATIONS = 8;

  private final Function<Map<String, byte[]>, Job> reader;
  private final Consumer<Message> master;
  private final Map<Integer, Simulation> simulations = new HashMap<>();
  private @Nullable Job job;
  private @Nullable Crew crew;

  public Worker(Function<Map<String, byte[]>, Job> reader, Consumer<Message> master) {
    this.reader = reader;
    this.master = master;
  }

  /** Takes one message from the master. Whatever goes wrong is reported back, not thrown. */
  public void accept(Message message) {
    try {
      if (message instanceof Message.Start start) {
        job = reader.apply(start.bundle());
        crew = new Crew(start.threads());
      } else if (message instanceof Task task) {
        start(task, requireNonNull(job), requireNonNull(crew));
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private void start(Task task, Job priced, Crew threads) {
    LongAdder busy = new LongAdder();
    List<CompletableFuture<List<Outcome>>> parts = new ArrayList<>();
    List<Integer> whole = new ArrayList<>();
    for (Task.Item item : task.items()) {
      Span span = item.span();
      if (span == null) {
        whole.add(item.point());
      } else {
        parts.add(
            threads
                .tally(simulation(priced, item.point()), span, busy)
                .thenApply(tally -> List.of(new Outcome.Partial(item.point(), span, tally))));
      }
    }
    Batch batch = new Batch(priced, whole, task.allowance());
    for (int k = 0; k < Math.min(threads.threads(), whole.size()); k++) {
      parts.add(threads.submit(busy, batch::drain));
    }
    CompletableFuture.allOf(parts.toArray(new CompletableFuture<?>[0]))
        .thenRun(
            () ->
                master.accept(
                    new Message.Done(
                        task.id(),
                        busy.sum(),
                        parts.stream().flatMap(part -> part.join().stream()).toList())))
        .exceptionally(
            problem -> {
              fail(
                  problem instanceof CompletionException && problem.getCause() != null
                      ? problem.getCause()
                      : problem);
              return null;
            });
  }

  /** Spans of one point tend to follow each other, and share its fitted kernels. */
  private Simulation simulation(Job priced, int index) {
    if (simulations.size() >= KEPT_SIMULATIONS && !simulations.containsKey(index)) {
      simulations.clear();
    }
    return simulations.computeIfAbsent(
        index, same -> requireNonNull(priced.point(index).simulation()));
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

  /** Whole points, which the threads take one at a time. */
  private static final class Batch {
    private final Job job;
    private final List<Integer> points;
    private final double allowance;
    private final AtomicInteger next = new AtomicInteger();

    Batch(Job job, List<Integer> points, double allowance) {
      this.job = job;
      this.points = points;
      this.allowance = allowance;
    }

    List<Outcome> drain(Workspace space) {
      long deadline = System.nanoTime() + PATIENCE;
      List<Outcome> outcomes = new ArrayList<>();
      while (System.nanoTime() < deadline && !Thread.currentThread().isInterrupted()) {
        int taken = next.getAndIncrement();
        if (taken >= points.size()) {
          break;
        }
        outcomes.add(price(points.get(taken), space));
      }
      return outcomes;
    }

    private Outcome price(int index, Workspace space) {
      Point point = job.point(index);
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
  }
}

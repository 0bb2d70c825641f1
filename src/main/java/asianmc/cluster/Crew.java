package asianmc.cluster;

import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.Simulation;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Span;
import asianmc.result.Tally;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;

/** A rank's threads, each with its own scratch memory. */
public final class Crew implements AutoCloseable {
  /** A span is cut into about this many pieces for each thread, so that all finish together. */
  private static final int PIECES = 8;

  /** Below this many estimated nanoseconds, a piece is not worth handing to another thread. */
  private static final double SMALLEST_PIECE = 2e5;

  private final int threads;
  private final ExecutorService pool;
  private final ThreadLocal<Workspace> spaces = ThreadLocal.withInitial(Workspace::new);

  Crew(int threads) {
    this.threads = threads;
    pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(work, "pricing");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Prices one point, to the same bits for any number of threads. */
  public static Estimate price(Point point, int threads) {
    Simulation simulation = threads == 1 ? null : point.simulation();
    if (simulation == null) {
      return point.price(new Workspace());
    }
    try (Crew crew = new Crew(threads)) {
      return simulation.estimate(
          Pricer.until(
                  simulation,
                  span -> true,
                  span -> crew.tally(simulation, span, new LongAdder()).join())
              .tally());
    }
  }

  int threads() {
    return threads;
  }

  /** Runs some work on one thread, and adds the time that it takes to {@code busy}. */
  <T> CompletableFuture<T> submit(LongAdder busy, Function<Workspace, T> work) {
    return CompletableFuture.supplyAsync(
        () -> {
          long start = System.nanoTime();
          try {
            return work.apply(spaces.get());
          } catch (OutOfMemoryError e) {
            // Reporting the failure needs memory too.
            spaces.remove();
            throw e;
          } finally {
            busy.add(System.nanoTime() - start);
          }
        },
        pool);
  }

  CompletableFuture<Tally> tally(Simulation simulation, Span span, LongAdder busy) {
    long blocks = simulation.effort().blocks();
    double piece =
        Math.max(
            span.size(blocks) / (double) (PIECES * threads),
            Math.max(1, SMALLEST_PIECE / simulation.effort().blockCost()));
    return split(
        span,
        blocks,
        piece,
        part -> submit(busy, space -> Pricer.tally(simulation, part, blocks, space)));
  }

  private static CompletableFuture<Tally> split(
      Span span, long blocks, double piece, Function<Span, CompletableFuture<Tally>> leaf) {
    if (span.size(blocks) <= piece) {
      return leaf.apply(span);
    }
    CompletableFuture<Tally> left = split(span.left(), blocks, piece, leaf);
    return span.right().size(blocks) == 0
        ? left
        : left.thenCombine(split(span.right(), blocks, piece, leaf), Tally::merge);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}

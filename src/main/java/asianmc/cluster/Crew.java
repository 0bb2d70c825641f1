package asianmc.cluster;

import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.Search;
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

/**
 * The pool of pricing threads in one process, each with its own {@link Workspace} of scratch
 * memory. It splits a span of blocks among the threads and merges their tallies in a fixed order,
 * so the result has the same bits for any number of threads.
 */
public final class Crew implements AutoCloseable {
  /** A span is cut into about this many pieces for each thread, so that all finish together. */
  private static final int PIECES_PER_THREAD = 8;

  /** Below this many estimated nanoseconds, a piece is not worth handing to another thread. */
  private static final double MIN_PIECE_NANOS = 2e5;

  private final int threads;
  private final ExecutorService pool;
  private final ThreadLocal<Workspace> workspaces = ThreadLocal.withInitial(Workspace::new);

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

  /** Prices one point in this process, on a pool that lasts only for the call. */
  public static Estimate price(Point point, int threads) {
    Workspace space = new Workspace();
    if (threads == 1) {
      return point.price(space);
    }
    try (Crew crew = new Crew(threads)) {
      Search search = point.search();
      return search == null
          ? crew.price(point, space)
          : search.run(
              trials -> trials.values().stream().map(trial -> crew.price(trial, space)).toList());
    }
  }

  /** Shares the point's paths among the threads. The calling one prices a point that has none. */
  private Estimate price(Point point, Workspace space) {
    Simulation simulation = point.simulation();
    if (simulation == null) {
      return point.price(space);
    }
    return simulation.estimate(
        Pricer.until(
                simulation, span -> true, span -> tally(simulation, span, new LongAdder()).join())
            .tally());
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
            return work.apply(workspaces.get());
          } catch (OutOfMemoryError e) {
            // Free this thread's scratch memory, so that there is room to report the failure.
            workspaces.remove();
            throw e;
          } finally {
            busy.add(System.nanoTime() - start);
          }
        },
        pool);
  }

  /** Simulates a span's blocks in parallel, and adds the threads' nanoseconds to {@code busy}. */
  CompletableFuture<Tally> tally(Simulation simulation, Span span, LongAdder busy) {
    long blocks = simulation.effort().blocks();
    double blocksPerPiece =
        Math.max(
            span.size(blocks) / (double) (PIECES_PER_THREAD * threads),
            Math.max(1, MIN_PIECE_NANOS / simulation.effort().blockCost()));
    return split(
        span,
        blocks,
        blocksPerPiece,
        part -> submit(busy, space -> Pricer.tally(simulation, part, blocks, space)));
  }

  /**
   * Halves the span until each part has at most {@code blocksPerPiece} blocks, and merges the
   * parts' tallies back up the same tree.
   */
  private static CompletableFuture<Tally> split(
      Span span,
      long blocks,
      double blocksPerPiece,
      Function<Span, CompletableFuture<Tally>> leaf) {
    if (span.size(blocks) <= blocksPerPiece) {
      return leaf.apply(span);
    }
    CompletableFuture<Tally> left = split(span.left(), blocks, blocksPerPiece, leaf);
    return span.right().size(blocks) == 0
        ? left
        : left.thenCombine(split(span.right(), blocks, blocksPerPiece, leaf), Tally::merge);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}

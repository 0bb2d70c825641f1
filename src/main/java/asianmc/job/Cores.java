package asianmc.job;

import asianmc.text.RangeRunner;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cores with which the master reads, checks and writes rows, before and after they are priced.
 * Work is cut into ranges, which any thread computes, and the caller takes their results in order.
 * So nothing that it writes depends on the number of cores.
 */
public final class Cores implements RangeRunner {
  /** Does everything on the calling thread. */
  public static final Cores ONE = new Cores(1);

  /** A little work is cut finer, into this many ranges for each core, so that all end together. */
  private static final int RANGES_PER_CORE = 8;

  /** A caller that waits for a range looks for other work this often. */
  private static final long WAIT_NANOS = 2_000_000;

  private final int count;

  /** All the threads but the caller's. They end by themselves when they are idle. */
  private final @Nullable ThreadPoolExecutor helpers;

  /** Computes something for the items from {@code from} up to, but without, {@code to}. */
  public interface RangeWork<T, E extends Exception> {
    T compute(int from, int to) throws E;
  }

  /** Takes each range's result, on the calling thread. */
  public interface RangeSink<T, E extends Exception> {
    void accept(T result) throws E;
  }

  /** One of several pieces of work that do not depend on each other. */
  public interface Chore<E extends Exception> {
    void run() throws E;
  }

  public Cores(int count) {
    this.count = count;
    helpers = count > 1 ? helpers(count - 1) : null;
  }

  private static ThreadPoolExecutor helpers(int threads) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(work, "rows");
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  @Override
  public <T> void run(int rows, BiFunction<Integer, Integer, T> work, Consumer<T> sink) {
    this.<T, RuntimeException>inRanges(rows, ROWS_IN_A_RANGE, work::apply, sink::accept);
  }

  /** Does all the chores, each of which may use these cores itself. */
  public <E extends Exception> void all(List<Chore<E>> chores) throws E {
    this.<Chore<E>, E>inOrder(
        chores.size(),
        1,
        (from, to) -> {
          chores.get(from).run();
          SerialClock.addOwnThread();
          return chores.get(from);
        },
        done -> {});
  }

  /**
   * Computes ranges of at most {@code mostInRange} items, and gives the sink their results in
   * order. Only a few ranges for each core are ahead of the sink, which bounds the memory. If any
   * throws, this throws what the earliest did, once no range is running any more.
   */
  public <T, E extends Exception> void inRanges(
      int items, int mostInRange, RangeWork<T, E> work, RangeSink<T, E> sink) throws E {
    int size = rangeSize(items, mostInRange);
    inOrder(items, size, items > size ? SerialClock.pausedIn(work) : work, sink);
  }

  private <T, E extends Exception> void inOrder(
      int items, int size, RangeWork<T, E> work, RangeSink<T, E> sink) throws E {
    if (helpers == null || items <= size) {
      for (int from = 0; from < items; from += size) {
        sink.accept(work.compute(from, Math.min(items, from + size)));
      }
      return;
    }
    Deque<RangeTask<T, E>> ahead = new ArrayDeque<>();
    try {
      for (int from = 0; from < items || !ahead.isEmpty(); ) {
        for (; from < items && ahead.size() < 2 * count + 4; from += size) {
          ahead.add(new RangeTask<>(work, from, Math.min(items, from + size)));
          helpers.execute(ahead.getLast());
        }
        sink.accept(finish(ahead.remove(), helpers).result());
      }
    } finally {
      ahead.removeIf(RangeTask::claim);
      ahead.forEach(running -> finish(running, helpers));
    }
  }

  int rangeSize(int items, int mostInRange) {
    return helpers == null
        ? mostInRange
        : Math.max(1, Math.min(mostInRange, items / (RANGES_PER_CORE * count)));
  }

  /** Runs the task. If another thread has it already, runs others until it is done. */
  private static <T, E extends Exception> RangeTask<T, E> finish(
      RangeTask<T, E> task, ThreadPoolExecutor helpers) {
    helpers.remove(task);
    task.run();
    task.waiting = Thread.currentThread();
    while (!task.done) {
      Runnable other = helpers.getQueue().poll();
      if (other != null) {
        other.run();
      } else {
        LockSupport.parkNanos(WAIT_NANOS);
      }
    }
    return task;
  }

  /** A range, which the first thread to claim it computes. */
  private static final class RangeTask<T, E extends Exception> implements Runnable {
    private final RangeWork<T, E> work;
    private final int from;
    private final int to;
    private final AtomicBoolean claimed = new AtomicBoolean();
    private @Nullable T result;
    private @Nullable Throwable failure;
    private volatile boolean done;
    private volatile @Nullable Thread waiting;

    RangeTask(RangeWork<T, E> work, int from, int to) {
      this.work = work;
      this.from = from;
      this.to = to;
    }

    boolean claim() {
      return claimed.compareAndSet(false, true);
    }

    @Override
    public void run() {
      if (claim()) {
        try {
          result = work.compute(from, to);
        } catch (Exception | Error e) {
          failure = e;
        }
        done = true;
        Thread waiter = waiting;
        if (waiter != null) {
          LockSupport.unpark(waiter);
        }
      }
    }

    /** The work can throw no checked exception but an {@code E}. */
    @SuppressWarnings("unchecked")
    T result() throws E {
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure != null) {
        throw (E) failure;
      }
      return Objects.requireNonNull(result);
    }
  }
}

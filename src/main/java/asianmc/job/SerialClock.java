package asianmc.job;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the master's serial work, which no further core would shorten: the processor time of the
 * thread that leads a run and of those that act for it, without the ranges that {@link Cores}
 * shares out.
 */
public final class SerialClock {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final AtomicLong TOTAL = new AtomicLong();

  /** Each thread's nanoseconds that are counted already, or were spent in ranges. */
  private static final ThreadLocal<long[]> ACCOUNTED = ThreadLocal.withInitial(() -> new long[1]);

  private SerialClock() {}

  /**
   * Counts what the calling thread has done since it last called, and returns the total
   * nanoseconds.
   */
  public static long addOwnThread() {
    long[] accounted = ACCOUNTED.get();
    long now = THREADS.getCurrentThreadCpuTime();
    long total = TOTAL.addAndGet(now - accounted[0]);
    accounted[0] = now;
    return total;
  }

  static <T, E extends Exception> Cores.RangeWork<T, E> pausedIn(Cores.RangeWork<T, E> work) {
    return (from, to) -> {
      long[] accounted = ACCOUNTED.get();
      long before = accounted[0];
      long start = THREADS.getCurrentThreadCpuTime();
      try {
        return work.compute(from, to);
      } finally {
        accounted[0] = before + THREADS.getCurrentThreadCpuTime() - start;
      }
    };
  }
}

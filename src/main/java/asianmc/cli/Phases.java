package asianmc.cli;

import asianmc.job.SerialClock;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * Times the phases of this process's runs, for {@code run.log}. They tell an administrator where
 * the time went, and the scaling model what each phase costs.
 *
 * <p>Each phase has its seconds by the clock; the processor seconds of this whole process, with its
 * compiler and its collector; and those of them that the {@link SerialClock} counts.
 */
final class Phases {
  private static final List<String> LINES = new ArrayList<>();
  private static long clockNanos;
  private static long processNanos;
  private static long serialNanos;

  private Phases() {}

  /**
   * Ends a phase, which began with the last one's end or with the process. The leading thread calls
   * it.
   */
  static synchronized void end(String name) {
    long clock = TimeUnit.MILLISECONDS.toNanos(ManagementFactory.getRuntimeMXBean().getUptime());
    long process =
        ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
    long serial = SerialClock.addOwnThread();
    LINES.add(
        String.format(
            Locale.ROOT,
            "phase %s: %.3f s, with %.3f s of the master's processors, %.3f s of it serial",
            name,
            1e-9 * (clock - clockNanos),
            1e-9 * (process - processNanos),
            1e-9 * (serial - serialNanos)));
    clockNanos = clock;
    processNanos = process;
    serialNanos = serial;
  }

  /** Writes the phases that have ended to the run's log alone, and forgets them. */
  static synchronized void log() {
    LINES.forEach(Logs.fileOnly()::info);
    LINES.clear();
  }
}

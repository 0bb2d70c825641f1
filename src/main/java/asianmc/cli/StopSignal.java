package asianmc.cli;

import asianmc.job.SerialClock;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Tells a run when to stop early and cleanly: once a signal such as SIGTERM has arrived, or the
 * time limit has passed. {@link #getAsBoolean} is true from then on.
 */
final class StopSignal implements BooleanSupplier {
  /**
   * The warnings that time is running out. The project's Slurm script asks for USR1, which Grid
   * Engine also sends at its soft limit; LSF sends USR2.
   */
  private static final List<String> TIME_SIGNALS = List.of("USR1", "USR2", "XCPU");

  private static final List<String> OTHER_SIGNALS = List.of("TERM", "INT", "HUP");

  /** After a signal, the checking of a job gets this long to end, so that the run can be stored. */
  private static final long GRACE_MILLIS = 2000;

  private static final long POLL_MILLIS = 50;

  /** Thrown when a signal has cut short the checking of a job. */
  static final class StoppedWhileChecking extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final long start = System.nanoTime();
  private final long limit;
  private volatile @Nullable String signal;

  StopSignal(@Nullable Duration limit) {
    this.limit = limit == null ? Long.MAX_VALUE : limit.toNanos();
  }

  /**
   * Installs the signal handlers. Only {@code sun.misc.Signal} can catch USR1; it is called by
   * reflection to avoid a compiler warning that cannot be suppressed.
   */
  void listen() {
    for (String name : Stream.concat(TIME_SIGNALS.stream(), OTHER_SIGNALS.stream()).toList()) {
      if (name.equals("USR2") && profilerUsesUsr2()) {
        continue;
      }
      try {
        Class<?> signalType = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        Object handler =
            Proxy.newProxyInstance(
                handlerType.getClassLoader(),
                new Class<?>[] {handlerType},
                (proxy, method, arguments) -> {
                  signal = name;
                  return null;
                });
        signalType
            .getMethod("handle", signalType, handlerType)
            .invoke(null, signalType.getConstructor(String.class).newInstance(name), handler);
      } catch (ReflectiveOperationException e) {
        LoggerFactory.getLogger(StopSignal.class).debug("cannot catch SIG{}", name, e);
      }
    }
  }

  @Override
  public boolean getAsBoolean() {
    return signal != null || System.nanoTime() - start > limit;
  }

  /** Java's profiler pauses threads with USR2, unless the launcher has given it another signal. */
  private static boolean profilerUsesUsr2() {
    return System.getenv("_JAVA_SR_SIGNUM") == null
        && ManagementFactory.getRuntimeMXBean()
            .getInputArguments()
            .toString()
            .contains("FlightRecord");
  }

  /**
   * Reads and checks a job, which may take minutes and has nothing to save. Gives up soon after a
   * signal, with {@link StoppedWhileChecking}.
   */
  <T> T whileChecking(Supplier<T> work) throws InterruptedException {
    FutureTask<T> result =
        new FutureTask<>(
            () -> {
              try {
                return work.get();
              } finally {
                SerialClock.addOwnThread();
              }
            });
    Thread thread = new Thread(result, "checking");
    thread.setDaemon(true);
    thread.start();
    for (long grace = GRACE_MILLIS; !result.isDone(); grace -= signal == null ? 0 : POLL_MILLIS) {
      if (grace <= 0) {
        throw new StoppedWhileChecking();
      }
      thread.join(POLL_MILLIS);
    }
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }

  /** Whether the stop is for lack of time, and not because somebody wants the run to end. */
  boolean outOfTime() {
    String name = signal;
    return name == null ? getAsBoolean() : TIME_SIGNALS.contains(name);
  }

  /** The signal's name, or "the time limit", for messages. */
  String cause() {
    String name = signal;
    return name == null ? "the time limit" : "SIG" + name;
  }
}

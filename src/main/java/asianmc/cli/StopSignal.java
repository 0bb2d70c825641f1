package asianmc.cli;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Tells a run to stop early: a signal has come, or the time limit has passed. */
final class StopSignal implements BooleanSupplier {
  /** USR1 is the warning that the shipped Slurm script asks for. The JVM keeps USR2 to itself. */
  private static final List<String> SIGNALS = List.of("TERM", "INT", "HUP", "USR1", "XCPU");

  private final long start = System.nanoTime();
  private final long limit;
  private volatile @Nullable String signal;

  StopSignal(@Nullable Duration limit) {
    this.limit = limit == null ? Long.MAX_VALUE : limit.toNanos();
  }

  /**
   * Uses {@code sun.misc.Signal}, the only way to catch USR1, by reflection to avoid its warning.
   */
  void listen() {
    for (String name : SIGNALS) {
      try {
        Class<?> signalType = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        Object handler =
            Proxy.newProxyInstance(
                handlerType.getClassLoader(),
                new Class<?>[] {handlerType},
                (proxy, method, arguments) -> {
                  signal = "SIG" + name;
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

  String cause() {
    return Objects.toString(signal, "the time limit");
  }
}

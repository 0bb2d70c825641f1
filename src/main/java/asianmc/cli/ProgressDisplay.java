package asianmc.cli;

import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A bar with the time left on a terminal; and in the log, a line at ever longer intervals. */
final class ProgressDisplay implements AutoCloseable {
  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static final boolean ON_TERMINAL = Boolean.getBoolean("asianmc.terminal");

  private static final Logger LOG = LoggerFactory.getLogger(ProgressDisplay.class);
  private static final int STEPS = 1000;
  private static final int COLUMNS = 79;
  private static final double LONGEST_GAP = 600;

  private final @Nullable ProgressBar bar;
  private volatile Duration left = Duration.ZERO;
  private double nextLine = 5;

  ProgressDisplay() {
    bar =
        !ON_TERMINAL
            ? null
            : new ProgressBarBuilder()
                .setTaskName("pricing")
                .setInitialMax(STEPS)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setEtaFunction(state -> Optional.of(left))
                .setConsumer(
                    new DelegatingProgressBarConsumer(
                        text ->
                            System.err.print(
                                "\r"
                                    + text.replaceFirst(
                                        "\\d+/" + STEPS + " \\((.*) / (.*)\\)", "$1 ETA $2")),
                        COLUMNS))
                .build();
  }

  void show(double seconds, double progress, double secondsLeft) {
    left = Duration.ofSeconds((long) Math.ceil(Math.min(secondsLeft, 1e9)));
    if (bar != null) {
      bar.stepTo((long) (progress * STEPS));
    } else if (seconds >= nextLine) {
      nextLine = seconds + Math.min(seconds, LONGEST_GAP);
      LOG.info("{}% done, ETA {}", (int) (100 * progress), Readable.duration(secondsLeft));
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      System.err.print("\r\u001b[K");
    }
  }
}

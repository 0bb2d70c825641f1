package asianmc.cli;

import static java.util.Objects.requireNonNull;

import asianmc.diagnostic.BadInput;
import asianmc.launch.LaunchedTeam;
import asianmc.launch.Multicore;
import asianmc.launch.Placement;
import asianmc.launch.Requeue;
import asianmc.launch.Team;
import asianmc.launch.Timeouts;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The options, shared by {@code run} and {@code resume}, that say which machines and threads to use
 * and for how long. None of them changes a result.
 */
final class ResourceOptions {
  /** The upper limit of {@code --threads} and {@code --ranks}. */
  private static final int MAX_COUNT = 4096;

  /** One part of a duration such as {@code 1h30m}. */
  private static final Pattern UNITS =
      Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|min|m|h|d) ?");

  /** A duration as schedulers write it: {@code [days-]hours:minutes:seconds}. */
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,4}):(\\d\\d):(\\d\\d)");

  private static final Map<String, Double> SECONDS =
      Map.of("ms", 1e-3, "s", 1.0, "min", 60.0, "m", 60.0, "h", 3600.0, "d", 86400.0);

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads of each rank. Default: its share of its node.")
  private @Nullable Integer threads;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "Processes over MPJ, the master included. Default: one on each node.")
  private @Nullable Integer ranks;

  @Option(
      names = "--nodefile",
      paramLabel = "FILE",
      description = "Hosts to use, one on each line: host, host:4 or host slots=4.")
  private @Nullable Path nodeFile;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stops with status 75 after, say, 30m or 1h30m.")
  private @Nullable String timeLimit;

  @Option(
      names = "--requeue",
      paramLabel = "N",
      description =
          "Under Slurm or PBS, stops before the walltime ends and goes on in a new job, at most N"
              + " times.")
  private @Nullable Integer requeues;

  @Option(names = "--no-report", description = "Writes no figures, page or workbook.")
  private boolean noReport;

  @Option(
      names = "--dedicated-master",
      description = "The master only deals and records, unless no worker is left.")
  private boolean dedicatedMaster;

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description = "The network interface or address at which workers reach the master.")
  private @Nullable String network;

  @Option(
      names = "--start-timeout",
      paramLabel = "TIME",
      description = "How long to wait for the next rank to arrive. Default: 60s.")
  private String startTimeout = "60s";

  @Option(
      names = "--silence-timeout",
      paramLabel = "TIME",
      description = "How long a rank may be silent before it counts as lost. Default: 20s.")
  private String silenceTimeout = "20s";

  @Option(
      names = "--task-time",
      paramLabel = "TIME",
      description = "How long a task should take. Default: 1s.")
  private String taskTime = "1s";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** A command's work, which gives its exit status. */
  interface StoppableWork {
    int run(StopSignal stop) throws IOException, InterruptedException;
  }

  /**
   * Does a command's work under the time limit and the signals. If it runs out of time, and {@code
   * --requeue} allows, asks the scheduler to run the command again.
   */
  int supervise(StoppableWork work) throws IOException, InterruptedException {
    Duration limit = timeLimit == null ? null : duration("--time-limit", timeLimit);
    Requeue requeue =
        requeues == null
            ? null
            : Requeue.of(
                System.getenv(),
                positive("--requeue", requeues),
                command.root().commandLine().getParseResult().originalArgs());
    StopSignal stop =
        new StopSignal(limit == null && requeue != null ? requeue.timeLimit() : limit);
    stop.listen();
    try {
      int status = work.run(stop);
      if (status == Exit.STOPPED && requeue != null && stop.outOfTime()) {
        requeue.submit();
      }
      return status;
    } catch (StopSignal.StoppedWhileChecking e) {
      System.err.println(
          "asianmc: stopped by "
              + stop.cause()
              + " while checking the job, before any pricing; give the same command again, with"
              + " more time");
      return Exit.STOPPED;
    }
  }

  /**
   * Validates the options, and checks that MPJ is installed if it is needed. Returns a source of a
   * new team for each run; no process is started yet.
   *
   * @param runs how many runs the command will do
   */
  Supplier<Team> teams(@Nullable Multicore multicore, int runs) {
    int threadsPerRank = positive("--threads", threads);
    Timeouts timeouts =
        new Timeouts(
            duration("--start-timeout", startTimeout),
            duration("--silence-timeout", silenceTimeout));
    taskSeconds();
    if (multicore != null) {
      if (ranks != null || nodeFile != null || runs > 1) {
        throw new BadInput(
            "under mpjrun, -np sets the ranks of one run; leave out --ranks, --nodefile and further"
                + " jobs");
      }
      return () -> multicore.team(threadsPerRank);
    }
    Placement placement =
        Placement.of(System.getenv(), nodeFile, positive("--ranks", ranks), threadsPerRank);
    List<String> addresses = placement.masterAddresses(network);
    return () -> new LaunchedTeam(placement, timeouts, addresses, network != null);
  }

  double taskSeconds() {
    return duration("--task-time", taskTime).toNanos() * 1e-9;
  }

  boolean dedicatedMaster() {
    return dedicatedMaster;
  }

  boolean report() {
    return !noReport;
  }

  /** Validates a count of threads or ranks, and returns it; 0 if the option was not given. */
  static int positive(String option, @Nullable Integer value) {
    if (value != null && (value < 1 || value > MAX_COUNT)) {
      throw new BadInput(option + " must be from 1 to " + MAX_COUNT + ", but is " + value);
    }
    return value == null ? 0 : value;
  }

  /** Parses a time such as {@code 90s}, {@code 1h30m} or {@code 01:30:00}. */
  static Duration duration(String option, String text) {
    String typed = text.strip().toLowerCase(Locale.ROOT);
    Matcher clock = CLOCK.matcher(typed);
    if (clock.matches()) {
      typed =
          Objects.toString(clock.group(1), "0")
              + "d"
              + clock.group(2)
              + "h"
              + clock.group(3)
              + "m"
              + clock.group(4)
              + "s";
    }
    double seconds =
        UNITS
            .matcher(typed)
            .results()
            .mapToDouble(
                part ->
                    Double.parseDouble(part.group(1)) * requireNonNull(SECONDS.get(part.group(2))))
            .sum();
    if (!UNITS.matcher(typed).replaceAll("").isEmpty() || !(seconds > 0 && seconds < 1e9)) {
      throw new BadInput(
          option
              + " must be a positive time with its unit, such as 90s, 30m, 1h30m or 01:30:00, but"
              + " is "
              + BadInput.quote(text));
    }
    return Duration.ofNanos((long) (seconds * 1e9));
  }
}

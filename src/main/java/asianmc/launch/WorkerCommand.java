package asianmc.launch;

import asianmc.launch.Placement.Seat;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The command line of a worker: this JVM, with this jar and its options, by absolute paths. */
final class WorkerCommand {
  /** Options that would clash between processes, or that are set below. */
  private static final Pattern OWN_OPTIONS =
      Pattern.compile(
          "-(agentlib|javaagent|Xlog:.*file|Dcom\\.sun\\.management|XX:(ActiveProcessorCount|ArchiveClassesAtExit|StartFlightRecording)).*");

  private static final Pattern HEAP_OPTIONS =
      Pattern.compile("-(Xm[sx]|XX:(MaxHeapSize|MaxRAM)).*");

  /** By this, bin/asianmc says that the heap's size is its own choice and not the user's. */
  private static final String LAUNCHERS_HEAP = "-Dasianmc.heap=granted";

  /** In less, a worker could not price even a small job. */
  private static final long LEAST_MEGABYTES = 32;

  private WorkerCommand() {}

  /** {@code seats} are started together, and have the same share of their nodes. */
  static List<String> of(List<Seat> seats, List<String> addresses, int port, Timeouts timeouts) {
    Seat first = seats.get(0);
    List<String> command = new ArrayList<>(List.of("/usr/bin/env", "MPJ_HOME=" + Mpj.home()));
    // Without a locale the JVM cannot open a path that is not ASCII, and pbsdsh passes on none.
    for (String name : List.of("LANG", "LC_ALL", "LC_CTYPE")) {
      if (System.getenv(name) != null) {
        command.add(name + "=" + System.getenv(name));
      }
    }
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options(ManagementFactory.getRuntimeMXBean().getInputArguments(), first));
    command.addAll(
        List.of(
            "-cp",
            Build.location().toString(),
            RemoteRank.class.getName(),
            String.join(",", addresses),
            Integer.toString(port)));
    command.add(
        seats.stream().map(seat -> Integer.toString(seat.rank())).collect(Collectors.joining(",")));
    command.addAll(
        List.of(
            Long.toString(timeouts.start().toMillis()),
            Long.toString(timeouts.silence().toMillis())));
    return command;
  }

  /** The master's options, fitted to a seat: a JVM would size itself for the whole node. */
  static List<String> options(List<String> masters, Seat seat) {
    List<String> options = new ArrayList<>(masters);
    options.removeIf(OWN_OPTIONS.asMatchPredicate());
    if (options.remove(LAUNCHERS_HEAP)) {
      options.removeIf(HEAP_OPTIONS.asMatchPredicate());
    }
    long granted = seat.node().megabytes();
    if (granted > 0 && options.stream().noneMatch(HEAP_OPTIONS.asMatchPredicate())) {
      // Heaps get half of the grant. Where the master has that half, the workers share a quarter.
      long share = granted / (seat.local() ? 4 : 2) / seat.sharers();
      options.add("-Xmx" + Math.max(LEAST_MEGABYTES, share) + "m");
    } else if (seat.sharers() > 1) {
      options.add("-XX:MaxRAMPercentage=" + Math.max(1, 50 / seat.sharers()));
    }
    if (seat.threads() > 0) {
      options.add("-XX:ActiveProcessorCount=" + seat.threads());
    }
    return options;
  }
}

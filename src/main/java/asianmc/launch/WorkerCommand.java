package asianmc.launch;

import asianmc.launch.Placement.Seat;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Builds the command line that starts a worker. It uses the master's own {@code java}, jar and JVM
 * options, by absolute paths, so every node must have them in the same places.
 */
final class WorkerCommand {
  /**
   * JVM options that workers do not inherit: they would clash over a file or a port, or are set for
   * each worker.
   */
  private static final Pattern NOT_INHERITED =
      Pattern.compile(
          "-(agentlib|javaagent|Xlog:.*file|Dcom\\.sun\\.management|XX:(ActiveProcessorCount|ArchiveClassesAtExit|StartFlightRecording)).*");

  private static final Pattern HEAP_OPTIONS =
      Pattern.compile("-(Xm[sx]|XX:(MaxHeapSize|MaxRAM)).*");

  /**
   * bin/asianmc passes this when it chose the master's heap size itself. A size that the user chose
   * is inherited; this one is not.
   */
  private static final String AUTOMATIC_HEAP_FLAG = "-Dasianmc.heap=granted";

  /** The smallest heap in which a worker can price a small job. */
  private static final long MIN_HEAP_MEGABYTES = 32;

  private WorkerCommand() {}

  /**
   * The command for ranks that one launcher starts together, all with the same share of their
   * nodes. {@link RemoteRank} reads its arguments.
   */
  static List<String> of(List<Seat> seats, List<String> addresses, int port, Timeouts timeouts) {
    Seat first = seats.get(0);
    List<String> command = new ArrayList<>(List.of("/usr/bin/env", "MPJ_HOME=" + Mpj.home()));
    // Without a locale the JVM cannot open a path that is not ASCII, and pbsdsh passes on none.
    // The last variable keeps SIGUSR2 from crashing the JVM.
    for (String name : List.of("LANG", "LC_ALL", "LC_CTYPE", "_JAVA_SR_SIGNUM")) {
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

  /**
   * The master's JVM options, with the heap and processor count limited to the seat's share. By
   * default a JVM would size itself for the whole node.
   */
  static List<String> options(List<String> masterOptions, Seat seat) {
    List<String> options = new ArrayList<>(masterOptions);
    options.removeIf(NOT_INHERITED.asMatchPredicate());
    if (options.remove(AUTOMATIC_HEAP_FLAG)) {
      options.removeIf(HEAP_OPTIONS.asMatchPredicate());
    }
    long granted = seat.node().megabytes();
    if (granted > 0 && options.stream().noneMatch(HEAP_OPTIONS.asMatchPredicate())) {
      // The workers' heaps share half of a node's granted memory. On the master's node the master
      // has that half, so they share a quarter.
      long share = granted / (seat.local() ? 4 : 2) / seat.ranksOnNode();
      options.add("-Xmx" + Math.max(MIN_HEAP_MEGABYTES, share) + "m");
    } else if (seat.ranksOnNode() > 1) {
      options.add("-XX:MaxRAMPercentage=" + Math.max(1, 50 / seat.ranksOnNode()));
    }
    if (seat.threads() > 0) {
      options.add("-XX:ActiveProcessorCount=" + seat.threads());
    }
    return options;
  }
}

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
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !OWN_OPTIONS.matcher(option).matches())
        .forEach(command::add);
    // Each JVM would otherwise size its heap and its collector for the whole node.
    if (first.threads() > 0) {
      command.add("-XX:ActiveProcessorCount=" + first.threads());
    }
    if (first.sharers() > 1) {
      command.add("-XX:MaxRAMPercentage=" + Math.max(1, 50 / first.sharers()));
    }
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
}

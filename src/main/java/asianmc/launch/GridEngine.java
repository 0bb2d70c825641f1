package asianmc.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.text.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Support for Grid Engine: a job's slots on each host, and {@code qrsh} to start workers there. */
final class GridEngine {
  private static final int MAX_MEGABYTES = 16;

  private GridEngine() {}

  /**
   * A parallel job has a file with a line {@code host slots queue binding} for each queue on each
   * host, and its script runs on the first. Any other job has only this host.
   */
  static Allocation allocation(Map<String, String> environment) {
    String file = environment.get("PE_HOSTFILE");
    if (file == null) {
      return Allocation.ofSlots(
          "NSLOTS", Hosts.name() + " " + environment.getOrDefault("NSLOTS", "1"));
    }
    String lines = new String(InputFile.read(Path.of(file), MAX_MEGABYTES).bytes(), UTF_8);
    return Allocation.ofSlots(file, lines.replaceAll("(?m)^(\\S+ +\\d+).*", "$1"));
  }

  /** The start of a command line that runs a program on this node, as a task of the job. */
  static List<String> qrsh(Node node, Map<String, String> environment) {
    return List.of(
        Commands.find("qrsh", environment.get("SGE_BINARY_PATH")), "-inherit", node.name());
  }
}

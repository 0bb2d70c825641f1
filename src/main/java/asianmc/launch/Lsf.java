package asianmc.launch;

import java.util.List;
import java.util.Map;

/** Support for LSF: a job's slots on each host, and {@code blaunch} to start workers there. */
final class Lsf {
  private static final String HOSTS = "LSB_MCPU_HOSTS";

  private Lsf() {}

  /** From a variable such as {@code alpha 4 beta 8}. The job's script runs on the first host. */
  static Allocation allocation(Map<String, String> environment) {
    return Allocation.ofSlots(HOSTS, environment.getOrDefault(HOSTS, Hosts.name() + " 1"));
  }

  /** The start of a command line that runs a program on this node, as a task of the job. */
  static List<String> blaunch(Node node, Map<String, String> environment) {
    return List.of(Commands.find("blaunch", environment.get("LSF_BINDIR")), node.name());
  }
}

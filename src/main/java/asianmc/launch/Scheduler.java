package asianmc.launch;

import static java.util.Objects.requireNonNull;

import asianmc.text.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The batch system that this process runs under, and how it starts a program on a node. */
public enum Scheduler {
  NONE,
  SLURM,
  PBS;

  public static Scheduler of(Map<String, String> environment) {
    if (environment.containsKey("PBS_JOBID") && environment.containsKey("PBS_NODEFILE")) {
      return PBS;
    }
    return environment.containsKey("SLURM_JOB_ID") && environment.containsKey("SLURM_JOB_NODELIST")
        ? SLURM
        : NONE;
  }

  /** The nodes that were granted. */
  List<Node> nodes(Map<String, String> environment) {
    return switch (this) {
      case NONE -> List.of();
      case SLURM -> slurmNodes(environment);
      case PBS -> pbsNodes(environment);
    };
  }

  private static List<Node> slurmNodes(Map<String, String> environment) {
    try {
      List<String> hosts = HostLists.expand(requireNonNull(environment.get("SLURM_JOB_NODELIST")));
      List<Integer> cpus =
          HostLists.cpuCounts(
              environment.getOrDefault("SLURM_JOB_CPUS_PER_NODE", "1(x" + hosts.size() + ")"));
      if (cpus.size() != hosts.size()) {
        throw new BadInput(
            "it has "
                + hosts.size()
                + " hosts, but SLURM_JOB_CPUS_PER_NODE has "
                + cpus.size()
                + " counts");
      }
      return IntStream.range(0, hosts.size())
          .mapToObj(k -> new Node(hosts.get(k), cpus.get(k), k))
          .toList();
    } catch (BadInput e) {
      throw e.at("SLURM_JOB_NODELIST");
    }
  }

  /** Torque lists a host once per core. PBS Professional may list it once, and set NCPUS. */
  private static List<Node> pbsNodes(Map<String, String> environment) {
    String stated = environment.getOrDefault("NCPUS", "");
    int cores = stated.matches("[1-9]\\d{0,4}") ? Integer.parseInt(stated) : 1;
    return NodeFiles.read(Path.of(requireNonNull(environment.get("PBS_NODEFILE")))).stream()
        .map(node -> new Node(node.name(), Math.max(cores, node.cores()), node.index()))
        .toList();
  }

  /** The command that runs {@code program} once on each node. Only Slurm's takes several. */
  List<String> command(List<Node> nodes, List<String> program) {
    Node first = nodes.get(0);
    List<String> command =
        new ArrayList<>(
            switch (this) {
              case NONE -> List.of("ssh", "-T", "-o", "BatchMode=yes", first.name());
              case PBS -> List.of("pbsdsh", "-n", Integer.toString(first.index()), "--");
              case SLURM ->
                  List.of(
                      "srun",
                      "--nodes=" + nodes.size(),
                      "--ntasks=" + nodes.size(),
                      "--ntasks-per-node=1",
                      "--nodelist="
                          + nodes.stream().map(Node::name).collect(Collectors.joining(",")),
                      "--cpus-per-task=" + Math.max(1, first.cores()),
                      "--kill-on-bad-exit=0",
                      "--no-kill",
                      "--wait=0",
                      "--mpi=none",
                      "--export=ALL",
                      "--input=all",
                      "--chdir=/",
                      "--quiet");
            });
    // ssh alone hands its words to a shell.
    program.forEach(
        word -> command.add(this == NONE ? "'" + word.replace("'", "'\\''") + "'" : word));
    return command;
  }
}

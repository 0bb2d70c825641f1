package asianmc.launch;

import static java.util.Objects.requireNonNull;

import asianmc.diagnostic.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Support for Slurm: reads the current job's nodes, cores and memory from its environment
 * variables, and builds the {@code srun} command that starts workers on them.
 */
final class Slurm {
  /**
   * Variables inherited from the job or an enclosing step that would conflict with the options of
   * {@link #srun}.
   */
  private static final Pattern STEP_SETTINGS =
      Pattern.compile(
          "SLURM_(CPU_BIND|CPUS_PER_TASK|TRES_PER_TASK|NTASKS|NPROCS|DISTRIBUTION|HINT|MEM_PER_).*|SRUN_CPUS_PER_TASK");

  /** Step ids from here on are Slurm's own, such as that of the shell that salloc opens. */
  private static final long FIRST_RESERVED_STEP_ID = 0xfffffff0L;

  private Slurm() {}

  /**
   * The job's nodes, over all parts of a heterogeneous job. Inside a step, only that step's share
   * of them.
   */
  static Allocation allocation(Map<String, String> environment) {
    List<Node> nodes = new ArrayList<>();
    long parts = number(environment, "SLURM_HET_SIZE");
    if (parts > 1 && environment.containsKey("SLURM_JOB_NODELIST_HET_GROUP_0")) {
      for (int part = 0; part < parts; part++) {
        nodes.addAll(nodes(environment, part));
      }
    } else {
      nodes.addAll(nodes(environment, Node.WHOLE));
    }
    return new Allocation(
        inStep(environment) && environment.containsKey("SLURM_STEP_NODELIST")
            ? restrictToStep(nodes, environment)
            : nodes,
        environment.get("SLURMD_NODENAME"),
        false,
        "");
  }

  private static List<Node> nodes(Map<String, String> environment, int part) {
    String suffix = part == Node.WHOLE ? "" : "_HET_GROUP_" + part;
    try {
      List<String> hosts =
          HostLists.expand(environment.getOrDefault("SLURM_JOB_NODELIST" + suffix, ""));
      List<Integer> cpus = counts(environment, "SLURM_JOB_CPUS_PER_NODE" + suffix, hosts.size());
      long perNode = number(environment, "SLURM_MEM_PER_NODE" + suffix);
      long perCpu = number(environment, "SLURM_MEM_PER_CPU" + suffix);
      return IntStream.range(0, hosts.size())
          .mapToObj(
              k ->
                  new Node(
                      hosts.get(k),
                      cpus.get(k),
                      k,
                      perCpu > 0 ? perCpu * cpus.get(k) : perNode,
                      part))
          .toList();
    } catch (BadInput e) {
      throw e.at("SLURM_JOB_NODELIST" + suffix);
    }
  }

  /** The job's nodes that are in this step, with no more cores than the step has on each. */
  private static List<Node> restrictToStep(List<Node> granted, Map<String, String> environment) {
    List<String> hosts = HostLists.expand(requireNonNull(environment.get("SLURM_STEP_NODELIST")));
    List<Integer> tasks = counts(environment, "SLURM_STEP_TASKS_PER_NODE", hosts.size());
    Map<String, Long> cpus = new HashMap<>();
    for (int k = 0; k < hosts.size(); k++) {
      cpus.put(
          hosts.get(k),
          hosts.get(k).equals(environment.get("SLURMD_NODENAME"))
              ? number(environment, "SLURM_CPUS_ON_NODE")
              : tasks.get(k) * number(environment, "SLURM_CPUS_PER_TASK"));
    }
    List<Node> nodes = new ArrayList<>();
    for (Node node : granted) {
      Long limit = cpus.remove(node.name());
      if (limit != null) {
        nodes.add(limit > 0 && limit < node.cores() ? node.withCores(limit.intValue()) : node);
      }
    }
    return nodes;
  }

  /**
   * Whether srun started this process. A batch job submitted from inside a step inherits that
   * step's variables, so they are not enough: the parent daemon's command line must also not be
   * that of a batch script.
   */
  private static boolean inStep(Map<String, String> environment) {
    long task = number(environment, "SLURM_TASK_PID");
    return number(environment, "SLURM_STEP_NUM_TASKS") > 0
        && number(environment, "SLURM_STEP_ID") < FIRST_RESERVED_STEP_ID
        && !(task > 0 ? ProcessHandle.of(task) : Optional.<ProcessHandle>empty())
            .flatMap(ProcessHandle::parent)
            .map(Slurm::commandLine)
            .orElse("")
            .contains(environment.get("SLURM_JOB_ID") + ".batch");
  }

  private static String commandLine(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc", Long.toString(process.pid()), "cmdline"));
    } catch (IOException e) {
      return "";
    }
  }

  /**
   * How many copies of this process srun has started. With {@code srun --pty} only the first task
   * runs the user's shell, so that counts as one.
   */
  static long copies(Map<String, String> environment) {
    boolean shell =
        environment.containsKey("SLURM_PTY_PORT") && number(environment, "SLURM_PROCID") == 0;
    return inStep(environment) && !shell ? number(environment, "SLURM_STEP_NUM_TASKS") : 1;
  }

  /** A variable such as {@code 72(x2),36}, as one count for each host; 1 each if it is not set. */
  private static List<Integer> counts(Map<String, String> environment, String name, int hosts) {
    List<Integer> counts = HostLists.cpuCounts(environment.getOrDefault(name, "1(x" + hosts + ")"));
    if (counts.size() != hosts) {
      throw new BadInput(
          "there are " + hosts + " hosts, but " + name + " has " + counts.size() + " counts");
    }
    return counts;
  }

  /** 0 if the variable is not a number. */
  static long number(Map<String, String> environment, String name) {
    String value = environment.getOrDefault(name, "");
    return value.matches("\\d{1,12}") ? Long.parseLong(value) : 0;
  }

  /** Starts a step with one task on each of these nodes, which are of one size and one part. */
  static List<String> srun(List<Node> nodes) {
    Node first = nodes.get(0);
    List<String> command =
        new ArrayList<>(
            List.of(
                "srun",
                "--nodes=" + nodes.size(),
                "--ntasks=" + nodes.size(),
                "--ntasks-per-node=1",
                "--nodelist=" + nodes.stream().map(Node::name).collect(Collectors.joining(",")),
                "--cpus-per-task=" + Math.max(1, first.cores()),
                "--mem=0",
                "--kill-on-bad-exit=0",
                "--no-kill",
                "--wait=0",
                "--mpi=none",
                "--export=ALL",
                "--input=all",
                "--chdir=/",
                "--quiet"));
    if (first.part() != Node.WHOLE) {
      command.add(1, "--het-group=" + first.part());
    }
    return command;
  }

  /**
   * Removes the inherited settings that conflict with {@link #srun}, and lets its step share CPUs
   * with the step that runs the master.
   */
  static void prepare(Map<String, String> environment) {
    environment.keySet().removeIf(name -> STEP_SETTINGS.matcher(name).matches());
    environment.put("SLURM_OVERLAP", "1");
  }
}

package asianmc.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The batch system that this process runs under. It decides where the nodes come from, and how a
 * program is started on one: by srun, pbsdsh, qrsh or blaunch, or with no scheduler by ssh.
 */
public enum Scheduler {
  NONE,
  SLURM,
  PBS,
  GRID_ENGINE,
  LSF;

  static Scheduler of(Map<String, String> environment) {
    boolean slurm = has(environment, "SLURM_JOB_ID", "SLURM_JOB_NODELIST");
    // Some Slurm sites set PBS's variables for old scripts. Only a real PBS makes a cookie.
    if (has(environment, "PBS_JOBID", "PBS_NODEFILE")
        && (!slurm || has(environment, "PBS_JOBCOOKIE"))) {
      return PBS;
    }
    if (slurm) {
      return SLURM;
    }
    if (has(environment, "JOB_ID", "SGE_O_WORKDIR")) {
      return GRID_ENGINE;
    }
    return has(environment, "LSB_JOBID") ? LSF : NONE;
  }

  private static boolean has(Map<String, String> environment, String... names) {
    return environment.keySet().containsAll(List.of(names));
  }

  /**
   * The cores that a command without ranks may use: this machine's, or as many as its batch job was
   * granted here. PBS is not asked, since a script of many short commands would flood its server.
   */
  public static int coresHere(Map<String, String> environment) {
    Scheduler scheduler = of(environment);
    Allocation granted = scheduler == PBS ? Allocation.NONE : scheduler.allocation(environment);
    int cores = Runtime.getRuntime().availableProcessors();
    for (Node node : granted.nodes()) {
      cores = node.name().equals(granted.ownNode()) ? Math.min(cores, node.cores()) : cores;
    }
    return cores;
  }

  Allocation allocation(Map<String, String> environment) {
    return switch (this) {
      case NONE -> Allocation.NONE;
      case SLURM -> Slurm.allocation(environment);
      case PBS -> Pbs.allocation(environment);
      case GRID_ENGINE -> GridEngine.allocation(environment);
      case LSF -> Lsf.allocation(environment);
    };
  }

  /** The command that runs {@code program} once on each node. Only Slurm's takes several. */
  List<String> command(List<Node> nodes, List<String> program, Map<String, String> environment) {
    List<String> command =
        new ArrayList<>(
            switch (this) {
              case NONE -> List.of("ssh", "-T", "-o", "BatchMode=yes", nodes.get(0).name());
              case SLURM -> Slurm.srun(nodes);
              case PBS -> Pbs.pbsdsh(nodes.get(0), environment);
              case GRID_ENGINE -> GridEngine.qrsh(nodes.get(0), environment);
              case LSF -> Lsf.blaunch(nodes.get(0), environment);
            });
    boolean throughShell = this != SLURM && this != PBS;
    program.forEach(word -> command.add(throughShell ? Commands.quoted(word) : word));
    return command;
  }
}

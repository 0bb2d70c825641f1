package asianmc.launch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Only an operator may rerun a PBS job, so the job submits a successor, which waits for it to end.
 * That asks for the same resources, and runs this one command again, not the rest of a script.
 */
record PbsSuccessor(Map<String, String> environment, List<String> arguments)
    implements Requeue.Continuation {
  /** In a successor, the id of the first job, under which the run directory is known. */
  static final String FIRST_JOB = "ASIANMC_FIRST_JOB";

  private static final String EARLIER_STARTS = "ASIANMC_EARLIER_STARTS";

  @Override
  public int earlierStarts() {
    return (int) Slurm.number(environment, EARLIER_STARTS);
  }

  /** The time used is the age of the node file, since PBS updates its own figure only seldom. */
  @Override
  public @Nullable Duration timeLeft() throws IOException {
    Duration walltime =
        Requeue.clockTime(new PbsGrant(Pbs.qstat(environment)).attribute("Resource_List.walltime"));
    Instant start = Files.getLastModifiedTime(Path.of(variable("PBS_NODEFILE"))).toInstant();
    return walltime == null ? null : walltime.minus(Duration.between(start, Instant.now()));
  }

  @Override
  public String submit() throws IOException {
    PbsGrant job = new PbsGrant(Pbs.qstat(environment));
    List<String> qsub =
        new ArrayList<>(
            List.of(
                Pbs.findCommand("qsub", environment), "-S", "/bin/bash", "-j", "oe", "-r", "y"));
    addIfGiven(qsub, "-W", "depend=afterany:", variable("PBS_JOBID"));
    addIfGiven(qsub, "-W", "tolerate_node_failures=", job.attribute("tolerate_node_failures"));
    addIfGiven(qsub, "-N", "", job.attribute("Job_Name"));
    addIfGiven(qsub, "-A", "", job.attribute("Account_Name"));
    addIfGiven(qsub, "-P", "", job.attribute("project").replace("_pbs_project_default", ""));
    addIfGiven(qsub, "-q", "", environment.getOrDefault("PBS_O_QUEUE", ""));
    // OpenPBS lists nodes and mem too, as totals, but refuses them beside select.
    boolean select = !job.attribute("Resource_List.select").isEmpty();
    for (String resource :
        select
            ? List.of("select", "place", "walltime")
            : List.of("nodes", "procs", "mem", "pmem", "walltime")) {
      addIfGiven(qsub, "-l", resource + "=", job.attribute("Resource_List." + resource));
    }
    return Commands.output(qsub, script()).strip();
  }

  private static void addIfGiven(List<String> command, String option, String prefix, String value) {
    if (!value.isEmpty()) {
      command.addAll(List.of(option, prefix + value));
    }
  }

  private String script() {
    List<String> command =
        new ArrayList<>(
            List.of(
                FIRST_JOB + "=" + environment.getOrDefault(FIRST_JOB, variable("PBS_JOBID")),
                EARLIER_STARTS + "=" + (earlierStarts() + 1),
                "JAVA_HOME=" + System.getProperty("java.home")));
    for (String name : List.of("MPJ_HOME", "JAVA_OPTS", "LANG", "LC_ALL")) {
      if (environment.containsKey(name)) {
        command.add(name + "=" + variable(name));
      }
    }
    command.add(Build.location().resolveSibling("../bin/asianmc").normalize().toString());
    command.addAll(arguments);
    return "cd %s && exec env %s\n"
        .formatted(
            Commands.quoted(Path.of("").toAbsolutePath().toString()),
            command.stream().map(Commands::quoted).collect(Collectors.joining(" ")));
  }

  private String variable(String name) {
    return requireNonNull(environment.get(name));
  }
}

package asianmc.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import asianmc.diagnostic.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Support for PBS (OpenPBS, PBS Professional and Torque): finds the nodes and cores of the current
 * job, and starts workers on them with {@code pbsdsh}.
 */
final class Pbs {
  private static final Pattern TASK_STATUS = Pattern.compile("task \\S+ exit status (-?\\d+)");

  private Pbs() {}

  /**
   * Reads the hosts from the node file, whose first host runs the job's script, and their cores
   * from {@code qstat -f}.
   *
   * <p>If qstat fails, the cores come from the node file and {@code NCPUS}. That is exact for
   * Torque, whose node file has a line for each core. It is a guess for the others: their file has
   * a line for each MPI process, and their {@code NCPUS} is only the first chunk's OpenMP threads.
   */
  static Allocation allocation(Map<String, String> environment) {
    List<Node> listed = NodeFiles.read(Path.of(requireNonNull(environment.get("PBS_NODEFILE"))));
    String ownNode = listed.get(0).name();
    try {
      PbsGrant grant = new PbsGrant(qstat(environment));
      List<Node> nodes = grant.applyTo(listed);
      List<String> unlisted = grant.hostsMissingFrom(listed);
      return new Allocation(
          nodes,
          ownNode,
          false,
          unlisted.isEmpty()
              ? ""
              : "pbsdsh cannot reach "
                  + String.join(", ", unlisted)
                  + ", which the node file leaves out; give every chunk an mpiprocs of 1 or more");
    } catch (IOException e) {
      String stated = environment.getOrDefault("NCPUS", "");
      int cores = stated.matches("[1-9]\\d{0,4}") ? Integer.parseInt(stated) : 1;
      boolean torque = stated.isEmpty() && environment.containsKey("PBS_NUM_PPN");
      return new Allocation(
          listed.stream().map(node -> node.withCores(Math.max(cores, node.cores()))).toList(),
          ownNode,
          !torque,
          torque
              ? ""
              : "cannot learn how many cores PBS granted on each host ("
                  + BadInput.describe(e)
                  + "), so they are guessed from NCPUS and the node file; set them with --threads"
                  + " or --nodefile");
    }
  }

  /** The answer of {@code qstat -f} on this job. */
  static String qstat(Map<String, String> environment) throws IOException {
    return Commands.output(
        List.of(
            findCommand("qstat", environment), "-f", requireNonNull(environment.get("PBS_JOBID"))),
        "");
  }

  /** The start of a command line that runs a program on this node. */
  static List<String> pbsdsh(Node node, Map<String, String> environment) {
    return List.of(findCommand("pbsdsh", environment), "-n", Integer.toString(node.index()), "--");
  }

  /**
   * Waits for a pbsdsh process, and describes how it ended. pbsdsh exits 0 even if its task fails,
   * so the task's status is read from its output.
   */
  static String awaitExit(Process pbsdsh) throws IOException, InterruptedException {
    Matcher task =
        TASK_STATUS.matcher(new String(pbsdsh.getInputStream().readAllBytes(), ISO_8859_1));
    if (task.find()) {
      return "its process ended with status " + task.group(1);
    }
    int status = pbsdsh.waitFor();
    return status == 0 ? "pbsdsh could not start it" : "pbsdsh ended with status " + status;
  }

  /**
   * Finds a PBS command, looking in PBS's own installation first: a job's PATH may lack it, or lead
   * to another scheduler's command of that name.
   */
  static String findCommand(String name, Map<String, String> environment) {
    List<String> folders = new ArrayList<>();
    Optional.ofNullable(environment.get("PBS_EXEC"))
        .or(
            () ->
                installationFromConfig(
                    Path.of(environment.getOrDefault("PBS_CONF_FILE", "/etc/pbs.conf"))))
        .ifPresent(home -> folders.add(home + "/bin"));
    folders.addAll(List.of(environment.getOrDefault("PATH", "").split(":")));
    // Where Torque installs itself. It has no pbs.conf.
    folders.add("/usr/local/bin");
    return folders.stream()
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .map(path -> path.toAbsolutePath().toString())
        .findFirst()
        .orElse(name);
  }

  /** The last {@code PBS_EXEC} setting in {@code pbs.conf}, which is where PBS is installed. */
  private static Optional<String> installationFromConfig(Path file) {
    try {
      return Files.readAllLines(file, ISO_8859_1).stream()
          .map(String::strip)
          .filter(line -> line.startsWith("PBS_EXEC="))
          .map(line -> line.substring(line.indexOf('=') + 1))
          .reduce((earlier, later) -> later);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}

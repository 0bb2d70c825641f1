package asianmc.launch;

import asianmc.text.BadInput;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which rank runs where, with how many threads. Rank 0 is this process.
 *
 * @param warning how this may differ from what was granted, or empty
 */
public record Placement(Scheduler scheduler, List<Seat> seats, String warning) {
  private static final int MOST_RANKS = 10_000;

  /**
   * One rank's place.
   *
   * @param threads 0 for as many as the node has cores
   * @param sharers how many ranks are on the node
   * @param local whether the node is this machine
   */
  public record Seat(int rank, Node node, int threads, int sharers, boolean local) {}

  /** A value of 0 for {@code ranks} or {@code threads} means "as the nodes allow". */
  public static Placement of(
      Map<String, String> environment, @Nullable Path nodeFile, int ranks, int threads) {
    refuseCopies(environment);
    Scheduler scheduler = Scheduler.of(environment);
    Allocation granted = scheduler.allocation(environment);
    List<Node> nodes =
        nodeFile == null
            ? new ArrayList<>(granted.nodes())
            : within(NodeFiles.read(nodeFile), granted, nodeFile);
    // Two parts of a heterogeneous job may share a node, and this process is within only one.
    List<Node> here =
        granted.own() == null
            ? nodes.stream().filter(node -> Hosts.isThisMachine(node.name())).toList()
            : nodes.stream().filter(node -> node.name().equals(granted.own())).limit(1).toList();
    int usable = Runtime.getRuntime().availableProcessors();
    // A master that is on no listed node, as on a login node, keeps to one thread.
    Node first =
        here.isEmpty() ? new Node("localhost", nodes.isEmpty() ? usable : 1, -1) : here.get(0);
    nodes.remove(first);
    nodes.add(0, first);
    int count = ranks > 0 ? ranks : nodes.size();
    if (count > MOST_RANKS) {
      throw new BadInput("a run may have at most " + MOST_RANKS + " ranks, not " + count);
    }
    List<Seat> seats = new ArrayList<>();
    for (int rank = 0; rank < count; rank++) {
      int index = rank % nodes.size();
      Node node = nodes.get(index);
      boolean local = index == 0 || here.contains(node);
      int sharers = (count - index + nodes.size() - 1) / nodes.size();
      int cores = node.cores() == 0 && local ? usable : node.cores();
      int share = cores == 0 ? 0 : Math.max(1, (cores + rank / nodes.size()) / sharers);
      seats.add(new Seat(rank, node, threads > 0 ? threads : share, sharers, local));
    }
    boolean settled = granted.guessed() && (threads > 0 || nodeFile != null);
    return new Placement(scheduler, seats, settled ? "" : granted.warning());
  }

  /** A scheduler can start programs only on the nodes that it granted. */
  private static List<Node> within(List<Node> listed, Allocation granted, Path nodeFile) {
    List<Node> nodes = new ArrayList<>(granted.nodes().isEmpty() ? listed : List.of());
    Map<String, Node> wanted = new LinkedHashMap<>();
    listed.forEach(node -> wanted.put(node.name(), node));
    for (Node node : granted.nodes()) {
      Node given = wanted.remove(node.name());
      if (given != null) {
        int most = granted.guessed() ? Node.MOST : node.cores();
        nodes.add(given.cores() == 0 ? node : node.withCores(Math.min(given.cores(), most)));
      }
    }
    if (!granted.nodes().isEmpty() && !wanted.isEmpty()) {
      throw new BadInput(
          nodeFile.toString(),
          String.join(", ", wanted.keySet())
              + " is not in this job's allocation; leave out --nodefile to use all of it");
    }
    return nodes;
  }

  /** Under a parallel launcher, every copy would believe that it is the master. */
  private static void refuseCopies(Map<String, String> environment) {
    Map<String, String> counts = new LinkedHashMap<>();
    counts.put("SLURM_STEP_NUM_TASKS", Long.toString(Slurm.copies(environment)));
    counts.put("OMPI_COMM_WORLD_SIZE", environment.getOrDefault("OMPI_COMM_WORLD_SIZE", "1"));
    // Where PMI is Slurm's default, srun sets this too, and its own count has been judged above.
    if (!environment.containsKey("SLURM_PTY_PORT")) {
      counts.put("PMI_SIZE", environment.getOrDefault("PMI_SIZE", "1"));
    }
    for (Map.Entry<String, String> count : counts.entrySet()) {
      String copies = count.getValue();
      if (copies.matches("\\d+") && !copies.matches("[01]")) {
        throw new BadInput(
            "this is one of "
                + copies
                + " copies ("
                + count.getKey()
                + "); start asianmc once, without srun or mpirun, and it starts its own ranks");
      }
    }
  }

  boolean onOneMachine() {
    return seats.stream().allMatch(Seat::local);
  }

  /**
   * Where the workers may reach the master. Throws {@link BadInput} if there are workers and no
   * MPJ.
   *
   * @param network the interface or address to use, or null for any
   */
  public List<String> masterAddresses(@Nullable String network) {
    if (seats.size() > 1) {
      Mpj.jar();
    }
    return onOneMachine()
        ? List.of(InetAddress.getLoopbackAddress().getHostAddress())
        : Hosts.candidates(network);
  }
}

package asianmc.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.Link;
import asianmc.cluster.Member;
import asianmc.launch.Placement.Seat;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts the workers of a {@link Placement}, waits for them to join, and ends them afterwards.
 * Those on this machine are child processes; the others are started by the {@link Scheduler}'s
 * command. A worker that fails to join is reported, and the run goes on without it.
 */
public final class LaunchedTeam implements Team {
  private static final Logger LOG = LoggerFactory.getLogger(LaunchedTeam.class);

  /** How many local workers may be starting at once, for each core of this machine. */
  private static final int MAX_STARTING_PER_CORE = 4;

  /** How long processes get to end, at each stage of {@link #close}. */
  private static final long GRACE_MILLIS = 2000;

  private final Placement placement;
  private final List<Seat> workers;
  private final Timeouts timeouts;
  private final List<String> addresses;
  private final boolean anyInterface;
  private final List<Process> processes = new ArrayList<>();
  private final Map<Integer, Member> members = new TreeMap<>();

  /**
   * Starts nothing until {@link #assemble} is called.
   *
   * @param addresses where workers may reach the master
   * @param chosen whether the user chose them with {@code --interface}; the master then listens
   *     only on the first
   */
  public LaunchedTeam(
      Placement placement, Timeouts timeouts, List<String> addresses, boolean chosen) {
    this.placement = placement;
    this.timeouts = timeouts;
    workers = placement.seats().subList(1, placement.seats().size());
    this.addresses = addresses;
    anyInterface = !placement.onOneMachine() && !chosen;
  }

  @Override
  public Member master(Link link) {
    Seat seat = placement.seats().get(0);
    return new Member(0, seat.hostName(), ProcessHandle.current().pid(), seat.threads(), link);
  }

  @Override
  public int ownThreads() {
    return placement.seats().get(0).threads();
  }

  @Override
  public boolean hasWorkers() {
    return !workers.isEmpty();
  }

  @Override
  public int localThreads() {
    return placement.seats().stream().filter(Seat::local).mapToInt(Seat::threads).sum();
  }

  @Override
  public List<Member> assemble(BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    if (!placement.warning().isEmpty()) {
      LOG.warn("{}", placement.warning());
    }
    List<Seat> toRetry = admit(groups(), stopRequested);
    admit(toRetry.stream().map(List::of).toList(), stopRequested);
    return List.copyOf(members.values());
  }

  /**
   * Groups the workers by the command that starts them. One srun starts all remote nodes of the
   * same size, which spares Slurm's controller; any other worker has a command of its own.
   */
  private Collection<List<Seat>> groups() {
    Map<Object, List<Seat>> groups = new LinkedHashMap<>();
    for (Seat seat : workers) {
      boolean shared =
          placement.scheduler() == Scheduler.SLURM && !seat.local() && seat.ranksOnNode() == 1;
      Node node = seat.node();
      groups
          .computeIfAbsent(
              shared ? List.of(node.cores(), node.megabytes(), node.part()) : seat,
              key -> new ArrayList<>())
          .add(seat);
    }
    return groups.values();
  }

  /**
   * Starts each group, and adds the workers that join to {@link #members}.
   *
   * <p>Slurm ends a whole step when it cannot reach one of its nodes, even after the others have
   * joined. So if part of a group is missing, the whole group is ended.
   *
   * @return the seats of such groups, to be started again one by one
   */
  private List<Seat> admit(Collection<List<Seat>> groups, BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    if (groups.isEmpty() || stopRequested.getAsBoolean()) {
      return List.of();
    }
    Set<Seat> startedSingly =
        groups.stream()
            .filter(group -> group.size() == 1)
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    Map<List<Seat>, Optional<Process>> launchers = new LinkedHashMap<>();
    try (JoinListener listener =
        new JoinListener(
            groups.stream().flatMap(List::stream).toList(),
            anyInterface ? null : InetAddress.getByName(addresses.get(0)),
            timeouts,
            (seat, reason) -> {
              if (startedSingly.contains(seat)) {
                LOG.warn(
                    "rank {} on {} is missing: {}. The run goes on without it.",
                    seat.rank(),
                    seat.node().name(),
                    reason);
              }
            })) {
      listener
          .admit(awaited -> startMore(groups, launchers, awaited, listener), stopRequested)
          .forEach(member -> members.put(member.load().rank(), member));
    }
    List<Seat> toRetry = new ArrayList<>();
    for (Map.Entry<List<Seat>, Optional<Process>> launch : launchers.entrySet()) {
      List<Seat> group = launch.getKey();
      if (group.size() > 1
          && !group.stream().allMatch(seat -> members.containsKey(seat.rank()))
          && !stopRequested.getAsBoolean()) {
        LOG.warn("not all {} nodes of one srun have joined; starting each singly", group.size());
        group.forEach(
            seat -> Optional.ofNullable(members.remove(seat.rank())).ifPresent(Member::dismiss));
        launch.getValue().ifPresent(Process::destroy);
        toRetry.addAll(group);
      }
    }
    return toRetry;
  }

  /**
   * Starts the awaited groups that have not been started. Local workers start only a few at a time:
   * hundreds of JVMs starting together would all miss the timeout.
   */
  private void startMore(
      Collection<List<Seat>> groups,
      Map<List<Seat>, Optional<Process>> launchers,
      Set<Integer> awaited,
      JoinListener listener) {
    int localStartsLeft = MAX_STARTING_PER_CORE * Runtime.getRuntime().availableProcessors();
    for (List<Seat> group : groups) {
      Seat first = group.get(0);
      if (awaited.contains(first.rank()) && (!first.local() || localStartsLeft-- > 0)) {
        launchers.computeIfAbsent(group, seats -> start(seats, listener));
      }
    }
  }

  /**
   * Runs the command for one group, and gives its ranks up if that command ends before they join.
   * Empty if it cannot be run.
   */
  private Optional<Process> start(List<Seat> seats, JoinListener listener) {
    boolean local = seats.get(0).local();
    List<String> command =
        WorkerCommand.of(
            seats,
            local && anyInterface ? List.of("localhost") : addresses,
            listener.port(),
            timeouts);
    // The secret normally goes through standard input, where other users cannot see it. pbsdsh
    // forwards neither input nor environment, so there it must be an argument.
    boolean pbsdsh = !local && placement.scheduler() == Scheduler.PBS;
    if (pbsdsh) {
      command.add(listener.secret);
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            local
                ? command
                : placement
                    .scheduler()
                    .command(seats.stream().map(Seat::node).toList(), command, System.getenv()));
    Slurm.prepare(builder.environment());
    String launcher = local ? "its process" : builder.command().get(0);
    try {
      Process process =
          builder
              .redirectOutput(
                  pbsdsh ? ProcessBuilder.Redirect.PIPE : ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      processes.add(process);
      Daemons.start(
          "launcher",
          () -> {
            try (OutputStream input = process.getOutputStream()) {
              input.write((pbsdsh ? "" : listener.secret + "\n").getBytes(UTF_8));
            } catch (IOException e) {
              LOG.debug("it has ended already, and its status says why", e);
            }
            String reason = awaitExit(process, launcher, pbsdsh);
            seats.forEach(seat -> listener.giveUp(seat.rank(), reason));
          });
      return Optional.of(process);
    } catch (IOException e) {
      seats.forEach(seat -> listener.giveUp(seat.rank(), "cannot start it: " + e.getMessage()));
      return Optional.empty();
    }
  }

  /** Waits for a launcher's process, and describes how it ended. */
  private static String awaitExit(Process process, String launcher, boolean pbsdsh) {
    try {
      return pbsdsh ? Pbs.awaitExit(process) : launcher + " ended with status " + process.waitFor();
    } catch (IOException | InterruptedException e) {
      return launcher + " was ended";
    }
  }

  @Override
  public List<Member.Load> missing() {
    return workers.stream()
        .filter(seat -> !members.containsKey(seat.rank()))
        .map(
            seat ->
                new Member.Load(
                    seat.rank(), seat.node().name(), 0, seat.threads(), "missing", 0, 0))
        .toList();
  }

  @Override
  public String transport() {
    return workers.isEmpty() ? "threads" : "mpj-niodev";
  }

  /**
   * Closes the links, at which workers end by themselves. Processes that this team started and that
   * remain are asked to end, and then killed.
   */
  @Override
  public void close() {
    members.values().forEach(Member::dismiss);
    awaitProcesses();
    List<ProcessHandle> stragglers =
        processes.stream()
            .filter(Process::isAlive)
            .flatMap(process -> Stream.concat(process.descendants(), Stream.of(process.toHandle())))
            .toList();
    processes.forEach(Process::destroy);
    awaitProcesses();
    stragglers.forEach(ProcessHandle::destroyForcibly);
    awaitProcesses();
  }

  private void awaitProcesses() {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
    try {
      for (Process process : processes) {
        process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

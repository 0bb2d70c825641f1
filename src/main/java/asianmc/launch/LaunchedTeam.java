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

/** Workers that this process starts: as its children, or through srun, pbsdsh or ssh. */
public final class LaunchedTeam implements Team {
  private static final Logger LOG = LoggerFactory.getLogger(LaunchedTeam.class);
  private static final int STARTS_PER_CORE = 4;
  private static final long GRACE_MILLIS = 2000;

  private final Placement placement;
  private final List<Seat> workers;
  private final Timeouts timeouts;
  private final List<String> addresses;
  private final boolean anyInterface;
  private final List<Process> processes = new ArrayList<>();
  private final Map<Integer, Member> members = new TreeMap<>();

  /** If the addresses were {@code chosen} by the user, the master listens on the first alone. */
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
    return new Member(
        0,
        seat.node().index() < 0 ? Hosts.name() : seat.node().name(),
        ProcessHandle.current().pid(),
        seat.threads(),
        link);
  }

  @Override
  public List<Member> assemble(BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    if (!placement.warning().isEmpty()) {
      LOG.warn("{}", placement.warning());
    }
    List<Seat> stranded = admit(groups(), stopRequested);
    admit(stranded.stream().map(List::of).toList(), stopRequested);
    return List.copyOf(members.values());
  }

  /** One srun serves all nodes of a size, to spare the controller. Other launchers serve one. */
  private Collection<List<Seat>> groups() {
    Map<Object, List<Seat>> groups = new LinkedHashMap<>();
    for (Seat seat : workers) {
      boolean shared =
          placement.scheduler() == Scheduler.SLURM && !seat.local() && seat.sharers() == 1;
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
   * Starts each group, and keeps those who join. Slurm ends a whole step when it cannot reach one
   * of its nodes, even after the rest have joined. So a group that is not whole is ended, and its
   * seats are returned, to be started singly.
   */
  private List<Seat> admit(Collection<List<Seat>> groups, BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    if (groups.isEmpty() || stopRequested.getAsBoolean()) {
      return List.of();
    }
    Set<Seat> single =
        groups.stream()
            .filter(group -> group.size() == 1)
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    Map<List<Seat>, Optional<Process>> launchers = new LinkedHashMap<>();
    try (Gate gate =
        new Gate(
            groups.stream().flatMap(List::stream).toList(),
            anyInterface ? null : InetAddress.getByName(addresses.get(0)),
            timeouts,
            (seat, reason) -> {
              if (single.contains(seat)) {
                LOG.warn(
                    "rank {} on {} is missing: {}. The run goes on without it.",
                    seat.rank(),
                    seat.node().name(),
                    reason);
              }
            })) {
      gate.admit(awaited -> startMore(groups, launchers, awaited, gate), stopRequested)
          .forEach(member -> members.put(member.load().rank(), member));
    }
    List<Seat> stranded = new ArrayList<>();
    for (Map.Entry<List<Seat>, Optional<Process>> launch : launchers.entrySet()) {
      List<Seat> group = launch.getKey();
      if (group.size() > 1
          && !group.stream().allMatch(seat -> members.containsKey(seat.rank()))
          && !stopRequested.getAsBoolean()) {
        LOG.warn("not all {} nodes of one srun have joined; starting each singly", group.size());
        group.forEach(
            seat -> Optional.ofNullable(members.remove(seat.rank())).ifPresent(Member::dismiss));
        launch.getValue().ifPresent(Process::destroy);
        stranded.addAll(group);
      }
    }
    return stranded;
  }

  /** Hundreds of JVMs that start together on one machine would all be too slow to join in time. */
  private void startMore(
      Collection<List<Seat>> groups,
      Map<List<Seat>, Optional<Process>> launchers,
      Set<Integer> awaited,
      Gate gate) {
    int room = STARTS_PER_CORE * Runtime.getRuntime().availableProcessors();
    for (List<Seat> group : groups) {
      Seat first = group.get(0);
      if (awaited.contains(first.rank()) && (!first.local() || room-- > 0)) {
        launchers.computeIfAbsent(group, seats -> start(seats, gate));
      }
    }
  }

  private Optional<Process> start(List<Seat> seats, Gate gate) {
    boolean local = seats.get(0).local();
    List<String> command =
        WorkerCommand.of(
            seats, local && anyInterface ? List.of("localhost") : addresses, gate.port(), timeouts);
    // pbsdsh passes on neither input nor environment.
    boolean pbsdsh = !local && placement.scheduler() == Scheduler.PBS;
    if (pbsdsh) {
      command.add(gate.secret);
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
              input.write((pbsdsh ? "" : gate.secret + "\n").getBytes(UTF_8));
            } catch (IOException e) {
              LOG.debug("it has ended already, and its status says why", e);
            }
            String ending = ending(process, launcher, pbsdsh);
            seats.forEach(seat -> gate.giveUp(seat.rank(), ending));
          });
      return Optional.of(process);
    } catch (IOException e) {
      seats.forEach(seat -> gate.giveUp(seat.rank(), "cannot start it: " + e.getMessage()));
      return Optional.empty();
    }
  }

  private static String ending(Process process, String launcher, boolean pbsdsh) {
    try {
      return pbsdsh ? Pbs.ending(process) : launcher + " ended with status " + process.waitFor();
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

  /** A worker ends by itself when its link closes. Whatever does not is ended, by its handle. */
  @Override
  public void close() {
    members.values().forEach(Member::dismiss);
    await();
    List<ProcessHandle> stragglers =
        processes.stream()
            .filter(Process::isAlive)
            .flatMap(process -> Stream.concat(process.descendants(), Stream.of(process.toHandle())))
            .toList();
    processes.forEach(Process::destroy);
    await();
    stragglers.forEach(ProcessHandle::destroyForcibly);
    await();
  }

  private void await() {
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

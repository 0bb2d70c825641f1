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
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Workers that this process starts: as its children, or through srun, pbsdsh or ssh. */
public final class LaunchedTeam implements Team {
  /** What an allocation sets that would contradict the options given to srun. */
  private static final Pattern STEP_SETTINGS =
      Pattern.compile(
          "SLURM_(CPU_BIND.*|CPUS_PER_TASK|TRES_PER_TASK|NTASKS.*|NPROCS|DISTRIBUTION|HINT)|SRUN_CPUS_PER_TASK");

  private static final long GRACE_MILLIS = 2000;

  private final Placement placement;
  private final List<Seat> workers;
  private final Timeouts timeouts;
  private final List<String> addresses;
  private final boolean anyInterface;
  private final List<Process> processes = new ArrayList<>();
  private List<Member> members = List.of();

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
    if (!workers.isEmpty() && !stopRequested.getAsBoolean()) {
      try (Gate gate =
          new Gate(
              workers, anyInterface ? null : InetAddress.getByName(addresses.get(0)), timeouts)) {
        for (List<Seat> group : groups()) {
          start(group, gate);
        }
        members = gate.admit(stopRequested);
      }
    }
    return members;
  }

  /** One srun serves all nodes of a size, to spare the controller. Other launchers serve one. */
  private Collection<List<Seat>> groups() {
    Map<Object, List<Seat>> groups = new LinkedHashMap<>();
    for (Seat seat : workers) {
      boolean shared =
          placement.scheduler() == Scheduler.SLURM && !seat.local() && seat.sharers() == 1;
      groups
          .computeIfAbsent(shared ? List.of(seat.node().cores()) : seat, key -> new ArrayList<>())
          .add(seat);
    }
    return groups.values();
  }

  private void start(List<Seat> seats, Gate gate) {
    boolean local = seats.get(0).local();
    List<String> command =
        WorkerCommand.of(
            seats, local && anyInterface ? List.of("localhost") : addresses, gate.port(), timeouts);
    // pbsdsh passes on neither input nor environment.
    boolean secretAsArgument = !local && placement.scheduler() == Scheduler.PBS;
    if (secretAsArgument) {
      command.add(gate.secret);
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            local
                ? command
                : placement.scheduler().command(seats.stream().map(Seat::node).toList(), command));
    builder.environment().keySet().removeIf(name -> STEP_SETTINGS.matcher(name).matches());
    builder.environment().put("SLURM_OVERLAP", "1");
    String launcher = local ? "its process" : builder.command().get(0);
    try {
      Process process =
          builder
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      processes.add(process);
      process
          .onExit()
          .thenRun(
              () ->
                  seats.forEach(
                      seat ->
                          gate.giveUp(
                              seat.rank(),
                              launcher + " ended with status " + process.exitValue())));
      try (OutputStream input = process.getOutputStream()) {
        input.write((secretAsArgument ? "" : gate.secret + "\n").getBytes(UTF_8));
      }
    } catch (IOException e) {
      seats.forEach(seat -> gate.giveUp(seat.rank(), "cannot start it: " + e.getMessage()));
    }
  }

  @Override
  public List<Member.Load> missing() {
    Set<Integer> joined =
        members.stream().map(member -> member.load().rank()).collect(Collectors.toSet());
    return workers.stream()
        .filter(seat -> !joined.contains(seat.rank()))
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
    members.forEach(Member::dismiss);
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

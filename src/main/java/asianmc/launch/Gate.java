package asianmc.launch;

import asianmc.cluster.Link;
import asianmc.cluster.Member;
import asianmc.launch.Placement.Seat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The port at which workers join. It is open only while they are expected. */
final class Gate implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Gate.class);

  final String secret = Handshake.newSecret();

  private final ServerSocket server;
  private final Timeouts timeouts;
  private final BiConsumer<Seat, String> onMissing;
  private final String build = Build.id(Build.location());
  private final Map<Integer, Seat> awaited = new TreeMap<>();
  private final Map<Integer, Member> members = new TreeMap<>();
  private final Map<Integer, String> troubles = new HashMap<>();

  /**
   * Since the last arrival, so that a large job gets as long as it keeps making progress. A pause
   * counts for a second at most, so that suspending the job does not use up the wait.
   */
  private long waitedNanos;

  /** With no address, listens on every interface. {@code onMissing} is told each reason. */
  Gate(
      List<Seat> seats,
      @Nullable InetAddress address,
      Timeouts timeouts,
      BiConsumer<Seat, String> onMissing)
      throws IOException {
    this.onMissing = onMissing;
    this.timeouts = timeouts;
    seats.forEach(seat -> awaited.put(seat.rank(), seat));
    server = new ServerSocket(0, seats.size() + 128, address);
  }

  int port() {
    return server.getLocalPort();
  }

  /**
   * Returns the ranks that joined, once all have, or failed, or the time is up.
   *
   * @param starter starts ranks. It is called often, with those that are still awaited.
   */
  List<Member> admit(Consumer<Set<Integer>> starter, BooleanSupplier stopRequested)
      throws InterruptedException {
    Daemons.start("gate", this::acceptAll);
    starter.accept(awaited());
    while (!stopRequested.getAsBoolean() && pause()) {
      starter.accept(awaited());
    }
    synchronized (this) {
      for (int rank :
          stopRequested.getAsBoolean() ? List.<Integer>of() : List.copyOf(awaited.keySet())) {
        giveUp(rank, "it did not arrive within " + timeouts.start().toSeconds() + " s");
      }
      awaited.clear();
      return List.copyOf(members.values());
    }
  }

  private synchronized Set<Integer> awaited() {
    return Set.copyOf(awaited.keySet());
  }

  /** Waits a moment, and returns whether to go on waiting. */
  private synchronized boolean pause() throws InterruptedException {
    long start = System.nanoTime();
    wait(50);
    waitedNanos += Math.min(System.nanoTime() - start, TimeUnit.SECONDS.toNanos(1));
    return !awaited.isEmpty() && waitedNanos < timeouts.start().toNanos();
  }

  /** Stops waiting for a rank, if it has not joined. */
  synchronized void giveUp(int rank, String reason) {
    Seat seat = awaited.remove(rank);
    if (seat != null) {
      onMissing.accept(seat, reason + troubles.getOrDefault(rank, ""));
      notifyAll();
    }
  }

  private void acceptAll() {
    while (!server.isClosed()) {
      try {
        Socket socket = server.accept();
        Daemons.start("greet", () -> greet(socket));
      } catch (IOException e) {
        LOG.debug("the gate accepts no more", e);
      }
    }
  }

  private void greet(Socket socket) {
    int rank = -1;
    try {
      Handshake line = new Handshake(socket, secret, true, timeouts.attempt());
      rank = line.in.readInt();
      String theirBuild = line.in.readUTF();
      long pid = line.in.readLong();
      int cores = line.in.readInt();
      if (!theirBuild.equals(build)) {
        giveUp(
            rank,
            "it runs a different build, "
                + theirBuild
                + " and not "
                + build
                + "; give every node the same jar");
      }
      Seat seat = seat(rank);
      line.out.writeBoolean(seat != null);
      if (seat == null) {
        throw new IOException("no seat is free");
      }
      Link link =
          new MpjLink(
              Pairing.connect(line, true, timeouts.attempt()), 1, socket, timeouts.silence());
      int threads = seat.threads() > 0 ? seat.threads() : Math.max(1, cores / seat.sharers());
      if (!join(
          rank,
          new Member(
              rank,
              seat.local() && seat.node().index() < 0 ? Hosts.name() : seat.node().name(),
              pid,
              threads,
              link))) {
        link.close();
      }
    } catch (IOException | InterruptedException e) {
      LOG.debug("turned away {}: {}", socket.getRemoteSocketAddress(), e.getMessage());
      note(rank, " (" + e.getMessage() + ")");
      Daemons.closeQuietly(socket);
    }
  }

  private synchronized @Nullable Seat seat(int rank) {
    return awaited.get(rank);
  }

  private synchronized void note(int rank, String trouble) {
    troubles.put(rank, trouble);
  }

  private synchronized boolean join(int rank, Member member) {
    boolean expected = awaited.remove(rank) != null;
    if (expected) {
      members.put(rank, member);
      waitedNanos = 0;
      notifyAll();
    }
    return expected;
  }

  @Override
  public void close() {
    Daemons.closeQuietly(server);
  }
}

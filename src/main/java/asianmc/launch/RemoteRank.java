package asianmc.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.Link;
import asianmc.cluster.Message;
import asianmc.cluster.Worker;
import asianmc.job.Job;
import asianmc.store.RowFormatter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * The {@code main} of a worker process. It connects to the master, prices the tasks that it is
 * sent, and exits when the link closes, so that no worker outlives its master.
 */
public final class RemoteRank {
  private static final int CONNECT_MILLIS = 3000;
  private static final int MAX_ATTEMPTS = 3;

  private final List<String> addresses;
  private final int port;
  private final int rank;
  private final Timeouts timeouts;
  private final String secret;

  /**
   * The arguments are the master's addresses, its port, the ranks of this launch, the two timeouts
   * in milliseconds, and under PBS the secret. Otherwise the secret is read from standard input.
   * One srun starts several ranks with the same arguments, and each picks its own by {@code
   * SLURM_PROCID}.
   */
  private RemoteRank(String[] arguments) throws IOException {
    addresses = List.of(arguments[0].split(","));
    port = Integer.parseInt(arguments[1]);
    String[] ranks = arguments[2].split(",");
    rank =
        Integer.parseInt(
            ranks[ranks.length == 1 ? 0 : Integer.parseInt(System.getenv("SLURM_PROCID"))]);
    timeouts =
        new Timeouts(
            Duration.ofMillis(Long.parseLong(arguments[3])),
            Duration.ofMillis(Long.parseLong(arguments[4])));
    String given =
        arguments.length > 5
            ? arguments[5]
            : new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
    if (given == null) {
      throw new IOException("the master ended before it sent the secret");
    }
    secret = given;
  }

  /** Takes the arguments that {@link WorkerCommand} makes. */
  public static void main(String[] arguments) {
    FusedMultiplyAdd.warnIfMissing();
    int status = 0;
    try {
      serve(new RemoteRank(arguments).join());
    } catch (IOException | InterruptedException | RuntimeException e) {
      System.err.println("asianmc: the worker on " + Hosts.name() + " gives up: " + e.getMessage());
      status = 1;
    }
    Runtime.getRuntime().halt(status);
  }

  /**
   * Passes the master's messages to a {@link Worker} until the link is lost, which is also how a
   * successful run ends.
   */
  static void serve(Link link) throws InterruptedException {
    BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
    try (Worker worker = new Worker(Job::unbundle, RowFormatter::new, link::send)) {
      // The link's own thread must soon go back to its heartbeats, so it starts only what is quick.
      link.open(
          message -> {
            if (worker.startsAtOnce(message)) {
              worker.accept(message);
            } else {
              inbox.add(message);
            }
          });
      for (Message message = inbox.take();
          !(message instanceof Message.Lost);
          message = inbox.take()) {
        worker.accept(message);
      }
    }
  }

  /** Connects to the master, and tries again if MPJ fails to start. */
  private Link join() throws IOException, InterruptedException {
    Mpj.jar();
    String build = Build.id(Build.location());
    for (int attempt = 1; ; attempt++) {
      Handshake handshake = findMaster();
      if (!introduce(handshake, rank, build)) {
        throw new IOException("the master turned it away");
      }
      try {
        return new MpjLink(
            Pairing.connect(handshake, false, timeouts.attempt()),
            0,
            handshake.socket,
            timeouts.silence());
      } catch (IOException e) {
        handshake.socket.close();
        if (attempt == MAX_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /**
   * Tells the master this process's rank, build, process id and cores, and returns whether it is
   * accepted.
   */
  static boolean introduce(Handshake handshake, int rank, String build) throws IOException {
    handshake.out.writeInt(rank);
    handshake.out.writeUTF(build);
    handshake.out.writeLong(ProcessHandle.current().pid());
    handshake.out.writeInt(Runtime.getRuntime().availableProcessors());
    return handshake.in.readBoolean();
  }

  /** Tries each of the master's addresses in turn. */
  private Handshake findMaster() throws IOException {
    StringJoiner failures = new StringJoiner("; ");
    for (String address : addresses) {
      Socket socket = new Socket();
      try {
        socket.connect(new InetSocketAddress(address, port), CONNECT_MILLIS);
        return new Handshake(socket, secret, false, timeouts.attempt());
      } catch (IOException e) {
        socket.close();
        failures.add(
            address + ": " + (e instanceof UnknownHostException ? "unknown host" : e.getMessage()));
      }
    }
    throw new IOException(
        "cannot reach the master's port "
            + port
            + " ("
            + failures
            + "); check the firewall, or choose --interface");
  }
}

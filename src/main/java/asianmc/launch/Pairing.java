package asianmc.launch;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Sets up an MPJ world with just two ranks: the master and one worker. A single world of all ranks
 * would connect every pair, and the death of one rank would hang them all. That is a million
 * connections at 1,000 ranks; from about 500 each rank needs more than the usual 1,024 open files,
 * and at about 2,000 MPJ's list of addresses overflows. A world of two costs the master about five
 * open files, six threads and 4 MB, and a fifth of a core-second to set up.
 *
 * <p>At start-up MPJ's socket device asks a server, normally run by {@code mpjrun}, where its peers
 * listen. Here each end acts as that server for its own MPJ, on loopback, and the master tells the
 * worker its ports over the authenticated socket.
 */
final class Pairing {
  private Pairing() {}

  /**
   * Both ends call this at the same time. It returns once MPJ is connected and the peer is
   * verified, and throws after {@code timeout}.
   */
  static Mpj connect(Handshake handshake, boolean master, Duration timeout)
      throws IOException, InterruptedException {
    ClassLoader loader = Mpj.newLoader();
    int rank = master ? 0 : 1;
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String settings =
          "#Number of Processes;2;#Protocol Switch Limit;131072;#Server Name;"
              + server.getInetAddress().getHostAddress()
              + ";#Server Port;"
              + server.getLocalPort();
      FutureTask<Mpj> world =
          new FutureTask<>(
              () ->
                  verified(
                      new Mpj(loader, Integer.toString(rank), settings, "niodev"),
                      handshake,
                      rank));
      Daemons.startMuted("mpj-start", world);
      Daemons.start("mpj-peers", () -> answerPeerRequest(server, handshake, master));
      Mpj mpj = world.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      // The master confirms the connection. If it has just timed out instead, the worker's read
      // fails, and the worker tries again.
      if (master) {
        handshake.out.writeBoolean(true);
      } else {
        handshake.in.readBoolean();
      }
      return mpj;
    } catch (IOException e) {
      Mpj.closeSockets(loader);
      throw new IOException("the connection ended while MPJ started", e);
    } catch (ExecutionException | TimeoutException e) {
      Mpj.closeSockets(loader);
      Throwable cause = e.getCause();
      if (cause == null) {
        throw new IOException(
            "MPJ did not connect; ports 25000 to 40000 of the master must be open to it", e);
      }
      boolean unresolvedHostName = cause.getCause() instanceof UnknownHostException;
      throw new IOException(
          unresolvedHostName
              ? "MPJ needs the name "
                  + Hosts.name()
                  + " to resolve on that host; add it to /etc/hosts"
              : cause.getMessage(),
          e);
    }
  }

  /**
   * Answers the local MPJ's one request for its peers' addresses, each in the form {@code
   * host@readPort@writePort@rank}.
   */
  private static void answerPeerRequest(ServerSocket server, Handshake handshake, boolean master) {
    try (Socket localMpj = server.accept()) {
      DataInputStream in = new DataInputStream(localMpj.getInputStream());
      in.readUTF();
      int writePort = in.readInt();
      String ports = in.readInt() + "@" + writePort;
      in.readInt();
      if (master) {
        handshake.out.writeUTF(ports);
      }
      // Rank 1 connects to rank 0, so its own address is never used.
      String peers =
          handshake.socket.getInetAddress().getHostAddress()
              + "@"
              + (master ? ports : handshake.in.readUTF())
              + "@0;localhost@0@0@1";
      new DataOutputStream(localMpj.getOutputStream()).writeUTF("#Peer Information;" + peers);
    } catch (IOException e) {
      Daemons.closeQuietly(handshake.socket);
    }
  }

  /**
   * MPJ accepts whoever connects to its port first, so the first message each way is a proof of the
   * run's secret.
   */
  private static Mpj verified(Mpj mpj, Handshake handshake, int rank) throws IOException {
    byte[] own = handshake.proof("mpj" + rank);
    byte[] received = new byte[own.length];
    mpj.send(own, 0, own.length, 1 - rank);
    mpj.receive(received, 0, received.length, 1 - rank);
    if (!MessageDigest.isEqual(received, handshake.proof("mpj" + (1 - rank)))) {
      throw new IOException("a stranger connected to MPJ's port");
    }
    return mpj;
  }
}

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
 * Makes an MPJ world of two: the master and one worker. In one world of all ranks, MPJ would
 * connect every pair, and one death would hang them all.
 *
 * <p>MPJ's socket device asks a server where its peers listen. Each end plays that server itself,
 * on loopback, and the master's ports cross over the authenticated connection.
 */
final class Pairing {
  private Pairing() {}

  static Mpj connect(Handshake line, boolean master, Duration patience)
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
                      new Mpj(loader, Integer.toString(rank), settings, "niodev"), line, rank));
      Daemons.startMuted("mpj-start", world);
      Daemons.start("mpj-peers", () -> introduce(server, line, master));
      Mpj mpj = world.get(patience.toMillis(), TimeUnit.MILLISECONDS);
      // The master may have given up just too soon. The worker must learn that, and try again.
      if (master) {
        line.out.writeBoolean(true);
      } else {
        line.in.readBoolean();
      }
      return mpj;
    } catch (IOException e) {
      Mpj.abandon(loader);
      throw new IOException("the connection ended while MPJ started", e);
    } catch (ExecutionException | TimeoutException e) {
      Mpj.abandon(loader);
      Throwable cause = e.getCause();
      if (cause == null) {
        throw new IOException(
            "MPJ did not connect; ports 25000 to 40000 of the master must be open to it", e);
      }
      boolean nameless = cause.getCause() instanceof UnknownHostException;
      throw new IOException(
          nameless
              ? "MPJ needs the name "
                  + Hosts.name()
                  + " to resolve on that host; add it to /etc/hosts"
              : cause.getMessage(),
          e);
    }
  }

  private static void introduce(ServerSocket server, Handshake line, boolean master) {
    try (Socket asker = server.accept()) {
      DataInputStream in = new DataInputStream(asker.getInputStream());
      in.readUTF();
      int writePort = in.readInt();
      String ports = in.readInt() + "@" + writePort;
      in.readInt();
      if (master) {
        line.out.writeUTF(ports);
      }
      // Rank 1 connects to rank 0, so its own address is never used.
      String peers =
          line.socket.getInetAddress().getHostAddress()
              + "@"
              + (master ? ports : line.in.readUTF())
              + "@0;localhost@0@0@1";
      new DataOutputStream(asker.getOutputStream()).writeUTF("#Peer Information;" + peers);
    } catch (IOException e) {
      Daemons.closeQuietly(line.socket);
    }
  }

  /** MPJ takes whoever connects first for its peer, so the first message must prove who that is. */
  private static Mpj verified(Mpj mpj, Handshake line, int rank) throws IOException {
    byte[] own = line.proof("mpj" + rank);
    byte[] heard = new byte[own.length];
    mpj.send(own, 0, own.length, 1 - rank);
    mpj.receive(heard, 0, heard.length, 1 - rank);
    if (!MessageDigest.isEqual(heard, line.proof("mpj" + (1 - rank)))) {
      throw new IOException("a stranger connected to MPJ's port");
    }
    return mpj;
  }
}

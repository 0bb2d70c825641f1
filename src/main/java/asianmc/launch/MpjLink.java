package asianmc.launch;

import asianmc.cluster.Link;
import asianmc.cluster.Message;
import asianmc.cluster.Wire;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A link over MPJ. MPJ does not notice that a peer has died, so each end sends heartbeats, and
 * watches a plain socket that the operating system closes when the peer's process ends.
 */
final class MpjLink implements Link {
  /**
   * A message's first piece holds its length. MPJ allocates a buffer of this size to receive it.
   */
  private static final int FIRST_PIECE = 4096;

  /** Below MPJ's protocol switch, above which a send waits for the receiver. */
  private static final int LATER_PIECE = 65_536;

  private static final int BEAT_MILLIS = 500;
  private static final byte[] HEARTBEAT = {};

  private final Mpj mpj;
  private final int peer;
  private final @Nullable Socket lifeline;
  private final long silentBeats;
  private final BlockingQueue<Message> outbox = new LinkedBlockingQueue<>();
  private final CompletableFuture<Consumer<Message>> receiver = new CompletableFuture<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Counted, not timed, so that suspending a whole job does not look like silence. */
  private final AtomicInteger beatsMissed = new AtomicInteger();

  /** Ranks that are threads of one JVM need no lifeline. */
  MpjLink(Mpj mpj, int peer, @Nullable Socket lifeline, Duration silence) {
    this.mpj = mpj;
    this.peer = peer;
    this.lifeline = lifeline;
    silentBeats = Math.max(3, silence.toMillis() / BEAT_MILLIS);
    serve("send", this::sendAll);
    serve("receive", this::receiveAll);
    if (lifeline != null) {
      serve("watch", () -> watch(lifeline));
    }
  }

  private interface Service {
    void run() throws IOException, InterruptedException;
  }

  private void serve(String name, Service service) {
    Daemons.start(
        name,
        () -> {
          try {
            service.run();
          } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
            if (!closed.get()) {
              close();
              receiver
                  .join()
                  .accept(
                      new Message.Lost(
                          e instanceof IOException
                              ? String.valueOf(e.getMessage())
                              : e.toString()));
            }
          }
        });
  }

  @Override
  public void open(Consumer<Message> consumer) {
    receiver.complete(consumer);
  }

  @Override
  public void send(Message message) {
    outbox.add(message);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true) && lifeline != null) {
      Daemons.closeQuietly(lifeline);
      mpj.abandon();
    }
  }

  private void sendAll() throws IOException, InterruptedException {
    while (!closed.get()) {
      Message message = outbox.poll(BEAT_MILLIS, TimeUnit.MILLISECONDS);
      byte[] body = message == null ? HEARTBEAT : Wire.encode(message);
      int sent = Math.min(body.length, FIRST_PIECE - Integer.BYTES);
      byte[] first =
          ByteBuffer.allocate(Integer.BYTES + sent).putInt(body.length).put(body, 0, sent).array();
      mpj.send(first, 0, first.length, peer);
      for (; sent < body.length; sent += LATER_PIECE) {
        mpj.send(body, sent, Math.min(LATER_PIECE, body.length - sent), peer);
      }
    }
  }

  private void receiveAll() throws IOException {
    byte[] first = new byte[FIRST_PIECE];
    while (!closed.get()) {
      mpj.receive(first, 0, first.length, peer);
      byte[] body = new byte[ByteBuffer.wrap(first).getInt()];
      int got = Math.min(body.length, FIRST_PIECE - Integer.BYTES);
      System.arraycopy(first, Integer.BYTES, body, 0, got);
      for (; got < body.length; got += LATER_PIECE) {
        beatsMissed.set(0);
        mpj.receive(body, got, Math.min(LATER_PIECE, body.length - got), peer);
      }
      beatsMissed.set(0);
      if (body.length > 0) {
        receiver.join().accept(Wire.decode(body));
      }
    }
  }

  private void watch(Socket socket) throws IOException {
    socket.setSoTimeout(BEAT_MILLIS);
    while (beatsMissed.get() < silentBeats) {
      try {
        if (socket.getInputStream().read() < 0) {
          throw new EOFException("its process ended");
        }
      } catch (SocketTimeoutException e) {
        beatsMissed.incrementAndGet();
      }
    }
    throw new IOException(
        "nothing was heard from it for " + silentBeats * BEAT_MILLIS / 1000 + " s");
  }
}

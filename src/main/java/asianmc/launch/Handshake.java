package asianmc.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The start of a connection between a worker and the master: each proves that it has the secret.
 */
final class Handshake {
  private static final long MAGIC = 0x617369616e6d6331L;
  private static final int NONCE = 16;
  private static final SecureRandom RANDOM = new SecureRandom();

  final Socket socket;
  final DataInputStream in;
  final DataOutputStream out;
  private final String secret;
  private final byte[] nonces = new byte[2 * NONCE];

  /** The secret itself is never sent, so a stranger at either end learns nothing. */
  Handshake(Socket socket, String secret, boolean master, Duration patience) throws IOException {
    this.socket = socket;
    this.secret = secret;
    socket.setSoTimeout((int) Math.min(Integer.MAX_VALUE, patience.toMillis()));
    socket.setTcpNoDelay(true);
    in = new DataInputStream(socket.getInputStream());
    out = new DataOutputStream(socket.getOutputStream());
    RANDOM.nextBytes(nonces);
    out.writeLong(MAGIC);
    out.write(nonces, master ? 0 : NONCE, NONCE);
    if (in.readLong() != MAGIC) {
      throw new IOException("the peer is not asianmc");
    }
    in.readFully(nonces, master ? NONCE : 0, NONCE);
    out.write(proof(master ? "master" : "worker"));
    byte[] expected = proof(master ? "worker" : "master");
    if (!MessageDigest.isEqual(expected, in.readNBytes(expected.length))) {
      throw new IOException("the peer belongs to another run");
    }
  }

  static String newSecret() {
    byte[] bytes = new byte[NONCE];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** A value that only the two ends of this connection can compute. */
  byte[] proof(String purpose) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
      mac.update(nonces);
      return mac.doFinal(purpose.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}

package asianmc.cluster;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The finished points' results. One with its risk takes kilobytes, so those beyond a budget of
 * memory wait in a scratch file. It goes with the process: the journal is what lasts. A fault of
 * that file is thrown as {@link UncheckedIOException}.
 */
public final class PackedResults implements Closeable {
  /** The bytes that a job with risk holds in memory. */
  public static final long RISK_BUDGET = 64L << 20;

  private final byte[] @Nullable [] held;
  private final Path folder;
  private long budget;
  private @Nullable FileChannel file;
  private long[] starts = {};
  private int[] lengths = {};
  private long end;

  /** All in memory. */
  PackedResults(int points) {
    this(points, Long.MAX_VALUE, Path.of(""));
  }

  public PackedResults(int points, long budget, Path folder) {
    held = new byte[points][];
    this.budget = budget;
    this.folder = folder;
  }

  boolean has(int point) {
    return held[point] != null || (file != null && lengths[point] > 0);
  }

  void put(int point, byte[] packed) {
    if (packed.length <= budget) {
      held[point] = packed;
      budget -= packed.length;
      return;
    }
    try {
      FileChannel channel = file != null ? file : open();
      for (ByteBuffer bytes = ByteBuffer.wrap(packed); bytes.hasRemaining(); ) {
        channel.write(bytes, end + bytes.position());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    starts[point] = end;
    lengths[point] = packed.length;
    end += packed.length;
  }

  private FileChannel open() throws IOException {
    starts = new long[held.length];
    lengths = new int[held.length];
    file =
        FileChannel.open(
            Files.createTempFile(folder, ".results", ".scratch"), READ, WRITE, DELETE_ON_CLOSE);
    return file;
  }

  byte @Nullable [] get(int point) {
    if (held[point] != null || !has(point)) {
      return held[point];
    }
    ByteBuffer bytes = ByteBuffer.allocate(lengths[point]);
    try {
      while (bytes.hasRemaining()) {
        if (requireNonNull(file).read(bytes, starts[point] + bytes.position()) < 0) {
          throw new EOFException("the scratch file in " + folder + " was cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.array();
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}

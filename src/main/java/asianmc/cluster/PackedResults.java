package asianmc.cluster;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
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
 * Holds each finished point's result as bytes, until the output files are written. A result with
 * bucketed risk takes kilobytes, so results beyond a budget of memory go to a scratch file.
 *
 * <p>The text of segments that are ahead of their turn waits in the same way.
 *
 * <p>That file is deleted on closing, since the journal is the durable copy. Errors in reading or
 * writing it are thrown as {@link UncheckedIOException}.
 */
public final class PackedResults implements Closeable {
  /** The budget, in bytes, for a job with bucketed risk. */
  private static final long RISK_BUDGET = 64L << 20;

  /**
   * For any other: about a million sampled points. Tens of millions in the heap would stop the
   * master for seconds at each full collection.
   */
  private static final long PLAIN_BUDGET = 512L << 20;

  /** By point; null if the point is unfinished, or its result is in the scratch file. */
  private final byte[] @Nullable [] inMemory;

  private final Path folder;
  private long budget;
  private @Nullable FileChannel file;

  /** By point, the offset and length of its result in the scratch file. */
  private long[] offsets = {};

  private int[] lengths = {};
  private long fileLength;

  /** Keeps every result in memory. */
  PackedResults(int points) {
    this(points, Long.MAX_VALUE, Path.of(""));
  }

  /**
   * Keeps up to {@code budget} bytes in memory, and the rest in a scratch file in {@code folder}.
   */
  public PackedResults(int points, long budget, Path folder) {
    inMemory = new byte[points][];
    this.budget = budget;
    this.folder = folder;
  }

  /** How many bytes of this job's results are kept in memory. */
  public static long budget(Job job) {
    return job.wantsRisk() ? RISK_BUDGET : PLAIN_BUDGET;
  }

  public boolean has(int point) {
    return inMemory[point] != null || (file != null && lengths[point] > 0);
  }

  public void put(int point, byte[] packed) {
    if (packed.length <= budget) {
      inMemory[point] = packed;
      budget -= packed.length;
      return;
    }
    try {
      FileChannel channel = file != null ? file : openScratchFile();
      for (ByteBuffer bytes = ByteBuffer.wrap(packed); bytes.hasRemaining(); ) {
        channel.write(bytes, fileLength + bytes.position());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    offsets[point] = fileLength;
    lengths[point] = packed.length;
    fileLength += packed.length;
  }

  private FileChannel openScratchFile() throws IOException {
    offsets = new long[inMemory.length];
    lengths = new int[inMemory.length];
    file =
        FileChannel.open(
            Files.createTempFile(folder, ".results", ".scratch"), READ, WRITE, DELETE_ON_CLOSE);
    return file;
  }

  /** Null if the point has no result. */
  public byte @Nullable [] get(int point) {
    if (inMemory[point] != null || !has(point)) {
      return inMemory[point];
    }
    ByteBuffer bytes = ByteBuffer.allocate(lengths[point]);
    try {
      while (bytes.hasRemaining()) {
        if (requireNonNull(file).read(bytes, offsets[point] + bytes.position()) < 0) {
          throw new EOFException("the scratch file in " + folder + " was cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.array();
  }

  /** Gives the memory of an entry back to the budget. */
  public void release(int point) {
    byte[] held = inMemory[point];
    budget += held == null ? 0 : held.length;
    inMemory[point] = null;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}

package asianmc.store;

import asianmc.cluster.HistoryLedger;
import asianmc.cluster.HistoryLedger.StoredSums;
import asianmc.cluster.HistoryPacking;
import asianmc.cluster.JournalRecords;
import asianmc.cluster.Packing;
import asianmc.diagnostic.BadInput;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The finished pieces of a job's historical days, from which a stopped or killed run resumes. Its
 * header and records are framed as in the {@link Journal}. Like finished points, finished pieces
 * are kept when a later release changes the numerics.
 *
 * <p>Each piece is appended as it arrives. Whenever the file has doubled, it is replaced in one
 * step by the merged sums. So its size follows the days and the groups, and not the trades.
 */
public final class HistoryJournal implements HistoryLedger.SumsJournal, Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(HistoryJournal.class);

  /** Of the layout of the records. */
  private static final int VERSION = 1;

  /** A file shorter than this is not worth replacing. */
  private static final long SHORT_BYTES = 1 << 20;

  /** The kinds of record. The costs come first, once. */
  private static final byte COSTS = 'c';

  private static final byte SUMS = 's';

  private final RunDirectory directory;

  /** Ties the file to its job. The version and the numerics follow it. */
  private final byte[] header;

  /** The version of the numerics that began the file, so that a correction can find its runs. */
  private int numerics;

  /** Empty until the pieces are cut. */
  private double[] dayCosts = {};

  /** What earlier attempts finished, until its pass begins. */
  private final List<StoredSums> unclaimed = new ArrayList<>();

  private FileChannel channel;

  /** The length at which the file is next replaced. */
  private long limit;

  /** Reads what earlier attempts finished. {@code bundle} has the job's files. */
  public HistoryJournal(RunDirectory directory, Map<String, byte[]> bundle, int numerics)
      throws IOException {
    this.directory = directory;
    this.numerics = numerics;
    header = Journal.header(bundle);
    if (Files.exists(path())) {
      read();
    }
    // This drops a damaged end, and a master that lost the run can only write to the old file.
    channel = rewritten(unclaimed);
  }

  private void read() throws IOException {
    long size = Files.size(path());
    long valid = header.length + 2 * Integer.BYTES;
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path()), 1 << 16))) {
      if (size < valid || !Arrays.equals(in.readNBytes(header.length), header)) {
        LOG.warn("{}: it is damaged or of another job, so the days are revalued again", path());
        return;
      }
      if (in.readInt() > VERSION) {
        throw new BadInput(
            path().toString(),
            "it is from a later release; upgrade asianmc, or remove it to revalue the days again");
      }
      numerics = in.readInt();
      for (byte[] record = Journal.next(in, size);
          record != null && accept(ByteBuffer.wrap(record));
          record = Journal.next(in, size)) {
        valid += 2 * Integer.BYTES + record.length;
      }
    }
    if (valid < size) {
      LOG.warn(
          "{}: the last {} bytes are cut short or damaged; that work is redone",
          path(),
          size - valid);
    }
  }

  /** Whether the record is sound. */
  private boolean accept(ByteBuffer record) {
    try {
      byte kind = record.get();
      if (kind == COSTS) {
        dayCosts = HistoryPacking.readDoubles(record);
      } else if (kind == SUMS) {
        unclaimed.add(
            new StoredSums(
                record.getLong(), Packing.readSpan(record), HistoryPacking.readSums(record)));
      }
      return true;
    } catch (BufferUnderflowException | IllegalArgumentException damaged) {
      return false;
    }
  }

  @Override
  public double[] dayCosts(double[] estimated) throws IOException {
    if (dayCosts.length != estimated.length) {
      dayCosts = estimated;
      unclaimed.clear();
      replaceBy(List.of());
    }
    return dayCosts;
  }

  @Override
  public List<StoredSums> replay(long pass) {
    List<StoredSums> own = unclaimed.stream().filter(sums -> sums.pass() == pass).toList();
    unclaimed.removeIf(sums -> sums.pass() == pass);
    return own;
  }

  @Override
  public void append(StoredSums piece, Supplier<List<StoredSums>> everything) throws IOException {
    write(piece, Channels.newOutputStream(channel));
    if (channel.size() > limit) {
      replaceBy(everything.get());
    }
  }

  /** Replaces the file by these sums, which must hold all the finished work. */
  public void replaceBy(List<StoredSums> everything) throws IOException {
    FileChannel old = channel;
    channel = rewritten(everything);
    old.close();
  }

  private FileChannel rewritten(List<StoredSums> everything) throws IOException {
    directory.write(
        RunDirectory.HISTORY_JOURNAL,
        out -> {
          out.write(header);
          out.write(
              ByteBuffer.allocate(2 * Integer.BYTES).putInt(VERSION).putInt(numerics).array());
          write(COSTS, record -> HistoryPacking.write(dayCosts, record), out);
          for (StoredSums sums : everything) {
            write(sums, out);
          }
        });
    limit = Math.max(SHORT_BYTES, 2 * Files.size(path()));
    return FileChannel.open(path(), StandardOpenOption.APPEND);
  }

  private static void write(StoredSums sums, OutputStream out) throws IOException {
    write(
        SUMS,
        record -> {
          record.writeLong(sums.pass());
          Packing.write(sums.span(), record);
          HistoryPacking.write(sums.sums(), record);
        },
        out);
  }

  /** Writes a record in one call, so that it reaches the operating system at once. */
  private static void write(byte kind, Packing.Packer content, OutputStream out)
      throws IOException {
    byte[] record =
        Packing.bytes(
            bytes -> {
              bytes.writeByte(kind);
              content.write(bytes);
            });
    out.write(JournalRecords.framed(record));
  }

  /** Forces the records to disk, so that they survive a crash of the machine. */
  public void sync() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    try (FileChannel last = channel) {
      last.force(false);
    }
  }

  private Path path() {
    return directory.resolve(RunDirectory.HISTORY_JOURNAL);
  }
}

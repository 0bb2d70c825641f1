package asianmc.store;

import asianmc.cluster.HistoryLedger;
import asianmc.cluster.HistoryLedger.StoredSums;
import asianmc.cluster.HistoryPacking;
import asianmc.cluster.Packing;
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
 * header and records are framed as in the {@link Journal}.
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

  private final RunDirectory directory;
  private final byte[] header;
  private final List<StoredSums> unclaimed = new ArrayList<>();

  private FileChannel channel;

  /** The length at which the file is next replaced. */
  private long limit;

  /**
   * Reads what earlier attempts finished, unless it is of another job or of other numerics.
   *
   * @param bundle the job's files
   */
  public HistoryJournal(RunDirectory directory, Map<String, byte[]> bundle, int numerics)
      throws IOException {
    this.directory = directory;
    header =
        Packing.bytes(
            out -> {
              out.write(Journal.header(bundle));
              out.writeInt(VERSION);
              out.writeInt(numerics);
            });
    if (Files.exists(path())) {
      read();
    }
    // This drops a damaged end, and a master that lost the run can only write to the old file.
    channel = rewritten(unclaimed);
  }

  private void read() throws IOException {
    long size = Files.size(path());
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path()), 1 << 16))) {
      if (!Arrays.equals(in.readNBytes(header.length), header)) {
        LOG.warn("{}: it is of another job or release, so the days are revalued again", path());
        return;
      }
      long valid = header.length;
      for (byte[] record = Journal.next(in, size);
          record != null;
          record = Journal.next(in, size)) {
        ByteBuffer content = ByteBuffer.wrap(record);
        try {
          unclaimed.add(
              new StoredSums(
                  content.getLong(), Packing.readSpan(content), HistoryPacking.readSums(content)));
        } catch (BufferUnderflowException | IllegalArgumentException damaged) {
          break;
        }
        valid += 2 * Integer.BYTES + record.length;
      }
      if (valid < size) {
        LOG.warn(
            "{}: the last {} bytes are cut short or damaged; that work is redone",
            path(),
            size - valid);
      }
    }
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
          for (StoredSums sums : everything) {
            write(sums, out);
          }
        });
    limit = Math.max(SHORT_BYTES, 2 * Files.size(path()));
    return FileChannel.open(path(), StandardOpenOption.APPEND);
  }

  private static void write(StoredSums sums, OutputStream out) throws IOException {
    byte[] record =
        Packing.bytes(
            content -> {
              content.writeLong(sums.pass());
              Packing.write(sums.span(), content);
              HistoryPacking.write(sums.sums(), content);
            });
    out.write(Packing.bytes(framed -> Journal.write(record, framed)));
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

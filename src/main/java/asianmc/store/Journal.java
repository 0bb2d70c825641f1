package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.JournalRecords;
import asianmc.cluster.Ledger;
import asianmc.cluster.Outcome;
import asianmc.cluster.Packing;
import asianmc.diagnostic.BadInput;
import asianmc.job.Job;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The append-only file of finished work, from which a stopped or killed run resumes.
 *
 * <p>A header ties it to its job. Then come records, each as its length, its CRC-32 and its bytes:
 * a point's result, the tally of a span of blocks, or a version of the numerics. Replay stops at
 * the first incomplete or damaged record. The file is cut there, and that work is done again.
 */
public final class Journal implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
  private static final byte[] MAGIC = "asianmc journal\n".getBytes(UTF_8);
  private static final int VERSION = 2;
  private static final int MAX_RECORD_BYTES = 1 << 20;

  /** Returned by {@link #replay} if the journal is undamaged but must be discarded. */
  private static final long STALE = -1;

  /**
   * The kind of record that starts each attempt, and holds its version of the numerics. Tallies of
   * another version are discarded, since they would not merge into a reproducible result.
   */
  private static final byte NUMERICS = 'N';

  private static final int NUMERICS_OF_RELEASE_1_1 = 2;

  private final FileChannel channel;
  private final OutputStream out;

  private Journal(FileChannel channel) {
    this.channel = channel;
    out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
  }

  /**
   * Replays an existing journal into the ledger, or creates one, ready for appending.
   *
   * @param bundle the job's files, whose hash must match the header
   * @param numerics this build's version of the numerics
   */
  public static Journal open(Path path, Map<String, byte[]> bundle, Ledger ledger, int numerics)
      throws IOException {
    byte[] header = header(bundle);
    // Open before replaying. If another master takes over meanwhile, it replaces the file by a
    // copy, and this channel's writes then cannot damage it.
    FileChannel channel =
        FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    long validBytes;
    try {
      validBytes = replay(path, header, ledger, numerics);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
    if (validBytes == STALE) {
      validBytes = 0;
    } else if (channel.size() > validBytes) {
      LOG.warn(
          "{}: the last {} bytes are cut short or damaged; that work is redone",
          path,
          channel.size() - validBytes);
    }
    Journal journal = new Journal(channel.truncate(validBytes).position(validBytes));
    if (validBytes == 0) {
      journal.out.write(header);
    } else {
      // Update only the version in the header. Older records have their own kinds, and stay valid.
      channel.write(ByteBuffer.wrap(header, MAGIC.length, Integer.BYTES), MAGIC.length);
    }
    journal.out.write(
        JournalRecords.framed(ByteBuffer.allocate(5).put(NUMERICS).putInt(numerics).array()));
    return journal;
  }

  public void append(Outcome outcome) throws IOException {
    out.write(JournalRecords.of(outcome));
  }

  /** Hands the records to the operating system, so that they survive if this process is killed. */
  public void flush() throws IOException {
    out.flush();
  }

  /** Forces the records to disk, so that they survive a crash of the machine. */
  public void sync() throws IOException {
    flush();
    force();
  }

  /** Forces to disk the records that have been flushed. Another thread may append meanwhile. */
  public void force() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      sync();
    }
  }

  /** The magic text, the format's version, and the SHA-256 of the job's files. */
  static byte[] header(Map<String, byte[]> bundle) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new TreeMap<>(bundle).values().forEach(digest::update);
      return ByteBuffer.allocate(MAGIC.length + Integer.BYTES + digest.getDigestLength())
          .put(MAGIC)
          .putInt(VERSION)
          .put(digest.digest())
          .array();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Feeds the records to the ledger. Returns the length of the undamaged part, or {@link #STALE}.
   */
  private static long replay(Path path, byte[] header, Ledger ledger, int numerics)
      throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path), 1 << 16))) {
      byte[] found = in.readNBytes(header.length);
      boolean first =
          found.length == header.length && ByteBuffer.wrap(found).getInt(MAGIC.length) == 1;
      checkHeader(path, header, found);
      if (first && ledger.plan().misreadByVersion1()) {
        LOG.warn(
            "{}: the release that began this run may have misread its files, so it is priced again",
            path);
        return STALE;
      }
      long validBytes = found.length == header.length ? header.length : 0;
      boolean sameNumerics = true;
      boolean beforeCorrections = false;
      EarlierResults earlier = new EarlierResults(ledger);
      for (byte[] record = next(in, MAX_RECORD_BYTES);
          record != null;
          record = next(in, MAX_RECORD_BYTES)) {
        ByteBuffer content = ByteBuffer.wrap(record);
        try {
          byte kind = content.get();
          if (kind == NUMERICS) {
            int stored = content.getInt();
            sameNumerics = stored == numerics;
            beforeCorrections = !sameNumerics && stored <= NUMERICS_OF_RELEASE_1_1;
          }
          if (beforeCorrections && ledger.plan().hasAddedRows()) {
            LOG.warn(
                "{}: the release that began this run left out months of a strip, so it is priced"
                    + " again",
                path);
            return STALE;
          }
          if (!sameNumerics) {
            ledger.restartUnfinished();
          }
          Outcome outcome = outcome(kind, content, sameNumerics);
          if (outcome != null && (!beforeCorrections || earlier.keeps(outcome.point()))) {
            ledger.accept(ledger.checked(outcome));
          }
        } catch (BufferUnderflowException
            | IndexOutOfBoundsException
            | IllegalArgumentException e) {
          break;
        }
        validBytes += 2 * Integer.BYTES + record.length;
      }
      earlier.warn(path);
      return validBytes;
    }
  }

  /** Null for a record that holds none, and for a tally that other numerics made. */
  private static @Nullable Outcome outcome(byte kind, ByteBuffer content, boolean sameNumerics) {
    if (kind == JournalRecords.RESULT || (kind == JournalRecords.TALLY && sameNumerics)) {
      return Packing.readOutcome(content);
    }
    return kind == JournalVersion1.RESULT || (kind == JournalVersion1.TALLY && sameNumerics)
        ? JournalVersion1.read(content)
        : null;
  }

  /**
   * Throws {@link BadInput} if the header is that of another job or a later release. One that is
   * incomplete or all zeros, as a crash can leave it, passes.
   */
  private static void checkHeader(Path path, byte[] expected, byte[] found) {
    int lastOfVersion = MAGIC.length + Integer.BYTES - 1;
    if (found.length > lastOfVersion && found[lastOfVersion] == 1) {
      found[lastOfVersion] = VERSION;
    }
    int differs = Arrays.mismatch(expected, found);
    if (differs < 0 || differs == found.length || Arrays.equals(found, new byte[found.length])) {
      return;
    }
    String cause =
        differs < MAGIC.length
            ? "this is not a journal"
            : differs < MAGIC.length + Integer.BYTES
                ? "the journal is from a later release; upgrade asianmc"
                : "the journal belongs to another job, or "
                    + Job.FILE
                    + " or its book was changed; restore them";
    throw new BadInput(path.toString(), cause + ", or remove the journal to start afresh");
  }

  /** The next record, or null at the end of the file or at a damaged record. */
  static byte @Nullable [] next(DataInputStream in, long maxBytes) throws IOException {
    try {
      int length = in.readInt();
      int checksum = in.readInt();
      byte[] record = length > 0 && length <= maxBytes ? in.readNBytes(length) : null;
      return record != null
              && record.length == length
              && JournalRecords.checksum(record) == checksum
          ? record
          : null;
    } catch (EOFException e) {
      return null;
    }
  }
}

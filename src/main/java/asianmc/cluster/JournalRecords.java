package asianmc.cluster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The records of a journal: each is its length, its CRC-32 and its bytes. A worker frames those of
 * a whole segment, so that the master can append them as they come.
 */
public final class JournalRecords {
  // The first byte of a record gives its kind.
  public static final byte RESULT = 'r';
  public static final byte TALLY = 't';

  private static final int FRAME_BYTES = 2 * Integer.BYTES;

  private JournalRecords() {}

  /** An outcome as the journal holds it: one record, or for a segment one for each point. */
  public static byte[] of(Outcome outcome) {
    return outcome instanceof Outcome.WholeSegment segment
        ? segment.records()
        : framed(
            Packing.bytes(
                record -> {
                  record.writeByte(outcome instanceof Outcome.Finished ? RESULT : TALLY);
                  Packing.write(outcome, record);
                }));
  }

  /** A record after its length and its checksum. */
  public static byte[] framed(byte[] record) {
    return ByteBuffer.allocate(FRAME_BYTES + record.length)
        .putInt(record.length)
        .putInt(checksum(record))
        .put(record)
        .array();
  }

  public static int checksum(byte[] record) {
    CRC32 checksum = new CRC32();
    checksum.update(record);
    return (int) checksum.getValue();
  }

  /** The outcomes in some records that a worker has just made. */
  static List<Outcome> outcomes(byte[] records) {
    List<Outcome> outcomes = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(records); in.hasRemaining(); ) {
      outcomes.add(Packing.readOutcome(in.position(in.position() + FRAME_BYTES + 1)));
    }
    return outcomes;
  }
}

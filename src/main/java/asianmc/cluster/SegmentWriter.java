package asianmc.cluster;

import asianmc.job.files.BookRow;
import asianmc.result.Estimate;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Turns the results of one job's {@link Segments} into their parts of the run's files. */
public interface SegmentWriter {
  /** Starts a segment. Several threads may each have one in hand. */
  SegmentDraft begin(byte[] layout);

  /** Takes the points of one segment, in order. */
  interface SegmentDraft {
    /**
     * @param row null without a book
     * @param sampled whether it is a book's point that draws random numbers
     */
    void add(int point, @Nullable BookRow row, Estimate estimate, boolean sampled);

    SegmentText finish();
  }

  /**
   * A segment's part of the files.
   *
   * @param results its lines of {@code results.csv}
   * @param risk its lines of {@code risk.csv}
   * @param sums its counts and its subtotals, packed
   */
  record SegmentText(byte[] results, byte[] risk, byte[] sums) {
    public void write(PackedOutput out) {
      Packing.writeBytes(results, out);
      Packing.writeBytes(risk, out);
      Packing.writeBytes(sums, out);
    }

    public static SegmentText read(ByteBuffer in) {
      return new SegmentText(Packing.readBytes(in), Packing.readBytes(in), Packing.readBytes(in));
    }

    public int length() {
      return results.length + risk.length + sums.length;
    }
  }
}

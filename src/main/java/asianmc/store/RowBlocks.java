package asianmc.store;

import asianmc.job.Cores;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a stored table into blocks of whole rows, so that several cores can read it. A line break
 * ends a row only outside quotes, and a core that starts in the middle of the file cannot know
 * whether it is inside them. So it counts the breaks for both cases, and the counts of quotes in
 * the earlier chunks then settle it.
 */
final class RowBlocks {
  private static final int CHUNK_BYTES = 1 << 19;

  /**
   * The bytes from {@code start} up to, but without, {@code end}.
   *
   * @param firstRow its first row's number, from 0 below the header; so -1 for the first block
   */
  record RowBlock(long start, long end, int firstRow, int rows) {}

  /** The line breaks of a chunk, by the parity of the quotes before them in it. */
  private record Breaks(long start, int[] counts, int[] last, int quoteParity) {}

  private final List<RowBlock> blocks = new ArrayList<>();
  private long end;
  private volatile int nextRow = -1;
  private int quoteParity;

  private RowBlocks() {}

  /** Once {@code mostRows} are found, the rest of the file may be left as one block. */
  static List<RowBlock> of(FileChannel file, Cores cores, int mostRows) throws IOException {
    long size = file.size();
    RowBlocks found = new RowBlocks();
    cores.<Breaks, IOException>inRanges(
        (int) ((size + CHUNK_BYTES - 1) / CHUNK_BYTES),
        1,
        (chunk, next) -> {
          long start = (long) chunk * CHUNK_BYTES;
          long end = found.nextRow >= mostRows ? start : Math.min(size, start + CHUNK_BYTES);
          return breaks(start, read(file, start, end));
        },
        found::add);
    if (found.end < size) {
      found.blocks.add(new RowBlock(found.end, size, found.nextRow, 1));
    }
    return found.blocks;
  }

  private void add(Breaks chunk) {
    int rows = chunk.counts[quoteParity];
    if (rows > 0) {
      long start = end;
      end = chunk.start + chunk.last[quoteParity] + 1;
      blocks.add(new RowBlock(start, end, nextRow, rows));
      nextRow = nextRow + rows;
    }
    quoteParity ^= chunk.quoteParity;
  }

  private static Breaks breaks(long start, byte[] bytes) {
    int[] counts = new int[2];
    int[] last = new int[2];
    int parity = 0;
    for (int at = 0; at < bytes.length; at++) {
      // A quick test: digits, letters and commas have higher codes.
      if (bytes[at] <= '"') {
        if (bytes[at] == '"') {
          parity ^= 1;
        } else if (bytes[at] == '\n') {
          counts[parity]++;
          last[parity] = at;
        }
      }
    }
    return new Breaks(start, counts, last, parity);
  }

  static byte[] read(FileChannel file, long start, long end) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(end - start));
    while (bytes.hasRemaining()) {
      if (file.read(bytes, start + bytes.position()) < 0) {
        throw new EOFException("a table of the run was cut short while it was read");
      }
    }
    return bytes.array();
  }
}

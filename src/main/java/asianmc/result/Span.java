package asianmc.result;

/**
 * A node of the fixed binary tree in which a point's tallies are merged: {@code 2^level} blocks
 * from {@code first}, a multiple of that size, less any past the point's last block. However the
 * work is cut into spans, the merged bits are the same.
 */
public record Span(int level, long first) {
  /** A tolerance is first tested on this many blocks, and then at every doubling. */
  private static final int FIRST_TEST_LEVEL = 2;

  public static Span covering(long blocks) {
    return new Span(64 - Long.numberOfLeadingZeros(blocks - 1), 0);
  }

  /** The paths that a point is sure to need. */
  public static Span opening(long blocks, boolean adaptive) {
    Span all = covering(blocks);
    return adaptive && all.level > FIRST_TEST_LEVEL ? new Span(FIRST_TEST_LEVEL, 0) : all;
  }

  /** Whether this is a node of the tree over so many blocks. */
  public boolean fits(long blocks) {
    return level >= 0
        && level <= covering(blocks).level
        && first >= 0
        && first < blocks
        && first % (1L << level) == 0;
  }

  public long end() {
    return first + (1L << level);
  }

  public long size(long blocks) {
    return Math.max(0, Math.min(blocks, end()) - first);
  }

  public Span left() {
    return new Span(level - 1, first);
  }

  public Span right() {
    return left().sibling();
  }

  public Span sibling() {
    return new Span(level, first ^ (1L << level));
  }

  public Span parent() {
    return new Span(level + 1, first & ~(1L << level));
  }
}

package asianmc.engine;

/**
 * What a point is likely to cost.
 *
 * @param blocks the most that it can need; 1 if it draws no paths
 * @param adaptive whether it may stop before its last block
 * @param blockCost a rough guess at the nanoseconds that one block takes on one core
 * @param memory a rough bound on the bytes that one thread needs
 * @param stream identifies the random numbers: points with the same one have correlated errors
 */
public record Effort(long blocks, boolean adaptive, double blockCost, long memory, long stream) {
  /** For work that is one small piece. */
  public static Effort of(double nanoseconds) {
    return new Effort(1, false, nanoseconds, 1 << 20, 0);
  }

  public Effort onStream(long other) {
    return new Effort(blocks, adaptive, blockCost, memory, other);
  }
}

package asianmc.engine;

/**
 * An estimate of the work that a point (one trade in one scenario) needs, from which tasks are
 * sized and scheduled.
 *
 * @param blocks the most blocks of paths that it can need; 1 if it draws no paths
 * @param adaptive whether it has a tolerance, and so may stop before its last block
 * @param blockCost a rough guess at the nanoseconds that one block takes on one core
 * @param memory a rough bound on the bytes that one thread needs
 * @param stream identifies the random numbers, or is 0 if there are none. Points with the same
 *     stream have correlated errors, which the totals must allow for.
 */
public record Effort(long blocks, boolean adaptive, double blockCost, long memory, long stream) {
  /** The effort of a method that samples nothing, takes about this long, and needs 1 MB. */
  public static Effort of(double nanoseconds) {
    return new Effort(1, false, nanoseconds, 1 << 20, 0);
  }

  public Effort onStream(long other) {
    return new Effort(blocks, adaptive, blockCost, memory, other);
  }

  /** The effort of both, done together. Work of fewer blocks is spread over the larger number. */
  public Effort plus(Effort other) {
    long most = Math.max(blocks, other.blocks);
    return new Effort(
        most,
        adaptive || other.adaptive,
        (blocks * blockCost + other.blocks * other.blockCost) / most,
        Math.max(memory, other.memory),
        stream != 0 ? stream : other.stream);
  }
}

package asianmc.cli;

/**
 * The nodes and walltime to ask a scheduler for.
 *
 * @param minutes a multiple of five
 */
record SuggestedRequest(long nodes, int coresPerNode, long minutes) {
  /** More nodes are suggested until each has at most so much work. */
  private static final double AIM_SECONDS = 30 * 60;

  /** Beyond this many nodes, the walltime grows instead. */
  private static final long MOST_NODES = 64;

  /** The survey's estimate may be short by this factor. */
  private static final double SAFETY_FACTOR = 1.5;

  /** For starting the ranks, and for the minute before the end in which a job is stopped. */
  private static final double OVERHEAD_SECONDS = 120;

  /**
   * {@code checkingSeconds} is how long this check took to plan the job, as the master will too.
   */
  static SuggestedRequest of(double coreSeconds, double checkingSeconds, int coresPerNode) {
    long nodes = Math.min(MOST_NODES, (long) Math.ceil(coreSeconds / coresPerNode / AIM_SECONDS));
    double seconds =
        SAFETY_FACTOR * (coreSeconds / coresPerNode / nodes + checkingSeconds) + OVERHEAD_SECONDS;
    return new SuggestedRequest(nodes, coresPerNode, 5 * (long) Math.ceil(seconds / 300));
  }

  /** As in "2 nodes of 32 cores for 00:45:00". */
  String describe() {
    return "%s of %s for %02d:%02d:00"
        .formatted(
            TerminalText.count(nodes, "node"),
            TerminalText.count(coresPerNode, "core"),
            minutes / 60,
            minutes % 60);
  }
}

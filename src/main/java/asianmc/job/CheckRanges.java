package asianmc.job;

/**
 * Cuts a job's points into numbered ranges to check, in job order. A range is some trades in every
 * scenario or, if a trade has more scenarios than a range has points, some scenarios of one trade.
 *
 * @param points about how many a range has
 */
record CheckRanges(int trades, int scenarios, int points) {
  /** Those into which every rank cuts a job that they check together. */
  static CheckRanges shared(Job job) {
    return new CheckRanges(job.trades(), job.scenarios(), Cores.ROWS_IN_A_RANGE);
  }

  boolean ofWholeTrades() {
    return scenarios <= points;
  }

  int count() {
    return ofWholeTrades()
        ? (trades + points / scenarios - 1) / (points / scenarios)
        : trades * rangesPerTrade();
  }

  private int rangesPerTrade() {
    return (scenarios + points - 1) / points;
  }

  /** The first point of a range; for the number after the last, the job's size. */
  int first(int range) {
    return ofWholeTrades()
        ? Math.min(trades, range * (points / scenarios)) * scenarios
        : range / rangesPerTrade() * scenarios + range % rangesPerTrade() * points;
  }
}

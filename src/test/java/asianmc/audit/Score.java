package asianmc.audit;

import asianmc.result.Reading;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** How some readings stood against their truths. */
final class Score {
  static final double LEAST_COVERAGE = 0.93;
  static final double WORST_MISS = 6;
  static final double MOST_WARNED = 0.05;
  static final double MOST_PADDING = 1.5;

  /** A small sample fails only if a product that meets the target would do as badly this seldom. */
  private static final double CHANCE = 1e-3;

  long rows;
  long warned;

  /** Unwarned readings whose truth is known well enough to judge them. */
  long judged;

  long held;
  double worst;
  private double squares;

  /** The rows that gave those readings, each from its own random numbers. */
  private final Set<String> samples = new HashSet<>();

  /** How far off a reading is beyond the truth's own error, in its errors. */
  static double miss(Reading reading, Reading truth) {
    double excess = Math.abs(reading.value() - truth.value()) - truth.error();
    return excess <= 0 ? 0 : Double.isNaN(excess) ? Double.MAX_VALUE : excess / reading.error();
  }

  void addRow(boolean warns) {
    rows++;
    warned += warns ? 1 : 0;
  }

  /** An error that is finer than the truth's can show a miss, but earns no credit. */
  void add(String row, Reading reading, Reading truth, double quantile) {
    double miss = miss(reading, truth);
    worst = Math.max(worst, miss);
    if (truth.error() < reading.error() / 3) {
      double errors = Math.abs(reading.value() - truth.value()) / reading.error();
      judged++;
      samples.add(row);
      held += errors <= quantile ? 1 : 0;
      squares += Math.min(errors * errors, WORST_MISS * WORST_MISS);
    } else if (miss > quantile) {
      judged++;
      samples.add(row);
    }
  }

  double coverage() {
    return (double) held / judged;
  }

  /** The reported errors over the actual ones: 1 over the root mean square of their ratio. */
  double padding() {
    return Math.sqrt(judged / squares);
  }

  /** One row's readings share their paths and miss together, so the rows are the trials. */
  boolean coversTooSeldom() {
    return judged > 0
        && unlikely(
            Math.round((1 - coverage()) * samples.size()), samples.size(), 1 - LEAST_COVERAGE);
  }

  boolean warnsTooOften() {
    return unlikely(warned, rows, MOST_WARNED);
  }

  private static boolean unlikely(long count, long trials, double chance) {
    return count > 0
        && new BinomialDistribution(null, (int) trials, chance)
                .cumulativeProbability((int) count - 1)
            > 1 - CHANCE;
  }
}

package asianmc.properties;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Two numbers that should be equal, and the rule that says whether they are.
 *
 * <p>The full product makes up to a million comparisons. A single limit that all would meet by luck
 * is over seven errors wide, and would hide real faults. So there are two stages. A gap within
 * three reported errors passes. A wider one is measured again with 16 fresh seeds, and fails if its
 * mean is still that wide and also significant by Student's test, at a level that gives the whole
 * product a false alarm less than once in a thousand runs. That test takes its noise from the
 * replicates, so it holds where no error is reported, as for the difference of two prices on common
 * draws.
 *
 * @param error that the product reports for the difference, its bias included
 * @param slack what is allowed on top, for truncation or approximation
 */
record Gap(double found, double expected, double error, double slack) {
  private static final double REPORTED_ERRORS = 3;
  private static final int REPLICATES = 16;

  /**
   * Under 1% of a million comparisons reach the second stage, so each may fail by chance with a
   * probability of 1e-3 / 1e4. This is the two-sided quantile for 1e-7, at 15 degrees of freedom.
   */
  private static final double STUDENT = 9.5;

  private double difference() {
    return found - expected;
  }

  /** Describes the gap if it is real. {@code again} measures it with another seed. */
  Optional<String> confirmed(long seed, LongFunction<Gap> again) {
    if (Math.abs(difference()) <= REPORTED_ERRORS * error + slack) {
      return Optional.empty();
    }
    SummaryStatistics differences = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    double limit = 0;
    for (int count = 1; count <= REPLICATES; count++) {
      Gap replicate = again.apply(seed + count);
      differences.addValue(replicate.difference());
      errors.addValue(replicate.error);
      double noise = differences.getStandardDeviation() / Math.sqrt(count);
      // To let a gap pass early, once it is plainly noise, saves time and raises no false alarm.
      double quantile = count == REPLICATES ? STUDENT : count >= 3 ? 2 : 0;
      limit = Math.max(REPORTED_ERRORS * errors.getMean(), quantile * noise) + slack;
      if (count >= 2 && Math.abs(differences.getMean()) <= limit) {
        return Optional.empty();
      }
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "is %.8g, but should be %.8g ± %.2g; the mean gap is %.3g, and %.3g is allowed",
            found,
            expected,
            error,
            differences.getMean(),
            limit));
  }

  /** The fault, if a row's gap is confirmed by pricing its combination again with other seeds. */
  static List<String> faults(
      String name, Combination combination, Row row, BiFunction<Combination, Row, Gap> measure) {
    return measure
        .apply(combination, row)
        .confirmed(
            combination.seed(),
            seed -> {
              Combination again = combination.withSeed(seed);
              return measure.apply(again, Product.lastRow(again.job()));
            })
        .map(gap -> name + " " + gap)
        .stream()
        .toList();
  }
}

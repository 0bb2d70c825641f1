package asianmc.job.keys;

import asianmc.diagnostic.BadInput;
import asianmc.job.values.Key;
import asianmc.job.values.Key.Scope;
import asianmc.job.values.Parsers;
import asianmc.job.values.Raw;
import asianmc.math.Decimals;
import asianmc.text.Conventions;
import java.util.Arrays;
import java.util.List;

/** The keys of historical scenarios and value at risk. */
public final class HistoryKeys {
  static final KeyGroup KEYS = new KeyGroup();

  /** About a century of business days. */
  private static final int MOST_DAYS = 25_000;

  private static final int MOST_CONFIDENCES = 100;

  /** How a past day's change of a price is applied to today's. */
  public enum MoveKind {
    /** Today's price is multiplied by the ratio of the two past prices. */
    RELATIVE,
    /** Their difference is added to it. */
    ABSOLUTE
  }

  public static final Key<Long> DAYS =
      KEYS.key(
          "historical_days",
          Scope.JOB,
          Long.class,
          Parsers.whole(1, MOST_DAYS),
          null,
          "Revalue the book under each of the last so many daily moves.");
  public static final Key<MoveKind> MOVES =
      KEYS.key(
          "historical_moves",
          Scope.JOB,
          MoveKind.class,
          new Parsers.Choice<>(List.of(MoveKind.values())),
          null,
          "relative, or absolute, the default under Bachelier's model.");
  public static final Key<double[]> CONFIDENCE =
      KEYS.key(
          "var_confidence",
          Scope.JOB,
          double[].class,
          HistoryKeys::confidences,
          null,
          "The levels of value at risk; by default 0.975 and 0.99.");

  private HistoryKeys() {}

  private static double[] confidences(Raw raw, Conventions conventions) {
    double[] levels = Parsers.Range.PROBABILITY.readAll(raw, conventions);
    if (levels.length == 0 || levels.length > MOST_CONFIDENCES) {
      throw new BadInput("takes from 1 to " + MOST_CONFIDENCES + " levels, as in [0.975, 0.99]");
    }
    for (double level : levels) {
      if (level < 0.5) {
        throw new BadInput(
            "must be at least 0.5, but is "
                + Decimals.exact(level)
                + "; for the worst "
                + Decimals.rounded(100 * level, 10)
                + "% of days, write "
                + Decimals.rounded(1 - level, 10));
      }
    }
    return Arrays.stream(levels).distinct().toArray();
  }
}

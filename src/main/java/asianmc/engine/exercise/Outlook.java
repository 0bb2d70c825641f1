package asianmc.engine.exercise;

import java.util.Arrays;

/**
 * What the holder knows on one date, with a lane for each path of a block: all that the rule of
 * exercise and the hedge read. A <i>gain</i> is what exercise pays, undiscounted, and negative out
 * of the money.
 *
 * @param variables the rows that the constants name, and then the factors of the volatility
 * @param surprise the change in the expected gain on the last date, since the date before
 * @param shocks see {@link PriceProcess#advance}
 */
record Outlook(double[][] variables, double[] surprise, double[][] shocks) {
  /** The gain on this date. */
  static final int NOW = 0;

  /** The expected gain on the next date, and on the last. */
  static final int NEXT = 1;

  static final int LAST = 2;

  /** The size of the prices still to fix, whatever their signs. A spread's risk grows with it. */
  static final int SIZE = 3;

  static final int FIRST_FACTOR = 4;

  double[] now() {
    return variables[NOW];
  }

  double[] next() {
    return variables[NEXT];
  }

  double[] last() {
    return variables[LAST];
  }

  /** A copy in rows of its own. */
  Outlook copy() {
    return new Outlook(copy(variables), surprise.clone(), copy(shocks));
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}

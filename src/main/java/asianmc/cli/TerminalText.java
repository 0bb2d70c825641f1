package asianmc.cli;

import asianmc.math.Decimals;
import java.math.BigDecimal;

/** Formats numbers, durations and counts for the terminal. */
final class TerminalText {
  private TerminalText() {}

  /**
   * As in {@code 6.1560 +/- 0.0012}. An error of 0 is shown as "(exact)", and a value of NaN as
   * "none".
   */
  static String withError(double value, double error) {
    if (Double.isNaN(value)) {
      return "none";
    }
    return toError(value, error)
        + (error > 0 ? " +/- " + Decimals.rounded(error, 2) : error == 0 ? " (exact)" : "");
  }

  /**
   * Rounds a value at the place of its error's second digit. An exact value gets 13 digits, and one
   * whose error is unknown 7.
   */
  static String toError(double value, double error) {
    double digits =
        error > 0 && value != 0
            ? Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2
            : error == 0 ? 13 : 7;
    String rounded = Decimals.rounded(value, (int) Math.max(1, Math.min(15, digits)));
    // A book's value of 18545952.3 should not read 1.85459523e7.
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? new BigDecimal(rounded).toPlainString()
        : rounded;
  }

  static String duration(double seconds) {
    long whole = Math.round(seconds);
    return seconds < 60
        ? Decimals.exact(Math.round(seconds * 10) / 10.0) + " s"
        : whole < 3600
            ? whole / 60 + " min " + whole % 60 + " s"
            : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  /** As in "1 rank" or "3 ranks". */
  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}

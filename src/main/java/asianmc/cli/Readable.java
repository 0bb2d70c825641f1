package asianmc.cli;

import asianmc.math.Decimals;

/** Numbers and times for people to read. */
final class Readable {
  private Readable() {}

  static String withError(double value, double error) {
    if (Double.isNaN(value)) {
      return "none";
    }
    return toError(value, error)
        + (error > 0 ? " +/- " + Decimals.rounded(error, 2) : error == 0 ? " (exact)" : "");
  }

  /** As far as the error's second digit. */
  static String toError(double value, double error) {
    double digits =
        error > 0 && value != 0
            ? Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2
            : error == 0 ? 13 : 7;
    return Decimals.rounded(value, (int) Math.max(1, Math.min(15, digits)));
  }

  static String duration(double seconds) {
    long whole = Math.round(seconds);
    return seconds < 60
        ? Decimals.exact(Math.round(seconds * 10) / 10.0) + " s"
        : whole < 3600
            ? whole / 60 + " min " + whole % 60 + " s"
            : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}

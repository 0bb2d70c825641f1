package asianmc.report;

import asianmc.math.Decimals;

/** Numbers as a desk writes them, the same in every locale. */
final class Amounts {
  private static final int MOST_DECIMALS = 8;

  /** Beyond this a double no longer holds every whole number. */
  private static final double LARGEST_WHOLE = 9e15;

  private Amounts() {}

  /** With so many decimals, and commas between the thousands. */
  static String grouped(double x, int decimals) {
    double scaled = Math.abs(x) * Math.pow(10, decimals);
    if (!(scaled < LARGEST_WHOLE)) {
      return decimals > 0 ? grouped(x, decimals - 1) : Decimals.rounded(x, 9);
    }
    long units = Math.round(scaled);
    StringBuilder text = new StringBuilder().append(units);
    text.insert(0, "0".repeat(Math.max(0, decimals + 1 - text.length())));
    int point = text.length() - decimals;
    text.insert(point, decimals > 0 ? "." : "");
    for (int comma = point - 3; comma > 0; comma -= 3) {
      text.insert(comma, ',');
    }
    return x < 0 && units > 0 ? "-" + text : text.toString();
  }

  static String count(long count) {
    return grouped(count, 0);
  }

  /** The decimals that show so many digits of a number. */
  static int decimals(double x, int digits) {
    int whole = x == 0 ? digits : 1 + (int) Math.floor(Math.log10(Math.abs(x)));
    return Math.max(0, Math.min(MOST_DECIMALS, digits - whole));
  }

  /** For amounts up to this one: none from a thousand on, and otherwise at least the cents. */
  static int moneyDecimals(double largest) {
    return Math.abs(largest) >= 1000 || largest == 0 ? 0 : Math.max(2, decimals(largest, 4));
  }

  /** What stands beside a number; nothing if it is exact, or has no known error. */
  static String error(double error) {
    return !(error > 0)
        ? ""
        : " ± " + (error < 0.01 ? Decimals.rounded(error, 1) : grouped(error, decimals(error, 2)));
  }
}

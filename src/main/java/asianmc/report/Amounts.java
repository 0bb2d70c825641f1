package asianmc.report;

import asianmc.job.Job;
import asianmc.math.Decimals;
import java.util.Objects;

/**
 * Formats amounts for the page, with commas between thousands and a decimal point, whatever the
 * locale.
 */
final class Amounts {
  private static final int MAX_DECIMALS = 8;

  /** Beyond this a double no longer holds every whole number. */
  private static final double LARGEST_WHOLE = 9e15;

  private static final double NEGLIGIBLE_SHARE = 1e-4;

  private Amounts() {}

  /** Rounds to so many decimals, and groups the thousands: {@code -1,234.57}. */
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

  /** The code of the currency of a job's totals; empty if it names none. */
  static String currency(Job job) {
    return Objects.toString(job.currency(), "");
  }

  /** Ends a heading, as in " in USD"; empty if the currency is. */
  static String in(String currency) {
    return currency.isEmpty() ? "" : " in " + currency;
  }

  static String count(long count) {
    return grouped(count, 0);
  }

  /** How many decimals give {@code x} so many significant digits; from 0 to 8. */
  static int decimals(double x, int digits) {
    int whole = x == 0 ? digits : 1 + exponent(x);
    return Math.max(0, Math.min(MAX_DECIMALS, digits - whole));
  }

  /**
   * How many decimals to show for amounts up to {@code largest}: none from 1,000 on, and otherwise
   * two or enough for four digits.
   */
  static int moneyDecimals(double largest) {
    return Math.abs(largest) >= 1000 || largest == 0 ? 0 : Math.max(2, decimals(largest, 4));
  }

  /**
   * A number as the page prints it.
   *
   * @param error the suffix, such as " ± 12"; empty if there is none to show
   */
  record Printed(String number, String error) {}

  /**
   * Prints a number with at most {@code decimals} decimals, and with no digit beyond the second of
   * its error: 887,664 ± 1,234 becomes 887,700 ± 1,200. An error under half of the last digit
   * changes no digit, and is left out.
   */
  static Printed printed(double x, double error, int decimals) {
    if (!(error >= 0.5 * Math.pow(10, -decimals)) || Double.isInfinite(error)) {
      return new Printed(grouped(x, decimals), "");
    }
    int certain = Math.min(decimals, 1 - exponent(error));
    return new Printed(roundedTo(x, certain), " ± " + roundedTo(error, certain));
  }

  /** The same for a number of any size, with at most so many significant digits. */
  static Printed significant(double x, double error, int digits) {
    int allowed =
        error > 0 && error < Double.POSITIVE_INFINITY && x != 0
            ? Math.max(1, Math.min(digits, exponent(x) - exponent(error) + 2))
            : digits;
    boolean matters =
        error > 0 && (x == 0 || error >= 0.5 * Math.pow(10, exponent(x) + 1 - digits));
    return new Printed(
        Decimals.rounded(x, allowed), matters ? " ± " + Decimals.rounded(error, 2) : "");
  }

  /** The power of ten of the first digit. */
  private static int exponent(double x) {
    return (int) Math.floor(Math.log10(Math.abs(x)));
  }

  /** With -2 decimals, it rounds to hundreds. */
  private static String roundedTo(double x, int decimals) {
    double unit = Math.pow(10, -decimals);
    return decimals >= 0 ? grouped(x, decimals) : grouped(Math.rint(x / unit) * unit, 0);
  }

  /**
   * Prints money or a Greek, whose error does not matter if it is under 5 in the last digit, or
   * under 0.01% of the amount. The amount then stops at the error's first digit.
   */
  static Printed money(double x, double error, int decimals) {
    if (error >= Math.max(5 * Math.pow(10, -decimals), NEGLIGIBLE_SHARE * Math.abs(x))) {
      return printed(x, error, decimals);
    }
    return new Printed(
        roundedTo(x, error > 0 ? Math.min(decimals, -exponent(error)) : decimals), "");
  }

  /** The same for an amount by itself, as in a headline. */
  static Printed money(double x, double error) {
    return Double.isFinite(x) ? money(x, error, moneyDecimals(x)) : new Printed("none", "");
  }
}

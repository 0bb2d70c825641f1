package asianmc.text;

import asianmc.text.Conventions.Order;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates in their common spellings, whatever the locale and time zone. */
public final class Dates {
  private static final int LONGEST = 60;
  private static final String CLOCK =
      "(?:[t ] *\\d{1,2}:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?[ap]m)?(?:"
          + " ?(?:z|utc|[+-]\\d\\d:?\\d\\d))?)?";
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{1,2})" + CLOCK);
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?";
  private static final Pattern DAY_FIRST =
      Pattern.compile(
          WEEKDAY + "(\\d{1,2})(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\\d{4}|\\d\\d)" + CLOCK);
  private static final Pattern MONTH_FIRST =
      Pattern.compile(
          WEEKDAY + "([a-z]{3,9})[-/. ]*(\\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\\d{4}|\\d\\d)" + CLOCK);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/. ]([a-z]{3,9})[-/. ](\\d{1,2})" + CLOCK);
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");

  /** A spreadsheet's count of days, from 1982 to 2091. No time in years is this large. */
  private static final Pattern SERIAL = Pattern.compile("([3-6]\\d{4})(?:[.,]0+)?");

  private static final LocalDate SERIAL_ORIGIN = LocalDate.of(1899, 12, 30);
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");

  private Dates() {}

  /** The date, or null if the text does not look like one. */
  public static @Nullable LocalDate parse(String text, Conventions conventions) {
    String typed =
        text.length() > LONGEST
            ? ""
            : Names.trim(Names.narrow(text)).toLowerCase(Locale.ROOT).replace('\u00a0', ' ');
    Matcher match = NUMERIC.matcher(typed);
    if (match.matches()) {
      return numeric(match, text, conventions.order());
    }
    if (match.usePattern(DAY_FIRST).matches()) {
      return date(match.group(3), month(match.group(2)), match.group(1), text);
    }
    if (match.usePattern(MONTH_FIRST).matches()) {
      return date(match.group(3), month(match.group(1)), match.group(2), text);
    }
    if (match.usePattern(YEAR_FIRST).matches()) {
      return date(match.group(1), month(match.group(2)), match.group(3), text);
    }
    if (match.usePattern(COMPACT).matches()) {
      return date(match.group(1), Integer.parseInt(match.group(2)), match.group(3), text);
    }
    return match.usePattern(SERIAL).matches()
        ? SERIAL_ORIGIN.plusDays(Integer.parseInt(match.group(1)))
        : null;
  }

  public static LocalDate required(String text, Conventions conventions) {
    LocalDate date = parse(text, conventions);
    if (date == null) {
      throw new BadInput("must be a date such as 2027-03-31, but is " + BadInput.quote(text));
    }
    return date;
  }

  /** The order of day and month that this cell proves, if any. */
  static Order evidence(String cell) {
    Matcher match = NUMERIC.matcher(cell.length() > LONGEST ? "" : cell.toLowerCase(Locale.ROOT));
    return match.matches() && match.group(1).length() <= 2 ? evidence(match) : Order.UNKNOWN;
  }

  private static Order evidence(Matcher match) {
    return Integer.parseInt(match.group(1)) > 12
        ? Order.DMY
        : Integer.parseInt(match.group(3)) > 12 ? Order.MDY : Order.UNKNOWN;
  }

  private static LocalDate numeric(Matcher match, String text, Order stated) {
    int first = Integer.parseInt(match.group(1));
    int second = Integer.parseInt(match.group(3));
    if (match.group(1).length() > 2) {
      return date(match.group(1), second, match.group(4), text);
    }
    Order order = stated == Order.UNKNOWN ? evidence(match) : stated;
    if (order == Order.UNKNOWN && first != second && !match.group(2).equals(".")) {
      throw new BadInput(
          BadInput.quote(text)
              + " could have the day or the month first; set date_order = \"dmy\" or \"mdy\", or"
              + " write year-month-day");
    }
    return order == Order.MDY
        ? date(match.group(4), first, match.group(3), text)
        : date(match.group(4), second, match.group(1), text);
  }

  private static int month(String name) {
    for (int k = 0; k < MONTHS.size(); k++) {
      if (MONTHS.get(k).startsWith(name)) {
        return k + 1;
      }
    }
    return 0;
  }

  private static LocalDate date(String year, int month, String day, String text) {
    int full = Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0);
    if (full < 1950 || full > 2099) {
      throw new BadInput("must lie in the years 1950 to 2099, but is " + BadInput.quote(text));
    }
    try {
      return LocalDate.of(full, month, Integer.parseInt(day));
    } catch (DateTimeException e) {
      throw new BadInput(
          "is no day of the calendar: " + BadInput.quote(text) + "; write year-month-day");
    }
  }
}

package asianmc.text;

import asianmc.math.Decimals;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * What a workbook's number format makes of a number (ECMA-376, part 1, 18.8.31).
 *
 * @param prefix the words before the digits
 * @param digits the least number of digits before the point
 * @param suffix the words after the digits
 * @param percent whether a percent sign is shown with no scaling, so that 30 shows as 30%
 */
record NumberFormat(
    boolean date, boolean time, String prefix, int digits, String suffix, boolean percent) {
  private static final double SECONDS_A_DAY = 86_400;

  /** The format with this number and code. Some that are built in have no code in the file. */
  static NumberFormat of(int id, String code) {
    if (code.isEmpty()) {
      boolean time = (id >= 18 && id <= 22) || id == 32 || id == 33 || (id >= 45 && id <= 47);
      boolean date =
          (id >= 14 && id <= 17)
              || id == 22
              || (!time && id >= 27 && id <= 36)
              || (id >= 50 && id <= 58);
      return new NumberFormat(date, time, "", 0, "", false);
    }
    // The first section is for positive numbers. Its symbols are kept apart from its literal text.
    StringBuilder symbols = new StringBuilder();
    StringBuilder prefix = new StringBuilder();
    StringBuilder suffix = new StringBuilder();
    StringBuilder literal = prefix;
    String plain = code.replaceAll("(?i)general", "#");
    boolean percent = false;
    for (int k = 0; k < plain.length() && plain.charAt(k) != ';'; k++) {
      char c = plain.charAt(k);
      if ("\"[\\_*".indexOf(c) >= 0) {
        int close = c == '"' ? plain.indexOf('"', k + 1) : c == '[' ? plain.indexOf(']', k) : k + 2;
        int end = close < 0 ? plain.length() : Math.min(close, plain.length());
        String inner = plain.substring(k + 1, end);
        percent |= (c == '"' || c == '\\') && inner.strip().equals("%");
        literal.append(
            c == '"' || c == '\\'
                ? inner
                : c == '[' && inner.startsWith("$")
                    ? inner.substring(1).replaceAll("-.*", "")
                    : "");
        symbols.append(c == '[' && inner.matches("(?i)h+") ? "h" : "");
        k = c == '"' || c == '[' ? end : end - 1;
      } else if ("0#?".indexOf(c) >= 0) {
        symbols.append(c);
        suffix.setLength(0);
        literal = suffix;
      } else {
        symbols.append(c);
        literal.append(".,%".indexOf(c) < 0 ? String.valueOf(c) : "");
      }
    }
    String pattern = symbols.toString().toLowerCase(Locale.ROOT).replaceAll("s\\.0+", "s");
    if (!pattern.matches("(?s).*[0#?].*")) {
      return new NumberFormat(
          pattern.matches("(?s).*(y|d|mmm).*"), pattern.matches("(?s).*[hs].*"), "", 0, "", false);
    }
    int zeros = pattern.replaceAll("(?s)(\\.|e[+-]).*|[^0]", "").length();
    return new NumberFormat(false, false, words(prefix), zeros, words(suffix), percent);
  }

  /** Currency signs and brackets are left out, so that the cell stays a number. */
  private static String words(StringBuilder literal) {
    return literal.chars().anyMatch(Character::isLetter) ? literal.toString() : "";
  }

  /** The number as a key's value. */
  String value(double number, LocalDateTime origin) {
    return date && isMoment(number)
        ? moment(number, origin).toLocalDate().toString()
        : Numbers.unmistakable(number) + (percent ? "%" : "");
  }

  /** The number as the sheet shows it, but unrounded and ungrouped, and a date as in ISO 8601. */
  String shown(double number, LocalDateTime origin) {
    if ((date || time) && isMoment(number)) {
      LocalDateTime moment = moment(number, origin);
      String clock = moment.format(DateTimeFormatter.ISO_LOCAL_TIME);
      return !date && number < 1
          ? clock
          : moment.toLocalDate() + (time || number != Math.rint(number) ? " " + clock : "");
    }
    String text = new BigDecimal(Decimals.exact(Math.abs(number))).toPlainString();
    int whole = text.contains(".") ? text.indexOf('.') : text.length();
    return (number < 0 ? "-" : "")
        + prefix
        + "0".repeat(Math.max(0, digits - whole))
        + text
        + suffix
        + (percent ? "%" : "");
  }

  /** Spreadsheets show no date before their origin, or after the year 9999. */
  private static boolean isMoment(double days) {
    return days >= 0 && days < 2_958_466;
  }

  private static LocalDateTime moment(double days, LocalDateTime origin) {
    return origin.plus(Duration.ofMillis(Math.round(days * SECONDS_A_DAY * 1000)));
  }
}

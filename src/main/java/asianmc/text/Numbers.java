package asianmc.text;

import static java.util.Objects.requireNonNull;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.DiagnosticKind;
import asianmc.math.Decimals;
import asianmc.text.Conventions.Mark;
import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads numbers: decimals with either mark, grouped thousands, percentages and fractions. */
public final class Numbers {
  private static final Pattern CURRENCY_SIGN = Pattern.compile("\\p{Sc}");
  private static final Pattern ANY_SPACE = Pattern.compile("\\p{Z}");

  public static final DiagnosticKind NOT_A_NUMBER =
      DiagnosticKind.error("must be a number such as 0.2, 20% or 100/252, but is {}");
  public static final DiagnosticKind AMBIGUOUS_MARK =
      DiagnosticKind.error("{} could be {} or {}; set decimal_mark = \"point\" or \"comma\"");

  private static final int LONGEST = 80;
  private static final int LARGEST_EXPONENT = 300;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");

  /** One separator with exactly three digits after it. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private Numbers() {}

  public static double real(String text, Conventions conventions) {
    if (simple(text)) {
      return NumberInput.parseDouble(text, true) + 0.0;
    }
    if (text.endsWith("%") && text.length() <= LONGEST) {
      String percent = text.substring(0, text.length() - 1);
      if (simple(percent)) {
        return NumberInput.parseDouble(percent + "e-2", true) + 0.0;
      }
    }
    int slash = text.indexOf('/');
    double value =
        slash < 0
            ? decimal(text, text, conventions).doubleValue()
            : decimal(text.substring(0, slash), text, conventions).doubleValue()
                / divisor(text, conventions).doubleValue();
    if (!Double.isFinite(value)) {
      throw new BadInput("is too large: " + BadInput.quote(text));
    }
    return value + 0.0;
  }

  /** The number with no rounding at all. */
  public static BigFraction exact(String text, Conventions conventions) {
    int slash = text.indexOf('/');
    return slash < 0
        ? fraction(decimal(text, text, conventions))
        : fraction(decimal(text.substring(0, slash), text, conventions))
            .divide(fraction(divisor(text, conventions)));
  }

  public static BigInteger whole(String text, Conventions conventions) {
    BigDecimal value = decimal(text, text, conventions);
    if (value.stripTrailingZeros().scale() > 0) {
      throw new BadInput("must be a whole number, but is " + BadInput.quote(text));
    }
    return value.toBigInteger();
  }

  /** Text for a number that is already known, which reads the same under any convention. */
  public static String unmistakable(double value) {
    String text = Decimals.exact(value);
    return AMBIGUOUS.matcher(text).matches() ? text + "0" : text;
  }

  /** Whether the text is a number in this program's own spelling, under any convention. */
  public static boolean plain(String text) {
    return simple(text) || (PLAIN.matcher(text).matches() && !AMBIGUOUS.matcher(text).matches());
  }

  /** Whether the text is a number under some convention. */
  public static boolean looksLikeOne(String text) {
    if (simple(text) || text.isEmpty() || text.length() > LONGEST) {
      return simple(text);
    }
    String digits = Names.trim(bare(text).replace("%", ""));
    return withMark(digits, '.') != null || withMark(digits, ',') != null;
  }

  /** The commonest cells, which need no pattern: digits, with a point that groups no thousands. */
  static boolean simple(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int point = -1;
    for (int k = start; k < text.length(); k++) {
      char next = text.charAt(k);
      if (next < '0' || next > '9') {
        if (next != '.' || point >= 0) {
          return false;
        }
        point = k;
      }
    }
    int decimals = text.length() - point - 1;
    return text.length() > start
        && text.length() <= LONGEST
        && (point < 0
            || (point > start
                && decimals > 0
                && (decimals != 3 || point - start > 3 || text.charAt(start) == '0')));
  }

  /** The decimal mark that this cell proves, if it is a number that can be read only one way. */
  static Mark evidence(String cell) {
    if (cell.length() > LONGEST || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) {
      return Mark.UNKNOWN;
    }
    String digits = bare(cell).replace("%", "");
    boolean point = withMark(digits, '.') != null;
    boolean comma = withMark(digits, ',') != null;
    return point == comma ? Mark.UNKNOWN : point ? Mark.POINT : Mark.COMMA;
  }

  private static BigDecimal divisor(String text, Conventions conventions) {
    BigDecimal divisor = decimal(text.substring(text.indexOf('/') + 1), text, conventions);
    if (divisor.signum() == 0) {
      throw new BadInput("divides by zero: " + BadInput.quote(text));
    }
    return divisor;
  }

  private static BigFraction fraction(BigDecimal value) {
    return value.scale() <= 0
        ? new BigFraction(value.toBigInteger())
        : new BigFraction(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  private static BigDecimal decimal(String part, String whole, Conventions conventions) {
    String digits = part.length() > LONGEST ? "" : plain(part) ? part : bare(part);
    boolean percent = digits.endsWith("%");
    digits = Names.trim(percent ? digits.substring(0, digits.length() - 1) : digits);
    String point = withMark(digits, '.');
    String comma =
        digits.indexOf(',') < 0 && digits.indexOf('.') < 0 ? point : withMark(digits, ',');
    if (point != null && comma != null && !point.equals(comma)) {
      Mark mark = conventions.mark();
      if (mark == Mark.COMMA || mark == Mark.LIKELY_COMMA) {
        point = null;
      } else if (mark == Mark.UNKNOWN || (mark == Mark.LIKELY_POINT && digits.indexOf(',') >= 0)) {
        throw new BadInput(AMBIGUOUS_MARK.with(BadInput.quote(whole), point, comma));
      }
    }
    if (point == null && comma == null) {
      throw new BadInput(NOT_A_NUMBER.with(BadInput.quote(whole)));
    }
    BigDecimal value = new BigDecimal(point != null ? point : requireNonNull(comma));
    if (Math.abs(value.precision() - value.scale()) > LARGEST_EXPONENT) {
      throw new BadInput("is out of range: " + BadInput.quote(whole));
    }
    return percent ? value.scaleByPowerOfTen(-2) : value;
  }

  /** Drops what spreadsheets put around a number, and unifies the minus and the spaces. */
  private static String bare(String text) {
    String plain =
        Names.narrow(text).replace('\u2212', '-').replace('\u2013', '-').replace('\u2019', '\'');
    String digits =
        Names.trim(ANY_SPACE.matcher(CURRENCY_SIGN.matcher(plain).replaceAll("")).replaceAll(" "));
    if (digits.startsWith("(") && digits.endsWith(")")) {
      return "-" + Names.trim(digits.substring(1, digits.length() - 1));
    }
    if (digits.endsWith("-")) {
      return "-" + digits.substring(0, digits.length() - 1);
    }
    return digits.startsWith("'") ? digits.substring(1) : digits.replace("- ", "-");
  }

  /** The number in plain spelling if {@code mark} is the decimal mark, or null if it cannot be. */
  private static @Nullable String withMark(String digits, char mark) {
    if (mark == '.' && PLAIN.matcher(digits).matches()) {
      return digits;
    }
    int split = digits.indexOf(mark);
    String front = split < 0 ? digits : digits.substring(0, split);
    if (Grouped.PATTERN.matcher(front).matches()) {
      front = front.replaceAll("[.,' _]", "");
    } else if (front.indexOf('.') >= 0) {
      return null;
    }
    String joined = split < 0 ? front : front + "." + digits.substring(split + 1);
    return PLAIN.matcher(joined).matches() ? joined : null;
  }

  /** Digits in threes, or in the Indian twos and a three. Compiled only if needed. */
  private static final class Grouped {
    static final Pattern PATTERN =
        Pattern.compile("[+-]?[1-9](\\d{0,2}([.,' _])\\d{3}(\\2\\d{3})*|\\d?(,\\d\\d)+,\\d{3})");
  }
}

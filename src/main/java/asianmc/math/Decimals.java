package asianmc.math;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;

/** Formats doubles as text that is the same on every JDK and in every locale. */
public final class Decimals {
  /** All those that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** A product with so many digits before its point is right to about 1e-4. */
  private static final int MOST_SCALED_DIGITS = 12;

  private Decimals() {}

  /**
   * The shortest text that parses back to exactly {@code x}, such as {@code 3}, {@code 0.25} or
   * {@code 1e-7}. It uses Jackson's formatter, because the digits of {@link Double#toString}
   * changed in JDK 19.
   */
  public static String exact(double x) {
    return append(x, new StringBuilder()).toString();
  }

  /** Appends what {@link #exact} gives, and returns the text. */
  public static StringBuilder append(double x, StringBuilder text) {
    if (x == Math.rint(x) && Math.abs(x) < 1e15) {
      return text.append((long) x);
    }
    text.append(NumberOutput.toString(x, true));
    // Only numbers outside this range get an exponent, written as in 1.0E-7.
    if (Double.isFinite(x) && (Math.abs(x) < 1e-3 || Math.abs(x) >= 1e7)) {
      int exponent = text.length() - 2;
      while (text.charAt(exponent) != 'E') {
        exponent--;
      }
      text.setCharAt(exponent, 'e');
      if (text.charAt(exponent - 1) == '0' && text.charAt(exponent - 2) == '.') {
        text.delete(exponent - 2, exponent);
      }
    }
    return text;
  }

  /** Rounds to a number of significant digits, for people to read. Halves go away from zero. */
  public static String rounded(double x, int digits) {
    if (!Double.isFinite(x) || x == 0) {
      return exact(x);
    }
    // Scaling by an exact power of ten is far quicker than decimal arithmetic, and gives the same
    // digits unless the result lies within its own rounding error of a half.
    int decimals = digits - 1 - (int) Math.floor(StrictMath.log10(Math.abs(x)));
    if (digits <= MOST_SCALED_DIGITS && decimals >= 0 && decimals < POWERS_OF_TEN.length) {
      double scaled = Math.abs(x) * POWERS_OF_TEN[decimals];
      double units = Math.rint(scaled);
      if (Math.abs(scaled - units) < 0.499
          && scaled >= POWERS_OF_TEN[digits - 1]
          && scaled < POWERS_OF_TEN[digits]) {
        return exact(Math.copySign(units, x) / POWERS_OF_TEN[decimals]);
      }
    }
    return exact(new BigDecimal(x).round(new MathContext(digits)).doubleValue());
  }
}

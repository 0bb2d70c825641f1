package asianmc.job.quotes;

import asianmc.curve.QuoteStyle;
import asianmc.diagnostic.BadInput;
import asianmc.job.values.Parsers;
import asianmc.text.Conventions;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The strikes, moneynesses and deltas of a smile, as desks write them. */
public final class SmileLevels {
  private static final Pattern UNIT = Pattern.compile("[(\\[](%|pct|vol|mid)[)\\]]$");
  private static final Pattern SEPARATORS = Pattern.compile("(?<=.)[\\s\u00a0_-]+");

  private static final String NUMBER = "(?<number>\\d+(?:[.,]\\d+)?)%?(?:d|delta|\u03b4)?";

  /** As in 25P, 10 delta call, 25DC, P25 or Call 10D, in lower case and without spaces. */
  private static final Pattern NAMED_DELTA =
      Pattern.compile("(p|put|c|call)?" + NUMBER + "(p|put|c|call)?");

  private static final String REVERSAL = "rr|riskreversal";
  private static final String BUTTERFLY = "bf|fly|butterfly|str|strangle";

  /** As in 25RR, 10D BF or rr_25. */
  private static final Pattern SPREAD =
      Pattern.compile(
          "(?:%1$s|%2$s)?".formatted(REVERSAL, BUTTERFLY)
              + NUMBER
              + "(?:%1$s|%2$s)?".formatted(REVERSAL, BUTTERFLY));

  private static final Pattern AT_THE_MONEY = Pattern.compile("atm(vol|volatility)?");
  private static final Pattern DELTA_NEUTRAL = Pattern.compile("(atm)?dns?");
  private static final Pattern AT_THE_FORWARD = Pattern.compile("atm(f|fwd|forward)");

  /** Where a quote lies on the smile. */
  record SmileLevel(QuoteStyle style, double level) {}

  private SmileLevels() {}

  /** Whether the text names a quote of a smile by delta, and cannot be a strike. */
  static boolean isNamed(String text) {
    String bare = bare(text);
    return bare.chars().anyMatch(Character::isLetter)
        && (isAtTheMoney(text)
            || NAMED_DELTA.matcher(bare).matches()
            || SPREAD.matcher(bare).matches());
  }

  /** Whether the text names a risk reversal or a butterfly. */
  public static boolean isSpread(String text) {
    return SPREAD.matcher(bare(text)).matches() && !NAMED_DELTA.matcher(bare(text)).matches();
  }

  static boolean isAtTheMoney(String text) {
    String bare = bare(text);
    return AT_THE_MONEY.matcher(bare).matches()
        || DELTA_NEUTRAL.matcher(bare).matches()
        || AT_THE_FORWARD.matcher(bare).matches();
  }

  /**
   * A quote of a smile by delta. A number is a call's delta if positive, and a put's if negative;
   * one of 1 or more in size is in per cent.
   *
   * @param put whether another cell says that it is a put's
   */
  static SmileLevel delta(String text, boolean put, Conventions conventions) {
    String bare = bare(text);
    if (AT_THE_FORWARD.matcher(bare).matches()) {
      return new SmileLevel(QuoteStyle.MONEYNESS, 1);
    }
    if (isAtTheMoney(text)) {
      boolean neutral = DELTA_NEUTRAL.matcher(bare).matches();
      return new SmileLevel(neutral ? QuoteStyle.DELTA_NEUTRAL : QuoteStyle.AT_THE_MONEY, 0.5);
    }
    Matcher name = NAMED_DELTA.matcher(bare);
    if (!isNamed(text) || name.matches()) {
      double delta = fraction(isNamed(text) ? name.group("number") : text, text, conventions);
      boolean ofPut = put || (isNamed(text) && bare.contains("p"));
      return new SmileLevel(QuoteStyle.DELTA, ofPut ? -Math.abs(delta) : delta);
    }
    double delta =
        name.usePattern(SPREAD).matches() ? fraction(name.group("number"), text, conventions) : 0;
    if (!(delta < 0.5)) {
      throw new BadInput("must be below 50, as in 25RR, but is " + BadInput.quote(text));
    }
    boolean reversal = bare.matches(".*(" + REVERSAL + ").*");
    return new SmileLevel(reversal ? QuoteStyle.RISK_REVERSAL : QuoteStyle.BUTTERFLY, delta);
  }

  private static double fraction(String number, String text, Conventions conventions) {
    double delta = Parsers.Range.ANY.read(number, conventions);
    delta = Math.abs(delta) < 1 || number.contains("%") ? delta : delta / 100;
    if (!(delta != 0 && Math.abs(delta) < 1)) {
      throw new BadInput(
          "must be a delta such as 0.25 for a call or -0.25 for a put, but is "
              + BadInput.quote(text));
    }
    return delta;
  }

  /** In lower case, without spaces, and without a unit such as "(%)". */
  private static String bare(String text) {
    String withoutUnit = UNIT.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    return SEPARATORS.matcher(withoutUnit).replaceAll("");
  }
}

package asianmc.job.keys;

import asianmc.diagnostic.BadInput;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Raw;
import asianmc.market.CurrencyPair;
import asianmc.text.Conventions;
import asianmc.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keys that say in which currencies markets are quoted, trades pay and totals are shown. */
public final class CurrencyKeys {
  static final KeyGroup KEYS = new KeyGroup();

  private static final Pattern CODE = Pattern.compile("[A-Za-z]{3}");
  private static final Pattern TWO_CODES =
      Pattern.compile("([A-Za-z]{3})\\h*[-/.]?\\h*([A-Za-z]{3})");

  /** Pence and cents, which must not be read as pounds and dollars. */
  private static final List<String> MINOR_UNITS = List.of("GBp", "USd", "EUr", "ZAr");

  public static final Key<String> CURRENCY =
      KEYS.key(
          "currency",
          Key.Scope.OPTIONAL,
          String.class,
          (raw, conventions) -> code(raw.single()),
          null,
          "Such as USD: of the totals, and of each trade and market that names none.");
  public static final Key<CurrencyPair> PAIR =
      KEYS.key(
          "pair",
          Key.Scope.INPUT,
          CurrencyPair.class,
          (raw, conventions) -> pair(raw.single()),
          null,
          "Makes a market an exchange rate: EUR/USD is dollars for a euro.");
  public static final Key<Boolean> QUANTO =
      KEYS.key(
          "quanto",
          Key.Scope.OPTIONAL,
          Boolean.class,
          CurrencyKeys::flag,
          null,
          "Pays the underlying's number in the trade's currency, unconverted.");

  private CurrencyKeys() {}

  /**
   * Whether a key is one of these, plain or of one market. A book has such a column only in a job
   * with currencies.
   */
  public static boolean has(@Nullable Key<?> key) {
    String plain = key == null ? "" : key.name().substring(key.name().indexOf('.') + 1);
    return KEYS.all().stream().anyMatch(own -> own.name().equals(plain));
  }

  /** A currency's code, in capitals. What it throws continues a sentence about the currency. */
  public static String code(String written) {
    String code = Names.trim(written);
    if (!CODE.matcher(code).matches()) {
      throw new BadInput(
          "must be a code of three letters, such as USD or EUR, but is " + BadInput.quote(code));
    }
    String capitals = code.toUpperCase(Locale.ROOT);
    if (MINOR_UNITS.contains(code)) {
      throw new BadInput(
          code
              + " is a hundredth of "
              + capitals
              + "; give the prices in "
              + capitals
              + ", or put 0.01 before the market in underlying");
    }
    return capitals;
  }

  /** A blotter also writes Y and N, and a workbook 1 and 0. */
  private static Boolean flag(Raw raw, Conventions conventions) {
    return switch (Names.normal(raw.single())) {
      case "y", "1" -> true;
      case "n", "0" -> false;
      default -> Parsers.truth(raw, conventions);
    };
  }

  private static CurrencyPair pair(String written) {
    Matcher codes = TWO_CODES.matcher(Names.trim(written));
    if (!codes.matches() || codes.group(1).equalsIgnoreCase(codes.group(2))) {
      throw new BadInput(
          "must be two currencies, such as \"EUR/USD\" for the price of a euro in dollars, but is "
              + BadInput.quote(written));
    }
    return new CurrencyPair(code(codes.group(1)), code(codes.group(2)));
  }
}

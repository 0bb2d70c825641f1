package asianmc.job.keys;

import static asianmc.job.values.Parsers.Range.ANY;
import static asianmc.job.values.Parsers.Range.NOT_NEGATIVE;

import asianmc.job.quotes.CurveKind;
import asianmc.job.quotes.CurveTable;
import asianmc.job.quotes.TableParser;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Quotes;
import java.util.List;

/** The keys that say what is quoted. */
public final class MarketKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<Double> SPOT = KEYS.number("spot", ANY, null, "Today's price.");
  public static final Key<Quotes> RATE =
      KEYS.point(
          "rate",
          Quotes.class,
          curve(CurveKind.RATE, ANY),
          null,
          "Continuously compounded; a number, a curve of time:value pairs, or a table.");
  public static final Key<Quotes> DIVIDEND =
      KEYS.point(
          "dividend",
          Quotes.class,
          curve(CurveKind.DIVIDEND, ANY),
          "0",
          "The dividend yield, or a curve.");
  public static final Key<Quotes> FORWARD_CURVE =
      KEYS.point(
          "forward_curve",
          Quotes.class,
          curve(CurveKind.FORWARD, ANY),
          null,
          "Forward prices, instead of a dividend.");
  public static final Key<Quotes> VOLATILITY =
      KEYS.point(
          "volatility",
          Quotes.class,
          curve(CurveKind.VOLATILITY, NOT_NEGATIVE),
          null,
          "Annual, or a curve of implied volatilities.");
  public static final Key<Quotes> SPOT_SHIFT =
      KEYS.point(
          "spot_shift",
          Quotes.class,
          Quotes.parser(ANY),
          null,
          "Scenario: a relative move of spot and forwards, or a curve of them.");
  public static final Key<Double> RATE_SHIFT =
      KEYS.number("rate_shift", ANY, null, "Scenario: added to every rate.");
  public static final Key<Quotes> VOLATILITY_SHIFT =
      KEYS.point(
          "volatility_shift",
          Quotes.class,
          Quotes.parser(ANY),
          null,
          "Scenario: added to every volatility; or a curve.");

  /** A market's own value of these does not replace the plain one, which holds as well. */
  public static final List<Key<?>> ADDITIONAL =
      List.of(RATE, SPOT_SHIFT, RATE_SHIFT, VOLATILITY_SHIFT);

  /** The keys that move a snapshot, and leave the trade and the quotes as they are. */
  public static final List<Key<?>> SHIFTS = List.of(SPOT_SHIFT, RATE_SHIFT, VOLATILITY_SHIFT);

  private MarketKeys() {}

  /** Reads a number, a curve that is written out, or a table. */
  private static Key.Parser<Quotes> curve(CurveKind kind, Parsers.Range range) {
    return new TableParser<>((table, keys) -> CurveTable.read(table, kind), Quotes.parser(range));
  }
}

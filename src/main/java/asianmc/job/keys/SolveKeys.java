package asianmc.job.keys;

import asianmc.engine.solve.Unknown;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import java.util.List;

/** The keys that turn a price into the input that gives it. */
public final class SolveKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<Unknown> SOLVE =
      KEYS.point(
          "solve",
          Unknown.class,
          new Parsers.Choice<>(List.of(Unknown.values())),
          null,
          "Find the volatility, the strike, or a strip's flat-strike that gives target_price.");
  public static final Key<Double> TARGET_PRICE =
      KEYS.number(
          "target_price",
          Parsers.Range.ANY,
          null,
          "The premium that solve meets. For a swap or legs, 0 by default.");

  private SolveKeys() {}
}

package asianmc.job.keys;

import static asianmc.job.keys.Parsers.Range.POSITIVE;
import static asianmc.job.keys.Parsers.Range.PROBABILITY;

import asianmc.engine.Method;
import asianmc.result.Measure;
import java.util.List;

/** The keys that say how a price is computed, and what is reported with it. */
public final class MethodKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<Method> METHOD = KEYS.choice("method", Method.class, "monte-carlo");
  public static final Key<Double> TOLERANCE =
      KEYS.number(
          "tolerance", POSITIVE, null, "Stop once the interval's half-width is below this.");
  public static final Key<Double> CONFIDENCE =
      KEYS.number("confidence", PROBABILITY, "0.95", "Of the price's interval.");
  public static final Key<Measure[]> GREEKS =
      KEYS.point(
          "greeks",
          Measure[].class,
          Parsers::greeks,
          "delta,gamma",
          "Any of delta, gamma, vega, rho, theta; all; none.");

  public static final List<Key<Double>> GROUPS =
      List.of(group("v0"), group("v1"), group("v2"), group("v3"));

  private MethodKeys() {}

  private static Key<Double> group(String name) {
    return KEYS.number(name, Parsers.Range.ANY, "0", "A group parameter of the asymptotic method.");
  }
}

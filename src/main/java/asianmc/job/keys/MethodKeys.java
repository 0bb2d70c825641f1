package asianmc.job.keys;

import static asianmc.job.keys.Parsers.Range.POSITIVE;
import static asianmc.job.keys.Parsers.Range.PROBABILITY;

import asianmc.engine.Method;
import asianmc.engine.montecarlo.Streams;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.random.Sampler;
import asianmc.result.Measure;
import java.util.List;

/** The keys that say how a price is computed, and what is reported with it. */
public final class MethodKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final long DEFAULT_PATHS = 1 << 17;

  public static final Key<Method> METHOD = KEYS.choice("method", Method.class, "monte-carlo");
  public static final Key<Estimator> ESTIMATOR = KEYS.choice("estimator", Estimator.class, "auto");
  public static final Key<Control> CONTROL = KEYS.choice("control", Control.class, "geometric");
  public static final Key<Sampler> SAMPLER = KEYS.choice("sampler", Sampler.class, "sobol");
  public static final Key<Long> PATHS =
      KEYS.point(
          "paths",
          Long.class,
          Parsers.whole(1, 1_000_000_000_000_000L),
          null,
          "Default: " + DEFAULT_PATHS + "; with a tolerance, the most to spend.");
  public static final Key<Double> TOLERANCE =
      KEYS.number(
          "tolerance", POSITIVE, null, "Stop once the interval's half-width is below this.");
  public static final Key<Double> CONFIDENCE =
      KEYS.number("confidence", PROBABILITY, "0.95", "Of the price's interval.");
  public static final Key<Long> SEED =
      KEYS.point("seed", Long.class, Parsers::seed, "1", "Any 64-bit integer.");
  public static final Key<Streams> STREAMS = KEYS.choice("streams", Streams.class, "independent");
  public static final Key<Measure[]> GREEKS =
      KEYS.point(
          "greeks",
          Measure[].class,
          Parsers::greeks,
          "delta,gamma",
          "Any of delta, gamma, vega, rho, theta; all; none.");

  public static final List<Key<Double>> GROUPS =
      List.of(group("v0"), group("v1"), group("v2"), group("v3"));
  public static final Key<Long> STEPS =
      KEYS.point(
          "steps",
          Long.class,
          Parsers.whole(1, Fixings.MOST),
          null,
          "Time steps to maturity; chosen automatically.");

  private MethodKeys() {}

  private static Key<Double> group(String name) {
    return KEYS.number(name, Parsers.Range.ANY, "0", "A group parameter of the asymptotic method.");
  }
}

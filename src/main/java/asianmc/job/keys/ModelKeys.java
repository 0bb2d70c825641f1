package asianmc.job.keys;

import static asianmc.job.keys.Parsers.Range.ANY;
import static asianmc.job.keys.Parsers.Range.CORRELATION;
import static asianmc.job.keys.Parsers.Range.NOT_NEGATIVE;
import static asianmc.job.keys.Parsers.Range.POSITIVE;

import java.util.List;

/** The keys that say how prices move. */
public final class ModelKeys {
  static final KeyGroup KEYS = new KeyGroup();

  /** The values of {@code model}. */
  public enum Kind {
    BLACK_SCHOLES,
    HESTON,
    TWO_FACTOR
  }

  public static final Key<Kind> MODEL = KEYS.choice("model", Kind.class, "black-scholes");
  public static final Key<Double> INITIAL_VARIANCE =
      KEYS.number("initial_variance", NOT_NEGATIVE, null, "Heston.");
  public static final Key<Double> MEAN_REVERSION =
      KEYS.number("mean_reversion", NOT_NEGATIVE, null, "Heston.");
  public static final Key<Double> LONG_VARIANCE =
      KEYS.number("long_variance", NOT_NEGATIVE, null, "Heston.");
  public static final Key<Double> VOL_OF_VOL =
      KEYS.number("vol_of_vol", NOT_NEGATIVE, null, "Heston.");
  public static final Key<Double> SHARE_CORRELATION =
      KEYS.number("correlation", CORRELATION, null, "Heston.");
  public static final List<Key<Double>> FAST = factor("fast_");
  public static final List<Key<Double>> SLOW = factor("slow_");
  public static final Key<Double> FACTOR_CORRELATION =
      KEYS.number("factor_correlation", CORRELATION, "0", "Two-factor.");
  public static final Key<Double> VOLATILITY_CAP =
      KEYS.number("volatility_cap", POSITIVE, null, "Two-factor; none by default.");
  public static final List<Key<Double>> GROUPS =
      List.of(group("v0"), group("v1"), group("v2"), group("v3"));
  public static final Key<Long> STEPS =
      KEYS.point(
          "steps",
          Long.class,
          Parsers.whole(1, Fixings.MOST),
          null,
          "Time steps to maturity; chosen automatically.");

  private ModelKeys() {}

  private static Key<Double> group(String name) {
    return KEYS.number(name, ANY, "0", "A group parameter of the asymptotic method.");
  }

  /** In the order of {@link asianmc.model.Factor}'s components. */
  private static List<Key<Double>> factor(String prefix) {
    String help = "Two-factor.";
    return List.of(
        KEYS.number(prefix + "initial", ANY, null, help),
        KEYS.number(prefix + "mean", ANY, null, help),
        KEYS.number(prefix + "reversion", POSITIVE, null, help),
        KEYS.number(prefix + "deviation", NOT_NEGATIVE, null, help),
        KEYS.number(prefix + "correlation", CORRELATION, null, help),
        KEYS.number(prefix + "risk_premium", ANY, "0", help));
  }
}

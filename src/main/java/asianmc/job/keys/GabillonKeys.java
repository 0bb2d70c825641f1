package asianmc.job.keys;

import static asianmc.job.values.Parsers.Range.CORRELATION;
import static asianmc.job.values.Parsers.Range.NOT_NEGATIVE;

import asianmc.job.values.Key;
import asianmc.model.GabillonParameters;

/** The keys of Gabillon's forward curve. */
public final class GabillonKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<Double> SHORT_VOLATILITY =
      KEYS.number("short_volatility", NOT_NEGATIVE, null, "Of a future as it expires.");
  public static final Key<Double> LONG_VOLATILITY =
      KEYS.number("long_volatility", NOT_NEGATIVE, null, "Of a future far from its expiry.");
  public static final Key<Double> REVERSION =
      KEYS.number(
          "curve_reversion", NOT_NEGATIVE, null, "How fast the short factor fades, per year.");
  public static final Key<Double> FACTOR_CORRELATION =
      KEYS.number("curve_correlation", CORRELATION, null, "Of the short and the long factor.");

  private GabillonKeys() {}

  /** The parameters of the market that {@code quoted} is a future of. */
  public static GabillonParameters parameters(Settings settings, ModelKeys.Quoted quoted) {
    double reversion = settings.get(REVERSION);
    double correlation = settings.get(FACTOR_CORRELATION);
    if (settings.has(SHORT_VOLATILITY) != settings.has(LONG_VOLATILITY)) {
      boolean hasShort = settings.has(SHORT_VOLATILITY);
      throw settings.fault(
          hasShort ? SHORT_VOLATILITY : LONG_VOLATILITY,
          "needs "
              + settings.name(hasShort ? LONG_VOLATILITY : SHORT_VOLATILITY)
              + " too; give both, or neither to fit them to the futures' volatilities");
    }
    return new GabillonParameters(
        settings.get(SHORT_VOLATILITY), settings.get(LONG_VOLATILITY), reversion, correlation);
  }
}

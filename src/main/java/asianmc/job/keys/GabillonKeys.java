package asianmc.job.keys;

import static asianmc.job.values.Parsers.Range.ANY_CORRELATION;
import static asianmc.job.values.Parsers.Range.NOT_NEGATIVE;

import asianmc.diagnostic.BadInput;
import asianmc.job.values.Key;
import asianmc.model.GabillonFit;
import asianmc.model.GabillonParameters;
import java.util.List;

/** The keys of Gabillon's forward curve. */
public final class GabillonKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<Double> SHORT_VOLATILITY =
      KEYS.number(
          "short_volatility",
          NOT_NEGATIVE,
          null,
          "Of a future as it expires. Default: fitted to the futures' volatilities.");
  public static final Key<Double> LONG_VOLATILITY =
      KEYS.number(
          "long_volatility",
          NOT_NEGATIVE,
          null,
          "Of a future far from its expiry. Default: fitted too.");
  public static final Key<Double> REVERSION =
      KEYS.number(
          "curve_reversion", NOT_NEGATIVE, null, "How fast the short factor fades, per year.");
  public static final Key<Double> FACTOR_CORRELATION =
      KEYS.number("curve_correlation", ANY_CORRELATION, null, "Of the short and the long factor.");

  private GabillonKeys() {}

  /** Whether these keys choose the model. */
  public static boolean chosen(Settings settings) {
    return settings.get(ModelKeys.MODEL).text().equals("gabillon");
  }

  /** The parameters of the market that {@code quoted} is a future of. */
  public static GabillonParameters parameters(Settings settings, ModelKeys.Quoted quoted) {
    double reversion = required(settings, REVERSION);
    double correlation = required(settings, FACTOR_CORRELATION);
    if (settings.has(SHORT_VOLATILITY) != settings.has(LONG_VOLATILITY)) {
      boolean hasShort = settings.has(SHORT_VOLATILITY);
      throw settings.fault(
          hasShort ? SHORT_VOLATILITY : LONG_VOLATILITY,
          "needs "
              + settings.name(hasShort ? LONG_VOLATILITY : SHORT_VOLATILITY)
              + " too; give both, or neither to fit them to the futures' volatilities");
    }
    Double shortVolatility = settings.find(SHORT_VOLATILITY);
    Double longVolatility = settings.find(LONG_VOLATILITY);
    if (shortVolatility != null && longVolatility != null) {
      return new GabillonParameters(shortVolatility, longVolatility, reversion, correlation);
    }
    List<ModelKeys.Quoted> futures = withVolatilities(quoted);
    if (futures.size() < 2) {
      throw settings.fault(
          FuturesKeys.FUTURES,
          "has "
              + (futures.isEmpty() ? "no live contract" : "only one live contract")
              + " with a volatility, but the fit of "
              + settings.name(SHORT_VOLATILITY)
              + " and "
              + settings.name(LONG_VOLATILITY)
              + " needs two; quote more contracts, or give both keys");
    }
    return GabillonFit.of(
        futures.stream().mapToDouble(ModelKeys.Quoted::expiry).toArray(),
        futures.stream().mapToDouble(ModelKeys.Quoted::volatilityToExpiry).toArray(),
        reversion,
        correlation);
  }

  private static double required(Settings settings, Key<Double> key) {
    Double value = settings.find(key);
    if (value == null) {
      throw new BadInput(
          Settings.MISSING_KEY.with(
              settings.name(key), "a value, which check estimates from a history of futures"));
    }
    return value;
  }

  /** The futures that the fit reads: those of this one's market that are live and have a quote. */
  public static List<ModelKeys.Quoted> withVolatilities(ModelKeys.Quoted future) {
    return future.strip().stream()
        .filter(other -> other.expiry() > 0 && !Double.isNaN(other.volatilityToExpiry()))
        .toList();
  }
}

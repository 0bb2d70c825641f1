package asianmc.risk;

import asianmc.market.Currencies;
import asianmc.market.CurrencyPair;
import asianmc.market.Denomination;
import asianmc.market.ExchangeRoute;
import asianmc.market.Market;
import asianmc.market.Quote;
import asianmc.market.Snapshot;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Converts a result from the trade's currency to the job's, with the risk of that conversion. A
 * price {@code V} becomes {@code X V}, where {@code X} is a product of pairs' spots and of their
 * reciprocals. Every derivative is multiplied by {@code X}, but those in such a spot {@code s}:
 *
 * <pre>
 * delta = X (V' + a V)                 a = X' / X = 1 / s, or -1 / s for a reciprocal
 * gamma = X (V'' + 2 a V' + b V)       b = X'' / X = 0, or 2 / s^2 for a reciprocal
 * </pre>
 *
 * <p>A result carries {@code X} and each {@code a} among its readings, so that it can be converted
 * without its snapshot.
 */
public final class CurrencyConversion {
  private static final Measure RATE = Measure.of("exchange_rate");

  /** The {@code a} of one pair. It is 0 for a pair that only gives a quanto its drift. */
  private static final String SLOPE = "exchange_slope";

  /** The {@code a} in the trade's own delta, if its one market is such a pair. */
  private static final Measure OWN_SLOPE = Measure.of("exchange_own_slope");

  /** What one unit of the job's currency is worth in a market's. */
  private static final String TO_MARKET = "exchange_to_market";

  private static final Reading ZERO = new Reading(0, 0);

  private CurrencyConversion() {}

  /** Whether a reading is one of those that {@link #addReadings} adds, and no price or Greek. */
  private static boolean isOfConversion(Measure measure) {
    return measure.name().startsWith("exchange_");
  }

  /** Adds to a result's readings those from which it is converted. */
  public static void addReadings(Problem problem, boolean risk, Map<Measure, Reading> readings) {
    Snapshot snapshot = problem.snapshot();
    Currencies currencies = snapshot.currencies();
    if (!currencies.named()) {
      return;
    }
    for (Market market : snapshot.markets()) {
      if (!currencies.inUnderlying(market.name())) {
        readings.put(new Measure(SLOPE, market.name(), ""), ZERO);
      }
    }
    double rate = snapshot.exchangeRate();
    for (ExchangeRoute.ExchangeStep step : currencies.toTotals().steps()) {
      double spot = snapshot.market(step.market()).assets().get(0).price();
      Reading slope = new Reading(step.power() / spot, 0);
      readings.put(RATE, new Reading(rate, 0));
      readings.put(new Measure(SLOPE, step.market(), ""), slope);
      if (problem.oneMarket() && currencies.inUnderlying(step.market())) {
        readings.put(OWN_SLOPE, slope);
      }
    }
    if (risk) {
      addRatesToMarkets(snapshot, readings);
    }
  }

  private static void addRatesToMarkets(Snapshot snapshot, Map<Measure, Reading> readings) {
    Currencies currencies = snapshot.currencies();
    Map<String, CurrencyPair> pairs = new LinkedHashMap<>();
    for (Market market : snapshot.markets()) {
      Denomination quoted = currencies.of(market.name());
      if (quoted.isPair()) {
        pairs.put(market.name(), new CurrencyPair(quoted.base(), quoted.currency()));
      }
    }
    for (Market market : snapshot.markets()) {
      // The snapshot has a pair for each change of currency between a market and the payment.
      ExchangeRoute route =
          Objects.requireNonNull(
              ExchangeRoute.find(
                  currencies.payment(), currencies.of(market.name()).currency(), pairs));
      double rate = route.rate(snapshot) / snapshot.exchangeRate();
      if (rate != 1) {
        readings.put(new Measure(TO_MARKET, market.name(), ""), new Reading(rate, 0));
      }
    }
  }

  /** What one unit of the trade's currency is worth in the job's. */
  public static double rate(Estimate result) {
    return valueOr(1, result.readings().get(RATE));
  }

  /** What one unit of the job's currency is worth in that of one of a result's markets. */
  public static double rateToMarket(Estimate result, String market) {
    return valueOr(1, result.readings().get(new Measure(TO_MARKET, market, "")));
  }

  /** The pairs on which the converted price depends through a quanto's drift or the conversion. */
  public static List<String> pairs(Estimate result) {
    List<String> pairs = new ArrayList<>();
    for (Measure measure : result.readings().keySet()) {
      if (measure.name().equals(SLOPE)) {
        pairs.add(measure.market());
      }
    }
    return pairs;
  }

  /** The result in the job's currency. It is the same result if the trade pays in that. */
  public static Estimate converted(Estimate own) {
    if (!own.readings().containsKey(RATE)) {
      return own;
    }
    Map<Measure, Reading> readings = new LinkedHashMap<>(own.readings());
    Reading price = own.get(Measure.PRICE);
    Reading ownSlope = readings.get(OWN_SLOPE);
    if (ownSlope != null) {
      Reading delta = own.get(Measure.DELTA);
      double slope = ownSlope.value();
      readings.replace(Measure.DELTA, delta.plus(price.times(slope)));
      readings.replace(Measure.GAMMA, gamma(own.get(Measure.GAMMA), delta, price, slope));
    }
    boolean risk = readings.keySet().stream().anyMatch(Measure::isRisk);
    for (String pair : risk ? pairs(own) : List.<String>of()) {
      double slope = own.get(new Measure(SLOPE, pair, "")).value();
      if (slope != 0) {
        Measure inSpot = new Measure(Measure.DELTA.name(), pair, Quote.SPOT);
        Measure inSpotTwice = new Measure(Measure.GAMMA.name(), pair, Quote.ALL);
        Reading delta = readings.getOrDefault(inSpot, ZERO);
        readings.put(inSpot, delta.plus(price.times(slope)));
        readings.put(
            inSpotTwice, gamma(readings.getOrDefault(inSpotTwice, ZERO), delta, price, slope));
      }
    }
    double rate = rate(own);
    readings.replaceAll(
        (measure, reading) -> isOfConversion(measure) ? reading : reading.times(rate));
    return new Estimate(
        readings,
        rate * own.halfWidth(),
        own.paths(),
        own.estimator(),
        own.warnings(),
        own.error());
  }

  private static Reading gamma(Reading gamma, Reading delta, Reading price, double slope) {
    double curvature = slope < 0 ? 2 * slope * slope : 0;
    return gamma.plus(delta.times(2 * slope)).plus(price.times(curvature));
  }

  private static double valueOr(double fallback, @Nullable Reading reading) {
    return reading == null ? fallback : reading.value();
  }
}

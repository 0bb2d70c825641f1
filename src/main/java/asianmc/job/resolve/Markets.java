package asianmc.job.resolve;

import static asianmc.job.keys.MarketKeys.DIVIDEND;
import static asianmc.job.keys.MarketKeys.FORWARD_CURVE;
import static asianmc.job.keys.MarketKeys.RATE;
import static asianmc.job.keys.MarketKeys.SPOT;
import static asianmc.job.keys.MarketKeys.VOLATILITY;

import asianmc.job.keys.Key;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Quotes;
import asianmc.job.keys.Settings;
import asianmc.job.schedule.Clock;
import asianmc.market.Curve;
import asianmc.market.Market;
import asianmc.math.Decimals;
import java.util.Objects;

/** Resolves one point's market and term structures. */
final class Markets implements ModelKeys.Quoted {
  /** The largest volatility that the published reports use. Above it, per cent is likelier. */
  private static final double LARGEST_VOLATILITY = 6;

  private final Settings settings;
  private final Clock clock;

  /** The last time for which there is a forward price. */
  private double reach = Double.POSITIVE_INFINITY;

  Markets(Settings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
  }

  Market market() {
    Curve rate = rates(RATE);
    Market market =
        settings.prevails(FORWARD_CURVE, DIVIDEND)
            ? fromForwards(rate)
            : new Market(settings.get(SPOT), rate, rates(DIVIDEND), false);
    Double spotShift = settings.find(MarketKeys.SPOT_SHIFT);
    Double rateShift = settings.find(MarketKeys.RATE_SHIFT);
    if (spotShift != null && spotShift < -1) {
      throw settings.fault(
          MarketKeys.SPOT_SHIFT,
          "is relative, and must be at least -100%, but is " + Decimals.exact(spotShift));
    }
    market = spotShift == null ? market : market.withSpot(market.spot() * (1 + spotShift));
    return rateShift == null ? market : market.withRateShift(rateShift);
  }

  /** Forward prices are not extrapolated: for a commodity, that would be a guess. */
  void checkReach(double horizon) {
    if (horizon > reach) {
      throw settings.fault(
          FORWARD_CURVE,
          "ends at "
              + Decimals.rounded(reach, 4)
              + " years, but a price is needed at "
              + Decimals.rounded(horizon, 4)
              + "; add a later pillar");
    }
  }

  @Override
  public Curve volatility() {
    Quotes quotes = settings.get(VOLATILITY);
    double[] times = times(VOLATILITY, quotes);
    double[] values = quotes.values();
    for (int k = 1; k < times.length; k++) {
      if (values[k] * values[k] * times[k]
          < values[k - 1] * values[k - 1] * times[k - 1] * (1 - 1e-12)) {
        throw settings.fault(
            VOLATILITY,
            "has a total variance that falls from "
                + quotes.pillars().get(k - 1)
                + " to "
                + quotes.pillars().get(k)
                + "; volatility squared times time must not fall");
      }
    }
    if (values[0] == 0 && values[values.length - 1] > 0) {
      throw settings.fault(VOLATILITY, "must be positive at every pillar of a curve");
    }
    suspectPercent(VOLATILITY, values, Math.nextUp(LARGEST_VOLATILITY));
    return Curve.volatilities(times, values);
  }

  private Curve rates(Key<Quotes> key) {
    Quotes quotes = settings.get(key);
    suspectPercent(key, quotes.values(), 1);
    return Curve.rates(times(key, quotes), quotes.values());
  }

  private Market fromForwards(Curve rate) {
    Quotes quotes = settings.get(FORWARD_CURVE);
    double[] times = times(FORWARD_CURVE, quotes);
    double spot = Objects.requireNonNullElse(settings.find(SPOT), quotes.values()[0]);
    if (!settings.has(SPOT) && !quotes.pillars().isEmpty()) {
      settings.notes.add("there is no spot, so the first forward price stands in for it");
    }
    if (spot == 0) {
      throw settings.fault(SPOT, "must be positive with a forward curve");
    }
    double[] growth = new double[times.length];
    for (int k = 0; k < growth.length; k++) {
      growth[k] = StrictMath.log(quotes.values()[k] / spot) / times[k];
    }
    if (quotes.pillars().isEmpty() && growth[0] != 0) {
      throw settings.fault(
          FORWARD_CURVE, "needs times, as in \"6m:81.2, 1y:79.5\", unless it equals the spot");
    }
    reach = quotes.pillars().isEmpty() ? reach : times[times.length - 1];
    return new Market(spot, rate, Curve.rates(times, growth), true);
  }

  private double[] times(Key<Quotes> key, Quotes quotes) {
    if (quotes.pillars().isEmpty()) {
      return new double[] {1};
    }
    double[] times = new double[quotes.pillars().size()];
    for (int k = 0; k < times.length; k++) {
      times[k] = clock.years(key, quotes.pillars().get(k));
      if (!(times[k] > (k == 0 ? 0 : times[k - 1]))) {
        throw settings.fault(
            key,
            "needs pillars that lie in the future and rise, but "
                + quotes.pillars().get(k)
                + " does not");
      }
    }
    return times;
  }

  private void suspectPercent(Key<Quotes> key, double[] values, double threshold) {
    for (double value : values) {
      if (Math.abs(value) >= threshold && !settings.inPercent(key)) {
        settings.notes.add(
            key
                + " "
                + Decimals.exact(value)
                + " is "
                + Decimals.rounded(100 * value, 12)
                + "%: if "
                + Decimals.exact(value)
                + "% is meant, write it so");
        return;
      }
    }
  }
}

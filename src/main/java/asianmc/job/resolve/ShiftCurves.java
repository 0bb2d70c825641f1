package asianmc.job.resolve;

import static asianmc.job.keys.MarketKeys.SPOT_SHIFT;
import static asianmc.job.keys.MarketKeys.VOLATILITY_SHIFT;

import asianmc.calendar.When;
import asianmc.contract.Clock;
import asianmc.contract.Contract;
import asianmc.job.keys.Settings;
import asianmc.job.values.Key;
import asianmc.job.values.Quotes;
import asianmc.market.Market;
import asianmc.market.Scenario;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.jspecify.annotations.Nullable;

/** Reads a {@code spot_shift} or a {@code volatility_shift} that is a curve, for one trade. */
final class ShiftCurves {
  /** A continuous average reads a shift at so many times. */
  private static final int TIMES_IN_A_WINDOW = 128;

  private ShiftCurves() {}

  static Scenario inPrice(Market market, Settings keys, Contract contract) {
    Quotes curve = keys.get(SPOT_SHIFT);
    if (Arrays.stream(curve.values()).anyMatch(value -> value <= -1)) {
      throw keys.fault(SPOT_SHIFT, "is relative, and must be above -100% at every pillar");
    }
    return new CurveShift(market.name(), byExpiry(keys, SPOT_SHIFT), times(contract)).ofPrices();
  }

  /** {@code own} has the market's own shift, which is added to the plain one. */
  static Scenario inVolatility(
      Market market, Settings keys, @Nullable Settings own, Contract contract) {
    Settings blamed = own == null ? keys : own;
    if (!market.assets().stream().allMatch(CurveShift::canMove)) {
      throw blamed.fault(
          VOLATILITY_SHIFT, "is a curve, but this model has one volatility; give one number");
    }
    DoubleUnaryOperator plain = byExpiry(keys, VOLATILITY_SHIFT);
    DoubleUnaryOperator added = own == null ? time -> 0 : byExpiry(own, VOLATILITY_SHIFT);
    return new CurveShift(
            market.name(),
            time -> plain.applyAsDouble(time) + added.applyAsDouble(time),
            times(contract))
        .ofVolatilities(
            () -> keys.note(MarketWarnings.VARIANCE_KEPT_LEVEL.with(blamed.name(VOLATILITY_SHIFT))),
            () -> blamed.fault(VOLATILITY_SHIFT, "leaves no positive volatility"));
  }

  /** Whether the key is given, and differs from one expiry to another. */
  static boolean varies(@Nullable Settings keys, Key<Quotes> key) {
    Quotes curve = keys == null ? null : keys.peek(key);
    if (curve != null) {
      for (double value : curve.values()) {
        if (value != curve.values()[0]) {
          return true;
        }
      }
    }
    return false;
  }

  /** Linear between the pillars, and flat outside them. */
  static DoubleUnaryOperator byExpiry(Settings keys, Key<Quotes> key) {
    Quotes curve = keys.find(key);
    if (curve == null || !varies(keys, key)) {
      double flat = curve == null ? 0 : curve.values()[0];
      return time -> flat;
    }
    Clock clock = new KeyedConventions(keys).clock();
    double[] pillars = new double[curve.values().length];
    for (int k = 0; k < pillars.length; k++) {
      When pillar = curve.pillars().get(k);
      if (!clock.canPlace(pillar)) {
        throw keys.fault(key, Clock.NEEDS_VALUATION_DATE);
      }
      pillars[k] = clock.years(pillar);
      if (k > 0 && !(pillars[k] > pillars[k - 1])) {
        throw keys.fault(
            key, "needs pillars that rise, but " + curve.labels().get(k) + " does not");
      }
    }
    UnivariateFunction line = new LinearInterpolator().interpolate(pillars, curve.values());
    return time -> line.value(Math.max(pillars[0], Math.min(time, pillars[pillars.length - 1])));
  }

  /** The trade's fixings after today; a year, if it has none. */
  private static double[] times(Contract contract) {
    double[] times =
        contract.legs().stream()
            .flatMapToDouble(
                leg -> Arrays.stream(leg.schedule().discretised(TIMES_IN_A_WINDOW).times()))
            .filter(time -> time > 0)
            .sorted()
            .distinct()
            .toArray();
    return times.length > 0 ? times : new double[] {1};
  }
}

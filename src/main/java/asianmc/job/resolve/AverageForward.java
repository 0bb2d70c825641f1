package asianmc.job.resolve;

import static asianmc.job.keys.TradeKeys.AVERAGE_FORWARD;

import asianmc.contract.Averaging;
import asianmc.contract.Leg;
import asianmc.contract.ResolvedTrade;
import asianmc.contract.Schedule;
import asianmc.contract.Trade;
import asianmc.diagnostic.DiagnosticKind;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.math.Decimals;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Meets the quoted price of a trade's own average, as freight and metals have it. The forwards that
 * are still to fix are all multiplied by
 *
 * <pre>(quote - what is fixed) / (weighted sum of those forwards)</pre>
 */
final class AverageForward {
  /** Intervals of a continuous average. Their error is about 1e-9 of the forward. */
  private static final int INTERVALS = 512;

  /** How each objection starts as a warning. The rest is its wording as an error. */
  private static final String NOT_USED = "average_forward is not used, since it ";

  private AverageForward() {}

  /** Returns {@link Market#averagePerPrice}, which is NaN if no quote is met. */
  static double meet(Settings settings, ResolvedTrade resolved, TradeMarket market) {
    Double quote = settings.find(AVERAGE_FORWARD);
    if (quote == null) {
      return Double.NaN;
    }
    DiagnosticKind objection = objection(settings, resolved.trade());
    if (objection != null) {
      // A book may have had a column of this name before it was a key.
      if (Objects.requireNonNull(settings.given(AVERAGE_FORWARD)).level() != Setting.Level.BOOK
          || !market.hasPrices()) {
        throw settings.fault(AVERAGE_FORWARD, objection.wording().substring(NOT_USED.length()));
      }
      settings.note(objection.with());
      return Double.NaN;
    }
    Leg average = resolved.averageLeg();
    BitSet read = resolved.futuresRead().get(0);
    double weight = resolved.trade().underlying().components().get(0).weight();
    Schedule schedule = average.schedule().discretised(INTERVALS);
    double fixed = weight * schedule.history().sum();
    if (schedule.times().length == 0) {
      if (Math.abs(quote - fixed) > 1e-9 * Math.abs(fixed)) {
        settings.note(MarketWarnings.AVERAGE_FORWARD_OF_PAST.with(Decimals.rounded(fixed, 12)));
      }
      return Double.NaN;
    }
    double forwards = 0;
    for (int j = 0; j < schedule.times().length; j++) {
      forwards +=
          weight
              * schedule.weights()[j]
              * market.forward(read, average.underlying().contract(j), schedule.times()[j]);
    }
    double scale = (quote - fixed) / forwards;
    boolean anySign = market.mayBeNegative() && !market.hasPrices();
    if (!Double.isFinite(scale) || !(scale > 0 || anySign)) {
      throw settings.fault(
          AVERAGE_FORWARD,
          "is of the whole average, and its past fixings alone add "
              + Decimals.rounded(fixed, 12)
              + " to it, so no forwards of this sign meet "
              + Decimals.exact(quote)
              + "; check both");
    }
    double firstPrice = scale * market.forward(read, 0, 0);
    market.quotes().scaleForwards(scale, resolved.maturity());
    return (quote - fixed) / firstPrice;
  }

  /** Why this trade cannot use the quote, or null if it can. */
  private static @Nullable DiagnosticKind objection(Settings settings, Trade trade) {
    if (trade.underlying().markets().size() > 1 || trade.underlying().converts()) {
      return MarketWarnings.AVERAGE_FORWARD_OF_SEVERAL;
    }
    if (trade.averaging() == Averaging.GEOMETRIC) {
      return MarketWarnings.AVERAGE_FORWARD_OF_GEOMETRIC;
    }
    boolean strip =
        settings.peek(TradeKeys.STRIP) == TradeKeys.Strip.MONTHLY && settings.has(TradeKeys.PERIOD);
    return strip ? MarketWarnings.AVERAGE_FORWARD_OF_STRIP : null;
  }
}

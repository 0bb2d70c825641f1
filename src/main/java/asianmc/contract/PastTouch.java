package asianmc.contract;

import asianmc.diagnostic.Diagnostic;
import asianmc.math.Decimals;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies a trade's past fixings to its {@link BarrierPayoff}. A fixing today is among them only if
 * its price is given. Otherwise it moves with the spot in every scenario, and the methods look at
 * it.
 */
final class PastTouch {
  /** What is left of an option that has knocked out, or that can no longer knock in. */
  private static final Payoff NOTHING =
      new Structure(List.of(new Structure.Part(0, new SwapPayoff(0))));

  private final BarrierPayoff payoff;
  private final Trade trade;

  /** For each market, its fixings in the trade's own average. */
  private final List<List<Fixing>> fixings;

  /** The first past fixing that touched the barrier, in words; null if none did. */
  private final @Nullable String touch;

  /** Throws a {@link TradeFault} if the barrier cannot watch these fixings. */
  PastTouch(BarrierPayoff payoff, ResolvedTrade resolved) {
    this.payoff = payoff;
    trade = resolved.trade();
    fixings =
        Objects.requireNonNull(resolved.averages().get(Leg.Role.AVERAGE)).stream()
            .map(MarketAverage::fixings)
            .toList();
    checkSchedule(resolved);
    touch = firstTouch();
    if (touch == null && fixings.get(0).stream().filter(PastTouch::isAveraged).count() > 1) {
      throw TradeField.PAST_AVERAGE.fault(
          "is not enough to tell whether the barrier was touched; give each price, in past_fixings"
              + " or price_history");
    }
  }

  private void checkSchedule(ResolvedTrade resolved) {
    if (trade.average().fixings() instanceof FixingRule.Continuous) {
      throw TradeField.FIXINGS.fault(
          "is continuous, but the barrier is watched at fixings; give their number or \"daily\", or"
              + " set barrier_on = \"average\"");
    }
    if (trade.underlying().atAverageRate()) {
      throw TradeField.BARRIER.fault(
          "has no converted value to watch at each fixing, since conversion is average; make that"
              + " daily, or set barrier_on = \"average\"");
    }
    List<LocalDate> dates = fixings.get(0).stream().map(Fixing::date).toList();
    double[] times = resolved.averageLeg().schedule().times();
    if (!fixings.stream().allMatch(own -> own.stream().map(Fixing::date).toList().equals(dates))) {
      throw TradeField.FIXING_DAYS.fault(
          "is own, so on some days the underlying has no value for the barrier to watch; make it"
              + " common, or set barrier_on = \"average\"");
    }
    for (Leg leg : resolved.legs()) {
      if (leg.role() == Leg.Role.AVERAGE && !Arrays.equals(leg.schedule().times(), times)) {
        throw TradeField.BARRIER.fault(
            "cannot watch two fixings that the day count gives one time, across a roll; use another"
                + " day_count");
      }
    }
    if (!payoff.watchesRunningAverage()
        && fixings.get(0).stream().anyMatch(fixing -> fixing.weight() == 0)) {
      throw TradeField.WEIGHTS.fault(
          "has a 0, which leaves open whether the barrier watches that fixing; remove the fixing,"
              + " or give it a tiny weight");
    }
  }

  /**
   * Whether a fixing only stands for the average so far. If that touches the barrier, so did some
   * fixing and the running average. If it does not, nothing follows.
   */
  private static boolean isAveraged(Fixing fixing) {
    return fixing.known() != null && fixing.known().field() == TradeField.PAST_AVERAGE;
  }

  private @Nullable String firstTouch() {
    boolean geometric = trade.averaging() == Averaging.GEOMETRIC;
    History soFar = History.NONE;
    for (int k = 0; k < fixings.get(0).size() && fixings.get(0).get(k).fixed(); k++) {
      Fixing fixing = fixings.get(0).get(k);
      double watched = underlying(k);
      if (payoff.watchesRunningAverage()) {
        soFar = soFar.plus(fixing.weight(), watched);
        watched =
            geometric
                ? StrictMath.exp(soFar.logSum() / soFar.weight())
                : soFar.sum() / soFar.weight();
      }
      if (payoff.isTouchedBy(watched)) {
        String when = fixing.date() == null ? "past fixing " + (k + 1) : fixing.date().toString();
        return (isAveraged(fixing) ? "past_average" : when)
            + ", at "
            + Decimals.rounded(watched, 6);
      }
    }
    return null;
  }

  /** The underlying's value at a past fixing. A price that the trade itself gives is that value. */
  private double underlying(int fixing) {
    if (!fixings.get(0).get(fixing).fromHistory()) {
      return fixings.get(0).get(fixing).price();
    }
    double sum = 0;
    for (Underlying.Component component : trade.underlying().components()) {
      double price = price(component.market(), fixing);
      String rate = component.conversion();
      if (rate != null) {
        price = component.divides() ? price / price(rate, fixing) : price * price(rate, fixing);
      }
      sum += component.weight() * price;
    }
    return sum;
  }

  private double price(String market, int fixing) {
    return fixings.get(trade.underlying().position(market)).get(fixing).price();
  }

  private boolean hasFixingsToCome() {
    return fixings.get(0).stream().anyMatch(fixing -> !fixing.fixed() && fixing.weight() > 0);
  }

  /** The barrier's own payoff while its fate is open; after that, the plain payoff or nothing. */
  Payoff remainingPayoff() {
    if (touch == null && hasFixingsToCome()) {
      return payoff;
    }
    return (touch != null) == payoff.knocksIn() ? payoff.payoff() : NOTHING;
  }

  /** Says that the barrier was touched; null if it was not. */
  @Nullable Diagnostic warning() {
    return touch == null
        ? null
        : TradeWarnings.BARRIER_TOUCHED.with(payoff.knocksIn() ? "in" : "out", touch);
  }
}

package asianmc.contract;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A trade with its dates placed in time. It holds for every scenario of one valuation date.
 *
 * @param legs whose references count among the futures that are read
 * @param averages for each part of the trade, each market's fixings
 * @param futuresRead for each market, the positions in its whole strip of the futures that are read
 */
public record ResolvedTrade(
    Trade trade,
    double maturity,
    List<Leg> legs,
    Map<Leg.Role, List<MarketAverage>> averages,
    List<BitSet> futuresRead) {
  public Contract contract() {
    return paying(trade.payoff());
  }

  /** The contract with another payoff on the same fixings, after what they did to a barrier. */
  public Contract paying(Payoff written) {
    Payoff payoff =
        written instanceof BarrierPayoff barrier
            ? new PastTouch(barrier, this).remainingPayoff()
            : written;
    return payoff instanceof OptionPayoff option
        ? Contract.option(option.type(), trade.averaging(), option.strike(), maturity, legs)
        : new Contract(payoff, trade.averaging(), maturity, legs);
  }

  /** The first market's fixings in the trade's own average. */
  public MarketAverage average() {
    return Objects.requireNonNull(averages.get(Leg.Role.AVERAGE)).get(0);
  }

  /** The first leg of the average that is written as the trade's own. */
  public Leg averageLeg() {
    return legs.stream().filter(leg -> leg.role() == Leg.Role.AVERAGE).findFirst().orElseThrow();
  }

  /** Whether any of its averages has a fixing on the valuation date. */
  public boolean fixesToday() {
    for (List<MarketAverage> part : averages.values()) {
      for (MarketAverage market : part) {
        if (market.fixesToday()) {
          return true;
        }
      }
    }
    return false;
  }
}

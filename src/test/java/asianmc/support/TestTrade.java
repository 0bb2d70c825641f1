package asianmc.support;

import asianmc.contract.Contract;
import asianmc.curve.CarriedForwards;
import asianmc.market.Correlations;
import asianmc.market.Currencies;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import asianmc.problem.Problem;
import java.util.List;

/** A contract and its market, written in plain numbers. */
public record TestTrade(Contract contract, Snapshot snapshot) {
  /** Discounted at the first market's rate, or if it has none at {@link Trades#RATE}. */
  public TestTrade(Contract contract, List<Market> markets, Correlations correlations) {
    this(
        contract,
        new Snapshot(
            markets.get(0).assets().get(0).forwards() instanceof CarriedForwards spot
                ? spot.rate()
                : Trades.RATE,
            markets,
            correlations,
            Currencies.NONE));
  }

  public static TestTrade of(Contract contract, Market market) {
    return new TestTrade(contract, List.of(market), Correlations.NONE);
  }

  public List<Market> markets() {
    return snapshot.markets();
  }

  public TestTrade with(int position, Market market) {
    return new TestTrade(contract, snapshot.with(position, market));
  }

  public Problem problem() {
    return Problem.of(contract, snapshot);
  }
}

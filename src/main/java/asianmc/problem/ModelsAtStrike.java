package asianmc.problem;

import asianmc.contract.BarrierPayoff;
import asianmc.contract.BermudanPayoff;
import asianmc.contract.Payoff;
import asianmc.market.Asset;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import asianmc.model.StrikeDependent;
import java.util.List;

/**
 * Applies the smile's shortcut: each asset whose model is {@link StrikeDependent} gets the
 * volatilities that its smile quotes at this trade's {@link Observations#moneyness}.
 */
final class ModelsAtStrike {
  private ModelsAtStrike() {}

  /** Whether any market has such a model, a pair outside the underlying included. */
  static boolean anyIn(Snapshot snapshot) {
    return snapshot.markets().stream()
        .flatMap(market -> market.assets().stream())
        .anyMatch(asset -> asset.model() instanceof StrikeDependent);
  }

  /** The snapshot with each {@link StrikeDependent} model replaced by the one for this trade. */
  static Snapshot of(Observations observations) {
    Snapshot snapshot = observations.snapshot;
    double moneyness = plain(observations).moneyness();
    boolean[] averaged = averagedAssets(observations);
    List<double[]> times = observations.times();
    Snapshot changed = snapshot;
    for (int m = 0; m < snapshot.markets().size(); m++) {
      Market market = snapshot.markets().get(m);
      for (int position = 0; position < market.assets().size(); position++) {
        Asset asset = market.assets().get(position);
        if (asset.model() instanceof StrikeDependent shortcut) {
          int a = observations.find(m, position);
          double[] read = a < 0 ? new double[0] : times.get(a);
          // An exchange rate that only converts has no strike of its own.
          double level = a >= 0 && averaged[a] ? moneyness : Double.NaN;
          double horizon = read.length == 0 ? 0 : read[read.length - 1];
          if (snapshot.currencies().drivesQuanto(market.name())) {
            horizon = observations.contract.horizon();
          }
          market =
              market.with(
                  position, asset.with(shortcut.forTrade(asset.forwards(), level, horizon)));
        }
      }
      changed = changed.with(m, market);
    }
    return changed;
  }

  /**
   * A barrier reads the smile where its plain option does, so that in plus out is that option. So
   * does a Bermudan, which is then never worth less than the European.
   */
  private static Observations plain(Observations observations) {
    Payoff payoff = observations.contract.payoff();
    Payoff plain =
        payoff instanceof BarrierPayoff barrier
            ? barrier.payoff()
            : payoff instanceof BermudanPayoff bermudan ? bermudan.option() : payoff;
    return plain != payoff
        ? new Observations(
            observations.contract.with(plain), observations.snapshot, observations.fixings)
        : observations;
  }

  private static boolean[] averagedAssets(Observations observations) {
    if (observations.convertedAverages != null) {
      return observations.convertedAverages.struckAssets();
    }
    boolean[] averaged = new boolean[observations.assets.size()];
    for (Term term : observations.terms) {
      averaged[term.asset()] = true;
    }
    return averaged;
  }
}

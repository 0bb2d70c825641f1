package asianmc.job.resolve;

import asianmc.contract.BermudanPayoff;
import asianmc.contract.Contract;
import asianmc.contract.OptionPayoff;
import asianmc.contract.Payoff;
import asianmc.contract.ResolvedTrade;
import asianmc.contract.Structure;
import asianmc.contract.Underlying;
import asianmc.curve.Curve;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.job.files.MarketData;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.market.Asset;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import asianmc.model.Bachelier;
import asianmc.model.BlackScholes;
import asianmc.model.Model;
import asianmc.model.StrikeDependent;
import asianmc.problem.Problem;
import asianmc.problem.StrikeSpread;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trade's contract and the snapshot of its markets as they are quoted. It is made once for all
 * the points that differ only in their scenario, and several threads may share it.
 */
public final class QuotedTrade {
  private final Contract contract;
  private final Snapshot snapshot;
  private final ResolvedTrade resolved;
  private final @Nullable LocalDate payment;
  private final List<TradeMarket> markets;

  /** The keys that it was read from, with the record of which were read and what was noted. */
  private final Settings source;

  private final MarketData data;

  /** The trade with any other payoff or volatility has the same one. */
  private final EarlierPoint earlier;

  QuotedTrade(
      Contract contract,
      Snapshot snapshot,
      ResolvedTrade resolved,
      @Nullable LocalDate payment,
      List<TradeMarket> markets,
      Settings source,
      MarketData data) {
    this.contract = contract;
    this.snapshot = snapshot;
    this.resolved = resolved;
    this.payment = payment;
    this.markets = markets;
    this.source = source;
    this.data = data;
    earlier = new EarlierPoint();
  }

  private QuotedTrade(QuotedTrade same, Contract contract, Snapshot snapshot) {
    this.contract = contract;
    this.snapshot = snapshot;
    resolved = same.resolved;
    payment = same.payment;
    markets = same.markets;
    source = same.source;
    data = same.data;
    earlier = same.earlier;
  }

  /** Null if the trade cannot have this payoff's strikes. */
  public @Nullable QuotedTrade paying(Payoff payoff) {
    if (contract.payoff() instanceof BermudanPayoff bermudan) {
      return payoff instanceof OptionPayoff option && resolved.trade().allows(option, markets)
          ? new QuotedTrade(this, contract.with(bermudan.of(option)), snapshot)
          : null;
    }
    return resolved.trade().allows(payoff, markets)
        ? new QuotedTrade(this, resolved.paying(payoff), snapshot)
        : null;
  }

  /**
   * With another value of the plain key {@code volatility}. Null unless that key is all there is to
   * each asset's model, and the models are of one kind.
   */
  @Nullable QuotedTrade withVolatility(double volatility) {
    for (TradeMarket market : markets) {
      Setting given = market.settings().given(MarketKeys.VOLATILITY);
      if (given == null || !given.key().equals(MarketKeys.VOLATILITY)) {
        return null;
      }
    }
    boolean normal = allModels(Bachelier.class);
    if (!normal && !allModels(BlackScholes.class)) {
      return null;
    }
    Curve flat = Curve.volatilities(new double[] {1}, new double[] {volatility});
    Model model = normal ? new Bachelier(flat) : new BlackScholes(flat);
    return new QuotedTrade(this, contract, snapshot.mapUnderlying(asset -> asset.with(model)));
  }

  private boolean allModels(Class<? extends Model> type) {
    return snapshot.markets().stream()
        .flatMap(market -> market.assets().stream())
        .allMatch(asset -> type.isInstance(asset.model()));
  }

  /** This trade in the scenario that a point's keys give, with the method that they choose. */
  Point point(Settings settings) {
    Underlying underlying = resolved.trade().underlying();
    if (settings != source) {
      SharedKeys.check(settings, underlying, data.currencies());
      settings.addUseOf(source);
    }
    List<Settings> views = new ArrayList<>(markets.size());
    for (Market market : snapshot.markets()) {
      views.add(data.view(settings, market.name()));
    }
    Snapshot moved = ShiftKeys.read(contract, snapshot, views).apply(snapshot);
    ShiftKeys.checkSmiles(snapshot, moved, views);
    if (settings.trace != null) {
      new FixingRows(resolved, markets, moved).addTo(settings.trace);
      settings.trace.snapshot = moved;
      settings.trace.payment = payment;
    }
    Problem problem = earlier.problem(contract, moved);
    if (readsSmile(moved) && readsAtTheMoney(problem)) {
      settings.note(MarketWarnings.SMILE_AT_THE_MONEY.with());
    }
    if (contract.payoff() instanceof Structure structure
        && structure.jumps()
        && (contract.geometric() || moved.currencies().quanto())
        && readsSmile(moved)) {
      settings.note(MarketWarnings.SMILE_MOVES_THE_MEAN.with());
    }
    if (!earlier.correlationsPossible(problem)) {
      throw new MarketCorrelations(data, settings).impossibleWithDecay(problem);
    }
    PathBarriers.check(problem, moved, settings);
    return withMethod(problem, settings);
  }

  private Point withMethod(Problem problem, Settings settings) {
    PricingEngine engine = MethodKeys.engine(settings, problem);
    Point point =
        new Point(
            problem,
            engine,
            PathBarriers.greeks(problem, settings),
            settings.get(MethodKeys.CONFIDENCE));
    return earlier.completed(point, Boolean.TRUE.equals(settings.find(MethodKeys.RISK)));
  }

  /** Whether some option has no strike at which to read a smile. */
  private static boolean readsAtTheMoney(Problem problem) {
    if (problem.contract().payoff() instanceof BermudanPayoff bermudan) {
      return readsAtTheMoney(problem.with(bermudan.option()));
    }
    if (problem.contract().isStructure()) {
      return problem.parts().stream().anyMatch(part -> readsAtTheMoney(part.problem()));
    }
    if (problem.contract().isDigital()) {
      return readsAtTheMoney(StrikeSpread.option(problem));
    }
    return problem.contract().isOption() && Double.isNaN(problem.observations().moneyness());
  }

  private static boolean readsSmile(Snapshot snapshot) {
    for (Market market : snapshot.markets()) {
      for (Asset asset : market.assets()) {
        if (asset.model() instanceof StrikeDependent) {
          return true;
        }
      }
    }
    return false;
  }
}

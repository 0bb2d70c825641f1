package asianmc.job.resolve;

import asianmc.contract.BarrierPayoff;
import asianmc.contract.OptionPayoff;
import asianmc.contract.TradeWarnings;
import asianmc.engine.montecarlo.Estimators;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.MonteCarloKeys;
import asianmc.job.keys.PayoffKeys;
import asianmc.job.keys.Settings;
import asianmc.job.values.Key;
import asianmc.job.values.Registry;
import asianmc.market.Snapshot;
import asianmc.model.StrikeDependent;
import asianmc.problem.Problem;
import asianmc.problem.WatchedSums;
import asianmc.risk.GreekDefinition;
import java.util.List;

/** What a point must be told, or refused, if it has a barrier on its fixings or running average. */
final class PathBarriers {
  private static final List<String> METHODS = List.of("auto", "monte-carlo");
  private static final List<String> ESTIMATORS =
      List.of("auto", "conditional", "plain", "antithetic");

  private PathBarriers() {}

  private static void checkAmong(List<String> able, Key<Registry.Label> key, Settings settings) {
    String chosen = settings.get(key).text();
    if (!able.contains(chosen)) {
      throw settings.fault(
          key,
          chosen + " cannot price a barrier on the fixings or the running average; use \"auto\"");
    }
  }

  /** {@code quoted} is the problem's snapshot before any smile was read. */
  static void check(Problem problem, Snapshot quoted, Settings settings) {
    if (!(problem.contract().payoff() instanceof BarrierPayoff payoff)) {
      return;
    }
    checkAmong(METHODS, MethodKeys.METHOD, settings);
    checkAmong(ESTIMATORS, MonteCarloKeys.ESTIMATOR, settings);
    boolean shortcut =
        quoted.markets().stream()
            .filter(market -> quoted.currencies().inUnderlying(market.name()))
            .flatMap(market -> market.assets().stream())
            .anyMatch(asset -> asset.model() instanceof StrikeDependent);
    if (shortcut && !(payoff.payoff() instanceof OptionPayoff)) {
      throw settings.fault(
          PayoffKeys.BARRIER,
          "on a digital, a swap or legs has no one strike at which black-scholes could read the"
              + " smile; use model = \"local-volatility\"");
    }
    if (shortcut) {
      settings.note(MarketWarnings.SMILE_IGNORED_AT_BARRIER.with());
    }
    if (new WatchedSums(problem.observations()).touchedToday()) {
      settings.note(
          TradeWarnings.BARRIER_TOUCHED.with(
              payoff.knocksIn() ? "in" : "out", "today's fixing, at the spot"));
    }
  }

  /**
   * The Greeks to compute. A path's payoff jumps at the barrier, so a difference on plainly sampled
   * paths would rest on the few that cross it within the bump, or miss them all.
   */
  static List<GreekDefinition> greeks(Problem problem, Settings settings) {
    List<GreekDefinition> asked = List.of(settings.get(MethodKeys.GREEKS));
    if (!(problem.contract().payoff() instanceof BarrierPayoff)
        || MonteCarloKeys.estimator(settings, problem).smooth()) {
      return asked;
    }
    String objection = Estimators.conditional(problem).objection(problem);
    String cause =
        objection == null ? "use the auto estimator" : "the conditional estimator " + objection;
    if (Boolean.TRUE.equals(settings.find(MethodKeys.RISK))) {
      throw settings.fault(
          MethodKeys.RISK, "needs a barrier's Greeks, which plain sampling cannot give: " + cause);
    }
    if (!asked.isEmpty()) {
      settings.note(MarketWarnings.NO_GREEKS_OF_A_JUMP.with(cause));
    }
    return List.of();
  }
}

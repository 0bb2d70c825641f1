package asianmc.job;

import asianmc.curve.CarriedForwards;
import asianmc.engine.Point;
import asianmc.engine.asymptotic.AsymptoticEngine;
import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.engine.solve.SolveEngine;
import asianmc.job.files.MarketData;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.market.Asset;
import asianmc.market.Market;
import asianmc.model.KnownVolatility;
import asianmc.model.Multiscale;
import asianmc.model.OneFactor;
import asianmc.problem.Problem;
import asianmc.risk.ParallelGreek;

/**
 * Knows the points to which release 1.1.0 gave a wrong result. When one of its runs is resumed,
 * they are priced again.
 */
final class Corrections {
  private Corrections() {}

  /** {@code settings} are the keys that the point was read from. */
  static boolean changed(Point point, Settings settings, Job job) {
    // A book's columns average_forward, legs and conversion were only copied, and a swap priced as
    // an option.
    return settings.has(TradeKeys.AVERAGE_FORWARD)
        || point.problem().contract().isStructure()
        || point.problem().convertsAtAverageRate()
        || job.file().attachments.readDifferently(settings.read)
        || rowRateSetForwards(point.problem(), settings, job.markets())
        || wronglyPriced(point.engine() instanceof SolveEngine solving ? solving.trial() : point);
  }

  /** In a trade that converts, a row's rate only discounts. It used to set the forwards too. */
  private static boolean rowRateSetForwards(Problem problem, Settings settings, MarketData data) {
    Setting rate = settings.given(MarketKeys.RATE);
    if (rate == null || rate.level() != Setting.Level.BOOK) {
      return false;
    }
    for (Market market : problem.snapshot().markets()) {
      boolean hasOwnRate =
          data.find(settings, data.keys().of(market.name()).get(MarketKeys.RATE)) != null;
      if (!hasOwnRate
          && market.assets().get(0).forwards() instanceof CarriedForwards carried
          && carried.ownRate()
          && !problem.oneMarket()) {
        return true;
      }
    }
    return false;
  }

  private static boolean wronglyPriced(Point point) {
    Problem problem = point.problem();
    boolean droppedConversion = problem.any(OneFactor.class) && problem.observations().converts();
    boolean heldGroupParameters =
        point.engine() instanceof AsymptoticEngine
            && problem.any(Multiscale.class)
            && (point.greeks().contains(ParallelGreek.VEGA) || !point.risk().isEmpty());
    boolean wrongTheta =
        point.greeks().contains(ParallelGreek.THETA)
            && (hasDatedPillars(problem)
                || problem.any(OneFactor.class)
                || fixesTodayOnSeveralCurves(problem));
    boolean degenerateWeights =
        point.engine() instanceof MonteCarloEngine engine
            && engine.plan().estimator().steered()
            && !problem.lognormal()
            && !problem.contract().geometric();
    // A book's column smile_greeks was only copied.
    return droppedConversion
        || heldGroupParameters
        || wrongTheta
        || degenerateWeights
        || problem.readsItsStrike();
  }

  private static boolean hasDatedPillars(Problem problem) {
    boolean dated = problem.snapshot().discount().hasDates();
    for (Asset asset : problem.observations().assets) {
      dated |=
          asset.forwards().hasDates()
              || (asset.model() instanceof KnownVolatility known && known.volatility().hasDates());
    }
    return dated;
  }

  /** The adjoint then took one asset's volatility curve for another's. */
  private static boolean fixesTodayOnSeveralCurves(Problem problem) {
    return problem.models().size() > 1
        && !problem.observations().today.isEmpty()
        && problem.models().stream().anyMatch(model -> model.kinks().length > 0);
  }
}

package asianmc.job.compare;

import asianmc.diagnostic.BadInput;
import asianmc.engine.Point;
import asianmc.engine.solve.Unknown;
import asianmc.job.files.MarketData;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.Trace;
import asianmc.job.resolve.Resolver;
import asianmc.job.resolve.Solving;
import asianmc.market.Snapshot;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.random.Keys;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One trade, resolved in one state.
 *
 * @param trace its fixings and its day of payment
 * @param exchangeRate from the trade's currency to the job's
 * @param identity equal for two revaluations that read the same numbers by the same method
 */
record Revaluation(
    Point point, Settings keys, Trace trace, double exchangeRate, List<Object> identity) {
  /** Throws {@link BadInput} if the keys are invalid. {@code options} are laid over them. */
  static Revaluation of(Settings keys, MarketData markets, List<Setting> options, boolean traced) {
    if (keys.peek(SolveKeys.SOLVE) == Unknown.FLAT_STRIKE) {
      // Its cells have the strike that its run found.
      List.of(SolveKeys.SOLVE, SolveKeys.TARGET_PRICE).forEach(keys::remove);
    }
    MethodChoice.WITHOUT_GREEKS.forEach(keys::put);
    options.forEach(keys::put);
    Trace trace = new Trace();
    keys.trace = traced ? trace : null;
    Point point = Solving.resolve(keys, markets, given -> Resolver.resolve(given, markets));
    return of(point, keys, trace, point.problem().snapshot().exchangeRate());
  }

  private static Revaluation of(Point point, Settings keys, Trace trace, double exchangeRate) {
    Problem problem = point.problem();
    Observations fixings = problem.observations();
    long numbers =
        Keys.fingerprint(
            sink -> {
              fixings.describe(sink);
              // The forwards may be carried at another currency's rate than the one that discounts.
              fixings.terms.forEach(term -> sink.accept(fixings.mean(term)));
            });
    return new Revaluation(
        point,
        keys,
        trace,
        exchangeRate,
        List.of(numbers, problem.discount(), MethodChoice.readBy(keys)));
  }

  /** With today's price of some markets replaced, though not in the conversion of its value. */
  Revaluation atPrices(Map<String, Double> prices) {
    Snapshot snapshot = point.problem().snapshot();
    for (Map.Entry<String, Double> price : prices.entrySet()) {
      snapshot = snapshot.map(price.getKey(), asset -> asset.withPrice(price.getValue()));
    }
    return prices.isEmpty() ? this : of(point.in(snapshot), keys, trace, exchangeRate);
  }

  @Nullable LocalDate valuationDate() {
    return keys.peek(ContractKeys.VALUATION_DATE);
  }
}

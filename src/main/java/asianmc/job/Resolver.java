package asianmc.job;

import static asianmc.job.Vocabulary.CONTROL;
import static asianmc.job.Vocabulary.METHOD;

import asianmc.contract.Contract;
import asianmc.model.GroupParameters;
import asianmc.model.Market;
import asianmc.pricing.Control;
import asianmc.pricing.Estimator;
import asianmc.pricing.Method;
import asianmc.pricing.Plan;
import asianmc.pricing.Point;
import asianmc.pricing.Problem;
import asianmc.pricing.Quantity;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one point's keys into plain numbers. */
final class Resolver {
  static final long DEFAULT_PATHS = 1 << 17;
  static final long DEFAULT_MOST_PATHS = 1 << 26;
  static final long QUICK_PATHS = 1 << 13;

  private Resolver() {}

  static Point resolve(Settings settings, @Nullable PriceHistory prices) {
    Clock clock = new Clock(settings);
    Markets markets = new Markets(settings, clock);
    Strike strike = settings.get(Vocabulary.STRIKE);
    Market market = markets.market();
    Schedules schedules = new Schedules(settings, clock, prices, market.spot());
    Contract contract =
        new Contract(
            settings.get(Vocabulary.TYPE),
            settings.get(Vocabulary.AVERAGE),
            strike.floating(),
            strike.level(),
            schedules.maturity(),
            schedules.resolve());
    Problem problem =
        new Problem(contract, market, settings.get(Vocabulary.MODEL).resolve(settings, markets));
    markets.checkReach(problem.horizon());
    Method method = settings.get(METHOD);
    String objection = method.objection(problem);
    if (objection != null) {
      throw settings.fault(METHOD, method.label() + " " + objection);
    }
    GroupParameters groups = GroupParameters.NONE;
    if (method == Method.ASYMPTOTIC && problem.lognormal()) {
      double[] values = Vocabulary.GROUPS.stream().mapToDouble(settings::get).toArray();
      groups = new GroupParameters(values[0], values[1], values[2], values[3]);
    }
    Set<Quantity> quantities = EnumSet.of(Quantity.PRICE, settings.get(Vocabulary.GREEKS));
    return new Point(
        problem,
        method,
        method == Method.MONTE_CARLO ? plan(settings, problem) : null,
        quantities,
        settings.get(Vocabulary.CONFIDENCE),
        groups);
  }

  private static Plan plan(Settings settings, Problem problem) {
    Estimator estimator = settings.get(Vocabulary.ESTIMATOR);
    Control control =
        estimator == Estimator.CONTROL
            ? settings.get(CONTROL)
            : estimator == Estimator.IMPORTANCE ? settings.find(CONTROL) : null;
    Double tolerance = settings.find(Vocabulary.TOLERANCE);
    long paths =
        count(settings, Vocabulary.PATHS, tolerance == null ? DEFAULT_PATHS : DEFAULT_MOST_PATHS);
    long steps =
        problem.needsSteps()
            ? count(settings, Vocabulary.STEPS, problem.model().defaultSteps(problem.horizon()))
            : 0;
    boolean quick = Boolean.TRUE.equals(settings.find(Vocabulary.QUICK));
    return new Plan(
        estimator,
        control,
        settings.get(Vocabulary.SAMPLER),
        quick ? Math.min(paths, QUICK_PATHS) : paths,
        tolerance == null ? 0 : tolerance,
        settings.get(Vocabulary.SEED),
        settings.get(Vocabulary.STREAMS),
        (int) steps);
  }

  private static long count(Settings settings, Key<Long> key, long fallback) {
    return settings.or(key, fallback, Long.toString(fallback));
  }
}

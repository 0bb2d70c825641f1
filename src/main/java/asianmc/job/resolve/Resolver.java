package asianmc.job.resolve;

import static asianmc.job.keys.MethodKeys.CONTROL;
import static asianmc.job.keys.MethodKeys.METHOD;

import asianmc.contract.Contract;
import asianmc.contract.Leg;
import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.engine.Method;
import asianmc.engine.Point;
import asianmc.engine.VanillaProblem;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.job.files.PriceHistory;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.Key;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Strike;
import asianmc.job.schedule.Clock;
import asianmc.job.schedule.Schedules;
import asianmc.market.Market;
import asianmc.model.GroupParameters;
import asianmc.result.Measure;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one point's keys into plain numbers. */
public final class Resolver {
  static final long DEFAULT_MOST_PATHS = 1 << 26;
  public static final long QUICK_PATHS = 1 << 13;

  private Resolver() {}

  public static Point resolve(Settings settings, @Nullable PriceHistory prices) {
    Clock clock = new Clock(settings);
    Markets markets = new Markets(settings, clock);
    Strike strike = settings.get(ContractKeys.STRIKE);
    Market market = markets.market();
    Schedules schedules = new Schedules(settings, clock, prices, market.spot());
    double maturity = schedules.maturity();
    Schedule schedule = schedules.resolve();
    Contract contract =
        new Contract(
            settings.get(ContractKeys.TYPE),
            settings.get(ContractKeys.AVERAGE),
            strike.level(),
            maturity,
            strike.floating()
                ? Contract.floatingStrike("", schedule, maturity)
                : List.of(new Leg("", 1, schedule)));
    VanillaProblem problem =
        new VanillaProblem(
            Objects.requireNonNull(VanillaAsian.recognise(contract)),
            market,
            Models.resolve(settings, markets));
    markets.checkReach(problem.horizon());
    Method method = settings.get(METHOD);
    String objection = method.objection(problem);
    if (objection != null) {
      throw settings.fault(METHOD, method.label() + " " + objection);
    }
    GroupParameters groups = GroupParameters.NONE;
    if (method == Method.ASYMPTOTIC && problem.lognormal()) {
      double[] values = MethodKeys.GROUPS.stream().mapToDouble(settings::get).toArray();
      groups = new GroupParameters(values[0], values[1], values[2], values[3]);
    }
    Set<Measure> quantities = EnumSet.of(Measure.PRICE, settings.get(MethodKeys.GREEKS));
    return new Point(
        problem,
        method,
        method == Method.MONTE_CARLO ? plan(settings, problem) : null,
        quantities,
        settings.get(MethodKeys.CONFIDENCE),
        groups);
  }

  private static SamplingPlan plan(Settings settings, VanillaProblem problem) {
    Estimator estimator = settings.get(MethodKeys.ESTIMATOR);
    Control control =
        estimator == Estimator.CONTROL
            ? settings.get(CONTROL)
            : estimator == Estimator.IMPORTANCE ? settings.find(CONTROL) : null;
    Double tolerance = settings.find(MethodKeys.TOLERANCE);
    long paths =
        count(
            settings,
            MethodKeys.PATHS,
            tolerance == null ? MethodKeys.DEFAULT_PATHS : DEFAULT_MOST_PATHS);
    long steps =
        problem.needsSteps()
            ? count(settings, MethodKeys.STEPS, problem.model().defaultSteps(problem.horizon()))
            : 0;
    boolean quick = Boolean.TRUE.equals(settings.find(JobKeys.QUICK));
    return new SamplingPlan(
        estimator,
        control,
        settings.get(MethodKeys.SAMPLER),
        quick ? Math.min(paths, QUICK_PATHS) : paths,
        tolerance == null ? 0 : tolerance,
        settings.get(MethodKeys.SEED),
        settings.get(MethodKeys.STREAMS),
        (int) steps);
  }

  private static long count(Settings settings, Key<Long> key, long fallback) {
    return settings.or(key, fallback, Long.toString(fallback));
  }
}

package asianmc.job.keys;

import asianmc.engine.PricingEngine;
import asianmc.engine.montecarlo.Estimators;
import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.engine.montecarlo.Streams;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.importance.ImportanceEstimator;
import asianmc.engine.montecarlo.kernel.Estimator;
import asianmc.job.values.Fixings;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Registry;
import asianmc.problem.Problem;
import asianmc.random.Sampler;
import java.util.List;

/** The keys that say how to sample, and the estimators that they can name. */
public final class MonteCarloKeys {
  static final KeyGroup KEYS = new KeyGroup();

  /** The most paths that {@code quick} allows. */
  public static final long QUICK_PATHS = 1 << 13;

  private static final long DEFAULT_PATHS = 1 << 17;
  private static final long DEFAULT_MOST_PATHS = 1 << 26;

  /** Makes an estimator from the keys that it reads. */
  private interface EstimatorReader {
    Estimator read(Settings settings, Problem problem);
  }

  private static final Registry<EstimatorReader> ESTIMATORS =
      new Registry<EstimatorReader>()
          .with("auto", (settings, problem) -> Estimators.best(problem))
          .with("plain", (settings, problem) -> Estimators.plain(problem))
          .with("antithetic", (settings, problem) -> Estimators.antithetic(problem))
          .with(
              "control",
              (settings, problem) ->
                  Estimators.control(problem, settings.get(MonteCarloKeys.CONTROL)))
          .with("conditional", (settings, problem) -> Estimators.conditional(problem))
          .with(
              "importance",
              (settings, problem) ->
                  new ImportanceEstimator("importance", settings.find(MonteCarloKeys.CONTROL)));

  public static final Key<Registry.Label> ESTIMATOR = KEYS.choice("estimator", ESTIMATORS, "auto");
  public static final Key<Control> CONTROL = KEYS.choice("control", Control.class, "geometric");
  public static final Key<Sampler> SAMPLER = KEYS.choice("sampler", Sampler.class, "sobol");
  public static final Key<Long> PATHS =
      KEYS.point(
          "paths",
          Long.class,
          Parsers.whole(1, 1_000_000_000_000_000L),
          null,
          "Default: " + DEFAULT_PATHS + "; with a tolerance, the most to spend.");
  public static final Key<Long> SEED =
      KEYS.point("seed", Long.class, Parsers::seed, "1", "Any 64-bit integer.");
  public static final Key<Streams> STREAMS = KEYS.choice("streams", Streams.class, "independent");
  public static final Key<Long> STEPS =
      KEYS.point(
          "steps",
          Long.class,
          Parsers.whole(1, Fixings.MOST),
          null,
          "Time steps to maturity; by default, enough to keep the bias below the noise.");

  private MonteCarloKeys() {}

  /**
   * Whether the job says how to sample. Call it after {@link #read}: no default of these keys may
   * be stored, since the stored job would then say so.
   */
  static boolean named(Settings settings) {
    Registry.Label estimator = settings.find(ESTIMATOR);
    boolean named = estimator != null && !estimator.toString().equals("auto");
    for (Key<?> key : List.of(SAMPLER, PATHS, SEED, STREAMS)) {
      named |= settings.find(key) != null;
    }
    return named;
  }

  /** The estimator that the keys choose, whether or not it takes the problem. */
  public static Estimator estimator(Settings settings, Problem problem) {
    return ESTIMATORS.get(settings.get(ESTIMATOR)).read(settings, problem);
  }

  static PricingEngine read(Settings settings, Problem problem) {
    Estimator estimator = estimator(settings, problem);
    String objection = estimator.objection(problem);
    if (objection != null) {
      throw settings.fault(ESTIMATOR, estimator.label() + " " + objection);
    }
    return new MonteCarloEngine(plan(settings, problem, estimator));
  }

  static SamplingPlan plan(Settings settings, Problem problem, Estimator estimator) {
    Double tolerance = settings.find(MethodKeys.TOLERANCE);
    long fallback = tolerance == null ? DEFAULT_PATHS : DEFAULT_MOST_PATHS;
    long paths = settings.or(PATHS, fallback, Long.toString(fallback));
    // No default is noted: in the stored job it would turn the search for steps off.
    Long given = problem.needsSteps() ? settings.find(STEPS) : Long.valueOf(0);
    boolean quick = Boolean.TRUE.equals(settings.find(JobKeys.QUICK));
    return new SamplingPlan(
        estimator,
        settings.get(SAMPLER),
        quick ? Math.min(paths, QUICK_PATHS) : paths,
        tolerance == null ? 0 : tolerance,
        settings.get(SEED),
        settings.get(STREAMS),
        given == null ? problem.defaultSteps() : given.intValue(),
        given == null);
  }
}

package asianmc.engine;

import static asianmc.math.Lanes.WIDTH;
import static java.util.Objects.requireNonNull;

import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.engine.montecarlo.Streams;
import asianmc.model.GroupParameters;
import asianmc.random.Keys;
import asianmc.random.Sampler;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One row of the results, fully resolved.
 *
 * @param plan null unless the method is Monte Carlo
 * @param quantities the price, and the Greeks that are wanted
 * @param groups given to the asymptotic method directly, if not derived from the model
 */
public record Point(
    VanillaProblem problem,
    Method method,
    @Nullable SamplingPlan plan,
    Set<Measure> quantities,
    double confidence,
    GroupParameters groups) {
  /** Raise this with any change that alters a result's bits: stored tallies are then dropped. */
  public static final int NUMERICS = 1;

  /** Whether paths are drawn. Where the estimator would have no error left, none are. */
  public boolean simulated() {
    if (plan == null) {
      return false;
    }
    VanillaProblem priced = priced();
    return !priced.decided() && !plan.estimator().exact(priced);
  }

  /** The most blocks of paths that the point can need; 1 if it draws none. */
  public long blocks() {
    return simulated() ? (requireNonNull(plan).samples() + WIDTH - 1) / WIDTH : 1;
  }

  /** Whether the point may stop before its last block. */
  public boolean adaptive() {
    return plan != null && plan.tolerance() > 0 && simulated();
  }

  /** Identifies the random numbers: points with the same key have correlated errors. */
  public long streamKey() {
    return plan == null
        ? 0
        : Keys.child(plan.seed(), plan.streams() == Streams.COMMON ? 0 : problem.fingerprint());
  }

  /** A rough guess at the nanoseconds that one block takes on one core. */
  public double blockCost() {
    int evaluations = 1;
    for (Measure measure : quantities) {
      evaluations += measure.compareTo(Measure.GAMMA) > 0 ? 2 : 0;
    }
    double nodes = nodes();
    if (!simulated()) {
      boolean solves = method == Method.PDE || method == Method.ASYMPTOTIC;
      return (evaluations + 2) * (solves ? 7e4 * Math.max(64, nodes) : 2e3 + 100 * nodes);
    }
    SamplingPlan sampling = requireNonNull(plan);
    double steps = problem.model().normalsPerStep() * Math.max(nodes, sampling.steps());
    double draw = sampling.sampler() == Sampler.SOBOL ? 3.5 : 1.3;
    double node = sampling.estimator().fixingCost();
    return WIDTH * (20 + draw * (nodes + steps) + evaluations * (node * nodes + 3 * steps));
  }

  /** A rough bound on the bytes that one thread needs for this point. */
  public long memory() {
    long steps = plan == null || problem.lognormal() ? 0 : Math.max(nodes(), plan.steps());
    long rows = 5L * nodes() + (problem.needsSteps() ? 9L * nodes() + 6 * steps : 0);
    return simulated() ? (rows + 64) * WIDTH * Double.BYTES : 1 << 20;
  }

  /** About how many times the price is needed at. */
  public int nodes() {
    Schedule schedule = problem.contract().schedule();
    return !schedule.continuous() ? schedule.times().length : plan == null ? 256 : plan.steps();
  }

  /**
   * At spot 0 a proportional contract's delta is its price at spot 1, so that is what is priced.
   */
  public VanillaProblem priced() {
    return scaledFromUnit() ? problem.with(problem.market().withSpot(1)) : problem;
  }

  public boolean scaledFromUnit() {
    return problem.market().spot() == 0 && problem.proportionalToSpot();
  }

  /** The European option with the same strike and maturity, if it has a closed form. */
  public Optional<Point> european() {
    VanillaAsian contract = problem.contract();
    if (contract.floating() || !problem.lognormal()) {
      return Optional.empty();
    }

    return Optional.of(
        new Point(
            problem.with(contract.with(Schedule.once(contract.maturity()))),
            Method.ANALYTIC,
            null,
            quantities,
            confidence,
            GroupParameters.NONE));
  }

  /** Makes sure that nothing but a finite number passes for a result. */
  public Estimate checked(
      Function<Measure, Reading> source,
      double quantile,
      double correction,
      long paths,
      String estimator,
      List<String> warnings) {
    Reading price = source.apply(Measure.PRICE);
    if (!Double.isFinite(price.value()) || Double.isInfinite(price.error())) {
      return Estimate.failed(
          "the price overflows or is undefined; check the size of the inputs"
              + (problem().lognormal() ? "" : ", or raise steps"));
    }
    List<String> all = new ArrayList<>(warnings);
    Reading[] readings = new Reading[Measure.COUNT];
    Arrays.fill(readings, Reading.NONE);
    for (Measure measure : quantities()) {
      Reading reading =
          !scaledFromUnit()
              ? source.apply(measure)
              : measure == Measure.DELTA ? price : new Reading(0, 0);
      if (!Double.isFinite(reading.value()) || Double.isInfinite(reading.error())) {
        all.add(measure.label() + " has no finite value here");
      } else {
        boolean belowZero = measure == Measure.PRICE && reading.value() < 0;
        readings[measure.ordinal()] =
            belowZero ? new Reading(0, reading.error(), reading.groupErrors()) : reading;
      }
    }
    return new Estimate(
        List.of(readings),
        quantile * readings[0].error(),
        correction,
        paths,
        estimator,
        String.join("; ", all),
        "");
  }
}

package asianmc.engine;

import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One row of the results, fully resolved: the request that an engine answers.
 *
 * @param quantities the price, and the Greeks that are wanted
 */
public record Point(
    Problem problem, PricingEngine engine, Set<Measure> quantities, double confidence) {
  /** Raise this with any change that alters a result's bits: stored tallies are then dropped. */
  public static final int NUMERICS = 1;

  public Effort effort() {
    return engine.effort(this);
  }

  /** Prices on the calling thread. */
  public Estimate price(Workspace space) {
    return engine.price(this, space);
  }

  public @Nullable Simulation simulation() {
    return engine.simulation(this);
  }

  /** The prices that its Greeks by finite differences need, its own included. */
  public int evaluations() {
    int evaluations = 1;
    for (Measure measure : quantities) {
      evaluations += measure.compareTo(Measure.GAMMA) > 0 ? 2 : 0;
    }
    return evaluations;
  }

  /**
   * At spot 0 a proportional contract's delta is its price at spot 1, so that is what is priced.
   */
  public Problem priced() {
    return problem instanceof VanillaProblem vanilla && scaledFromUnit()
        ? vanilla.with(vanilla.market().withSpot(1))
        : problem;
  }

  public boolean scaledFromUnit() {
    return problem instanceof VanillaProblem vanilla
        && vanilla.market().spot() == 0
        && problem.proportionalToSpot();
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

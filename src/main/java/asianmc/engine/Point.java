package asianmc.engine;

import asianmc.diagnostic.Diagnostic;
import asianmc.market.Shift;
import asianmc.market.Snapshot;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.Buckets;
import asianmc.risk.BumpedGreek;
import asianmc.risk.CurrencyConversion;
import asianmc.risk.GreekDefinition;
import asianmc.risk.SpotGreek;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A request to price one trade in one scenario, which gives one row of the results.
 *
 * @param greeks those to compute. Delta and gamma are dropped for a trade on several markets, which
 *     has one of each for every market.
 * @param confidence the level of the price's interval
 * @param risk maps each bucket to report, in order, to the measure of the Greek that computes it;
 *     empty if no buckets are wanted
 */
public record Point(
    Problem problem,
    PricingEngine engine,
    List<GreekDefinition> greeks,
    double confidence,
    Map<Measure, Measure> risk) {
  /** Raise this with any change that alters a result's bits: stored tallies are then dropped. */
  public static final int NUMERICS = 3;

  public Point {
    List<GreekDefinition> applicable = new ArrayList<>(greeks.size());
    for (GreekDefinition greek : greeks) {
      if (!(greek instanceof SpotGreek inSpot)) {
        applicable.add(greek);
      } else if (problem.oneMarket()) {
        applicable.add(inSpot.of(problem));
      }
    }
    greeks = applicable;
  }

  public Point(
      Problem problem, PricingEngine engine, List<GreekDefinition> greeks, double confidence) {
    this(problem, engine, greeks, confidence, Map.of());
  }

  /** This point, asking for the derivative in every quote too. */
  public Point withRisk() {
    Buckets buckets = Buckets.of(problem, greeks);
    return new Point(problem, engine, buckets.greeks(), confidence, buckets.rows());
  }

  /** The price alone of this point's trade, in another market. */
  public Point in(Snapshot market) {
    return new Point(Problem.of(problem.contract(), market), engine, List.of(), confidence);
  }

  /** This point without its Greeks and buckets. */
  public Point priceOnly() {
    return new Point(problem, engine, List.of(), confidence);
  }

  /** This point on the paths of another, whose {@link Effort#stream} this is. */
  public Point onStream(long stream) {
    return new Point(problem, engine.onStream(stream), greeks, confidence, risk);
  }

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

  public @Nullable Search search() {
    return engine.search();
  }

  /** How many prices are needed: one, and two more for each Greek that is a finite difference. */
  public int evaluations() {
    int evaluations = 1;
    for (GreekDefinition greek : greeks) {
      evaluations += greek instanceof BumpedGreek ? 2 : 0;
    }
    return evaluations;
  }

  /**
   * The problem that an engine should value: this point's own, or the same at spot 1 if {@link
   * #scaledFromUnit}.
   */
  public Problem priced() {
    return scaledFromUnit() ? problem.under(new Shift(Shift.Target.PRICE, 1)) : problem;
  }

  /**
   * Whether the spot is 0 and the value is proportional to the spot, as with a floating strike. The
   * price is then 0, and delta is the price at spot 1.
   */
  public boolean scaledFromUnit() {
    return problem.proportionalToSpot()
        && problem.firstAsset(problem.contract().average().underlying()).price() == 0;
  }

  /** Whether delta or gamma is wanted. */
  public boolean wantsSpotGreeks() {
    return greeks.contains(SpotGreek.DELTA) || greeks.contains(SpotGreek.GAMMA);
  }

  /**
   * Assembles an engine's numbers into the estimate. A price that is not finite becomes an error, a
   * Greek that is not finite becomes a warning, and an option's price that sampling noise made
   * negative becomes 0.
   *
   * @param source gives each Greek that is wanted
   * @param quantile the half-width of the price's interval, in errors
   */
  public Estimate checked(
      Reading price,
      Function<GreekDefinition, Reading> source,
      double quantile,
      long paths,
      String estimator,
      List<Diagnostic> warnings) {
    if (!finite(price)) {
      return Estimate.failed(
          "the price overflows or is undefined; check the size of the inputs"
              + (problem.stepped() ? ", or raise steps" : ""));
    }
    boolean scaled = scaledFromUnit();
    boolean signed = problem.contract().mayBeWorthLessThanNothing();
    List<Diagnostic> all = new ArrayList<>(warnings);
    Map<Measure, Reading> readings = new LinkedHashMap<>();
    Reading shown =
        scaled
            ? new Reading(0, 0)
            : price.value() < 0 && !signed
                ? new Reading(0, price.error(), price.groupErrors(), price.bias())
                : price;
    readings.put(Measure.PRICE, shown);
    if (signed) {
      readings.put(Measure.SIGNED_LOW, new Reading(price.value() - quantile * price.error(), 0));
    }
    for (GreekDefinition greek : greeks) {
      Reading reading =
          !scaled ? source.apply(greek) : greek == SpotGreek.DELTA ? price : new Reading(0, 0);
      if (finite(reading)) {
        readings.put(greek.measure(), reading);
      } else {
        Diagnostic notFinite = EngineWarnings.NOT_FINITE.with(greek.measure().name());
        if (!all.contains(notFinite)) {
          all.add(notFinite);
        }
      }
    }
    for (Map.Entry<Measure, Measure> row : risk.entrySet()) {
      Reading reading = readings.get(row.getValue());
      if (reading != null) {
        readings.remove(row.getKey());
        readings.put(row.getKey(), reading);
      }
    }
    CurrencyConversion.addReadings(problem, !risk.isEmpty(), readings);
    return new Estimate(readings, quantile * shown.error(), paths, estimator, all, "");
  }

  /** An approximation's error is NaN, meaning unknown, which is allowed. */
  private static boolean finite(Reading reading) {
    return Double.isFinite(reading.value()) && !Double.isInfinite(reading.error());
  }
}

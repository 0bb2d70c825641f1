package asianmc.engine.structure;

import asianmc.contract.DigitalPayoff;
import asianmc.contract.OptionPayoff;
import asianmc.contract.OptionType;
import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Effort;
import asianmc.engine.EngineWarnings;
import asianmc.engine.EstimateSum;
import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.engine.Simulation;
import asianmc.engine.Valuation;
import asianmc.engine.analytic.AnalyticEngine;
import asianmc.engine.analytic.DeterministicValuation;
import asianmc.engine.analytic.Formula;
import asianmc.engine.montecarlo.SumSimulation;
import asianmc.math.Decimals;
import asianmc.math.Workspace;
import asianmc.problem.Mesh;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.problem.StrikeSpread;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prices a digital that pays 1 as the slope of its option, by the engine that would price that
 * option: see {@link StrikeSpread}. So it has every method, model, Greek and bucket that the option
 * has. Sampled options share their paths, on each of which the spread is continuous. A digital that
 * is already decided is a fixed payment, or nothing.
 *
 * @param options prices each option of the spread
 * @param tolerance the digital's own, or 0 if there is none
 */
public record DigitalEngine(PricingEngine options, double tolerance) implements PricingEngine {
  /** The relative rounding error of a closed form, which reports none of its own. */
  private static final double ROUNDING = 1e-13;

  /** The relative rounding error of a strike. */
  private static final double STRIKE_ROUNDING = 2e-16;

  /** A fixed average that is this near its strike, relatively, is at it. */
  private static final double TIE = 1e-12;

  /** A truncation error below this, for a payout of 1, is not worth a shorter step. */
  private static final double NEGLIGIBLE_TRUNCATION = 1e-9;

  /** With a shorter step, as a share of the scale, rounding would exceed truncation. */
  private static final double SHORTEST_STEP = 0.005;

  /** A step that is too long is divided by this, at most so many times. */
  private static final double NARROWING = 4;

  private static final int MOST_NARROWINGS = 4;

  @Override
  public String label() {
    return options.label();
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return options.objection(StrikeSpread.option(problem));
  }

  @Override
  public List<Measure> extras() {
    return options.extras();
  }

  @Override
  public PricingEngine onStream(long stream) {
    return new DigitalEngine(options.onStream(stream), tolerance);
  }

  @Override
  public Effort effort(Point point) {
    Effort one = option(point).effort();
    return new Effort(
        one.blocks(),
        one.adaptive(),
        StrikeSpread.OPTIONS * one.blockCost(),
        one.memory(),
        one.stream());
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    if (isDecided(point.problem())) {
      return new DeterministicValuation(point, point.problem(), payment(point, space)).estimate();
    }
    SpreadPoints spread = new SpreadPoints(point, 1);
    Simulation simulation = spread.simulation();
    if (simulation != null) {
      return Pricer.price(simulation, space);
    }
    // The scale is rough, and a law may have a narrow peak. The check shows that.
    SpreadValue best = spread.value(space);
    for (int k = 1; k <= MOST_NARROWINGS && best.stepIsTooLong(); k++) {
      SpreadValue narrower = new SpreadPoints(point, StrictMath.pow(NARROWING, -k)).value(space);
      if (!(narrower.error() < best.error())) {
        break;
      }
      best = narrower;
    }
    return tolerance > 0 && best.estimate.halfWidth() > tolerance && best.estimate.paths() == 0
        ? best.estimate.withWarningsFirst(
            List.of(
                EngineWarnings.TOLERANCE_OUT_OF_REACH.with(
                    Decimals.rounded(tolerance, 2), Decimals.rounded(best.error(), 2))))
        : best.estimate;
  }

  @Override
  public @Nullable Simulation simulation(Point point) {
    return isDecided(point.problem()) ? null : new SpreadPoints(point, 1).simulation();
  }

  /** Every market is sampled on the base's stream. */
  @Override
  public Repricer repricer(Point base, Workspace space) {
    PricingEngine same = onStream(effort(base).stream());
    return (moved, own) -> same.price(base.in(moved), own);
  }

  private Point option(Point digital) {
    return new Point(
        StrikeSpread.option(digital.problem()), options, digital.greeks(), digital.confidence());
  }

  private static boolean isDecided(Problem digital) {
    return belowGeometricAverage(digital) || atStrike(digital, OptionType.CALL).decided();
  }

  private static boolean belowGeometricAverage(Problem digital) {
    return digital.contract().geometric() && payoff(digital).strike() <= 0;
  }

  private static DigitalPayoff payoff(Problem digital) {
    return (DigitalPayoff) digital.contract().payoff();
  }

  private static Problem atStrike(Problem digital, OptionType type) {
    return digital.with(new OptionPayoff(type, payoff(digital).strike()));
  }

  /** For a decided digital. The call less the put says on which side of the strike it ends. */
  private static Formula payment(Point point, Workspace space) {
    Problem digital = point.problem();
    DigitalPayoff payoff = payoff(digital);
    if (belowGeometricAverage(digital)) {
      return new FixedPayment(payoff.sign() > 0 ? 1 : 0);
    }
    double gap = 0;
    for (OptionType type : OptionType.values()) {
      Point option =
          new Point(atStrike(digital, type), new AnalyticEngine(), List.of(), point.confidence());
      gap += type.sign() * option.price(space).get(Measure.PRICE).value() / digital.discount();
    }
    Observations fixings = digital.observations();
    double size = Math.abs(payoff.strike()) + Math.abs(fixings.past) + fixings.gross();
    boolean pays = Math.abs(gap) <= TIE * size ? payoff.paysAtStrike() : payoff.sign() * gap > 0;
    return new FixedPayment(Double.isNaN(gap) ? Double.NaN : pays ? 1 : 0);
  }

  private record FixedPayment(double amount) implements Formula {
    @Override
    public String label() {
      return "analytic";
    }

    @Override
    public Valuation value(Problem problem, Mesh mesh) {
      return new Valuation(amount * problem.discount(), 0, 0);
    }
  }

  /** A digital's estimate, and the part of its price's error that is the spread's own. */
  private record SpreadValue(Estimate estimate, double truncation) {
    double error() {
      return estimate.get(Measure.PRICE).error();
    }

    boolean stepIsTooLong() {
      return truncation > NEGLIGIBLE_TRUNCATION && truncation > 0.9 * error();
    }
  }

  /** The options of one digital's spread, ready to be priced. */
  private final class SpreadPoints {
    private final Point digital;
    private final StrikeSpread spread;
    private final List<Point> points = new ArrayList<>();

    /** The step is {@code share} of the usual one. */
    SpreadPoints(Point digital, double share) {
      this.digital = digital;
      Point middle = option(digital);
      double scale = StrikeSpread.scale(middle.problem());
      double step = options.spreadStep(middle);
      if (tolerance > 0) {
        // This leaves a fiftieth of the tolerance to the spread.
        step = Math.min(step, Math.max(SHORTEST_STEP, Math.sqrt(Math.sqrt(tolerance))));
      }
      spread = StrikeSpread.of(digital.problem(), share * step * scale);
      PricingEngine engine = options.inSpread(middle, scale, spread.gain());
      for (Problem option : spread.options()) {
        points.add(new Point(option, engine, digital.greeks(), digital.confidence()));
      }
    }

    /** Null unless every option is sampled. */
    @Nullable Simulation simulation() {
      List<Simulation> simulations = new ArrayList<>();
      for (Point option : points) {
        Simulation simulation = option.simulation();
        if (simulation == null) {
          return null;
        }
        simulations.add(simulation);
      }
      return new SumSimulation(digital, spread, simulations, tolerance);
    }

    /** Prices the options one by one. */
    SpreadValue value(Workspace space) {
      EstimateSum sum = new EstimateSum();
      List<Estimate> estimates = new ArrayList<>();
      for (int i = 0; i < points.size(); i++) {
        estimates.add(withoutRepeatedWarnings(points.get(i).price(space), i));
        sum.add(spread.weights()[i], estimates.get(i));
      }
      Estimate own = ownError(estimates);
      sum.add(1, own);
      return new SpreadValue(sum.withEveryMeasure(digital), own.get(Measure.PRICE).error());
    }

    /** The middle option speaks for all. Whether the tolerance is met is the digital's to say. */
    private Estimate withoutRepeatedWarnings(Estimate option, int position) {
      List<Diagnostic> kept = new ArrayList<>(option.warnings());
      kept.removeIf(
          warning ->
              position == StrikeSpread.MIDDLE
                  ? warning.is(EngineWarnings.TOLERANCE_OUT_OF_REACH)
                  : !warning.is(EngineWarnings.NOT_FINITE)
                      && !warning.is(EngineWarnings.HANDED_OVER));
      return new Estimate(
          option.readings(),
          option.halfWidth(),
          option.paths(),
          option.estimator(),
          kept,
          option.error());
    }

    /** Zeros, whose errors are the spread's truncation and rounding in each measure. */
    private Estimate ownError(List<Estimate> estimates) {
      // Some strikes may be decided. The option with the largest error names the estimator.
      Estimate leading =
          Collections.max(
              estimates, Comparator.comparingDouble(option -> option.get(Measure.PRICE).error()));
      double strikeRounding =
          STRIKE_ROUNDING * Math.abs(payoff(digital.problem()).strike()) * spread.gain();
      Map<Measure, Reading> errors = new LinkedHashMap<>();
      for (Measure measure : leading.readings().keySet()) {
        double slope = 0;
        double check = 0;
        double size = 0;
        for (int i = 0; i < estimates.size(); i++) {
          double value = estimates.get(i).get(measure).value();
          slope += spread.weights()[i] * value;
          check += spread.check()[i] * value;
          size += Math.abs(spread.weights()[i] * value);
        }
        double error = Math.abs(check) + ROUNDING * size + strikeRounding * Math.abs(slope);
        if (!Double.isNaN(error)) {
          errors.put(measure, new Reading(0, error));
        }
      }
      double optionError = leading.get(Measure.PRICE).error();
      double quantile = optionError > 0 ? leading.halfWidth() / optionError : 1;
      double halfWidth = quantile * errors.getOrDefault(Measure.PRICE, Reading.NONE).error();
      return new Estimate(errors, halfWidth, 0, leading.estimator(), List.of(), leading.error());
    }
  }
}

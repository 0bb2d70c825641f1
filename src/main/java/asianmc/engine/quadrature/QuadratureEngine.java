package asianmc.engine.quadrature;

import asianmc.engine.Effort;
import asianmc.engine.EngineWarnings;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.engine.analytic.AnalyticEngine;
import asianmc.engine.sums.SumRepricer;
import asianmc.math.Decimals;
import asianmc.math.Workspace;
import asianmc.model.Jumping;
import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.problem.Problem;
import asianmc.problem.average.SingleAverage;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The {@code quadrature} method: prices one average of one spot price under Black-Scholes or
 * Merton's jumps, by {@link Recursion}, or by a closed form where there is one. The error that it
 * reports is a bound and not a standard error, so the interval is the price plus or minus that
 * error.
 *
 * @param tolerance the bound to aim for, or 0 for the default
 */
public record QuadratureEngine(double tolerance) implements PricingEngine {
  /** The default tolerance, as a share of the spot. */
  private static final double DEFAULT_TOLERANCE = 1e-10;

  /** That of a digital that pays 1. */
  private static final double DIGITAL_TOLERANCE = 1e-9;

  /** The share of the tolerance that the grids take. The rest is left for rounding. */
  private static final double GRID_SHARE = 0.8;

  private static final PricingEngine CLOSED_FORM = new AnalyticEngine();

  /** Measured nanoseconds: a price takes about this times the fixings to the power of 1.5. */
  private static final double NANOSECONDS_FACTOR = 350;

  /** A continuous average costs about as much as so many fixings. */
  private static final int WINDOW_FIXINGS = 150;

  /** Bytes for a large grid, and for all that the adjoint keeps. */
  private static final long MEMORY = 32 << 20;

  @Override
  public String label() {
    return "quadrature";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    SingleAverage shape = SingleAverage.recognise(problem);
    if (shape == null) {
      return SingleAverage.objection(problem);
    }
    Model betweenJumps = shape.model() instanceof Jumping model ? model.diffusion() : shape.model();
    return betweenJumps instanceof Lognormal ? null : "needs model = \"black-scholes\"";
  }

  @Override
  public Effort effort(Point point) {
    if (AnalyticEngine.applies(point.priced())) {
      return CLOSED_FORM.effort(point);
    }
    double fixings = point.problem().nodes(WINDOW_FIXINGS);
    double passes = point.evaluations() > 1 ? 2.5 : 1;
    double cost =
        NANOSECONDS_FACTOR
            * (fixings + 2)
            * Math.sqrt(fixings)
            * jumpFactor(point.problem(), fixings);
    // The adjoint keeps every grid: about one byte for each nanosecond of the cost.
    return new Effort(1, false, passes * cost, (long) Math.min(MEMORY, (1 << 20) + cost), 0);
  }

  /**
   * How many times more a price costs with jumps, from rough measurements. Jumps widen the grid in
   * proportion to their size over the diffusion's volatility, and each step convolves once for each
   * likely number of jumps.
   */
  private static double jumpFactor(Problem problem, double fixings) {
    if (!(problem.models().get(0) instanceof Jumping model)) {
      return 1;
    }
    double expected = model.jumps().intensity() * problem.horizon();
    double size = Math.sqrt(model.jumps().meanSquare() * (1 + expected) / problem.horizon());
    return (1 + 2 * size / model.lowestVolatility()) * (5 + 20 * Math.sqrt(expected / fixings));
  }

  @Override
  public double spreadStep(Point option) {
    return 0.01;
  }

  @Override
  public PricingEngine inSpread(Point option, double scale, double gain) {
    return new QuadratureEngine((tolerance > 0 ? tolerance : DIGITAL_TOLERANCE) / 2 / gain);
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Problem problem = point.priced();
    double targetError =
        tolerance > 0 ? tolerance : DEFAULT_TOLERANCE * SingleAverage.of(problem).spot();
    Estimate estimate;
    try {
      estimate =
          AnalyticEngine.applies(problem)
              ? CLOSED_FORM.price(point, space)
              : recursive(point, problem, targetError);
    } catch (GridTooLarge e) {
      return Estimate.failed(
          "quadrature would need too fine a grid for the least variance between two fixings;"
              + " use monte-carlo");
    }
    double error = estimate.get(Measure.PRICE).error();
    return error > targetError
        ? estimate.withWarningsFirst(
            List.of(
                EngineWarnings.TOLERANCE_OUT_OF_REACH.with(
                    Decimals.rounded(targetError, 2), Decimals.rounded(error, 2))))
        : estimate;
  }

  /**
   * A short average is far cheaper as a sum of lognormals, and is repriced to that method's default
   * tolerance.
   */
  @Override
  public Repricer repricer(Point base, Workspace space) {
    Problem problem = base.problem();
    boolean asSum =
        problem.lognormal() && !problem.continuous() && !AnalyticEngine.applies(problem);
    Repricer cheaper = asSum ? SumRepricer.ofShort(base, tolerance, this) : null;
    return cheaper != null ? cheaper : PricingEngine.super.repricer(base, space);
  }

  private Estimate recursive(Point point, Problem problem, double targetError) {
    Reading[] readings =
        problem.continuous()
            ? new ContinuousAverage(problem).value(point.greeks(), targetError)
            : DiscreteAverage.value(
                problem, UnaryOperator.identity(), point.greeks(), GRID_SHARE * targetError);
    return point.checked(
        readings[0],
        greek -> readings[1 + point.greeks().indexOf(greek)],
        1,
        0,
        label(),
        List.of());
  }
}

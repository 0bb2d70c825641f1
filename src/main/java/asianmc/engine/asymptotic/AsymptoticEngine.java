package asianmc.engine.asymptotic;

import asianmc.curve.Curve;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Valuation;
import asianmc.engine.analytic.AnalyticEngine;
import asianmc.engine.analytic.DeterministicValuation;
import asianmc.engine.analytic.Formula;
import asianmc.engine.analytic.GeometricFormula;
import asianmc.engine.pde.VecerEquation;
import asianmc.math.Workspace;
import asianmc.model.BlackScholes;
import asianmc.model.GroupParameters;
import asianmc.model.Model;
import asianmc.model.Multiscale;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.average.AverageTimeline;
import asianmc.problem.average.SingleAverage;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The {@code asymptotic} method (Fouque and Han, 2004): the Black-Scholes price at the effective
 * volatility, plus a first-order correction for fast and slow stochastic volatility. The correction
 * is also reported by itself.
 *
 * @param groups the parameters that the user gave, which are used under Black-Scholes; a {@link
 *     Multiscale} model derives its own
 */
public record AsymptoticEngine(GroupParameters groups) implements PricingEngine {
  private static final String LABEL = "asymptotic";

  @Override
  public String label() {
    return LABEL;
  }

  @Override
  public @Nullable String objection(Problem problem) {
    String objection = SingleAverage.objection(problem);
    if (objection != null) {
      return objection;
    }
    return problem.lognormal() || problem.all(Multiscale.class)
        ? null
        : "needs the two-factor model, or black-scholes with v0 to v3";
  }

  @Override
  public List<Measure> extras() {
    return List.of(Measure.CORRECTION);
  }

  @Override
  public Effort effort(Point point) {
    return DeterministicValuation.effort(point, true);
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Problem problem = point.priced();
    if (problem.decided()) {
      return withCorrection(new AnalyticEngine().price(point, space), 0);
    }
    DoubleFunction<GroupParameters> groupsAt = volatility -> groups;
    if (SingleAverage.of(problem).model() instanceof Multiscale model) {
      groupsAt = groupsByVolatility(model);
      Model effective = new BlackScholes(Curve.flatVolatility(model.effectiveVolatility()));
      problem = problem.under(snapshot -> snapshot.mapUnderlying(asset -> asset.with(effective)));
    }
    boolean usesGrid = !problem.contract().geometric();
    DeterministicValuation corrected =
        new DeterministicValuation(point, problem, new CorrectedFormula(groupsAt, usesGrid));
    double leading =
        new DeterministicValuation(
                point, problem, new CorrectedFormula(volatility -> GroupParameters.NONE, usesGrid))
            .price();
    return withCorrection(
        corrected.estimate(), point.scaledFromUnit() ? 0 : corrected.price() - leading);
  }

  /**
   * The model's group parameters as a function of its effective volatility, since vega's bump
   * changes them too.
   */
  private static DoubleFunction<GroupParameters> groupsByVolatility(Multiscale model) {
    double effective = model.effectiveVolatility();
    GroupParameters unmoved = model.groups();
    return volatility ->
        volatility == effective
            ? unmoved
            : ((Multiscale) model.withVolatilityShift(volatility - effective)).groups();
  }

  private static Estimate withCorrection(Estimate estimate, double correction) {
    return estimate.with(Measure.CORRECTION, new Reading(correction, Double.NaN));
  }

  /**
   * The corrected price: from {@link VecerEquation} for an arithmetic average, and in closed form
   * for a geometric one.
   */
  private record CorrectedFormula(
      DoubleFunction<GroupParameters> groupsByVolatility, boolean usesGrid) implements Formula {
    @Override
    public String label() {
      return LABEL;
    }

    @Override
    public boolean approximate() {
      return true;
    }

    @Override
    public Valuation value(Problem problem, Mesh mesh) {
      AverageTimeline line = new AverageTimeline(SingleAverage.of(problem), mesh);
      GroupParameters groups = groupsByVolatility.apply(line.shape.model().lowestVolatility());
      return usesGrid
          ? VecerEquation.value(line, groups, mesh.refinement())
          : Valuation.of(
              new GeometricFormula(line).value().price() + GeometricCorrection.of(line, groups));
    }
  }
}

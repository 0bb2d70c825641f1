package asianmc.engine.analytic;

import asianmc.contract.Contract;
import asianmc.contract.Leg;
import asianmc.contract.Schedule;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Valuation;
import asianmc.math.Workspace;
import asianmc.model.KnownVolatility;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.average.AverageTimeline;
import asianmc.problem.average.SingleAverage;
import asianmc.result.Estimate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The {@code analytic} method: the exact closed forms. They are Black's formula for a geometric
 * average or a single fixing, Bachelier's for any sum of normal prices, and the forward value of an
 * option whose exercise is already certain.
 */
public final class AnalyticEngine implements PricingEngine, Formula {
  /** Whether a closed form prices the problem. */
  public static boolean applies(Problem problem) {
    if (!problem.contract().isOption()) {
      return false;
    }
    if (problem.convertsAtAverageRate()) {
      return problem.decided();
    }
    SingleAverage shape = SingleAverage.recognise(problem);
    // With the final price as the unit, a floating strike against one fixing is one term too.
    boolean oneTerm = shape != null && shape.lognormal() && shape.randomTerms() == 1;
    return oneTerm || SumFormulas.applies(problem);
  }

  @Override
  public String label() {
    return "analytic";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    String objection = problem.objection();
    if (objection != null || applies(problem)) {
      return objection;
    }
    if (!problem.all(KnownVolatility.class)) {
      return "needs model = \"black-scholes\"";
    }
    return problem.contract().averagesOnePrice()
        ? "has no formula for an arithmetic average of several fixings; use \"pde\" or"
            + " \"monte-carlo\""
        : "has no formula for a sum of several fixings, unless all are normal; use \"monte-carlo\"";
  }

  @Override
  public Effort effort(Point point) {
    return DeterministicValuation.effort(point, false);
  }

  @Override
  public double spreadStep(Point option) {
    return 0.005;
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    return new DeterministicValuation(point, point.priced(), this).estimate();
  }

  @Override
  public Valuation value(Problem problem, Mesh mesh) {
    SingleAverage shape = SingleAverage.recognise(problem);
    if (shape == null) {
      return SumFormulas.value(problem, mesh);
    }
    AverageTimeline line = new AverageTimeline(shape, mesh);
    return line.contract.geometric()
        ? new GeometricFormula(line).value()
        : TwoMomentEngine.lognormal(line);
  }

  /** The European option with a point's strike and maturity, if it has a closed form. */
  public static Optional<Point> european(Point point) {
    Problem problem = point.problem();
    SingleAverage shape = SingleAverage.recognise(problem);
    if (shape == null || shape.contract().floating() || !shape.lognormal()) {
      return Optional.empty();
    }
    Leg average = problem.contract().average();
    Leg atMaturity =
        new Leg(average.role(), average.underlying(), 1, Schedule.once(problem.maturity()), null);
    Contract european = problem.contract().with(problem.maturity(), List.of(atMaturity));
    return Optional.of(
        new Point(
            Problem.of(european, problem.snapshot()),
            new AnalyticEngine(),
            point.greeks(),
            point.confidence()));
  }
}

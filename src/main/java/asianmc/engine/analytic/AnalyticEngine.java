package asianmc.engine.analytic;

import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.engine.BasketProblem;
import asianmc.engine.Point;
import asianmc.engine.Problem;
import asianmc.engine.Timeline;
import asianmc.engine.Valuation;
import asianmc.engine.VanillaProblem;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Black's formula on a geometric average or on one fixing, Bachelier's on any sum of normal prices,
 * and the value of a decided exercise.
 */
public final class AnalyticEngine implements FormulaEngine {
  @Override
  public String label() {
    return "analytic";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    if (problem instanceof BasketProblem basket) {
      return basket.objection() != null || basket.hasClosedForm()
          ? basket.objection()
          : "has no formula for a sum of several fixings, unless all are normal; use"
              + " \"monte-carlo\"";
    }
    String objection = FormulaEngine.needsLognormal(problem);
    return objection != null || problem.hasClosedForm()
        ? objection
        : "has no formula for an arithmetic average of several fixings; use \"pde\" or"
            + " \"monte-carlo\"";
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    return point.problem() instanceof BasketProblem
        ? new BasketFormulas(point).estimate(label())
        : FormulaEngine.super.price(point, space);
  }

  @Override
  public Valuation value(Timeline line, int refinement) {
    return line.contract.geometric()
        ? new GeometricFormula(line).value()
        : TwoMomentEngine.lognormal(line);
  }

  /** The European option with a point's strike and maturity, if it has a closed form. */
  public static Optional<Point> european(Point point) {
    if (!(point.problem() instanceof VanillaProblem problem)
        || problem.contract().floating()
        || !problem.lognormal()) {
      return Optional.empty();
    }
    VanillaAsian european = problem.contract().with(Schedule.once(problem.maturity()));
    return Optional.of(
        new Point(
            problem.with(european), new AnalyticEngine(), point.greeks(), point.confidence()));
  }
}

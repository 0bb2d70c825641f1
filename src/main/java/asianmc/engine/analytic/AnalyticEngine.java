package asianmc.engine.analytic;

import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.engine.Point;
import asianmc.engine.Problem;
import asianmc.engine.Timeline;
import asianmc.engine.Valuation;
import asianmc.engine.VanillaProblem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Black's formula on a geometric average or on one fixing, and the value of a decided exercise. */
public final class AnalyticEngine implements FormulaEngine {
  @Override
  public String label() {
    return "analytic";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    String objection = FormulaEngine.needsLognormal(problem);
    return objection != null || problem.hasClosedForm()
        ? objection
        : "has no formula for an arithmetic average of several fixings; use \"pde\" or"
            + " \"monte-carlo\"";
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

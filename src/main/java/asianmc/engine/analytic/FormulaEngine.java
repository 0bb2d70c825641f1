package asianmc.engine.analytic;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Problem;
import asianmc.engine.VanillaProblem;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * An engine that is one {@link Formula}, by default for an arithmetic average under Black-Scholes.
 */
public interface FormulaEngine extends PricingEngine, Formula {
  @Override
  default @Nullable String objection(Problem problem) {
    String objection = needsLognormal(problem);
    return objection == null && ((VanillaProblem) problem).contract().geometric()
        ? "is for arithmetic averages; a geometric one is exact with \"analytic\""
        : objection;
  }

  @Override
  default Effort effort(Point point) {
    return DeterministicValuation.effort(point, usesGrid());
  }

  @Override
  default Estimate price(Point point, Workspace space) {
    return DeterministicValuation.of(point, this).estimate();
  }

  /** The objection to anything but one average of one lognormal price. */
  static @Nullable String needsLognormal(Problem problem) {
    if (!(problem instanceof VanillaProblem)) {
      return VanillaProblem.NEEDED;
    }
    return problem.lognormal() ? null : "needs model = \"black-scholes\"";
  }
}

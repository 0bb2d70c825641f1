package asianmc.engine;

import asianmc.model.Multiscale;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a point is priced. */
public enum Method {
  MONTE_CARLO,
  ANALYTIC,
  PDE,
  ASYMPTOTIC,
  TURNBULL_WAKEMAN,
  LEVY,
  CURRAN;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Says why this method cannot price the problem, or gives null if it can. */
  public @Nullable String objection(VanillaProblem problem) {
    if (this == MONTE_CARLO) {
      return null;
    }
    if (this == ASYMPTOTIC) {
      return problem.lognormal() || problem.model() instanceof Multiscale
          ? null
          : "needs the two-factor model, or black-scholes with v0 to v3";
    }
    if (!problem.lognormal()) {
      return "needs model = \"black-scholes\"";
    }
    if (this == ANALYTIC) {
      return problem.hasClosedForm()
          ? null
          : "has no formula for an arithmetic average of several fixings; use \"pde\" or"
              + " \"monte-carlo\"";
    }
    return problem.contract().geometric()
        ? "is for arithmetic averages; a geometric one is exact with \"analytic\""
        : null;
  }
}

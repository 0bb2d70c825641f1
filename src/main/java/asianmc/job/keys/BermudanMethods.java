package asianmc.job.keys;

import asianmc.engine.PricingEngine;
import asianmc.engine.exercise.InductionEngine;
import asianmc.engine.exercise.RegressionEngine;
import asianmc.engine.montecarlo.plain.PlainEstimator;
import asianmc.problem.Problem;
import java.util.List;

/** Reads the job's method for a trade with early exercise, which only two engines can price. */
final class BermudanMethods {
  private BermudanMethods() {}

  static PricingEngine read(Settings settings, Problem problem) {
    String method = settings.get(MethodKeys.METHOD).toString();
    return switch (method) {
      case "monte-carlo" -> regression(settings, problem);
      case "quadrature" -> new InductionEngine(MethodKeys.tolerance(settings));
      case "auto" -> {
        PricingEngine sampling = regression(settings, problem);
        PricingEngine grid = new InductionEngine(MethodKeys.tolerance(settings));
        yield grid.objection(problem) == null ? grid : sampling;
      }
      default ->
          throw settings.fault(
              MethodKeys.METHOD, method + " cannot price early exercise; use method = \"auto\"");
    };
  }

  /** A Bermudan has one estimator, so that which a book names for its other rows is set aside. */
  private static PricingEngine regression(Settings settings, Problem problem) {
    settings.setAside(List.of(MonteCarloKeys.ESTIMATOR, MonteCarloKeys.CONTROL));
    return new RegressionEngine(MonteCarloKeys.plan(settings, problem, new PlainEstimator()));
  }
}

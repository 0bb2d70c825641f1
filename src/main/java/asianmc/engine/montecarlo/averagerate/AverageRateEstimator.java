package asianmc.engine.montecarlo.averagerate;

import asianmc.contract.Conversion;
import asianmc.contract.Leg;
import asianmc.contract.Reference;
import asianmc.engine.montecarlo.direction.ResidualComponents;
import asianmc.engine.montecarlo.kernel.ConditioningEstimator;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.market.Asset;
import asianmc.model.KnownVolatility;
import asianmc.model.Normal;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.risk.BumpedGreek;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code estimator = "conditional"} for a call, put or swap that converts at the average rate.
 * {@link AverageRateKernel} has the formulas. Every Greek is a difference on the same draws.
 */
public final class AverageRateEstimator implements ConditioningEstimator {
  /** The deviations of a price's and of a rate's logarithm up to which the series converges. */
  private static final double MAX_PRICE_DEVIATION = 2;

  private static final double MAX_RATE_DEVIATION = 1;

  @Override
  public @Nullable String objection(Problem problem) {
    String objection = problem.objection();
    if (objection != null) {
      return objection;
    }
    if (!problem.all(KnownVolatility.class)) {
      return "converts at the average rate only if every market is lognormal or normal; use"
          + " \"auto\" or \"plain\"";
    }
    for (Leg leg : problem.contract().legs()) {
      Conversion conversion = leg.conversion();
      if (deviation(problem, leg.underlying()) > MAX_PRICE_DEVIATION
          || (conversion != null && deviation(problem, conversion.rate()) > MAX_RATE_DEVIATION)) {
        return "cannot convert at the average rate at so high a variance; use \"auto\" or"
            + " \"plain\"";
      }
    }
    return null;
  }

  private static double deviation(Problem problem, Reference reference) {
    double variance = 0;
    for (Asset asset : problem.snapshot().market(reference.market()).assets()) {
      if (asset.model() instanceof KnownVolatility known && !(known instanceof Normal)) {
        double end =
            asset.isFuture() ? Math.min(asset.expiry(), problem.horizon()) : problem.horizon();
        variance = Math.max(variance, known.variance(0, end));
      }
    }
    return Math.sqrt(variance);
  }

  @Override
  public double fixingCost() {
    return 16;
  }

  /** Twice the last coefficients that are kept, and above the rounding of the transform. */
  @Override
  public double integrationError() {
    return 2e-13;
  }

  @Override
  public Recipe recipe(Timeline base, boolean spotGreeks, List<BumpedGreek> byAdjoint) {
    AverageRateLine line = AverageRateLine.of(base);
    HermiteBasis basis = line.basis();
    double growth = line.steepestGrowth();
    return new Recipe(
            timeline -> new AverageRateKernel(line.nearby(timeline), basis, growth),
            ResidualComponents.of(line.terms, line.unit, line.curvatures()))
        .mirrored();
  }
}

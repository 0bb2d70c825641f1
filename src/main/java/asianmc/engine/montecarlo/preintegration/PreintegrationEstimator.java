package asianmc.engine.montecarlo.preintegration;

import asianmc.engine.montecarlo.direction.ResidualComponents;
import asianmc.engine.montecarlo.direction.SteepestDirection;
import asianmc.engine.montecarlo.kernel.ConditioningEstimator;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.market.Quote;
import asianmc.model.Lognormal;
import asianmc.model.Model;
import asianmc.model.OneFactor;
import asianmc.model.OneFactorScheme;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.risk.BumpedGreek;
import asianmc.risk.ParallelGreek;
import asianmc.risk.QuoteGreek;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@code estimator = "conditional"} under local volatility. It integrates along the {@link
 * SteepestDirection} of a lognormal approximation, by {@link PreintegrationKernel}. The same pass
 * gives the {@link LineGreeks}.
 */
public final class PreintegrationEstimator implements ConditioningEstimator {
  /** Later dimensions of Sobol points gain little, and the leading components need some. */
  private static final int MOST_RIDGES = 10;

  @Override
  public @Nullable String objection(Problem problem) {
    for (Model model : problem.models()) {
      if (!(model instanceof OneFactor || model instanceof Lognormal)) {
        return "joins local volatility only with black-scholes; use \"auto\" or \"plain\"";
      }
    }
    return problem.contract().isOption()
        ? problem.objection()
        : "needs a call or a put; use \"auto\" or \"plain\"";
  }

  @Override
  public double fixingCost() {
    return 40;
  }

  /** That of gamma, whose truncation is then 1e-5. A shorter one is noisier on a steep smile. */
  @Override
  public double spotStep() {
    return 0.01;
  }

  /**
   * All but two. Theta of a continuous average, since its nodes may pass an expiry as time goes by.
   * And a correlation of 1 or -1, which cannot move on the same draws.
   */
  @Override
  public boolean differentiates(Problem problem, BumpedGreek greek) {
    if (greek instanceof QuoteGreek bucket
        && bucket.quote().kind() == Quote.QuoteKind.CORRELATION) {
      return problem.sharesDraws(greek.bump(problem).up());
    }
    return greek != ParallelGreek.THETA || !problem.continuous();
  }

  @Override
  public Recipe recipe(Timeline base, boolean spotGreeks, List<BumpedGreek> byAdjoint) {
    SteepestDirection direction = SteepestDirection.of(new GaussianTerms(base));
    IntegrationCentre centre = IntegrationCentre.of(PathsAlongDirection.Setup.of(direction));
    double step = spotGreeks ? spotStep() * base.priceSpread() : 0;
    Function<Timeline, Kernel> kernels =
        timeline -> {
          boolean wanted = timeline.problem == base.problem && (spotGreeks || !byAdjoint.isEmpty());
          return new PreintegrationKernel(
              PathsAlongDirection.Setup.of(direction.nearby(timeline)),
              centre,
              wanted ? new LineGreeks(timeline, centre, step, byAdjoint) : null);
        };
    return new Recipe(kernels, ResidualComponents.afterTheDirection(direction, ridges(base)))
        .mirrored();
  }

  /**
   * The Brownian motions at the times where a model is curved, as directions among the draws. On a
   * skewed smile they carry most of the noise, and the earliest carry most of gamma's.
   */
  private static List<double[]> ridges(Timeline timeline) {
    Map<Double, List<double[]>> byTime = new TreeMap<>();
    for (int a = 0; a < timeline.dynamics.size(); a++) {
      if (timeline.dynamics.get(a) instanceof OneFactorScheme scheme) {
        double[] clock = scheme.clocks().get(0);
        int[] steps = scheme.curvedSteps();
        int count = Math.min(steps.length, MOST_RIDGES);
        for (int k = 0; k < count; k++) {
          int last = steps[k * steps.length / count];
          double[][] weights = timeline.motions.apply(new double[timeline.motions.dimensions()]);
          for (int j = 0; j <= last; j++) {
            weights[a][j] = Math.sqrt(clock[j] - (j == 0 ? 0 : clock[j - 1]));
          }
          byTime
              .computeIfAbsent(clock[last], time -> new ArrayList<>())
              .add(timeline.motions.transpose(weights));
        }
      }
    }
    return byTime.values().stream().flatMap(List::stream).limit(MOST_RIDGES).toList();
  }
}

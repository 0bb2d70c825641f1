package asianmc.engine.montecarlo.barrier;

import static java.util.Objects.requireNonNull;

import asianmc.contract.BarrierPayoff;
import asianmc.contract.BarrierType;
import asianmc.contract.Contract;
import asianmc.contract.DigitalPayoff;
import asianmc.contract.Leg;
import asianmc.contract.OptionPayoff;
import asianmc.contract.OptionType;
import asianmc.contract.Structure;
import asianmc.engine.montecarlo.kernel.ConditioningEstimator;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.market.Asset;
import asianmc.math.Lanes;
import asianmc.math.Moments;
import asianmc.math.Workspace;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.Normal;
import asianmc.model.VolatilityScheme;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Mesh;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.problem.WatchedSums;
import asianmc.random.Emphasis;
import asianmc.random.Sampler;
import asianmc.random.Source;
import asianmc.risk.BumpedGreek;
import asianmc.risk.SpotGreek;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code estimator = "conditional"} for a barrier on the fixings or on the running average. */
public final class BarrierEstimator implements ConditioningEstimator {
  /**
   * The step of delta and gamma, as a share of the width over which the value bends. Gamma's noise
   * comes from the paths whose nearest bound changes within the step, and grows as that shrinks.
   */
  private static final double SPOT_STEP = 0.03;

  /** Four more derivatives in the spot, over that width, multiply a Greek by about this at most. */
  private static final double DERIVATIVE_GROWTH = 100;

  /** What roots, nodes and {@link BarrierSwap} may leave in a price, as a share of its level. */
  private static final double INTEGRATION_ERROR = 1e-13;

  /** A path whose interval has only just opened pays about this share of a typical payoff. */
  private static final double KINK_SIZE = 0.1;

  /** Below this share of a random volatility's variance, nothing is left to integrate over. */
  private static final double LEAST_FREE_VARIANCE = 1e-4;

  /** About the share of the average's variance that lies across the direction, at most. */
  private static final double RESIDUAL_SHARE = 0.25;

  /** Any key will do, if it is the same on every rank and is no point's own. */
  private static final long PILOT_KEY = 0x6261727269657221L;

  /** Fewer points of a Sobol sequence do not show what a kink costs. */
  private static final int PILOT_BLOCKS = 4;

  @Override
  public @Nullable String objection(Problem problem) {
    String objection = problem.objection();
    if (objection != null) {
      return objection;
    }
    boolean lognormal = problem.all(ConditionallyLognormal.class);
    if (!lognormal && problem.observations().converts()) {
      return "integrates the barrier of a conversion only if every market is lognormal";
    }
    Timeline timeline = new Timeline(problem, new Mesh(problem, problem.defaultSteps(), 1));
    if (lognormal && !problem.lognormal() && !hasNoiseOfItsOwn(timeline)) {
      return "needs the price to have some noise besides its volatility's and its jumps";
    }
    RisingDirection direction = new DirectionChoice(timeline).direction();
    if (direction == null) {
      return "cannot move the sides of this underlying apart, at their correlation";
    }
    boolean digital =
        parts(problem).stream().anyMatch(part -> part.term() instanceof DigitalPayoff);
    return digital && !strikesAreBounds(direction)
        ? "cannot integrate both this barrier and this digital's strike"
        : null;
  }

  private static List<Structure.Part> parts(Problem problem) {
    return ((BarrierPayoff) problem.contract().payoff()).parts();
  }

  private static boolean strikesAreBounds(RisingDirection direction) {
    return parts(direction.terms().timeline().problem).stream()
        .allMatch(part -> direction.crossesOnce(part.term().strike()));
  }

  /** Not so at a correlation of 1 or -1 with the volatility, or with jumps and no diffusion. */
  private static boolean hasNoiseOfItsOwn(Timeline timeline) {
    Workspace space = new Workspace();
    VolatilityScheme scheme = (VolatilityScheme) timeline.dynamics.get(0);
    double[] zeros = space.row(0);
    double[][] free = scheme.simulate((driver, step) -> zeros, space).variance();
    double share = 0;
    for (int j = 0; j < scheme.variances().length; j++) {
      share += free[j][0] - LEAST_FREE_VARIANCE * scheme.variances()[j];
    }
    return share >= 0;
  }

  /** Mirrored paths measured no better than twice as many Sobol points. */
  @Override
  public int pathsPerSample() {
    return 1;
  }

  @Override
  public double fixingCost() {
    return 40;
  }

  /**
   * An upper barrier that knocks out bounds the payoff. Otherwise the rest of a path can be large.
   */
  @Override
  public double tailVariance(Timeline base) {
    BarrierPayoff payoff = (BarrierPayoff) base.problem.contract().payoff();
    boolean capped = payoff.barrier().type() == BarrierType.UP_OUT;
    boolean bounded =
        payoff.parts().stream()
            .allMatch(
                part ->
                    part.term() instanceof DigitalPayoff
                        || (part.term() instanceof OptionPayoff option && option.sign() < 0));
    return capped || bounded ? 0 : RESIDUAL_SHARE * base.scales().tailVariance();
  }

  @Override
  public double spotStep() {
    return SPOT_STEP;
  }

  /** There is no kink if nothing is left to sample, or if the barrier's fate is known. */
  @Override
  public double kinkSize(Timeline base) {
    WatchedSums watched = new WatchedSums(base.observations);
    double spread = base.scales().spread();
    boolean linear = watched.payoff.payoff() instanceof Structure structure && structure.linear();
    if (spread == 0
        || watched.touchedToday()
        || knocksOutBeforeItPays(base.problem.contract())
        || base.clocks().stream().mapToInt(clock -> clock.length).sum() == 1
        || (linear && BarrierSwap.applies(new GaussianTerms(base), watched))) {
      return 0;
    }
    double size = 0;
    for (Structure.Part part : watched.payoff.parts()) {
      size += Math.abs(part.quantity()) * (part.term() instanceof DigitalPayoff ? 1 / spread : 1);
    }
    return KINK_SIZE * size;
  }

  /** As an up-and-out call does whose fixed strike is at or above its barrier. */
  private static boolean knocksOutBeforeItPays(Contract contract) {
    BarrierPayoff payoff = (BarrierPayoff) contract.payoff();
    return !payoff.knocksIn()
        && contract.legs().stream().allMatch(leg -> leg.role() == Leg.Role.AVERAGE)
        && payoff.payoff() instanceof OptionPayoff option
        && option.sign() == payoff.sign()
        && payoff.isTouchedBy(option.strike());
  }

  @Override
  public double integrationError() {
    return INTEGRATION_ERROR;
  }

  /**
   * With the step {@code h}, delta errs by {@code h^4 / 30} times the fifth derivative, and gamma
   * by less of the sixth. Both Greeks change sign near a barrier, so the price sizes them too.
   */
  @Override
  public double spotTruncation(Problem problem, SpotGreek greek, double price, double size) {
    double width = bendWidth(problem);
    double typical = size + price / (greek == SpotGreek.DELTA ? width : width * width);
    return StrictMath.pow(SPOT_STEP, 4) / 30 * DERIVATIVE_GROWTH * typical;
  }

  /** The least move of the spot over which the value bends. */
  private static double bendWidth(Problem problem) {
    Observations observations = problem.observations();
    Asset asset = observations.assets.get(0);
    double horizon = problem.horizon();
    // A typical move has a floor, which would step over the whole bend at a tiny volatility.
    double deviation =
        asset.model().typicalVolatility(horizon)
            * Math.sqrt(horizon)
            * (asset.model() instanceof Normal ? 1 : Math.abs(asset.price()));
    double move = asset.typicalMove(horizon);
    return (deviation > 0 ? Math.min(deviation, move) : move)
        * new WatchedSums(observations).relativeWidth();
  }

  @Override
  public Recipe recipe(Timeline base, boolean spotGreeks, List<BumpedGreek> byAdjoint) {
    DirectionChoice choice = new DirectionChoice(base);
    RisingDirection direction = requireNonNull(choice.direction());
    WatchedSums watched = new WatchedSums(base.observations);
    BarrierKernel.BaseChoices choices = choices(direction, watched);
    double step = spotGreeks ? SPOT_STEP * bendWidth(base.problem) : 0;
    Function<Timeline, Kernel> kernels =
        timeline -> {
          RisingDirection near = direction.nearby(timeline);
          return new BarrierKernel(
              near != null ? near : requireNonNull(new DirectionChoice(timeline).direction()),
              choices,
              timeline.problem == base.problem ? step : 0);
        };
    return new Recipe(kernels, choice.emphasis(direction));
  }

  /** Where parity is exact, a pilot tells whether the calls or the puts have less noise. */
  private static BarrierKernel.BaseChoices choices(RisingDirection direction, WatchedSums watched) {
    boolean bounds = strikesAreBounds(direction);
    BarrierKernel.BaseChoices best =
        new BarrierKernel.BaseChoices(watched.touchedToday(), bounds, null);
    if (watched.touchedToday() || !BarrierSwap.applies(direction.terms(), watched)) {
      return best;
    }
    double least = Double.POSITIVE_INFINITY;
    for (OptionType type : OptionType.values()) {
      BarrierKernel.BaseChoices candidate = new BarrierKernel.BaseChoices(false, bounds, type);
      double error =
          pilotError(new BarrierKernel(direction, candidate, 0), direction.terms().timeline());
      best = error < least ? candidate : best;
      least = Math.min(least, error);
    }
    return best;
  }

  private static double pilotError(Kernel kernel, Timeline timeline) {
    Workspace space = new Workspace();
    Source source = new Source(Sampler.SOBOL, PILOT_KEY, timeline.clocks(), Emphasis.NONE);
    Moments prices = Moments.NONE;
    for (int block = 0; block < PILOT_BLOCKS; block++) {
      long mark = space.mark();
      double[][] rows = kernel.sample(source.draw(block, space), space);
      prices = prices.merge(Moments.of(rows[Kernel.PRICE], Lanes.WIDTH));
      space.release(mark);
    }
    return prices.groupedError();
  }
}

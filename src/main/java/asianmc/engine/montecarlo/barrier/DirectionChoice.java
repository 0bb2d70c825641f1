package asianmc.engine.montecarlo.barrier;

import asianmc.engine.montecarlo.direction.ResidualComponents;
import asianmc.math.Vectors;
import asianmc.model.Model;
import asianmc.model.Normal;
import asianmc.model.OneFactor;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Timeline;
import asianmc.problem.WatchedSums;
import asianmc.random.Emphasis;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the {@link RisingDirection}, and the order in which the sampler takes the rest.
 *
 * <p>Any rising direction is unbiased. The least variance is left by one along which both the
 * average and the looks that are likely to touch move fast, so it starts from the sum of their
 * gradients. For one price, a roll or a basket that rises already. The two sides of a spread must
 * move apart, however closely they are correlated. Each side's loadings along its own gradient then
 * become a target, and conjugate gradients find the shortest direction that meets both.
 */
final class DirectionChoice {
  /** In the order of the components, a look that is unlikely to touch still counts this much. */
  private static final double LEAST_CHANCE = 0.05;

  /** The first components are drawn wider, since the option may pay only in their tails. */
  private static final double[] WIDTHS = {1.3, 1.2};

  /** No target is below this share of the loading along the term's own Brownian motion. */
  private static final double LEAST_TARGET = 0.3;

  /** A direction that reaches this share of every target needs no search. */
  private static final double GOOD_SHARE = 0.7;

  /**
   * Below this share of a target, a bound moves too abruptly for finite differences. Two markets
   * leave it at a correlation of 0.99998.
   */
  private static final double LEAST_SHARE = 0.003;

  /** The iterations grow with the number of distinct correlations, and not with that of fixings. */
  private static final int ITERATIONS = 64;

  private static final double ROUNDING = 1e-10;

  private final GaussianTerms terms;
  private final Timeline timeline;
  private final WatchedSums watched;

  /** For each look, about the chance that it lies at the barrier, as a share of the largest. */
  private final double[] chances;

  /** For each term, the derivative of its price in its normal. */
  private final double[] sizes;

  /** For each watched term that is random, the loading that is wanted, with its sign; else 0. */
  private final double[] targets;

  /** The weights on the terms' normals whose gradient is the first candidate. */
  private final double[] weights;

  DirectionChoice(Timeline timeline) {
    this.timeline = timeline;
    terms = new GaussianTerms(timeline);
    watched = new WatchedSums(timeline.observations);
    chances = chances(watched.distances());
    sizes = new double[terms.count];
    Arrays.setAll(sizes, k -> model(k) instanceof Normal ? 1 : Math.abs(watched.forward(k)));
    weights = new double[terms.count];
    Arrays.setAll(
        weights,
        k -> Math.copySign(timeline.terms.get(k).weightInAverage(), watched.weight(k)) * sizes[k]);
    toUnitVariance(weights);
    Vectors.addScaled(1, toUnitVariance(barrierWeights()), weights);
    targets = new double[terms.count];
    addTargets(1);
    addTargets(-1);
  }

  private Model model(int term) {
    return timeline.observations.assets.get(timeline.terms.get(term).asset()).model();
  }

  /** {@code exp(-d^2 / 2)} for each distance {@code d}, over that of the nearest. */
  private static double[] chances(double[] distances) {
    double nearest = Arrays.stream(distances).min().orElse(0);
    return Arrays.stream(distances)
        .map(d -> d == nearest ? 1 : StrictMath.exp((nearest - d) * (nearest + d) / 2))
        .toArray();
  }

  /** The sum over the looks of their chance times their sum's gradient, each of about length 1. */
  private double[] barrierWeights() {
    double[] perDeviation = new double[chances.length];
    double[] gradient = new double[terms.count];
    double deviation = 0;
    for (int look = 0; look < chances.length; look++) {
      deviation = watched.cumulative ? deviation : 0;
      for (int k = watched.start(look); k < watched.end(look); k++) {
        gradient[k] = watched.weight(k) * (watched.logarithmic ? 1 : sizes[k]);
        deviation += Math.abs(gradient[k]) * Math.sqrt(terms.variances[k]);
      }
      perDeviation[look] = deviation > 0 ? chances[look] / deviation : 0;
    }
    double[] factors = watched.cumulative ? Vectors.tailSums(perDeviation) : perDeviation;
    for (int look = 0; look < chances.length; look++) {
      for (int k = watched.start(look); k < watched.end(look); k++) {
        gradient[k] *= factors[look];
      }
    }
    return gradient;
  }

  /** Scales weights in place, so that their sum of the terms' normals has the variance 1, or 0. */
  private double[] toUnitVariance(double[] onTerms) {
    Vectors.normalise(onTerms);
    double deviation = Math.sqrt(terms.variance(onTerms));
    Arrays.setAll(onTerms, k -> deviation > 0 ? onTerms[k] / deviation : 0);
    return onTerms;
  }

  /** For the terms that the underlying adds if {@code sign} is 1, or subtracts if it is -1. */
  private void addTargets(int sign) {
    double[] side = new double[terms.count];
    Arrays.setAll(side, k -> sign * watched.weight(k) > 0 ? weights[k] : 0);
    double[] loadings = terms.apply(terms.transpose(toUnitVariance(side)));
    for (int k = 0; k < terms.count; k++) {
      double ownMotion =
          Math.sqrt(terms.variances[k] * timeline.terms.get(k).time() / timeline.problem.horizon());
      if (sign * watched.weight(k) > 0 && ownMotion > 0 && sizes[k] > 0) {
        targets[k] = sign * Math.max(sign * loadings[k], LEAST_TARGET * ownMotion);
      }
    }
  }

  /** Null if there is none, as for a spread of two markets that move as one. */
  @Nullable RisingDirection direction() {
    double[] gradient = terms.transpose(weights);
    if (!(Vectors.normalise(gradient) > 0)) {
      // Nothing that is watched moves yet, but it will under vega's bump.
      Arrays.fill(gradient, 1 / Math.sqrt(gradient.length));
    }
    RisingDirection best = RisingDirection.along(terms, gradient);
    if (share(best) < GOOD_SHARE) {
      best = search(best);
    }
    return share(best) >= LEAST_SHARE ? best : null;
  }

  /** The least share of its target that a term's loading reaches; 0 if a price may turn back. */
  private double share(RisingDirection direction) {
    double[][] increments =
        timeline.problem.any(OneFactor.class) ? timeline.motions.apply(direction.unit()) : null;
    double least = 1;
    for (int k = 0; k < targets.length; k++) {
      least = targets[k] == 0 ? least : Math.min(least, direction.loadings()[k] / targets[k]);
      // Under local volatility a price is sure to rise only if every step of its motion does.
      if (increments != null && targets[k] != 0 && model(k) instanceof OneFactor) {
        for (double step : increments[timeline.terms.get(k).asset()]) {
          least = step * Math.signum(targets[k]) < -ROUNDING ? 0 : least;
        }
      }
    }
    return least;
  }

  /**
   * Conjugate gradients on the least-squares problem {@code D L u = D targets}, where {@code L}
   * gives the terms' normals and {@code D} their {@link TermIncrements}. Markets that are nearly
   * collinear make late iterates long, so the best iterate is kept, and not the last.
   */
  private RisingDirection search(RisingDirection first) {
    TermIncrements increments = new TermIncrements(terms, targets);
    RisingDirection best = first;
    double[] solution = new double[first.unit().length];
    double[] residual = increments.apply(targets);
    double[] step = terms.transpose(increments.transpose(residual));
    double squaredGradient = Vectors.dot(step, step);
    double enough = ROUNDING * squaredGradient;
    for (int count = 0; count < ITERATIONS && squaredGradient > enough; count++) {
      double[] image = increments.apply(terms.apply(step));
      double length = squaredGradient / Vectors.dot(image, image);
      Vectors.addScaled(length, step, solution);
      Vectors.addScaled(-length, image, residual);
      double[] unit = solution.clone();
      Vectors.normalise(unit);
      RisingDirection candidate = RisingDirection.along(terms, unit);
      best = share(candidate) > share(best) ? candidate : best;
      double[] gradient = terms.transpose(increments.transpose(residual));
      double before = squaredGradient;
      squaredGradient = Vectors.dot(gradient, gradient);
      Vectors.addScaled(squaredGradient / before, step, gradient);
      step = gradient;
    }
    return best;
  }

  /**
   * Gives the sampler's best dimensions to the principal components of the looks' bounds. A bound
   * moves by the change in its sum over that sum's slope in {@code z}, and counts by its chance. A
   * random volatility has draws of its own, and leaves the order to the Brownian bridge.
   */
  Emphasis emphasis(RisingDirection direction) {
    if (timeline.problem.stepped() || timeline.clocks().size() > timeline.motions.clocks().size()) {
      return Emphasis.NONE;
    }
    double[] onTerms = new double[terms.count];
    for (int look = 0; look < chances.length; look++) {
      double slope = 0;
      for (int k = watched.start(look); k < watched.end(look); k++) {
        slope += watched.weight(k) * sizes[k] * direction.loadings()[k];
      }
      for (int k = watched.start(look); slope > 0 && k < watched.end(look); k++) {
        double move = watched.weight(k) * sizes[k] / slope;
        onTerms[k] = (LEAST_CHANCE + chances[look]) * move * move;
      }
    }
    return ResidualComponents.across(terms, direction.unit(), onTerms, WIDTHS);
  }
}

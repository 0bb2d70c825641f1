package asianmc.engine.montecarlo.barrier;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.Normal;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Observations;
import asianmc.problem.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * A direction among a path's normals along which every term that the barrier watches moves the
 * underlying up. Each look at the barrier then has one root.
 *
 * @param unit the direction, of length 1
 * @param loadings the covariance of each term's normal with the normal {@code z} along it
 */
record RisingDirection(GaussianTerms terms, double[] unit, double[] loadings) {
  /** The normal tail beyond this many deviations is 1e-19. */
  private static final double TAIL_DEVIATIONS = 9;

  static RisingDirection along(GaussianTerms terms, double[] unit) {
    return new RisingDirection(terms, unit, terms.apply(unit));
  }

  /** The same direction for a neighbouring problem or another mesh; null if it has other draws. */
  @Nullable RisingDirection nearby(Timeline timeline) {
    if (timeline == terms.timeline()) {
      return this;
    }
    return timeline.motions.dimensions() == unit.length
        ? along(new GaussianTerms(timeline), unit)
        : null;
  }

  /** Each path's own {@code z}, from its draws. */
  double[] project(double[][] draws, Workspace space) {
    double[] z = space.row(0);
    Lanes.addAll(unit, 0, draws, unit.length, z);
    return z;
  }

  /**
   * The size of {@code z} beyond which nothing adds to the value. A lognormal term has its weight
   * around {@code z = loading}.
   */
  double reach() {
    double largest = 0;
    for (int k = 0; k < loadings.length; k++) {
      largest = Math.max(largest, isNormal(k) ? 0 : Math.abs(loadings[k]));
    }
    return TAIL_DEVIATIONS + Math.ceil(largest);
  }

  private boolean isNormal(int term) {
    Timeline timeline = terms.timeline();
    return timeline.observations.assets.get(timeline.terms.get(term).asset()).model()
        instanceof Normal;
  }

  /**
   * Whether, on every path, the sum of the legs passes a strike at most once, and rising. That is
   * so if each term adds more as {@code z} rises. By Descartes's rule of signs it is also so for
   * lognormal terms if all that are received have higher loadings than all that are paid, as under
   * a floating strike. The constant counts as a term of loading 0.
   */
  boolean crossesOnce(double strike) {
    Timeline timeline = terms.timeline();
    Observations observations = timeline.observations;
    boolean lognormal = timeline.problem.all(ConditionallyLognormal.class);
    if (observations.contract.geometric()) {
      return lognormal || !observations.contract.floating();
    }
    double constant = observations.past + observations.mean(observations.today) - strike;
    double lowestReceived = constant > 0 ? 0 : Double.POSITIVE_INFINITY;
    double highestPaid = constant < 0 ? 0 : Double.NEGATIVE_INFINITY;
    double slope = 0;
    boolean allRise = true;
    for (int k = 0; k < loadings.length; k++) {
      double weight = timeline.terms.get(k).weight();
      slope += weight * loadings[k];
      allRise &= weight * loadings[k] >= 0;
      lowestReceived = weight > 0 ? Math.min(lowestReceived, loadings[k]) : lowestReceived;
      highestPaid = weight < 0 ? Math.max(highestPaid, loadings[k]) : highestPaid;
    }
    if (timeline.problem.all(Normal.class)) {
      return allRise || slope > 0;
    }
    return allRise || (lognormal && lowestReceived >= highestPaid);
  }
}

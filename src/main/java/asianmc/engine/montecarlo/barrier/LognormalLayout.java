package asianmc.engine.montecarlo.barrier;

import asianmc.engine.montecarlo.adjoint.LoadingNodes;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.Observations;
import asianmc.problem.Term;
import asianmc.problem.Timeline;
import asianmc.problem.WatchedSums;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link LognormalLine}s of one market share from block to block: the watched sums, and
 * how the terms add up to the sum of the legs.
 */
final class LognormalLayout {
  /** The largest distance of {@code z} from a loading at which the nodes keep all their digits. */
  private static final double NODE_REACH = 4;

  private static final double NODE_ACCURACY = 1e-13;

  final WatchedSums watched;
  final double reach;

  /** What the past and today's fixings add to the sum of the legs, outside a geometric average. */
  final double known;

  /** For each term, the forward of its price. */
  final double[] forwards;

  /** See {@link WatchedSums#logLevels}. */
  final double @Nullable [] logLevels;

  private final Observations observations;

  /** For each term, its mean in the sum of the legs, outside a geometric average. */
  private final double[] means;

  /** The terms of positive mean, and of negative. */
  private final SignedTerms received;

  private final SignedTerms paid;

  /**
   * Some of the terms.
   *
   * @param nodes a few that stand for them all; null if that would save nothing, or if their
   *     loadings differ from path to path
   */
  private record SignedTerms(int[] terms, @Nullable LoadingNodes nodes) {}

  LognormalLayout(Timeline timeline, RisingDirection direction) {
    observations = timeline.observations;
    watched = new WatchedSums(observations);
    reach = direction.reach();
    forwards = IntStream.range(0, timeline.terms.size()).mapToDouble(watched::forward).toArray();
    means = new double[forwards.length];
    Arrays.setAll(means, k -> arithmeticWeight(timeline.terms.get(k)) * forwards[k]);
    double today = 0;
    for (Term term : observations.today) {
      today +=
          term.weight() == 0 ? 0 : arithmeticWeight(term) / term.weight() * observations.mean(term);
    }
    known = today + (observations.contract.geometric() ? 0 : observations.past);
    double[] loadings = timeline.problem.lognormal() ? direction.loadings() : null;
    received = side(1, loadings);
    paid = side(-1, loadings);
    logLevels = watched.logLevels();
  }

  private double arithmeticWeight(Term term) {
    return term.weight() - (observations.contract.geometric() ? term.weightInAverage() : 0);
  }

  private SignedTerms side(int sign, double @Nullable [] loadings) {
    int[] terms = IntStream.range(0, means.length).filter(k -> sign * means[k] > 0).toArray();
    if (loadings == null) {
      return new SignedTerms(terms, null);
    }
    double[] own = Arrays.stream(terms).mapToDouble(k -> loadings[k]).toArray();
    LoadingNodes nodes = new LoadingNodes(own, NODE_REACH, NODE_ACCURACY);
    return new SignedTerms(terms, 3 * nodes.count() < 2 * terms.length ? nodes : null);
  }

  /**
   * What a block's terms add to the sum of the legs if {@code sign} is 1, or take from it if -1.
   */
  ExponentialRows sum(int sign, LognormalFactors block, Workspace space) {
    SignedTerms side = sign > 0 ? received : paid;
    ExponentialRows sum = new ExponentialRows(space);
    LoadingNodes nodes = side.nodes;
    if (nodes == null) {
      for (int k : side.terms) {
        sum.add(sign * means[k], block.factors()[k], block.loadings()[k]);
      }
    } else {
      double[][] amounts = space.table(nodes.count());
      for (int p = 0; p < nodes.count(); p++) {
        amounts[p] = space.row(0);
        sum.add(1, amounts[p], space.row(nodes.loadings[p]));
      }
      for (int t = 0; t < side.terms.length; t++) {
        int k = side.terms[t];
        nodes.gather(t, sign * means[k], block.factors()[k], amounts);
      }
    }
    if (observations.contract.geometric() && sign * observations.contract.average().weight() > 0) {
      addGeometricAverage(block, sum, space);
    }
    return sum;
  }

  /** A product of powers of lognormal prices is one more lognormal amount. */
  private void addGeometricAverage(LognormalFactors block, ExponentialRows sum, Workspace space) {
    double constant = observations.knownLogarithm();
    double[] amount = space.row(0);
    double[] loading = space.row(0);
    for (int k = 0; k < forwards.length; k++) {
      double power = observations.geometricPower(observations.terms.get(k));
      constant += power == 0 ? 0 : power * StrictMath.log(forwards[k]);
      Lanes.addScaled(power, block.logarithms()[k], amount);
      Lanes.addScaled(power, block.loadings()[k], loading);
    }
    Lanes.addProduct(0.5, loading, loading, amount);
    space.exp.apply(amount, amount);
    double weight = Math.abs(observations.contract.average().weight());
    sum.add(weight * StrictMath.exp(constant), amount, loading);
  }
}

package asianmc.engine.montecarlo.basket;

import asianmc.engine.montecarlo.adjoint.Adjoint;
import asianmc.engine.montecarlo.adjoint.LoadingNodes;
import asianmc.engine.montecarlo.adjoint.Tangent;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.risk.Bump;
import asianmc.risk.BumpedGreek;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Sets up the {@link Adjoint} of a basket: finds the {@link Tangent} of its means, strike and
 * discount factor for each Greek, and leaves the covariances to {@link PairCovariances} or {@link
 * SeriesCovariances}.
 */
final class BasketAdjoint {
  private BasketAdjoint() {}

  static Adjoint of(
      Timeline timeline,
      LoadingNodes nodes,
      int side,
      double[] baselineProbabilities,
      List<BumpedGreek> greeks) {
    List<Bump> bumps = Tangent.bumps(timeline.problem, greeks);
    double[][] tangents = Tangent.ofEach(bumps, neighbour -> inputs(neighbour, timeline));
    double[][] firstOrders = new double[greeks.size()][0];
    for (int b = 0; b < tangents.length; b++) {
      if (greeks.get(b).secondOrder()) {
        Bump bump = bumps.get(b);
        Problem down = Objects.requireNonNull(bump.plus()).up();
        Bump central = new Bump(bump.up(), down, 2 * Math.sqrt(bump.width()));
        firstOrders[b] = Tangent.of(central, neighbour -> inputs(neighbour, timeline));
      }
    }
    double[] ones = new double[timeline.means.length];
    Arrays.fill(ones, 1);
    return new Adjoint(
        new Adjoint.SimulatedOption(
            timeline.means, ones, timeline.sign(), side, timeline.discount, baselineProbabilities),
        nodes,
        tangents,
        firstOrders,
        timeline.observations.hasCurveFactors()
            ? new SeriesCovariances(timeline, bumps)
            : new PairCovariances(timeline, bumps));
  }

  /** Each term's mean, then the strike, then the discount factor. */
  private static double[] inputs(Problem neighbour, Timeline timeline) {
    Observations observations = neighbour.observe(timeline.mesh);
    int terms = timeline.means.length;
    double[] inputs = new double[terms + 2];
    for (int k = 0; k < terms; k++) {
      inputs[k] = observations.mean(observations.terms.get(k));
    }
    inputs[terms] = observations.strikeLeft();
    inputs[terms + 1] = neighbour.discount();
    return inputs;
  }
}

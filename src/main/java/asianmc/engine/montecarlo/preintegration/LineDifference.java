package asianmc.engine.montecarlo.preintegration;

import static asianmc.math.Lanes.WIDTH;

import asianmc.market.Asset;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.PathSimulator;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.random.Draws;
import asianmc.risk.Bump;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Greek as a finite difference, for what {@link LineAdjoint} does not follow. A neighbouring
 * problem is not priced again. Its value is the price's, plus what one path at the {@link
 * SampledPoint} changes:
 *
 * <pre>value + weight (max(its G, 0) - max(G, 0))</pre>
 *
 * <p>A second difference also needs the control of a {@link RootTangent}.
 */
final class LineDifference {
  private final int side;
  private final List<Neighbour> neighbours = new ArrayList<>();

  // The Greek of a value that the bump leaves as it is: this multiple of it, and this constant.
  private double perValue;
  private double constant;

  /**
   * A bumped problem.
   *
   * @param moved by asset, whether its paths differ from the unbumped ones
   * @param factor its weight in the difference, times its discount factor
   */
  private record Neighbour(
      Timeline timeline, PathSimulator simulator, boolean[] moved, double factor) {}

  /** The draws at one point of each line, and the unbumped problem's paths there. */
  record PathsAt(Draws draws, PathSimulator.SimulatedPaths unbumped) {}

  LineDifference(Timeline base, IntegrationCentre centre, Bump bump) {
    side = centre.side();
    for (Bump part = bump; part != null; part = part.plus()) {
      add(base, centre, part.up(), 1 / part.width());
      add(base, centre, part.down(), -1 / part.width());
    }
  }

  private void add(Timeline base, IntegrationCentre centre, Problem problem, double weight) {
    if (problem != base.problem) {
      Timeline timeline = new Timeline(problem, base.mesh);
      double parity = timeline.discount * centre.parity(timeline.observations);
      perValue += weight * (timeline.discount - base.discount);
      constant += weight * (parity - base.discount * centre.parity(base.observations));
      neighbours.add(
          new Neighbour(
              timeline,
              new PathSimulator(timeline),
              movedAssets(base, timeline),
              weight * timeline.discount));
    }
  }

  /**
   * The sample of the Greek.
   *
   * @param tangent null for a first difference
   */
  void evaluate(
      ExerciseLine line,
      PathsAt atPoint,
      @Nullable RootTangent tangent,
      Workspace space,
      double[] out) {
    Lanes.affine(perValue, line.value(), constant, out);
    for (Neighbour neighbour : neighbours) {
      long mark = space.mark();
      double[] moved = gain(neighbour, atPoint, space);
      changeOfPayoff(line.atPoint(), moved, tangent == null ? space.row(1) : tangent.keepsSpike);
      Lanes.addProduct(neighbour.factor, moved, line.point().weight(), out);
      if (tangent != null) {
        tangent.addControl(neighbour.factor, gain(neighbour, tangent.paths, space), out);
      }
      space.release(mark);
    }
  }

  /**
   * Replaces {@code moved} by {@code max(moved, 0) - max(gain, 0)}. Where {@code keepsSpike} is 0,
   * it is exercised just if {@code gain} is.
   */
  static void changeOfPayoff(double[] gain, double[] moved, double[] keepsSpike) {
    for (int i = 0; i < WIDTH; i++) {
      double exercised = Math.min(Math.max(gain[i] * Double.MAX_VALUE, 0), 1);
      double spike = Math.max(moved[i], 0) - exercised * moved[i];
      moved[i] = exercised * (moved[i] - gain[i]) + keepsSpike[i] * spike;
    }
  }

  private double[] gain(Neighbour neighbour, PathsAt paths, Workspace space) {
    double[] out = space.row();
    long mark = space.mark();
    PathsAlongDirection.gain(
        side,
        neighbour.timeline,
        neighbour.simulator.simulate(paths.draws, neighbour.moved, paths.unbumped, space),
        out);
    space.release(mark);
    return out;
  }

  /** A scenario passes on the very assets that it leaves alone. */
  private static boolean[] movedAssets(Timeline base, Timeline bumped) {
    boolean sameMotions =
        base.problem.contract() == bumped.problem.contract()
            && Arrays.deepEquals(
                base.observations.correlations(), bumped.observations.correlations());
    List<Asset> assets = bumped.observations.assets;
    boolean[] moved = new boolean[assets.size()];
    for (int a = 0; a < moved.length; a++) {
      moved[a] = !sameMotions || assets.get(a) != base.observations.assets.get(a);
    }
    return moved;
  }
}

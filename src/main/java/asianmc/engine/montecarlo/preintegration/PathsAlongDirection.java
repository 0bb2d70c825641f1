package asianmc.engine.montecarlo.preintegration;

import asianmc.engine.montecarlo.direction.SteepestDirection;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.GaussianTerms;
import asianmc.problem.PathSimulator;
import asianmc.problem.Timeline;
import asianmc.random.CorrelatedMotions;
import asianmc.random.Draws;
import asianmc.random.StoredDraws;
import java.util.List;

/**
 * A block of paths as functions of one normal {@code z}, the one along the steepest direction. The
 * rest of each path, its residual, stays as it was drawn. {@link PreintegrationKernel} uses this to
 * simulate the same paths again at several values of {@code z}.
 */
final class PathsAlongDirection {
  /** Below this variance a residual is mostly rounding error, and makes no control. */
  private static final double NEGLIGIBLE_VARIANCE = 1e-7;

  /** Each path's own {@code z}. */
  final double[] drawn;

  private final Setup setup;
  private final double[][] inputs;

  /** By asset: the increments of its Brownian motion where {@code z} is 0. */
  private final Draws[] residuals;

  private final Workspace space;

  /**
   * What all blocks share.
   *
   * @param increments by asset and step, how far the increment moves with {@code z}
   */
  record Setup(SteepestDirection direction, PathSimulator simulator, double[][] increments) {
    static Setup of(SteepestDirection direction) {
      Timeline timeline = direction.terms().timeline();
      return new Setup(
          direction, new PathSimulator(timeline), timeline.motions.apply(direction.unit()));
    }

    Timeline timeline() {
      return direction.terms().timeline();
    }
  }

  PathsAlongDirection(Setup setup, Draws draws, Workspace space) {
    this.setup = setup;
    this.space = space;
    CorrelatedMotions motions = setup.timeline().motions;
    double[] unit = setup.direction.unit();
    inputs = motions.inputs(draws, space);
    drawn = space.row(0);
    for (int d = 0; d < unit.length; d++) {
      Lanes.addScaled(unit[d], inputs[d], drawn);
    }
    residuals = new Draws[setup.increments.length];
    for (int a = 0; a < residuals.length; a++) {
      residuals[a] = motions.motion(a, inputs, space);
      for (int step = 0; step < setup.increments[a].length; step++) {
        Lanes.addScaled(-setup.increments[a][step], drawn, residuals[a].increment(0, step));
      }
    }
  }

  /** What exercising one side gains, with each path moved to {@code z = side u}, in a new row. */
  double[] gain(int side, double[] u) {
    double[] out = space.row();
    long mark = space.mark();
    simulate(side, u, out);
    space.release(mark);
    return out;
  }

  /**
   * The same of paths that are simulated already. The side is 1 for the call and -1 for the put.
   */
  static void gain(int side, Timeline timeline, PathSimulator.SimulatedPaths paths, double[] out) {
    double strike = timeline.problem.contract().option().strike();
    Lanes.affine(side, paths.sumOfLegs(), -side * strike, out);
  }

  /** The paths at {@code z = side u}, in rows that stay borrowed, and what that side gains. */
  PathSimulator.SimulatedPaths simulate(int side, double[] u, double[] gain) {
    double[] z = space.row();
    double[] moved = space.row();
    Lanes.affine(side, u, 0, z);
    PathSimulator.SimulatedPaths paths =
        setup.simulator.simulate(asset -> increments(asset, z, moved), space);
    gain(side, setup.timeline(), paths, gain);
    return paths;
  }

  /** One asset's increments at {@code z}. Each is written into the same row. */
  Draws increments(int asset, double[] z, double[] row) {
    return (driver, step) -> {
      Lanes.combine(setup.increments[asset][step], z, 1, residuals[asset].increment(0, step), row);
      return row;
    };
  }

  /**
   * The independent draws at {@code z = side u}, on which a neighbouring problem can be simulated.
   */
  Draws draws(int side, double[] u) {
    double[] move = space.row();
    Lanes.combine(side, u, -1, drawn, move);
    List<double[]> clocks = setup.timeline().motions.clocks();
    double[][][] moved = new double[clocks.size()][][];
    int d = 0;
    for (int driver = 0; driver < moved.length; driver++) {
      moved[driver] = space.rows(clocks.get(driver).length);
      for (int step = 0; step < clocks.get(driver).length; step++, d++) {
        Lanes.combine(setup.direction.unit()[d], move, 1, inputs[d], moved[driver][step]);
      }
    }
    return new StoredDraws(moved, null);
  }

  /**
   * Two controls of mean 0: the sums of {@code m (r^2 - var(r))} over the terms whose mean {@code
   * m} is positive, and over the others. {@code r} is the residual of a term's normal.
   */
  void squaredResiduals(double[] positive, double[] negative) {
    Lanes.fill(0, positive);
    Lanes.fill(0, negative);
    GaussianTerms terms = setup.direction.terms();
    GaussianTerms.Walk walk = terms.walk(inputs, space);
    double[] residual = space.row();
    for (int k = 0; k < terms.count; k++) {
      double loading = setup.direction.loadings()[k];
      double variance = terms.variances[k] - loading * loading;
      double mean = terms.timeline().means[k];
      Lanes.combine(1, walk.normal(k, residual), -loading, drawn, residual);
      if (variance > NEGLIGIBLE_VARIANCE) {
        double[] sum = mean > 0 ? positive : negative;
        Lanes.addProduct(mean, residual, residual, sum);
        Lanes.affine(1, sum, -mean * variance, sum);
      }
    }
  }
}

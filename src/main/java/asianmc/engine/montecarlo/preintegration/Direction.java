package asianmc.engine.montecarlo.preintegration;

import asianmc.engine.Timeline;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Bridge;
import asianmc.random.Draws;
import asianmc.random.Emphasis;
import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The normal {@code z} along which the moneyness rises fastest, if each log-price is taken to be
 * normal. What a log-price does apart from {@code z} is its residual. Any direction is unbiased, so
 * that this one is rough costs only variance.
 */
final class Direction {
  /** Four levels of the Brownian bridge. The residuals' variance falls fourfold with each. */
  private static final int LEADING = 16;

  /** How much wider than standard {@code z} and the residuals' first components are drawn. */
  private static final double[] WIDTHS = {1, 1.5, 1.2, 1.1};

  /** Below this variance the residuals are mostly rounding error, and make no control. */
  private static final double FAINT = 1e-7;

  private final Moneyness moneyness;
  private final double[][] exposures;

  /** By part and step: the deviation of the log-price, and the time of the grid that comes next. */
  private final double[][] deviations;

  private final int[][] nodes;

  /** The weight of each draw in {@code z}. */
  private final double[] unit;

  /** By part and step: how far the increment moves with {@code z}. */
  private final double[][] increments;

  /** By part and time: how far the log-price moves with {@code z}. */
  private final double[][] loadings;

  Direction(Moneyness moneyness) {
    this.moneyness = moneyness;
    exposures = moneyness.exposures();
    deviations = new double[exposures.length][];
    nodes = new int[exposures.length][];
    double[][] gradient = new double[exposures.length][];
    for (int a = 0; a < exposures.length; a++) {
      Moneyness.Part part = moneyness.parts().get(a);
      double[] clock = part.clock();
      double[] variances = part.dynamics().variances();
      double[] later = Timeline.tailSums(exposures[a]);
      deviations[a] = new double[clock.length];
      nodes[a] = new int[clock.length];
      gradient[a] = new double[clock.length];
      for (int k = 0, j = 0; k < clock.length; k++) {
        j += clock[k] > part.grid().times()[j] ? 1 : 0;
        double share = (clock[k] - (k == 0 ? 0 : clock[k - 1])) / part.grid().length(j);
        nodes[a][k] = j;
        deviations[a][k] = Math.sqrt(share * variances[j]);
        gradient[a][k] = deviations[a][k] * later[j];
      }
    }
    unit = moneyness.motions().transpose(gradient);
    // Where the first-order moves cancel, any direction serves.
    unit[0] += dot(unit, unit) > 0 ? 0 : 1;
    double length = Math.sqrt(dot(unit, unit));
    Arrays.setAll(unit, k -> unit[k] / length);
    increments = moneyness.motions().apply(unit);
    loadings = logPrices(increments);
  }

  /** A block of paths, as functions of {@code z}. */
  final class Paths {
    /** Each path's own {@code z}. */
    final double[] drawn;

    /** By part: the increments where {@code z} is 0. */
    private final Draws[] rest = new Draws[increments.length];

    private final Workspace space;

    Paths(Draws draws, Workspace space) {
      this.space = space;
      double[][] inputs = moneyness.motions().inputs(draws, space);
      drawn = space.row(0);
      for (int k = 0; k < unit.length; k++) {
        Lanes.addScaled(unit[k], inputs[k], drawn);
      }
      for (int a = 0; a < rest.length; a++) {
        rest[a] = moneyness.motions().motion(a, inputs, space);
        for (int k = 0; k < increments[a].length; k++) {
          Lanes.addScaled(-increments[a][k], drawn, rest[a].increment(0, k));
        }
      }
    }

    /** The moneyness, with each path moved to its element of {@code z}. */
    void evaluate(double[] z, double[] out) {
      double[] moved = space.row();
      moneyness.evaluate(
          a ->
              (driver, step) -> {
                Lanes.combine(increments[a][step], z, 1, rest[a].increment(0, step), moved);
                return moved;
              },
          space,
          out);
    }

    /** The squared residuals less their means, summed with the exposures of each sign. */
    void squares(double[] positive, double[] negative) {
      Lanes.fill(0, positive);
      Lanes.fill(0, negative);
      double[] residual = space.row();
      for (int a = 0; a < rest.length; a++) {
        Lanes.fill(0, residual);
        double total = 0;
        for (int k = 0; k < nodes[a].length; k++) {
          int j = nodes[a][k];
          Lanes.addScaled(deviations[a][k], rest[a].increment(0, k), residual);
          total += deviations[a][k] * deviations[a][k];
          double variance = total - loadings[a][j] * loadings[a][j];
          if ((k + 1 == nodes[a].length || nodes[a][k + 1] > j) && variance > FAINT) {
            double[] sum = exposures[a][j] > 0 ? positive : negative;
            Lanes.addProduct(exposures[a][j], residual, residual, sum);
            Lanes.affine(1, sum, -exposures[a][j] * variance, sum);
          }
        }
      }
    }
  }

  /** The most that any log-price moves with {@code z}. */
  double largestLoading() {
    return Arrays.stream(loadings).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
  }

  /**
   * {@code z} and the residuals' principal components, among the first driver's coarsest bridge
   * normals.
   */
  Emphasis emphasis() {
    double[] clock = moneyness.motions().clocks().get(0);
    Bridge bridge = new Bridge(clock);
    int count = Math.min(LEADING, clock.length);
    double[][] residuals = new double[count][];
    double[] shares = new double[count];
    // More than all residuals together, which puts z first.
    double size = 0;
    for (int a = 0; a < exposures.length; a++) {
      size += dot(deviations[a], deviations[a]) * Arrays.stream(exposures[a]).map(Math::abs).sum();
    }
    double[][] gram = new double[count][count];
    for (int p = 0; p < count; p++) {
      residuals[p] = weightedResiduals(Arrays.copyOf(bridge.shape(p), unit.length));
      shares[p] = dot(Arrays.copyOf(bridge.shape(p), unit.length), unit);
      for (int q = 0; q <= p; q++) {
        gram[p][q] = dot(residuals[p], residuals[q]) + size * shares[p] * shares[q];
        gram[q][p] = gram[p][q];
      }
    }
    int fixings = Arrays.stream(exposures).mapToInt(part -> part.length).sum();
    if (count == 1 || !Double.isFinite(gram[0][0])) {
      return Emphasis.NONE;
    }
    return new Emphasis(
        new EigenDecomposition(MatrixUtils.createRealMatrix(gram)).getVT().getData(),
        Arrays.copyOf(WIDTHS, Math.min(WIDTHS.length, Math.min(fixings, count))));
  }

  /** Each residual on the path with these draws, times the root of its exposure's size. */
  private double[] weightedResiduals(double[] draws) {
    double z = dot(draws, unit);
    double[][] moves = logPrices(moneyness.motions().apply(draws));
    for (int a = 0; a < moves.length; a++) {
      for (int j = 0; j < moves[a].length; j++) {
        moves[a][j] = Math.sqrt(Math.abs(exposures[a][j])) * (moves[a][j] - z * loadings[a][j]);
      }
    }
    return Arrays.stream(moves).flatMapToDouble(Arrays::stream).toArray();
  }

  private double[][] logPrices(double[][] steps) {
    double[][] moves = new double[steps.length][];
    for (int a = 0; a < steps.length; a++) {
      moves[a] = new double[exposures[a].length];
      double level = 0;
      for (int k = 0; k < steps[a].length; k++) {
        level += deviations[a][k] * steps[a][k];
        moves[a][nodes[a][k]] = level;
      }
    }
    return moves;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }
}

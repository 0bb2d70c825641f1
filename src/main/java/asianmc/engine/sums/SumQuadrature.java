package asianmc.engine.sums;

import asianmc.math.Gaussian;
import asianmc.math.Scalars;
import asianmc.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An option on a {@link SignedSum}, integrated: its undiscounted value, the estimated error, and
 * the directions and grid that gave them. It serves one thread.
 */
final class SumQuadrature {
  /** Rounding, and the normal tails that are cut off, as a share of the sum's gross size. */
  private static final double ROUNDING = 2e-13;

  /** The share of the tolerance that is planned for the residual. The grid has what that leaves. */
  private static final double RESIDUAL_SHARE = 0.6;

  /** The expansion is trusted only if no term has more residual variance than this. */
  private static final double MAX_RESIDUAL_VARIANCE = 0.1;

  /** With under so much, the first guess at a direction is tried as it is. */
  private static final double SMALL_RESIDUAL_VARIANCE = 0.02;

  /** Within so many deviations of the money, that guess is near the right one. */
  private static final double NEAR_THE_MONEY = 4;

  /** If the sum turns back within so many deviations, a monotone direction is tried first. */
  private static final double HARMFUL_TURN = 4.5;

  /** A monotone direction must keep this share of the steepest one's slope. */
  private static final double LEAST_COSINE = 0.05;

  /**
   * The most steps of arithmetic for each term, for one choice of the first direction. Monte Carlo
   * takes about a third as long at its defaults.
   */
  private static final double MAX_WORK = 2e6;

  /** A node's steps for each term, besides its products with the covariances. */
  private static final double NODE_WORK = 20;

  /** A grid that may still grow so many times is not yet judged by its progress. */
  private static final double HOPEFUL_ROOM = 10;

  final NodeValue node;

  /** Null if there is only the first direction. The one node then still holds its values. */
  final @Nullable SparseGrid grid;

  /** The likeliest point of exercise. */
  final StrikeCrossings.Root likeliest;

  /** The value of {@link NodeValue#side}. */
  final double value;

  final double error;

  /** {@link SignedSum#gross}. */
  final double gross;

  /** The mean of {@link NodeValue#timeValue}. */
  final double timeValue;

  private SumQuadrature(NodeValue node, @Nullable SparseGrid grid, StrikeCrossings.Root likeliest) {
    this.node = node;
    this.grid = grid;
    this.likeliest = likeliest;
    value = grid == null ? node.value : grid.value();
    timeValue = grid == null ? node.timeValue : grid.timeValue();
    gross = node.sum.gross();
    double estimate = grid == null ? node.error : grid.gridError() + grid.residualError();
    error =
        Double.isFinite(value + estimate) ? estimate + ROUNDING * gross : Double.POSITIVE_INFINITY;
  }

  /**
   * Integrates to a tolerance, or as closely as it can. Returns null if it has no estimate that can
   * be trusted, as when the sum has no variance to first order.
   */
  static @Nullable SumQuadrature of(SignedSum sum, double tolerance) {
    Directions start = new Directions(sum.covariances());
    if (sum.hasZeroMean() || !start.add(sum.means())) {
      return null;
    }
    // The side that is out of the money is integrated, and parity gives the other.
    double forward = sum.forward();
    int side = forward > 0 ? -1 : 1;
    if (start.largestResidualVariance() < SMALL_RESIDUAL_VARIANCE) {
      NodeValue node = new NodeValue(sum, start, side);
      node.evaluate(sum.means(), firstGuess(sum, forward, start.loadings[0]));
      StrikeCrossings.Root root = node.crossings.root(0);
      if (node.crossings.rootCount() == 1 && Math.abs(root.z) < NEAR_THE_MONEY) {
        SumQuadrature single = new SumQuadrature(node, null, root);
        if (single.error <= tolerance) {
          return single;
        }
      }
    }
    double reachable = Math.max(tolerance - ROUNDING * sum.gross(), ROUNDING * sum.gross());
    DirectionSearch search = new DirectionSearch(sum, start);
    boolean turned = search.nearestTurn() < HARMFUL_TURN && search.turnUntilMonotone(LEAST_COSINE);
    SumQuadrature first = adapt(sum, search, side, reachable);
    if ((first != null && first.error <= tolerance) || Double.isInfinite(search.nearestTurn())) {
      return first;
    }
    Directions again = new Directions(sum.covariances());
    again.add(sum.means());
    DirectionSearch other = new DirectionSearch(sum, again);
    SumQuadrature second =
        turned || other.turnUntilMonotone(LEAST_COSINE) ? adapt(sum, other, side, reachable) : null;
    return first == null || (second != null && second.error < first.error) ? second : first;
  }

  /** The root if the sum were one lognormal, or 0 if that has none. */
  private static double firstGuess(SignedSum sum, double forward, double[] loadings) {
    double mean = forward + sum.strike();
    double loading = Vectors.dot(sum.means(), loadings) / mean;
    return sum.strike() / mean > 0 ? Scalars.log(sum.strike() / mean) / loading + loading / 2 : 0;
  }

  /** Adds directions until the residual's error is small enough, and refines their grid. */
  private static @Nullable SumQuadrature adapt(
      SignedSum sum, DirectionSearch search, int side, double tolerance) {
    Directions directions = search.directions();
    while (directions.largestResidualVariance() > MAX_RESIDUAL_VARIANCE) {
      if (!search.addComponent(false)) {
        return null;
      }
    }
    if (directions.count() == 1 && directions.largestResidualVariance() > SMALL_RESIDUAL_VARIANCE) {
      search.addComponent(true);
    }
    SumQuadrature best = null;
    // How many times the last grid's residual error was what its centre had foretold.
    double surprise = 1;
    double workLeft = MAX_WORK;
    while (true) {
      NodeValue node = new NodeValue(sum, directions, side);
      node.evaluate(sum.means(), search.likeliest().z);
      double foretold = foretoldError(node);
      if (surprise * foretold > RESIDUAL_SHARE * tolerance && search.addComponent(true)) {
        continue;
      }
      SparseGrid grid = null;
      if (directions.count() > 1) {
        grid = new SparseGrid(node, search.likeliest());
        double series = (double) sum.covariances().size() / sum.means().length;
        double nodeWork = NODE_WORK + directions.count() * (series + directions.count() / 2.0);
        refine(grid, tolerance, workLeft / nodeWork);
        workLeft -= grid.nodes() * nodeWork;
      }
      SumQuadrature result = new SumQuadrature(node, grid, search.likeliest());
      best = best == null || result.error < best.error ? result : best;
      double residualError = grid == null ? node.error : grid.residualError();
      if (residualError <= (1 + RESIDUAL_SHARE) / 2 * tolerance || workLeft <= 0) {
        return best;
      }
      surprise = Math.min(10, residualError / (foretold + Double.MIN_NORMAL));
      directions = search.copy();
      if (!search.addComponent(true)) {
        return best;
      }
    }
  }

  /** The residual's error over the grid, from the centre alone. */
  private static double foretoldError(NodeValue centre) {
    double error = centre.error;
    for (int r = 0; centre.directions.count() > 1 && r < centre.crossings.rootCount(); r++) {
      StrikeCrossings.Root root = centre.crossings.root(r);
      if (centre.crossings.rootCount() + centre.crossings.turnCount() > 1) {
        centre.residual.of(root.sizes);
      }
      double linear = centre.residual.linear;
      double more =
          centre.omitted(root, linear + centre.residual.ofOtherSlopes)
              - centre.omitted(root, linear);
      error += Gaussian.density(root.z) * Math.abs(root.slope) * more;
    }
    return error;
  }

  /**
   * Refines until the tolerance is met, or the residual alone would miss it by more than the grid.
   */
  private static void refine(SparseGrid grid, double tolerance, double maxNodes) {
    grid.start();
    while (true) {
      double residual = grid.residualError();
      boolean enough = residual <= (1 + RESIDUAL_SHARE) / 2 * tolerance;
      double excess = grid.gridError() / (enough ? tolerance - residual : 10 * residual);
      // The error seldom falls faster than the square of the nodes, so a hopeless grid ends early.
      double room = maxNodes / grid.nodes();
      boolean hopeless = room < 1 || (room < HOPEFUL_ROOM && excess > room * room);
      if (!(excess > 1) || hopeless || !grid.refine()) {
        return;
      }
    }
  }

  /**
   * Integrates a sum with other means, strike or covariances on these directions and this grid, so
   * that the result is a smooth function of them. Returns null if the directions degenerate there.
   */
  @Nullable SumQuadrature repeat(SignedSum moved) {
    Directions directions =
        moved.covariances() == node.sum.covariances()
            ? node.directions
            : node.directions.under(moved.covariances());
    if (directions == null) {
      return null;
    }
    NodeValue other = new NodeValue(moved, directions, node.side);
    if (grid == null) {
      other.evaluate(moved.means(), firstGuess(moved, moved.forward(), directions.loadings[0]));
      return new SumQuadrature(other, null, likeliest);
    }
    SparseGrid same = new SparseGrid(other, likeliest);
    same.repeat(grid);
    return new SumQuadrature(other, same, likeliest);
  }

  /** The value of the call, for a {@code sign} of 1, or of the put. */
  double value(int sign) {
    double integrated = value > 0 ? value : 0;
    return sign == node.side ? integrated : integrated + sign * node.sum.forward();
  }
}

package asianmc.engine.montecarlo.basket;

import static asianmc.math.Lanes.WIDTH;

import asianmc.engine.montecarlo.direction.ExponentialSum;
import asianmc.engine.montecarlo.direction.RootScan;
import asianmc.engine.montecarlo.direction.RootScan.RootBracket;
import asianmc.engine.montecarlo.direction.SteepestDirection;
import asianmc.math.Lanes;
import asianmc.math.Scalars;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where each path of a basket meets the strike, as a function of the integrated normal {@code
 * z}. With {@code c} the nodes of the loadings and {@code F} a path's amounts on them, these are
 * the roots of
 *
 * <pre>g(z) = sum over nodes of F exp(c z - c^2 / 2) - strike</pre>
 *
 * <p>A spread may have several. A {@link RootScan} brackets them. Then Halley's method runs on all
 * paths' first roots at once, then on all second ones, and so on.
 */
final class Crossings {
  /** A normal has less than 1e-17 of its probability beyond this. */
  private static final double TAIL_DEVIATIONS = 8.5;

  /** The scan's spacing, times the range of the loadings if that is above 1. */
  private static final double SPACING = 1.5;

  /** Three are usual. Only two roots that nearly touch need more, and are solved one by one. */
  private static final int MAX_HALLEY_STEPS = 5;

  /** The terms' values at a root are then right to about ten digits, and the price to all. */
  private static final double STEP_TOLERANCE = 1e-9;

  /** Added to a slope before dividing by it, so that 0 does no harm. */
  private static final double TINY_SLOPE = 1e-150;

  /**
   * Each path's first root, or its second, and so on.
   *
   * @param crossingSign 1 where {@code g} rises through it, -1 where it falls, and 0 on a path
   *     without one
   * @param signOfZ 1 where it lies above 0, and -1 below
   * @param slope {@code g'} there
   * @param growths by node, {@code exp(c z - c^2 / 2)} there
   */
  record Crossing(
      double[] z, double[] crossingSign, double[] signOfZ, double[] slope, double[][] growths) {
    /** {@code n(z) / |g'|}: the density of {@code g} at 0 that this root gives. */
    double[] density(Workspace space) {
      double[] density = space.row();
      space.gaussian.density(z, density);
      for (int i = 0; i < WIDTH; i++) {
        density[i] *= Math.abs(crossingSign[i]) / (Math.abs(slope[i]) + TINY_SLOPE);
      }
      return density;
    }
  }

  /** The roots, rising, and {@code g(0)}. */
  record AllCrossings(List<Crossing> roots, double[] atZero) {}

  private final double[] loadings;
  private final double strike;
  private final boolean monotone;
  private final double spacing;

  /** The scan's points are {@code (first + i) spacing}; by point and node, the growth there. */
  private final int first;

  private final double[][] growths;

  /**
   * Chooses the scan's points.
   *
   * @param expectedRoot where a root is likely, which may be far out
   * @param monotone whether {@code g} is known never to turn
   */
  Crossings(double[] loadings, double strike, double expectedRoot, boolean monotone) {
    this.loadings = loadings;
    this.strike = strike;
    this.monotone = monotone;
    double lowestLoading = Math.min(0, loadings[0]);
    double highestLoading = Math.max(0, loadings[loadings.length - 1]);
    spacing =
        SPACING
            / Math.max(
                1, Math.min(SteepestDirection.MAX_DEVIATIONS, highestLoading - lowestLoading));
    double from =
        Math.max(
            -2 * SteepestDirection.MAX_DEVIATIONS,
            Math.min(lowestLoading - TAIL_DEVIATIONS, expectedRoot - TAIL_DEVIATIONS / 2));
    double to =
        Math.min(
            2 * SteepestDirection.MAX_DEVIATIONS,
            Math.max(highestLoading + TAIL_DEVIATIONS, expectedRoot + TAIL_DEVIATIONS / 2));
    first = (int) Math.floor(from / spacing);
    growths = new double[(int) Math.ceil(to / spacing) - first + 1][loadings.length];
    for (int i = 0; i < growths.length; i++) {
      for (int p = 0; p < loadings.length; p++) {
        growths[i][p] = Scalars.exp(loadings[p] * ((first + i) * spacing - loadings[p] / 2));
      }
    }
  }

  /** Finds the roots of one block, given each node's row of amounts {@code F}. */
  AllCrossings find(double[][] amounts, Workspace space) {
    double[] atZero = space.row();
    RootScan scan = new RootScan(scanned(amounts), spacing, space);
    List<Crossing> roots = new ArrayList<>();
    for (RootBracket bracket : scan.brackets(first, growths.length, atZero)) {
      roots.add(solve(bracket, amounts, space));
    }
    return new AllCrossings(roots, atZero);
  }

  private RootScan.Scanned scanned(double[][] amounts) {
    return new RootScan.Scanned() {
      @Override
      public void evaluate(int point, double[] value, double[] slope) {
        Lanes.fill(-strike, value);
        Lanes.fill(0, slope);
        for (int p = 0; p < loadings.length; p++) {
          Lanes.addScaled(growths[point][p], amounts[p], value);
          if (!monotone) {
            Lanes.addScaled(loadings[p] * growths[point][p], amounts[p], slope);
          }
        }
      }

      @Override
      public double turnAcrossZero(int lane, double low, double high, boolean positive) {
        ExponentialSum sum = lane(amounts, lane);
        double turn = sum.derivative().root(low, high);
        return sum.value(turn) > 0 != positive ? turn : Double.NaN;
      }
    };
  }

  private Crossing solve(RootBracket bracket, double[][] amounts, Workspace space) {
    Crossing root =
        new Crossing(
            bracket.z(),
            bracket.rises(),
            bracket.signOfZ(),
            space.row(),
            space.rows(loadings.length));
    long mark = space.mark();
    double[] step = space.row();
    for (int steps = 0; steps < MAX_HALLEY_STEPS; steps++) {
      evaluate(root, amounts, step, space);
      if (Lanes.within(step, STEP_TOLERANCE)) {
        space.release(mark);
        return root;
      }
      bracket.stepBack(step);
    }
    for (int i = 0; i < WIDTH; i++) {
      if (Math.abs(step[i]) > STEP_TOLERANCE) {
        root.z[i] = lane(amounts, i).root(bracket.low()[i], bracket.high()[i]);
      }
    }
    evaluate(root, amounts, step, space);
    space.release(mark);
    return root;
  }

  /** Fills the root's slope and growths where it now stands, and gives Halley's step. */
  private void evaluate(Crossing root, double[][] amounts, double[] step, Workspace space) {
    long mark = space.mark();
    double[] value = space.row(-strike);
    double[] secondDerivative = space.row(0);
    Lanes.fill(0, root.slope);
    for (int p = 0; p < loadings.length; p++) {
      double c = loadings[p];
      Lanes.affine(c, root.z, -c * c / 2, root.growths[p]);
      space.exp.apply(root.growths[p], root.growths[p]);
      Lanes.product(1, amounts[p], root.growths[p], step);
      Lanes.addScaled(1, step, value);
      Lanes.addScaled(c, step, root.slope);
      Lanes.addScaled(c * c, step, secondDerivative);
    }
    halley(value, root.slope, secondDerivative, root.crossingSign, step);
    space.release(mark);
  }

  /**
   * Halley's step. The slope is given its known sign, so that a step never leads away from the
   * root.
   */
  private static void halley(
      double[] value,
      double[] slope,
      double[] secondDerivative,
      double[] crossingSign,
      double[] step) {
    for (int i = 0; i < WIDTH; i++) {
      double inverse = crossingSign[i] / (Math.abs(slope[i]) + TINY_SLOPE);
      double newton = value[i] * inverse;
      step[i] =
          newton / Math.max(0.5, Math.min(2, 1 - 0.5 * newton * secondDerivative[i] * inverse));
    }
  }

  /** One path's {@code g}, for the scalar solver. */
  private ExponentialSum lane(double[][] amounts, int lane) {
    double[] laneAmounts = new double[loadings.length];
    for (int p = 0; p < laneAmounts.length; p++) {
      laneAmounts[p] = amounts[p][lane];
    }
    return new ExponentialSum(loadings, laneAmounts, strike);
  }
}

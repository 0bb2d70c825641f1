package asianmc.engine.montecarlo.averagerate;

import static asianmc.math.Lanes.WIDTH;

import asianmc.engine.montecarlo.direction.RootScan;
import asianmc.engine.montecarlo.direction.RootScan.RootBracket;
import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the roots of each path's series {@code g} in a {@link HermiteBasis}. A {@link RootScan}
 * brackets them. Newton's method then runs on all paths' first roots at once, then on all second
 * ones, and so on.
 */
final class SeriesRoots {
  /** Four are usual. A root that needs more is found by bisection. */
  private static final int MAX_NEWTON_STEPS = 8;

  /** After a step this short, the error is about its square. */
  private static final double STEP_TOLERANCE = 1e-7;

  private static final int BISECTIONS = 50;

  /** Added to a slope before dividing by it, so that 0 does no harm. */
  private static final double TINY_SLOPE = 1e-150;

  private final HermiteBasis basis;
  private final double spacing;

  /** The scan's point {@code i} is {@code (i - middle) spacing}. */
  private final int middle;

  /** By point, the polynomials and their slopes there. */
  private final double[][] polynomials;

  private final double[][] slopes;

  /** Scans from {@code -reach} to {@code reach}. */
  SeriesRoots(HermiteBasis basis, double reach, double spacing) {
    this.basis = basis;
    this.spacing = spacing;
    middle = (int) Math.ceil(reach / spacing);
    polynomials = new double[2 * middle + 1][];
    slopes = new double[polynomials.length][];
    Arrays.setAll(polynomials, i -> basis.polynomials((i - middle) * spacing));
    Arrays.setAll(slopes, i -> basis.slopes((i - middle) * spacing));
  }

  /** Gives the roots, rising, and sets {@code atZero} to {@code g(0)}. */
  List<RootBracket> find(double[][] series, double[] atZero, Workspace space) {
    List<RootBracket> roots =
        new RootScan(scanned(series), spacing, space).brackets(-middle, polynomials.length, atZero);
    for (RootBracket root : roots) {
      solve(root, series, space);
    }
    return roots;
  }

  private RootScan.Scanned scanned(double[][] series) {
    return new RootScan.Scanned() {
      @Override
      public void evaluate(int point, double[] value, double[] slope) {
        Lanes.fill(0, value);
        Lanes.fill(0, slope);
        Lanes.addAll(polynomials[point], 0, series, basis.size, value);
        Lanes.addAll(slopes[point], 0, series, basis.size, slope);
      }

      @Override
      public double turnAcrossZero(int lane, double low, double high, boolean positive) {
        double[] own = lane(series, lane);
        double turn = bisect(z -> Vectors.dot(own, basis.slopes(z)), low, high, positive);
        return Vectors.dot(own, basis.polynomials(turn)) > 0 != positive ? turn : Double.NaN;
      }
    };
  }

  private void solve(RootBracket root, double[][] series, Workspace space) {
    long mark = space.mark();
    double[] step = space.row(1);
    double[] slope = space.row();
    for (int steps = 0; steps < MAX_NEWTON_STEPS && !Lanes.within(step, STEP_TOLERANCE); steps++) {
      basis.evaluate(series, root.z(), step, slope, space);
      newtonStep(slope, root.rises(), step);
      root.stepBack(step);
    }
    for (int i = 0; i < WIDTH; i++) {
      if (Math.abs(step[i]) > STEP_TOLERANCE) {
        double[] own = lane(series, i);
        root.z()[i] =
            bisect(
                z -> Vectors.dot(own, basis.polynomials(z)),
                root.low()[i],
                root.high()[i],
                root.rises()[i] > 0);
      }
    }
    space.release(mark);
  }

  /** The slope is given its known sign, so that a step never leads away from the root. */
  private static void newtonStep(double[] slope, double[] rises, double[] value) {
    for (int i = 0; i < WIDTH; i++) {
      value[i] *= rises[i] / (Math.abs(slope[i]) + TINY_SLOPE);
    }
  }

  /** Trusts {@code rises}, since rounding may give the ends other signs than the scan saw. */
  private static double bisect(DoubleUnaryOperator f, double from, double to, boolean rises) {
    double low = from;
    double high = to;
    for (int step = 0; step < BISECTIONS; step++) {
      double centre = (low + high) / 2;
      if (f.applyAsDouble(centre) > 0 == rises) {
        high = centre;
      } else {
        low = centre;
      }
    }
    return (low + high) / 2;
  }

  private double[] lane(double[][] series, int lane) {
    double[] own = new double[basis.size];
    Arrays.setAll(own, n -> series[n][lane]);
    return own;
  }
}

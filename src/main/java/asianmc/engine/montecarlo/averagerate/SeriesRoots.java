package asianmc.engine.montecarlo.averagerate;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the roots of each path's series {@code g} in a {@link HermiteBasis}. A scan of fixed points
 * brackets each change of sign, and each turn that hides two. Newton's method then runs on all
 * paths' first roots at once, then on all second ones, and so on.
 */
final class SeriesRoots {
  /** Four are usual. A root that needs more is found by bisection. */
  private static final int MAX_NEWTON_STEPS = 8;

  /** After a step this short, the error is about its square. */
  private static final double STEP_TOLERANCE = 1e-7;

  private static final int BISECTIONS = 50;

  /** Added to a slope before dividing by it, so that 0 does no harm. */
  private static final double TINY_SLOPE = 1e-150;

  /**
   * Each path's first root, or its second, and so on, with the interval that holds it.
   *
   * @param rises 1 where {@code g} rises through it, -1 where it falls, and 0 on a path without one
   * @param signOfZ 1 where it lies above 0, and -1 below
   */
  record SeriesRoot(double[] z, double[] low, double[] high, double[] rises, double[] signOfZ) {}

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
  List<SeriesRoot> find(double[][] series, double[] atZero, Workspace space) {
    SeriesScan scan = new SeriesScan(series, space);
    for (int i = 0; i < polynomials.length; i++) {
      scan.advance(i);
      if (i == middle) {
        Lanes.copy(scan.value, atZero);
      }
    }
    for (SeriesRoot root : scan.roots) {
      solve(root, series, space);
    }
    return scan.roots;
  }

  /** Walks the scan's points from left to right, and collects each path's brackets. */
  private final class SeriesScan {
    private final double[][] series;
    private final Workspace space;
    private final List<SeriesRoot> roots = new ArrayList<>();

    /** How many roots each path has so far. */
    private final long[] counts;

    private final double[] value;
    private final double[] slope;
    private final double[] valueBefore;
    private final double[] slopeBefore;

    SeriesScan(double[][] series, Workspace space) {
      this.series = series;
      this.space = space;
      counts = space.words();
      Arrays.fill(counts, 0);
      value = space.row(0);
      slope = space.row(0);
      valueBefore = space.row();
      slopeBefore = space.row();
    }

    void advance(int point) {
      Lanes.copy(value, valueBefore);
      Lanes.copy(slope, slopeBefore);
      Lanes.fill(0, value);
      Lanes.fill(0, slope);
      Lanes.addAll(polynomials[point], 0, series, basis.size, value);
      Lanes.addAll(slopes[point], 0, series, basis.size, slope);
      if (point > 0) {
        bracket((point - 1 - middle) * spacing, (point - middle) * spacing);
      }
    }

    private void bracket(double low, double high) {
      for (int i = 0; i < WIDTH; i++) {
        double before = valueBefore[i];
        double after = value[i];
        if (before > 0 != after > 0) {
          add(i, low, high, low + spacing * before / (before - after), after > 0);
        } else if (slopeBefore[i] * slope[i] < 0 && couldTouch(i)) {
          double[] own = lane(series, i);
          double turn = bisect(z -> Vectors.dot(own, basis.slopes(z)), low, high, slope[i] > 0);
          if (Vectors.dot(own, basis.polynomials(turn)) > 0 != after > 0) {
            add(i, low, turn, (low + turn) / 2, !(after > 0));
            add(i, turn, high, (turn + high) / 2, after > 0);
          }
        }
      }
    }

    /** Whether {@code g} turns towards 0, and steeply enough to reach it from both ends. */
    private boolean couldTouch(int i) {
      double steepest = Math.max(Math.abs(slopeBefore[i]), Math.abs(slope[i]));
      return slope[i] > 0 == value[i] > 0
          && Math.abs(valueBefore[i]) + Math.abs(value[i]) < 2 * spacing * steepest;
    }

    private void add(int lane, double low, double high, double guess, boolean rises) {
      if (counts[lane] == roots.size()) {
        roots.add(
            new SeriesRoot(space.row(0), space.row(0), space.row(0), space.row(0), space.row(0)));
      }
      SeriesRoot root = roots.get((int) counts[lane]++);
      root.z[lane] = guess;
      root.low[lane] = low;
      root.high[lane] = high;
      root.rises[lane] = rises ? 1 : -1;
      root.signOfZ[lane] = low + high > 0 ? 1 : -1;
    }
  }

  private void solve(SeriesRoot root, double[][] series, Workspace space) {
    long mark = space.mark();
    double[] step = space.row(1);
    double[] slope = space.row();
    for (int steps = 0; steps < MAX_NEWTON_STEPS && !Lanes.within(step, STEP_TOLERANCE); steps++) {
      basis.evaluate(series, root.z, step, slope, space);
      newtonStep(slope, root.rises, step);
      move(step, root.low, root.high, root.z);
    }
    for (int i = 0; i < WIDTH; i++) {
      if (Math.abs(step[i]) > STEP_TOLERANCE) {
        double[] own = lane(series, i);
        root.z[i] =
            bisect(
                z -> Vectors.dot(own, basis.polynomials(z)),
                root.low[i],
                root.high[i],
                root.rises[i] > 0);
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

  private static void move(double[] step, double[] low, double[] high, double[] z) {
    for (int i = 0; i < WIDTH; i++) {
      z[i] = Math.max(low[i], Math.min(high[i], z[i] - step[i]));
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

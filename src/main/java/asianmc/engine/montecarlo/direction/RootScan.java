package asianmc.engine.montecarlo.direction;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Brackets the roots of each path's function {@code g} of the integrated normal {@code z}. It walks
 * equally spaced points from left to right, and notes each change of sign, and each turn that hides
 * two. An instance serves one block.
 */
public final class RootScan {
  /** The functions {@code g} of one block. */
  public interface Scanned {
    /** Writes {@code g} and its slope at the scan's point of this index, from 0. */
    void evaluate(int point, double[] value, double[] slope);

    /**
     * Where one path's {@code g} turns between two points, if it has crossed 0 by then; or else
     * NaN.
     *
     * @param positive whether {@code g} is positive at both points
     */
    double turnAcrossZero(int lane, double low, double high, boolean positive);
  }

  /**
   * Each path's first root, or its second, and so on: an interval that holds it, and a guess {@code
   * z} for a solver to improve.
   *
   * @param rises 1 where {@code g} rises through it, -1 where it falls, and 0 on a path without one
   * @param signOfZ 1 where it lies above 0, and -1 below
   */
  public record RootBracket(
      double[] z, double[] low, double[] high, double[] rises, double[] signOfZ) {
    /** Subtracts a step from each guess, and keeps it in its interval. */
    public void stepBack(double[] step) {
      for (int i = 0; i < WIDTH; i++) {
        z[i] = Math.max(low[i], Math.min(high[i], z[i] - step[i]));
      }
    }
  }

  private final Scanned function;
  private final double spacing;
  private final Workspace space;
  private final List<RootBracket> brackets = new ArrayList<>();

  /** How many roots each path has so far. */
  private final long[] counts;

  /** {@code g} and its slope on each path, at one point. */
  private record ScanPoint(double[] value, double[] slope) {}

  public RootScan(Scanned function, double spacing, Workspace space) {
    this.function = function;
    this.spacing = spacing;
    this.space = space;
    counts = space.words();
    Arrays.fill(counts, 0);
  }

  /**
   * Scans the points {@code (first + i) spacing}, one of which must be 0. Gives the brackets,
   * rising, and sets {@code atZero} to {@code g(0)}.
   */
  public List<RootBracket> brackets(int first, int points, double[] atZero) {
    ScanPoint before = new ScanPoint(space.row(), space.row());
    ScanPoint after = new ScanPoint(space.row(), space.row());
    for (int point = 0; point < points; point++) {
      function.evaluate(point, after.value, after.slope);
      if (point > 0) {
        bracket(before, after, (first + point - 1) * spacing, (first + point) * spacing);
      }
      if (first + point == 0) {
        Lanes.copy(after.value, atZero);
      }
      ScanPoint spare = before;
      before = after;
      after = spare;
    }
    return brackets;
  }

  private void bracket(ScanPoint left, ScanPoint right, double low, double high) {
    for (int i = 0; i < WIDTH; i++) {
      double before = left.value[i];
      double after = right.value[i];
      boolean positive = after > 0;
      if (before > 0 != positive) {
        add(i, low, high, low + spacing * before / (before - after), positive);
      } else if (left.slope[i] * right.slope[i] < 0 && couldTouch(left, right, i)) {
        double turn = function.turnAcrossZero(i, low, high, positive);
        if (!Double.isNaN(turn)) {
          add(i, low, turn, (low + turn) / 2, !positive);
          add(i, turn, high, (turn + high) / 2, positive);
        }
      }
    }
  }

  /** Whether {@code g} turns towards 0, and steeply enough to reach it from both ends. */
  private boolean couldTouch(ScanPoint left, ScanPoint right, int i) {
    double steepest = Math.max(Math.abs(left.slope[i]), Math.abs(right.slope[i]));
    return right.slope[i] > 0 == right.value[i] > 0
        && Math.abs(left.value[i]) + Math.abs(right.value[i]) < 2 * spacing * steepest;
  }

  private void add(int lane, double low, double high, double guess, boolean rises) {
    if (counts[lane] == brackets.size()) {
      brackets.add(
          new RootBracket(space.row(0), space.row(0), space.row(0), space.row(0), space.row(0)));
    }
    RootBracket bracket = brackets.get((int) counts[lane]++);
    bracket.z[lane] = guess;
    bracket.low[lane] = low;
    bracket.high[lane] = high;
    bracket.rises[lane] = rises ? 1 : -1;
    bracket.signOfZ[lane] = low + high > 0 ? 1 : -1;
  }
}

package asianmc.engine.sums;

import asianmc.math.Scalars;
import java.util.Arrays;

/**
 * Finds where {@code g(z) = sum of terms[i] exp(a[i] z - a[i]^2 / 2) - strike} is 0, and where it
 * turns, over all {@code z} that have any probability. If every term rises with {@code z} there is
 * one root at most. Otherwise a scan brackets each root, and each turn that could hide two.
 *
 * <p>It holds its last result, and serves one thread.
 */
final class StrikeCrossings {
  /** Beyond so many deviations the normal law has under 1e-15 of its mass. */
  private static final double REACH = 8;

  /** Over one step of the scan, no two terms' ratio changes by more than e to this power. */
  private static final double SCAN_RESOLUTION = 0.6;

  private static final int MAX_SCAN_STEPS = 256;
  private static final int MAX_ITERATIONS = 100;

  /** Halley's step is the last if it is this small against the scale on which g bends. */
  private static final double LAST_STEP = 2e-4;

  private final double[] loadings;
  private final double strike;
  private final double lowest;
  private final double highest;
  private final double loadingRange;

  /** By point of the scan and by term, the exponential in g. Empty if g only rises. */
  private final double[][] growths;

  private double[] terms;

  // g and its first two derivatives where they were last evaluated, and its terms there.
  private double value;
  private double slope;
  private double bend;
  private double[] sizes;

  /** The roots from left to right, then unused ones of earlier searches. */
  private Root[] roots = new Root[1];

  private int rootCount;
  private double[] turns = new double[0];
  private int turnCount;
  private boolean positiveAtLeft;

  /** A root of g: its place, g's first two derivatives there, and each term's size. */
  static final class Root {
    double z;
    double slope;
    double bend;
    final double[] sizes;

    Root(int terms) {
      sizes = new double[terms];
    }
  }

  /** {@code means} has the signs of all the terms that will be given. */
  StrikeCrossings(double[] means, double[] loadings, double strike) {
    this.loadings = loadings;
    this.strike = strike;
    terms = means;
    roots[0] = new Root(means.length);
    sizes = roots[0].sizes;
    double least = 0;
    double most = 0;
    boolean rises = true;
    for (int i = 0; i < means.length; i++) {
      if (loadings[i] > most) {
        most = loadings[i];
      } else if (loadings[i] < least) {
        least = loadings[i];
      }
      rises &= means[i] * loadings[i] >= 0;
    }
    lowest = least - REACH;
    highest = most + REACH;
    loadingRange = most - least;
    double steps = Math.ceil((highest - lowest) * loadingRange / SCAN_RESOLUTION);
    growths = new double[rises ? 0 : 1 + (int) Math.min(MAX_SCAN_STEPS, Math.max(2, steps))][];
    for (int j = 0; j < growths.length; j++) {
      double z = scanPoint(j);
      growths[j] = new double[means.length];
      for (int i = 0; i < means.length; i++) {
        growths[j][i] = Scalars.exp(loadings[i] * (z - loadings[i] / 2));
      }
    }
  }

  private double scanPoint(int j) {
    return lowest + (highest - lowest) * j / (growths.length - 1);
  }

  /** The difference of the largest and the least loading, with the strike's 0 among them. */
  double loadingRange() {
    return loadingRange;
  }

  int rootCount() {
    return rootCount;
  }

  Root root(int r) {
    return roots[r];
  }

  int turnCount() {
    return turnCount;
  }

  double turn(int t) {
    return turns[t];
  }

  /** Whether g is positive to the left of all its roots. */
  boolean positiveAtLeft() {
    return positiveAtLeft;
  }

  /** Finds the roots and turns for these terms, starting from a guess at a root. */
  void find(double[] given, double guess) {
    terms = given;
    rootCount = 0;
    turnCount = 0;
    if (growths.length == 0) {
      positiveAtLeft = !solve(lowest, highest, 1, guess) && value > 0;
    } else {
      scan(guess);
    }
  }

  private void scan(double guess) {
    double left = 0;
    double leftValue = 0;
    double leftSlope = 0;
    for (int j = 0; j < growths.length; j++) {
      double[] growth = growths[j];
      double right = scanPoint(j);
      double rightValue = -strike;
      double rightSlope = 0;
      for (int i = 0; i < growth.length; i++) {
        double size = terms[i] * growth[i];
        rightValue += size;
        rightSlope += size * loadings[i];
      }
      if (j == 0) {
        positiveAtLeft = rightValue > 0;
      } else {
        if (leftSlope > 0 != rightSlope > 0) {
          double turn = findTurn(left, right, leftSlope, rightSlope);
          double turnValue = value;
          bracket(left, leftValue, turn, turnValue, guess);
          left = turn;
          leftValue = turnValue;
        }
        bracket(left, leftValue, right, rightValue, guess);
      }
      left = right;
      leftValue = rightValue;
      leftSlope = rightSlope;
    }
  }

  private void bracket(
      double left, double leftValue, double right, double rightValue, double guess) {
    if (leftValue > 0 != rightValue > 0) {
      double secant = left + (right - left) * leftValue / (leftValue - rightValue);
      double start = guess > left && guess < right ? guess : secant;
      // The root is known to be inside, so the ends are moved out of reach of the test for none.
      solve(Math.nextDown(left), Math.nextUp(right), rightValue > 0 ? 1 : -1, start);
    }
  }

  /** Newton's method on g', kept within its bracket. It leaves g evaluated at the turn. */
  private double findTurn(double left, double right, double leftSlope, double rightSlope) {
    useNextRoot();
    double z = left + (right - left) * leftSlope / (leftSlope - rightSlope);
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      evaluate(z);
      if (slope > 0 == leftSlope > 0) {
        left = z;
      } else {
        right = z;
      }
      double next = z - slope / bend;
      if (Math.abs(next - z) < 1e-4 || right - left < 1e-4) {
        break;
      }
      z = next > left && next < right ? next : (left + right) / 2;
    }
    if (turnCount == turns.length) {
      turns = Arrays.copyOf(turns, turnCount + 2);
    }
    turns[turnCount++] = z;
    return z;
  }

  /**
   * Halley's method, kept within an interval over which {@code direction * g} rises. Adds the root,
   * or returns false if g has one sign up to an end of the interval.
   */
  private boolean solve(double from, double to, int direction, double guess) {
    Root root = useNextRoot();
    double left = from;
    double right = to;
    double z = guess < from ? from : guess > to ? to : guess;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      evaluate(z);
      double newton = -value / slope;
      double curvature = bend / slope;
      double damping = 1 + newton * curvature / 2;
      double step = newton / (damping > 0.25 ? damping : 0.25);
      if (Math.abs(step) * (loadingRange + Math.abs(curvature)) < LAST_STEP
          && Math.abs(step) < 0.01) {
        finish(root, z, step);
        return true;
      }
      boolean above = direction * value > 0;
      if (z == (above ? lowest : highest)) {
        return false;
      }
      left = above ? left : z;
      right = above ? z : right;
      z += step;
      if (!(z > left && z < right)) {
        z =
            above && left == lowest
                ? lowest
                : !above && right == highest ? highest : (left + right) / 2;
      }
    }
    // Rounding hides the root of so flat a function. Its small slope will give it a large error.
    finish(root, z, 0);
    return true;
  }

  private Root useNextRoot() {
    if (rootCount == roots.length) {
      roots = Arrays.copyOf(roots, rootCount + 1);
      roots[rootCount] = new Root(terms.length);
    }
    sizes = roots[rootCount].sizes;
    return roots[rootCount];
  }

  private void evaluate(double z) {
    double[] a = loadings;
    double[] given = terms;
    double[] out = sizes;
    double sum = -strike;
    double first = 0;
    double second = 0;
    for (int i = 0; i < out.length; i++) {
      double size = given[i] * Scalars.exp(a[i] * (z - a[i] / 2));
      double rise = size * a[i];
      out[i] = size;
      sum += size;
      first += rise;
      second += rise * a[i];
    }
    value = sum;
    slope = first;
    bend = second;
  }

  /** Takes the last, small step by Taylor's series. */
  private void finish(Root root, double z, double step) {
    double[] out = sizes;
    double first = 0;
    double second = 0;
    for (int i = 0; i < out.length; i++) {
      double x = loadings[i] * step;
      double size = out[i] * Math.fma(x, Math.fma(x, Math.fma(x, 1.0 / 6, 0.5), 1), 1);
      double rise = size * loadings[i];
      out[i] = size;
      first += rise;
      second += rise * loadings[i];
    }
    root.z = z + step;
    root.slope = first;
    root.bend = second;
    rootCount++;
  }

  /** The state of g at any point, in the form of a root. It holds until the next search or call. */
  Root at(double z) {
    Root point = useNextRoot();
    evaluate(z);
    point.z = z;
    point.slope = slope;
    point.bend = bend;
    return point;
  }

  /** g at the point last given to {@link #at}. */
  double value() {
    return value;
  }

  /** The root nearest to 0; if there is none, the nearest turn, or the end that g heads for. */
  double likeliest() {
    double nearest = Double.POSITIVE_INFINITY;
    for (int r = 0; r < rootCount; r++) {
      nearest = Math.abs(roots[r].z) < Math.abs(nearest) ? roots[r].z : nearest;
    }
    // The direction is one in which g rises at first, so a positive g has its roots to the left.
    for (int t = 0; rootCount == 0 && t < turnCount; t++) {
      boolean ahead = turns[t] < 0 == positiveAtLeft;
      nearest = ahead && Math.abs(turns[t]) < Math.abs(nearest) ? turns[t] : nearest;
    }
    return Double.isFinite(nearest) ? nearest : positiveAtLeft ? lowest : highest;
  }
}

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

  /** Taylor's series of fifth order stands for each exponential while its argument moves so far. */
  private static final double SERIES_REACH = 0.02;

  /** Two steps of Halley's method solve that series if the slope changes by under this share. */
  private static final double MAX_SLOPE_CHANGE = 0.1;

  private final double[] loadings;
  private final double strike;
  private final double lowest;
  private final double highest;
  private final double loadingRange;

  /** By point of the scan and by term, the exponential in g. Empty if g only rises. */
  private final double[][] growths;

  private double[] terms;

  /** The exponentials in g at the last point. The next node's root is often near enough to it. */
  private final double[] exponentials;

  private double lastPoint = Double.NaN;

  // g and its first five derivatives there.
  private double value;
  private double slope;
  private double bend;
  private double third;
  private double fourth;
  private double fifth;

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

    Root(double[] sizes) {
      this.sizes = sizes;
    }

    /** About how much g changes over one deviation. Unlike the slope, it is not 0 at a turn. */
    double rise() {
      return Math.abs(slope) + Math.abs(bend) / 2;
    }
  }

  /** {@code means} has the signs of all the terms that will be given. */
  StrikeCrossings(double[] means, double[] loadings, double strike) {
    this.loadings = loadings;
    this.strike = strike;
    terms = means;
    roots[0] = new Root(new double[means.length]);
    exponentials = new double[means.length];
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
    double left = from;
    double right = to;
    double z = Math.abs(guess - lastPoint) * loadingRange < SERIES_REACH / 2 ? lastPoint : guess;
    z = z < from ? from : z > to ? to : z;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      evaluate(z);
      double step = halleyStep(value, slope, bend);
      if (Math.abs(step) * loadingRange < SERIES_REACH
          && Math.abs(step * bend) < MAX_SLOPE_CHANGE * Math.abs(slope)
          && z + step >= from
          && z + step <= to) {
        fillNextRoot(polished(step));
        rootCount++;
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
    fillNextRoot(0);
    rootCount++;
    return true;
  }

  private static double halleyStep(double g, double first, double second) {
    double newton = -g / first;
    double damping = 1 + newton * second / (2 * first);
    return newton / (damping > 0.25 ? damping : 0.25);
  }

  /** One more step from {@code h} towards the root of Taylor's series about the last point. */
  private double polished(double h) {
    double second = bend + h * (third + h * (fourth / 2 + h * fifth * (1.0 / 6)));
    double first =
        slope + h * (bend + h * (third / 2 + h * (fourth * (1.0 / 6) + h * fifth * (1.0 / 24))));
    double upper = third * (1.0 / 6) + h * (fourth * (1.0 / 24) + h * fifth * (1.0 / 120));
    double g = value + h * (slope + h * (bend / 2 + h * upper));
    return h - g * first / (first * first - g * second / 2);
  }

  private void evaluate(double z) {
    double[] a = loadings;
    double[] growth = exponentials;
    if (z != lastPoint) {
      lastPoint = z;
      for (int i = 0; i < growth.length; i++) {
        growth[i] = Scalars.exp(a[i] * (z - a[i] / 2));
      }
    }
    double[] given = terms;
    double sum0 = -strike;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double sum4 = 0;
    double sum5 = 0;
    for (int i = 0; i < growth.length; i++) {
      double size = given[i] * growth[i];
      double square = a[i] * a[i];
      double order2 = size * square;
      double order4 = order2 * square;
      sum0 += size;
      sum1 = Math.fma(size, a[i], sum1);
      sum2 += order2;
      sum3 = Math.fma(order2, a[i], sum3);
      sum4 += order4;
      sum5 = Math.fma(order4, a[i], sum5);
    }
    value = sum0;
    slope = sum1;
    bend = sum2;
    third = sum3;
    fourth = sum4;
    fifth = sum5;
  }

  /** Fills the first unused root with the state of g a small step {@code h} from the last point. */
  private Root fillNextRoot(double h) {
    if (rootCount == roots.length) {
      roots = Arrays.copyOf(roots, rootCount + 1);
      roots[rootCount] = new Root(new double[terms.length]);
    }
    Root root = roots[rootCount];
    double[] a = loadings;
    double[] given = terms;
    double[] growth = exponentials;
    double[] out = root.sizes;
    double first = 0;
    double second = 0;
    for (int i = 0; i < out.length; i++) {
      double x = a[i] * h;
      double series = Math.fma(x, Math.fma(x, Math.fma(x, 1.0 / 120, 1.0 / 24), 1.0 / 6), 0.5);
      double size = given[i] * growth[i] * Math.fma(x, Math.fma(x, series, 1), 1);
      double rise = size * a[i];
      out[i] = size;
      first += rise;
      second += rise * a[i];
    }
    root.z = lastPoint + h;
    root.slope = first;
    root.bend = second;
    return root;
  }

  /** The state of g at any point, in the form of a root. It holds until the next search or call. */
  Root at(double z) {
    evaluate(z);
    return fillNextRoot(0);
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

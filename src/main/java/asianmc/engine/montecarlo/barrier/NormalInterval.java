package asianmc.engine.montecarlo.barrier;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * An interval of the integrated normal {@code z}, on each path of a block. It is held as {@code low
 * < side z < high}, with the side chosen so that a remote interval lies in the lower tail, where
 * the normal distribution keeps its digits.
 *
 * @param side 1 or -1
 * @param low null for minus infinity; never above {@code high}
 */
record NormalInterval(int side, double @Nullable [] low, double[] high) {
  /** Half the step, in deviations, of the secant that {@link #sample} takes as its control. */
  private static final double SECANT_STEP = 0.5;

  /** The least probability whose normal quantile can be found. */
  private static final double LEAST_UNIFORM = 0x1p-54;

  /** A function of {@code z} on each path. */
  interface LineFunction {
    void apply(double[] z, double[] out);
  }

  /** All that lies below {@code bound} if {@code side} is 1, and otherwise all above it. */
  static NormalInterval beyond(int side, double[] bound, Workspace space) {
    double[] high = space.row();
    Lanes.affine(side, bound, 0, high);
    return new NormalInterval(side, null, high);
  }

  /** The part of a half-line that lies above {@code bound} if {@code sign} is 1, or else below. */
  NormalInterval cut(int sign, double[] bound, Workspace space) {
    double[] end = space.row();
    Lanes.affine(side, bound, 0, end);
    LaneRoots.keepNearest(1, high, end);
    return sign == side ? new NormalInterval(side, end, high) : new NormalInterval(side, null, end);
  }

  /** Writes its probability if {@code z} has this mean, and the variance 1. */
  void probability(double[] mean, Workspace space, double[] out) {
    Lanes.combine(1, high, -side, mean, out);
    space.gaussian.cdf(out, out);
    if (low != null) {
      long mark = space.mark();
      double[] below = space.row();
      Lanes.combine(1, low, -side, mean, below);
      space.gaussian.cdf(below, below);
      Lanes.addScaled(-1, below, out);
      space.release(mark);
    }
  }

  double[] probability(Workspace space) {
    double[] probability = space.row();
    probability(space.row(0), space, probability);
    return probability;
  }

  /**
   * An unbiased sample of the integral of {@code f} against the normal density. With {@code p} the
   * interval's probability, {@code m} the mean of {@code z} in it, {@code s} a secant's slope at
   * {@code m}, and {@code x} a draw of {@code z} within the interval, it is
   *
   * <pre>p (f(x) - s (x - m))</pre>
   *
   * <p>So it is exact if {@code f} is linear, and continuous in the interval's ends.
   */
  double[] sample(LineFunction f, PathLine line, Workspace space) {
    double[] value = space.row();
    long mark = space.mark();
    double[] from = low == null ? space.row(-LaneRoots.FAR) : low;
    double[] probability = probability(space);
    double[] point = space.row();
    double[] scratch = space.row();
    space.gaussian.cdf(from, point);
    space.gaussian.cdf(line.drawn(), scratch);
    Lanes.addProduct(1, scratch, probability, point);
    Lanes.clamp(point, LEAST_UNIFORM, Math.nextDown(1.0), point);
    space.gaussian.quantile(point, point);
    Lanes.affine(side, point, 0, point);
    f.apply(point, value);

    // m = (n(low) - n(high)) / p, for the normal density n.
    double[] mean = space.row();
    space.gaussian.density(from, mean);
    space.gaussian.density(high, scratch);
    Lanes.combine(side, mean, -side, scratch, mean);
    Lanes.clamp(probability, Double.MIN_NORMAL, 1, scratch);
    Lanes.divide(mean, scratch, mean);
    Lanes.clamp(mean, -line.reach(), line.reach(), mean);
    Lanes.addScaled(-1, mean, point);
    double[] atEnd = space.row();
    for (int end = -1; end <= 1; end += 2) {
      Lanes.affine(1, mean, end * SECANT_STEP, scratch);
      f.apply(scratch, atEnd);
      Lanes.addProduct(-end / (2 * SECANT_STEP), atEnd, point, value);
    }
    Lanes.product(1, value, probability, value);
    space.release(mark);
    return value;
  }
}

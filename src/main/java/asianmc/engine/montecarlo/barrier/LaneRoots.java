package asianmc.engine.montecarlo.barrier;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;

/**
 * Finds, on every path of a block, where a function of the integrated normal {@code z} crosses 0
 * from below. It takes Newton's steps, and bisects on a path whose step leaves its bracket.
 */
final class LaneRoots {
  /** Stands for a root that is out of reach. The normal tail beyond it is 0 in a double. */
  static final double FAR = 1e3;

  /** Newton's method squares its error, so after a step this short about 1e-13 is left. */
  private static final double LAST_STEP = 1e-6;

  /** A bisection only halves its error, so it must go on until its step is this much shorter. */
  private static final double BISECTION_PENALTY = 1e6;

  /** After so many iterations every other one bisects, which is slow but sure. */
  private static final int PATIENCE = 16;

  private static final int MOST_ITERATIONS = 128;

  /** A slope of 0 counts as this, which sends the step to the end of the range. */
  private static final double LEAST_SLOPE = 1e-200;

  /** Proposes the next value of {@code z} on each path: a higher one just if the root is higher. */
  interface Iteration {
    void propose(double[] z, double[] next);
  }

  private LaneRoots() {}

  /** {@code out = z - value / slope}. */
  static void newtonStep(double[] z, double[] value, double[] slope, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      out[i] = z[i] - value[i] / Math.max(slope[i], LEAST_SLOPE);
    }
  }

  /**
   * Moves {@code z} from a first guess to the roots. Those beyond {@code reach}, on either side,
   * become {@link #FAR}.
   */
  static void solve(Iteration iteration, double reach, double[] z, Workspace space) {
    long mark = space.mark();
    double[] low = space.row(-2 * reach);
    double[] high = space.row(2 * reach);
    double[] next = space.row();
    Lanes.clamp(z, -reach, reach, z);
    boolean converged = false;
    for (int count = 0; !converged && count < MOST_ITERATIONS; count++) {
      long scratch = space.mark();
      iteration.propose(z, next);
      space.release(scratch);
      Lanes.clamp(next, -reach, reach, next);
      converged = advance(z, next, low, high, reach, count > PATIENCE && count % 2 == 1);
    }
    for (int i = 0; i < WIDTH; i++) {
      z[i] = Math.abs(z[i]) >= reach ? Math.copySign(FAR, z[i]) : z[i];
    }
    space.release(mark);
  }

  /** Narrows each bracket and takes the step. Returns whether every path has converged. */
  private static boolean advance(
      double[] z, double[] next, double[] low, double[] high, double reach, boolean bisect) {
    boolean converged = true;
    for (int i = 0; i < WIDTH; i++) {
      double step = Math.abs(next[i] - z[i]);
      // A price that overflows leaves NaN, which then reaches the result.
      if (!(step > LAST_STEP)) {
        z[i] = next[i];
        continue;
      }
      if (next[i] > z[i]) {
        low[i] = z[i];
      } else {
        high[i] = z[i];
      }
      if (bisect || next[i] <= low[i] || next[i] >= high[i]) {
        double middle = Math.max(-reach, Math.min(reach, (low[i] + high[i]) / 2));
        converged &= BISECTION_PENALTY * Math.abs(middle - z[i]) < LAST_STEP;
        z[i] = middle;
      } else {
        converged = false;
        z[i] = next[i];
      }
    }
    return converged;
  }

  /** Keeps in {@code bound} the lower of the two if {@code sign} is 1, and otherwise the higher. */
  static void keepNearest(double sign, double[] candidate, double[] bound) {
    for (int i = 0; i < WIDTH; i++) {
      bound[i] = sign * Math.min(sign * bound[i], sign * candidate[i]);
    }
  }
}

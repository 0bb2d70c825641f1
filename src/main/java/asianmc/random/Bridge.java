package asianmc.random;

import static asianmc.math.Lanes.WIDTH;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The Brownian bridge as an orthogonal map: from normals in order of importance, the first of which
 * sets the end of the path, to the standardised increments in order of time.
 */
public final class Bridge {
  private final int steps;

  // Normal k splits the stretch that starts at step left[k] in two, before step right[k].
  private final int[] left;
  private final int[] right;
  private final double[] leftShare;
  private final double[] rightShare;

  /** Takes the rising times at which the steps end. */
  public Bridge(double[] times) {
    steps = times.length;
    left = new int[steps];
    right = new int[steps];
    leftShare = new double[steps];
    rightShare = new double[steps];
    Deque<int[]> stretches = new ArrayDeque<>();
    stretches.add(new int[] {0, steps});
    for (int k = 1; k < steps; ) {
      int[] stretch = stretches.remove();
      int from = stretch[0];
      int to = stretch[1];
      if (to - from > 1) {
        double start = from == 0 ? 0 : times[from - 1];
        double length = times[to - 1] - start;
        int cut = from + 1;
        while (cut < to - 1 && (times[cut - 1] + times[cut]) / 2 < start + length / 2) {
          cut++;
        }
        left[k] = from;
        right[k] = cut;
        leftShare[k] = Math.sqrt((times[cut - 1] - start) / length);
        rightShare[k++] = Math.sqrt((times[to - 1] - times[cut - 1]) / length);
        stretches.add(new int[] {from, cut});
        stretches.add(new int[] {cut, to});
      }
    }
  }

  /** Overwrites the normals, and lists their rows again in {@code increments}, in time order. */
  void build(double[][] normals, double[][] increments) {
    increments[0] = normals[0];
    for (int k = 1; k < steps; k++) {
      increments[right[k]] = normals[k];
      split(leftShare[k], rightShare[k], increments[left[k]], normals[k]);
    }
  }

  /** The increments when normal {@code index} is 1 and all others are 0. */
  public double[] shape(int index) {
    double[] increments = new double[steps];
    increments[0] = index == 0 ? 1 : 0;
    for (int k = 1; k < steps; k++) {
      double whole = increments[left[k]];
      double normal = k == index ? 1 : 0;
      increments[left[k]] = leftShare[k] * whole + rightShare[k] * normal;
      increments[right[k]] = rightShare[k] * whole - leftShare[k] * normal;
    }
    return increments;
  }

  /** The normals that give the increments which start at {@code from}: the inverse map. */
  double[] normals(double[] increments, int from) {
    double[] merged = Arrays.copyOfRange(increments, from, from + steps);
    double[] normals = new double[steps];
    for (int k = steps - 1; k > 0; k--) {
      normals[k] = rightShare[k] * merged[left[k]] - leftShare[k] * merged[right[k]];
      merged[left[k]] = leftShare[k] * merged[left[k]] + rightShare[k] * merged[right[k]];
    }
    normals[0] = merged[0];
    return normals;
  }

  private static void split(double a, double b, double[] whole, double[] normal) {
    for (int i = 0; i < WIDTH; i++) {
      double w = whole[i];
      double z = normal[i];
      whole[i] = Math.fma(a, w, b * z);
      normal[i] = Math.fma(b, w, -a * z);
    }
  }
}

package asianmc.model.localvol;

import static asianmc.math.Lanes.WIDTH;
import static java.lang.Math.fma;

import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import java.util.List;

/**
 * Several functions on the nodes of one {@link HermiteTable}, which a block of paths reads
 * together. Each is a cubic B-spline, so that one set of four weights serves them all.
 *
 * @param nodes how many the table has
 * @param groups how many groups of {@link #GROUP} functions there are; the last is filled with
 *     zeros
 * @param coefficients by group, node, and function of the group
 */
record SplineBundle(double first, double spacing, int nodes, int groups, double[] coefficients) {
  /** So many functions are read in one loop, which shares the loads of the weights among them. */
  private static final int GROUP = 4;

  /**
   * From values to the coefficients that interpolate them: {@code 1 - d^2 / 6 + d^4 / 36 - d^6 /
   * 216}, in central differences {@code d}.
   */
  private static final double[] INTERPOLATION = {
    -1.0 / 216, 12.0 / 216, -75.0 / 216, 344.0 / 216, -75.0 / 216, 12.0 / 216, -1.0 / 216
  };

  /** Takes each function's values at the nodes of {@code table}. */
  static SplineBundle of(HermiteTable table, List<double[]> functions) {
    int nodes = table.size();
    int groups = (functions.size() + GROUP - 1) / GROUP;
    double[] values = new double[groups * nodes * GROUP];
    for (int r = 0; r < functions.size(); r++) {
      for (int k = 0; k < nodes; k++) {
        values[(r / GROUP * nodes + k) * GROUP + r % GROUP] = functions.get(r)[k];
      }
    }
    return new SplineBundle(table.first(), table.spacing(), nodes, groups, values)
        .convolved(INTERPOLATION);
  }

  /** How many rows {@link #add} fills. */
  int rows() {
    return GROUP * groups;
  }

  /** As {@link HermiteTable#smoothed}. */
  SplineBundle smoothed(double variance, double reach) {
    return convolved(HermiteTable.stencil(variance / spacing / spacing, reach));
  }

  /** Adds {@code weight} times each function at {@code x} to that function's row of sums. */
  void add(double[] x, double[] weight, Workspace space, double[][] sums) {
    long mark = space.mark();
    double[] cell = space.row();
    double[] t = space.row();
    HermiteTable.Lookup.locate(1 / spacing, -first / spacing - 1, x, cell, t);
    long[] offsets = space.words();
    offsets(cell, nodes - 4, offsets);
    double[][] splines = space.rows(4);
    double[] mirrored = space.row();
    Lanes.affine(-1, t, 1, mirrored);
    halfOfSplines(mirrored, weight, splines[0], splines[2]);
    halfOfSplines(t, weight, splines[3], splines[1]);
    for (int group = 0; group < groups; group++) {
      addGroup(group, offsets, splines, sums);
    }
    space.release(mark);
  }

  private static void offsets(double[] cell, int last, long[] offsets) {
    for (int i = 0; i < WIDTH; i++) {
      int k = (int) Double.doubleToRawLongBits(cell[i]);
      offsets[i] = GROUP * Math.min(Math.max(k, 0), last);
    }
  }

  /** At {@code t} past a node: the B-splines of the node two ahead, and of that node itself. */
  private static void halfOfSplines(double[] t, double[] weight, double[] far, double[] near) {
    Lanes.product(1.0 / 6, t, t, near);
    Lanes.product(1, near, weight, near);
    Lanes.product(1, near, t, far);
    // 2/3 - t^2 + t^3 / 2
    Lanes.combine(-6, near, 3, far, near);
    Lanes.addScaled(2.0 / 3, weight, near);
  }

  private void addGroup(int group, long[] offsets, double[][] splines, double[][] sums) {
    double[] c = coefficients;
    int start = group * nodes * GROUP;
    double[] first = sums[GROUP * group];
    double[] second = sums[GROUP * group + 1];
    double[] third = sums[GROUP * group + 2];
    double[] fourth = sums[GROUP * group + 3];
    double[] splines0 = splines[0];
    double[] splines1 = splines[1];
    double[] splines2 = splines[2];
    double[] splines3 = splines[3];
    for (int i = 0; i < WIDTH; i++) {
      int k = start + (int) offsets[i];
      double b0 = splines0[i];
      double b1 = splines1[i];
      double b2 = splines2[i];
      double b3 = splines3[i];
      first[i] = fma(b3, c[k + 12], fma(b2, c[k + 8], fma(b1, c[k + 4], fma(b0, c[k], first[i]))));
      second[i] =
          fma(b3, c[k + 13], fma(b2, c[k + 9], fma(b1, c[k + 5], fma(b0, c[k + 1], second[i]))));
      third[i] =
          fma(b3, c[k + 14], fma(b2, c[k + 10], fma(b1, c[k + 6], fma(b0, c[k + 2], third[i]))));
      fourth[i] =
          fma(b3, c[k + 15], fma(b2, c[k + 11], fma(b1, c[k + 7], fma(b0, c[k + 3], fourth[i]))));
    }
  }

  /** Each function is constant beyond its ends. The JIT vectorises only loops with no offsets. */
  private SplineBundle convolved(double[] weights) {
    int half = weights.length / 2;
    int length = nodes * GROUP;
    double[] padded = new double[length + 2 * half * GROUP];
    double[] shifted = new double[length];
    double[] all = new double[coefficients.length];
    for (int group = 0; group < groups; group++) {
      int start = group * length;
      for (int k = 0; k < half; k++) {
        System.arraycopy(coefficients, start, padded, k * GROUP, GROUP);
        System.arraycopy(
            coefficients, start + length - GROUP, padded, length + (half + k) * GROUP, GROUP);
      }
      System.arraycopy(coefficients, start, padded, half * GROUP, length);
      double[] sum = new double[length];
      for (int k = 0; k < weights.length; k++) {
        System.arraycopy(padded, k * GROUP, shifted, 0, length);
        Vectors.addScaled(weights[k], shifted, sum);
      }
      System.arraycopy(sum, 0, all, start, length);
    }
    return new SplineBundle(first, spacing, nodes, groups, all);
  }
}

package asianmc.random;

import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the bridge normals of all drivers so that the sampler's first dimensions move along given
 * directions, and the others nearly as they did. It is a product of reflections (Householder,
 * 1958), each {@code z - 2 w (w . z)}, so its cost grows with the dimensions and not their square.
 */
public final class Rotation {
  /** Smaller parts of a reflection are dropped. That misaims a little, and biases nothing. */
  private static final double SLIGHT = 3e-3;

  /** The driver and the bridge normal that each of the sampler's dimensions feeds. */
  private final int[][] dealt;

  private final List<double[]> reflections = new ArrayList<>();

  /** Takes orthonormal directions among the increments, which are listed driver after driver. */
  public Rotation(List<double[]> clocks, List<double[]> directions) {
    dealt = Source.deal(clocks);
    List<Bridge> bridges = new ArrayList<>();
    for (double[] clock : clocks) {
      bridges.add(new Bridge(clock));
    }
    for (double[] direction : directions) {
      double[][] normals = new double[clocks.size()][];
      int from = 0;
      for (int driver = 0; driver < normals.length; driver++) {
        normals[driver] = bridges.get(driver).normals(direction, from);
        from += normals[driver].length;
      }
      double[] target = new double[dealt.length];
      for (int d = 0; d < dealt.length; d++) {
        target[d] = normals[dealt[d][0]][dealt[d][1]];
      }
      reflections.add(reflection(target));
    }
  }

  /** The one that, after those so far, swaps the next dimension with the target. */
  private double[] reflection(double[] target) {
    for (double[] earlier : reflections) {
      Vectors.addScaled(-2 * Vectors.dot(earlier, target), earlier, target);
    }
    int next = reflections.size();
    for (int d = 0; d < target.length; d++) {
      target[d] = d < next || Math.abs(target[d]) < SLIGHT ? 0 : target[d];
    }
    Vectors.normalise(target);
    target[next] += target[next] < 0 ? -1 : 1;
    Vectors.normalise(target);
    return target;
  }

  /** Lists the rows of normals, which are by driver, in the order of the sampler's dimensions. */
  double[][] dimensions(double[][][] normals, Workspace space) {
    double[][] rows = space.table(dealt.length);
    for (int d = 0; d < dealt.length; d++) {
      rows[d] = normals[dealt[d][0]][dealt[d][1]];
    }
    return rows;
  }

  /** Turns those rows in place. */
  void apply(double[][] rows, Workspace space) {
    long mark = space.mark();
    double[] along = space.row();
    for (int k = reflections.size() - 1; k >= 0; k--) {
      double[] w = reflections.get(k);
      Lanes.fill(0, along);
      for (int d = k; d < w.length; d++) {
        if (w[d] != 0) {
          Lanes.addScaled(w[d], rows[d], along);
        }
      }
      for (int d = k; d < w.length; d++) {
        if (w[d] != 0) {
          Lanes.addScaled(-2 * w[d], along, rows[d]);
        }
      }
    }
    space.release(mark);
  }
}

package asianmc.engine.montecarlo.averagerate;

import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Interpolates a function of a standard normal {@code z} through the nodes of a Gauss-Hermite rule,
 * as {@code sum of c[n] H[n](z)}. The polynomials are orthonormal under the normal density {@code
 * n(z)}, so {@code c[0]} is the function's mean, and
 *
 * <pre>
 * H[0] = 1,    sqrt(n + 1) H[n + 1] = z H[n] - sqrt(n) H[n - 1],    H[n]' = sqrt(n) H[n - 1]
 * integral from r of H[n] n(z) dz = H[n - 1](r) n(r) / sqrt(n)
 * </pre>
 */
final class HermiteBasis {
  private static final Map<Integer, HermiteBasis> BY_SIZE = new ConcurrentHashMap<>();

  final int size;
  final double[] nodes;

  /** By polynomial and node: the weight of the function's value there in the coefficient. */
  private final double[][] transform;

  private HermiteBasis(int size) {
    this.size = size;
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(size);
    nodes = new double[size];
    transform = new double[size][size];
    for (int m = 0; m < size; m++) {
      nodes[m] = Math.sqrt(2) * rule.getPoint(m);
      double[] values = polynomials(nodes[m]);
      double weight = 1 / Vectors.dot(values, values);
      for (int n = 0; n < size; n++) {
        transform[n][m] = weight * values[n];
      }
    }
  }

  static HermiteBasis of(int size) {
    return BY_SIZE.computeIfAbsent(size, HermiteBasis::new);
  }

  /** Each {@code H[n](z)}. */
  double[] polynomials(double z) {
    double[] values = new double[size];
    values[0] = 1;
    values[1] = z;
    for (int n = 1; n + 1 < size; n++) {
      values[n + 1] = (z * values[n] - Math.sqrt(n) * values[n - 1]) / Math.sqrt(n + 1);
    }
    return values;
  }

  /** Each {@code H[n]'(z)}. */
  double[] slopes(double z) {
    double[] values = polynomials(z);
    double[] slopes = new double[size];
    for (int n = 1; n < size; n++) {
      slopes[n] = Math.sqrt(n) * values[n - 1];
    }
    return slopes;
  }

  /** {@code c[n]} of the function that has these values at the nodes. */
  double coefficient(int n, double[] values) {
    return Vectors.dot(transform[n], values);
  }

  /** The same for a block of paths, given a row for each node. */
  void coefficient(int n, double[][] values, double[] out) {
    Lanes.fill(0, out);
    Lanes.addAll(transform[n], 0, values, size, out);
  }

  /** Sets each path's series, and its slope, at that path's {@code z}. */
  void evaluate(double[][] series, double[] z, double[] value, double[] slope, Workspace space) {
    long mark = space.mark();
    double[] before = space.row(0);
    double[] current = space.row(1);
    Lanes.copy(series[0], value);
    Lanes.fill(0, slope);
    for (int n = 1; n < size; n++) {
      Lanes.addProduct(Math.sqrt(n), series[n], current, slope);
      double[] next = advance(n, z, current, before);
      before = current;
      current = next;
      Lanes.addProduct(1, series[n], current, value);
    }
    space.release(mark);
  }

  /** Sets {@code out} to the integral of {@code (series - c[0]) n(z)} above each path's root. */
  void integrateAbove(double[][] series, double[] root, double[] out, Workspace space) {
    long mark = space.mark();
    double[] before = space.row(0);
    double[] current = space.row();
    space.gaussian.density(root, current);
    Lanes.fill(0, out);
    for (int n = 1; n < size; n++) {
      Lanes.addProduct(1 / Math.sqrt(n), series[n], current, out);
      double[] next = advance(n, root, current, before);
      before = current;
      current = next;
    }
    space.release(mark);
  }

  /** Gives {@code H[n]} from {@code H[n - 1]} and {@code H[n - 2]}, in the latter's row. */
  private static double[] advance(int n, double[] z, double[] last, double[] beforeLast) {
    double scale = 1 / Math.sqrt(n);
    double back = -Math.sqrt(n - 1);
    for (int i = 0; i < Lanes.WIDTH; i++) {
      beforeLast[i] = scale * Math.fma(z[i], last[i], back * beforeLast[i]);
    }
    return beforeLast;
  }
}

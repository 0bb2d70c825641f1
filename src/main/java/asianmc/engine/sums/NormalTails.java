package asianmc.engine.sums;

import asianmc.math.Gaussian;

/**
 * Adds up {@code t[i] N(a[i] - z)} over the terms at a root {@code z}. A normal tail times its term
 * is the term's size at the root, times {@code exp(-z^2 / 2)}, times {@code H(|a[i] - z|)}, where
 * {@code H} is {@link Gaussian#tailRatio}. So no exponential is needed, and a small tail keeps its
 * digits.
 */
final class NormalTails {
  /** Within this distance of their middle, a series of ninth order gives every H to 13 digits. */
  private static final double SERIES_REACH = 0.1;

  private final double[] loadings;
  private final double middle;
  private final boolean close;

  NormalTails(double[] loadings) {
    this.loadings = loadings;
    double least = loadings[0];
    double most = least;
    for (double loading : loadings) {
      least = loading < least ? loading : least;
      most = loading > most ? loading : most;
    }
    middle = (least + most) / 2;
    close = most - middle <= SERIES_REACH;
  }

  /**
   * Adds {@code sign t[i] N(a[i] - z)} to each of {@code out}, and returns their new sum. A whole
   * term is added before its tail is taken off, since it may cancel what is there.
   */
  double add(StrikeCrossings.Root root, double[] terms, double gaussian, int sign, double[] out) {
    if (close) {
      return addBySeries(root, terms, sign * gaussian, sign, out);
    }
    double[] sizes = root.sizes;
    double sum = 0;
    for (int i = 0; i < out.length; i++) {
      double distance = loadings[i] - root.z;
      double tail = sign * gaussian * sizes[i] * Gaussian.tailRatio(Math.abs(distance));
      out[i] = distance > 0 ? out[i] + sign * terms[i] - tail : out[i] + tail;
      sum += out[i];
    }
    return sum;
  }

  /**
   * Taylor's series of H, from {@code H' = x H - n(0)}, in the distance from the middle loading.
   */
  private double addBySeries(
      StrikeCrossings.Root root, double[] terms, double scale, int sign, double[] out) {
    double x = middle - root.z;
    double whole = x > 0 ? sign : 0;
    double c0 = (x > 0 ? -scale : scale) * Gaussian.tailRatio(Math.abs(x));
    double c1 = Math.fma(x, c0, scale * Gaussian.DENSITY_AT_ZERO);
    double c2 = Math.fma(x, c1, c0) / 2;
    double c3 = Math.fma(x, c2, c1) * (1.0 / 3);
    double c4 = Math.fma(x, c3, c2) / 4;
    double c5 = Math.fma(x, c4, c3) * (1.0 / 5);
    double c6 = Math.fma(x, c5, c4) * (1.0 / 6);
    double c7 = Math.fma(x, c6, c5) * (1.0 / 7);
    double c8 = Math.fma(x, c7, c6) / 8;
    double c9 = Math.fma(x, c8, c7) * (1.0 / 9);
    double[] a = loadings;
    double[] sizes = root.sizes;
    double sum = 0;
    for (int i = 0; i < out.length; i++) {
      double d = a[i] - middle;
      double p = Math.fma(Math.fma(Math.fma(Math.fma(c9, d, c8), d, c7), d, c6), d, c5);
      p = Math.fma(Math.fma(Math.fma(Math.fma(Math.fma(p, d, c4), d, c3), d, c2), d, c1), d, c0);
      double added = Math.fma(sizes[i], p, Math.fma(whole, terms[i], out[i]));
      out[i] = added;
      sum += added;
    }
    return sum;
  }
}

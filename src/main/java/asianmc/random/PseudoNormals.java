package asianmc.random;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Log;
import asianmc.math.Workspace;

/** Independent normals for one block, two rows at a time, by the transform of Box and Muller. */
final class PseudoNormals {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** Minus the logarithm of {@code 2^-(k + 1/2)}. Longer than needed, to spare a bounds check. */
  private static final double[] HALVINGS = new double[128];

  static {
    for (int k = 0; k < HALVINGS.length; k++) {
      HALVINGS[k] = (k + 0.5) * Log.OF_TWO;
    }
  }

  private final Xoshiro generator;
  private final long[] words;
  private final double[] depth;
  private final double[] sines;
  private final double[] cosines;
  private boolean hasCosines;

  PseudoNormals(long key, Workspace space) {
    generator = Xoshiro.seeded(key, space);
    words = space.words();
    depth = space.row();
    sines = space.row();
    cosines = space.row();
  }

  /** The next row, which holds good until another is asked for. */
  double[] next() {
    hasCosines = !hasCosines;
    if (!hasCosines) {
      return cosines;
    }
    generator.next(words);
    split(words, sines, depth);
    subtractLogarithm(sines, depth);
    generator.next(words);
    asDoubles(words, cosines);
    rotate(depth, sines, cosines);
    return sines;
  }

  /**
   * Reads a number between 1 and 2 that has {@code k} trailing zeros as the uniform {@code number /
   * 2^(k + 1)}. That only reorders its 52 random bits, and needs no normalising for a logarithm.
   */
  private static void split(long[] words, double[] mantissa, double[] depth) {
    for (int i = 0; i < WIDTH; i++) {
      long word = words[i];
      mantissa[i] = Double.longBitsToDouble(word);
      depth[i] = HALVINGS[Long.numberOfTrailingZeros(word) & 127];
    }
  }

  /** Leaves -8 times the uniform's logarithm: the square of twice the radius. */
  private static void subtractLogarithm(double[] mantissa, double[] depth) {
    for (int i = 0; i < WIDTH; i++) {
      depth[i] = 8 * Math.abs(depth[i] - Log.nearOne(mantissa[i] * ROOT_HALF));
    }
  }

  private static void asDoubles(long[] words, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      out[i] = Double.longBitsToDouble(words[i]);
    }
  }

  /** Takes uniforms between 1 and 2 in {@code cosines}, and doubles their half-circle of angles. */
  private static void rotate(double[] squaredDiameter, double[] sines, double[] cosines) {
    for (int i = 0; i < WIDTH; i++) {
      double x = cosines[i] - 1.5;
      double y = x * x;
      double sine = x * sineOverX(y);
      double diameter = Math.sqrt(squaredDiameter[i]);
      double chord = diameter * sine;
      sines[i] = chord * cosine(y);
      cosines[i] = Math.fma(-chord, sine, 0.5 * diameter);
    }
  }

  /** A minimax polynomial for {@code sin(pi x) / x}, in {@code y = x^2} up to a quarter. */
  private static double sineOverX(double y) {
    double p = Math.fma(7.694722738813824e-07, y, -2.1903184933541303e-05);
    p = Math.fma(p, y, 0.0004662996885594692);
    p = Math.fma(p, y, -0.007370430478712301);
    p = Math.fma(p, y, 0.08214588656988578);
    p = Math.fma(p, y, -0.5992645293187376);
    p = Math.fma(p, y, 2.550164039877294);
    p = Math.fma(p, y, -5.167712780049969);
    return Math.fma(p, y, Math.PI);
  }

  /** The same for {@code cos(pi x)}. */
  private static double cosine(double y) {
    double p = Math.fma(-4.131823619541765e-06, y, 0.00010351520526395056);
    p = Math.fma(p, y, -0.001903669689628917);
    p = Math.fma(p, y, 0.025330969590797538);
    p = Math.fma(p, y, -0.22899788751885064);
    p = Math.fma(p, y, 1.2780132969493225);
    p = Math.fma(p, y, -3.7392088021786822);
    return (0.25 - y) * Math.fma(p, y, 4);
  }
}

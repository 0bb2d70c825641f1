package asianmc.random;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Log;
import asianmc.math.Workspace;

/** Independent normals for one block, two rows at a time, by the transform of Box and Muller. */
final class PseudoNormals {
  private static final long ONE_BITS = 0x3ff0000000000000L;
  private static final long TWO_TO_52_BITS = 0x4330000000000000L;
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final Xoshiro generator;

  private final long[] words;
  private final double[] radius;
  private final double[] sines;
private final double[] cosines;
  private boolean hasCosines;

  PseudoNormals(long key, Workspace space) {
    generator = Xoshiro.seeded(key, space);

    words = space.words();
    radius = space.row();
    sines = space.row();
cosines = space.row();
  }

  /** The next row, which holds good until another is asked for. */
  double[] next() {
    hasCosines = !hasCosines;
    if (!hasCosines) { return cosines; }
    generator.next(words);
    normalise(words, radius, sines);
    logarithm(radius, sines);
    generator.next(words);
    betweenOneAndTwo(words, cosines);
    halfAngleSine(cosines, sines);
    halfAngleCosine(cosines);
    rotate(radius, sines, cosines);
    return sines;
  }

  /**
   * Reads each word as a binary fraction, {@code mantissa / 2^(zeros + 1)}. Adds 2^52 to the zeros.
   */
  private static void normalise(long[] words, double[] mantissa, double[] zeros) {
    for (int i = 0; i < WIDTH; i++) {
      long count = Long.numberOfLeadingZeros(words[i]);
      mantissa[i] = Double.longBitsToDouble(words[i] << count >>> 11 | ONE_BITS);
      zeros[i] = Double.longBitsToDouble(count | TWO_TO_52_BITS);
    }
  }

  /** Leaves twice the size of the uniform's logarithm: the squared radius. */
  private static void logarithm(double[] mantissa, double[] zeros) {
    for (int i = 0; i < WIDTH; i++) {
      double halvings = zeros[i] - 0x1p52 + 0.5;
      mantissa[i] =
          2 * Math.abs(Math.fma(halvings, -Log.OF_TWO, Log.nearOne(mantissa[i] * ROOT_HALF)));
    }
  }

  private static void betweenOneAndTwo(long[] words, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      out[i] = Double.longBitsToDouble(words[i] >>> 12 | ONE_BITS);
    }
  }

  /** sin(pi x) for x = u - 3/2, by a minimax polynomial. */
  private static void halfAngleSine(double[] u, double[] out) {
    for (int i = 0; i < WIDTH; i++) {
      double x = u[i] - 1.5;
      double y = x * x;
      double p = Math.fma(7.694722738813824e-07, y, -2.1903184933541303e-05);
      p = Math.fma(p, y, 0.0004662996885594692);
      p = Math.fma(p, y, -0.007370430478712301);
      p = Math.fma(p, y, 0.08214588656988578);
      p = Math.fma(p, y, -0.5992645293187376);
      p = Math.fma(p, y, 2.550164039877294);
      p = Math.fma(p, y, -5.167712780049969);
      out[i] = x * Math.fma(p, y, Math.PI);
    }
  }

  /** cos(pi x) for x = u - 3/2, in place. */
  private static void halfAngleCosine(double[] u) {
    for (int i = 0; i < WIDTH; i++) {
      double x = u[i] - 1.5;
      double y = x * x;
      double p = Math.fma(-4.131823619541765e-06, y, 0.00010351520526395056);
      p = Math.fma(p, y, -0.001903669689628917);
      p = Math.fma(p, y, 0.025330969590797538);
      p = Math.fma(p, y, -0.22899788751885064);
      p = Math.fma(p, y, 1.2780132969493225);
      p = Math.fma(p, y, -3.7392088021786822);
      u[i] = (0.25 - y) * Math.fma(p, y, 4);
    }
  }

  /** Doubles the angle, so that it covers the circle, and scales by the radius. */
  private static void rotate(double[] squaredRadius, double[] sine, double[] cosine) {
    for (int i = 0; i < WIDTH; i++) {
      double r = Math.sqrt(squaredRadius[i]);
      double s = sine[i];
      double c = cosine[i];
      sine[i] = 2 * r * s * c;
      cosine[i] = r * (c - s) * (c + s);
    }
  }
}

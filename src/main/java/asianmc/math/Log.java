package asianmc.math;

import static asianmc.math.Lanes.WIDTH;

/** The logarithm of a row, within 3 units in the last place. One instance serves one thread. */
public final class Log {
  private static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  public static final double OF_TWO = 0.6931471805599453;

  private final double[] exponent = new double[WIDTH];

  /** Takes positive, normal numbers; others give NaN or a finite bound. May work in place. */
  public void apply(double[] x, double[] out) {
    split(x, out, exponent);
    join(out, exponent);
  }

  /** The logarithm of {@code m} between the roots of a half and of 2, as a minimax series. */
  public static double nearOne(double m) {
    double s = (m - 1) / (m + 1);
    double y = s * s;
    double p = Math.fma(0.1481049877860018, y, 0.15312446953718728);
    p = Math.fma(p, y, 0.1818363496494441);
    p = Math.fma(p, y, 0.22222196990840803);
    p = Math.fma(p, y, 0.2857142876131997);
    p = Math.fma(p, y, 0.39999999999299013);
    p = Math.fma(p, y, 0.6666666666666765);
    return s * Math.fma(p, y, 2);
  }

  /** Writes {@code x} as {@code mantissa 2^exponent}, with the mantissa near 1. */
  private static void split(double[] x, double[] mantissa, double[] exponent) {
    for (int i = 0; i < WIDTH; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      long k = (bits - ROOT_HALF_BITS) >> 52;
      // x - x is 0, except that it carries NaN and infinity through as NaN.
      exponent[i] = (int) k + (x[i] - x[i]);
      mantissa[i] = Double.longBitsToDouble(bits - (k << 52));
    }
  }

  private static void join(double[] mantissa, double[] exponent) {
    for (int i = 0; i < WIDTH; i++) {
      mantissa[i] = Math.fma(exponent[i], OF_TWO, nearOne(mantissa[i]));
    }
  }
}

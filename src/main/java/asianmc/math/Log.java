package asianmc.math;

import static asianmc.math.Lanes.WIDTH;

/** The logarithm of a row, within 3 units in the last place. One instance serves one thread. */
public final class Log {
  private static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  public static final double OF_TWO = 0.6931471805599453;

  private static final long ONE_BITS = 0x3ff0000000000000L;

  /** By a double's top twelve bits; NaN for a negative, infinite or undefined one. */
  private static final double[] EXPONENTS = new double[4096];

  static {
    for (int bits = 0; bits < EXPONENTS.length; bits++) {
      EXPONENTS[bits] = bits < 2047 ? bits - 1023 : Double.NaN;
    }
  }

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
      // The offset carries into the exponent when the mantissa is above the root of 2.
      long bits = Double.doubleToRawLongBits(x[i]) + (ONE_BITS - ROOT_HALF_BITS);
      exponent[i] = EXPONENTS[(int) (bits >>> 52)];
      mantissa[i] = Double.longBitsToDouble((bits << 12 >>> 12) + ROOT_HALF_BITS);
    }
  }

  private static void join(double[] mantissa, double[] exponent) {
    for (int i = 0; i < WIDTH; i++) {
      mantissa[i] = Math.fma(exponent[i], OF_TWO, nearOne(mantissa[i]));
    }
  }
}

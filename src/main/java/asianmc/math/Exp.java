package asianmc.math;

import static asianmc.math.Lanes.WIDTH;

/** The exponential of a row, within 2 units in the last place. One instance serves one thread. */
public final class Exp {
  /** Where {@link #nearZero} is accurate: just inside half of log 2. */
  public static final double NEAR = 0.346;

  private static final double LOG2_E = 1.4426950408889634;

  static final double LOG_2_TAIL = 2.3190468138462996e-17;

  /** Adding this rounds to an integer, and leaves it, with the exponent bias, in the low bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  private final double[] power = new double[WIDTH];

  /** Gives 0 below -708.8 and infinity above 709.4. The output may be the input. */
  public void apply(double[] x, double[] out) {
    reduce(x, power, out);
    toPowerOfTwo(power);
    expand(out, power);
  }

  /** A minimax polynomial for the exponential, for arguments up to {@link #NEAR} in size. */
  public static double nearZero(double x) {
    double p = Math.fma(2.499400324702132e-08, x, 2.7632288417335605e-07);
    p = Math.fma(p, x, 2.7557623584537212e-06);
    p = Math.fma(p, x, 2.4801486536100283e-05);
    p = Math.fma(p, x, 0.00019841269431331552);
    p = Math.fma(p, x, 0.0013888888951208481);
    p = Math.fma(p, x, 0.008333333333560032);
    p = Math.fma(p, x, 0.04166666666649283);
    p = Math.fma(p, x, 0.16666666666666166);
    p = Math.fma(p, x, 0.5000000000000018);
    return Math.fma(Math.fma(p, x, 1), x, 1);
  }

  private static void reduce(double[] x, double[] power, double[] rest) {
    for (int i = 0; i < WIDTH; i++) {
      double clamped = Math.min(Math.max(x[i], -709.1), 709.8);
      double rounded = Math.fma(clamped, LOG2_E, ROUNDER);
      double k = rounded - ROUNDER;
      power[i] = rounded;
      rest[i] = Math.fma(k, -LOG_2_TAIL, Math.fma(k, -Log.OF_TWO, clamped));
    }
  }

  private static void toPowerOfTwo(double[] power) {
    for (int i = 0; i < WIDTH; i++) {
      power[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(power[i]) << 52);
    }
  }

  private static void expand(double[] rest, double[] power) {
    for (int i = 0; i < WIDTH; i++) {
      rest[i] = nearZero(rest[i]) * power[i];
    }
  }
}

package asianmc.math;

/**
 * The exponential and logarithm of one number, by a table and a short series (Tang, 1989 and 1990).
 * Like {@link StrictMath} they give the same bits everywhere, but they inline, for loops that are
 * too short to gain from the rows of {@link Exp} and {@link Log}.
 */
public final class Scalars {
  private static final int BITS = 8;
  private static final int SIZE = 1 << BITS;

  /** The exponent from one entry of the table to the next. */
  private static final double TICK = Log.OF_TWO / SIZE;

  /** How many of those make an exponent of 1. */
  public static final double TICKS = 1 / TICK;

  /** Adding this rounds to an integer, and leaves it in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Just inside the arguments whose exponential is a normal number. */
  private static final double RANGE = 708;

  /** {@code 2^(k / SIZE)}, less what {@link #exp} adds to the bits for {@code k}. */
  private static final long[] POWERS = new long[SIZE];

  /** The reciprocal of {@code 1 + k / SIZE}, rounded, and minus that number's logarithm. */
  private static final double[] RECIPROCALS = new double[SIZE];

  private static final double[] LOGS = new double[SIZE];

  static {
    for (int k = 0; k < SIZE; k++) {
      double fraction = (double) k / SIZE;
      POWERS[k] = Double.doubleToRawLongBits(StrictMath.pow(2, fraction)) - ((long) k << 52 - BITS);
      RECIPROCALS[k] = 1 / (1 + fraction);
      LOGS[k] = -StrictMath.log(RECIPROCALS[k]);
    }
  }

  private Scalars() {}

  /** Within 2 units in the last place. Gives 0 below -708 and infinity above 708. */
  public static double exp(double x) {
    if (!(Math.abs(x) < RANGE)) {
      return x < 0 ? 0 : x * Double.POSITIVE_INFINITY;
    }
    double rounded = Math.fma(x, SIZE / Log.OF_TWO, ROUNDER);
    long bits = Double.doubleToRawLongBits(rounded);
    double k = rounded - ROUNDER;
    double r = Math.fma(k, -Exp.LOG_2_TAIL / SIZE, Math.fma(k, -Log.OF_TWO / SIZE, x));
    double power = Double.longBitsToDouble(POWERS[(int) bits & SIZE - 1] + (bits << 52 - BITS));
    double square = r * r;
    double series = Math.fma(square, Math.fma(square, 1.0 / 24, Math.fma(r, 1.0 / 6, 0.5)), r);
    return Math.fma(power, series, power);
  }

  /**
   * The exponential of {@code ticks / TICKS}, which must be under 708 in size. It is as exact as
   * {@link #exp} and faster, for a caller that can fold the scale into its own constants.
   */
  public static double expOfTicks(double ticks) {
    double rounded = ticks + ROUNDER;
    long bits = Double.doubleToRawLongBits(rounded);
    double r = ticks - (rounded - ROUNDER);
    double power = Double.longBitsToDouble(POWERS[(int) bits & SIZE - 1] + (bits << 52 - BITS));
    double series = Math.fma(r, TICK * TICK * TICK * TICK / 24, TICK * TICK * TICK / 6);
    series = Math.fma(r, Math.fma(r, series, TICK * TICK / 2), TICK);
    return Math.fma(power * r, series, power);
  }

  /**
   * Of a positive, finite number, within 3e-16 times the larger of 1 and the result. Zero and
   * subnormal numbers give about -709.
   */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long nearest = bits + (1L << 51 - BITS);
    int k = (int) (nearest >>> 52 - BITS) & SIZE - 1;
    long exponent = (nearest >>> 52) - 1023;
    double r = Math.fma(Double.longBitsToDouble(bits - (exponent << 52)), RECIPROCALS[k], -1);
    double square = r * r;
    double series = Math.fma(square, Math.fma(r, 0.2, -0.25), Math.fma(r, 1.0 / 3, -0.5));
    return Math.fma((double) exponent, Log.OF_TWO, LOGS[k]) + Math.fma(square, series, r);
  }
}

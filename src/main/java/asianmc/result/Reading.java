package asianmc.result;

/**
 * One number with its standard error. NaN stands for "none": it is never printed.
 *
 * @param groupErrors the error's signed parts by group of lanes, scaled to length 1, for adding up
 *     correlated readings; empty if there are none
 * @param bias the estimated bias, with its sign. The error includes it, in squares.
 */
public record Reading(double value, double error, float[] groupErrors, double bias) {
  private static final float[] NO_GROUPS = {};
  public static final Reading NONE = new Reading(Double.NaN, Double.NaN);

  public Reading(double value, double error) {
    this(value + 0.0, error, NO_GROUPS);
  }

  public Reading(double value, double error, float[] groupErrors) {
    this(value, error, groupErrors, 0);
  }

  /** The error without the bias. */
  public double noise() {
    return bias == 0 ? error : Math.sqrt(Math.max(0, (error - bias) * (error + bias)));
  }
}

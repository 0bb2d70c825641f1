package asianmc.result;

/**
 * One number with its standard error. NaN stands for "none": it is never printed.
 *
 * @param groupErrors the error's signed parts by group of lanes, scaled to length 1, for adding up
 *     correlated readings; empty if there are none
 */
public record Reading(double value, double error, float[] groupErrors) {
  private static final float[] NO_GROUPS = {};
  public static final Reading NONE = new Reading(Double.NaN, Double.NaN);

  public Reading(double value, double error) {
    this(value + 0.0, error, NO_GROUPS);
  }
}

package asianmc.result;

import asianmc.math.Moments;

/**
 * One computed number with its standard error. NaN means that there is none, and is never printed.
 *
 * @param groupErrors lets a book's total allow for correlation between trades that share random
 *     numbers. The paths are divided into fixed groups; this is each group's signed deviation from
 *     the mean, scaled to a vector of length 1. The dot product of two such vectors estimates the
 *     correlation of the two errors. Empty if nothing was sampled.
 * @param bias the estimated bias of the time steps, with its sign: {@code error^2 = noise^2 +
 *     bias^2}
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

  /** The error without the bias: {@code sqrt(error^2 - bias^2)}. */
  public double noise() {
    return bias == 0 ? error : Math.sqrt(Math.max(0, (error - bias) * (error + bias)));
  }

  /** Takes {@code groupErrors} of any length, and scales them to length 1. */
  public static Reading sampled(double value, double error, double[] groupErrors, double bias) {
    double length = Moments.length(groupErrors);
    float[] unitGroupErrors = new float[length > 0 ? groupErrors.length : 0];
    for (int g = 0; g < unitGroupErrors.length; g++) {
      unitGroupErrors[g] = (float) (groupErrors[g] / length);
    }
    return new Reading(value + 0.0, error, unitGroupErrors, bias);
  }

  public Reading times(double factor) {
    float[] turned = groupErrors;
    if (factor < 0) {
      turned = new float[groupErrors.length];
      for (int g = 0; g < turned.length; g++) {
        turned[g] = -groupErrors[g];
      }
    }
    return new Reading(factor * value + 0.0, Math.abs(factor) * error, turned, factor * bias);
  }

  /**
   * The sum of two readings of one point. If both were sampled, their noises add group by group,
   * and so may cancel. Otherwise the errors add in size.
   */
  public Reading plus(Reading other) {
    double sum = value + other.value;
    if (groupErrors.length == 0 || other.groupErrors.length == 0) {
      float[] groups = groupErrors.length == 0 ? other.groupErrors : groupErrors;
      return new Reading(sum, error + other.error, groups, bias + other.bias);
    }
    double[] noises = new double[groupErrors.length];
    for (int g = 0; g < noises.length; g++) {
      noises[g] = noise() * groupErrors[g] + other.noise() * other.groupErrors[g];
    }
    double biases = bias + other.bias;
    return sampled(sum, StrictMath.hypot(Moments.length(noises), biases), noises, biases);
  }
}

package asianmc.math;

/**
 * The count, mean, spread and range of one quantity over some paths. Moments of disjoint sets of
 * paths merge by the formula of Chan, Golub and LeVeque (1979).
 *
 * <p>Sobol points are not independent, so their variance says nothing of the mean's error. The
 * paths therefore fall into {@link #GROUPS} independent replicates, and that error comes from the
 * scatter of the replicates' sums.
 *
 * @param squaredDeviations the sum of (x - mean)^2
 * @param groupSums the sum of x over each group; lane {@code i} is in group {@code i % GROUPS}
 */
public record Moments(
    long count, double mean, double squaredDeviations, double min, double max, double[] groupSums) {
  /** The number of independent groups of paths. With Sobol points, each has its own scrambling. */
  public static final int GROUPS = 32;

  /** The moments of no paths. */
  public static final Moments NONE = new Moments(0, 0, 0, 0, 0, new double[GROUPS]);

  /** The moments of the first {@code count} values, summed in a fixed order. */
  public static Moments of(double[] values, int count) {
    double[] sums = new double[GROUPS];
    for (int i = 0; i < count; i++) {
      sums[i & (GROUPS - 1)] += values[i];
    }
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    double mean = total / count;
    double squares = 0;
    double min = values[0];
    double max = min;
    for (int i = 0; i < count; i++) {
      double value = values[i];
      squares += (value - mean) * (value - mean);
      if (value < min) {
        min = value;
      }
      if (value > max) {
        max = value;
      }
    }
    return new Moments(count, mean, squares, min, max, sums);
  }

  public Moments merge(Moments other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    long mergedCount = count + other.count;
    double meanDifference = other.mean - mean;
    double otherWeight = (double) other.count / mergedCount;
    double[] sums = new double[GROUPS];
    for (int g = 0; g < GROUPS; g++) {
      sums[g] = groupSums[g] + other.groupSums[g];
    }
    return new Moments(
        mergedCount,
        mean + meanDifference * otherWeight,
        squaredDeviations
            + other.squaredDeviations
            + meanDifference * meanDifference * count * otherWeight,
        Math.min(min, other.min),
        Math.max(max, other.max),
        sums);
  }

  /** The standard error of the mean, if all values are independent. */
  public double independentError() {
    return Math.sqrt(squaredDeviations / (count - 1) / count);
  }

  /** The standard error of the mean, if only the groups are independent. */
  public double groupedError() {
    return length(groupErrors());
  }

  /** The standard error that these {@link #groupErrors} add up to. */
  public static double length(double[] groupErrors) {
    double squares = 0;
    for (double error : groupErrors) {
      squares += error * error;
    }
    return Math.sqrt(squares);
  }

  /**
   * Each group's signed contribution to the standard error: (S_g - n_g mean) sqrt(G / (G - 1)) / n,
   * for G groups with sums S_g and sizes n_g. Their squares add up to the square of {@link
   * #groupedError}.
   */
  public double[] groupErrors() {
    double[] errors = new double[GROUPS];
    double groups = Math.min(GROUPS, count);
    double scale = Math.sqrt(groups / (groups - 1)) / count;
    for (int g = 0; g < GROUPS; g++) {
      long members = (count + GROUPS - 1 - g) / GROUPS;
      errors[g] = (groupSums[g] - members * mean) * scale;
    }
    return errors;
  }

  /**
   * The fraction of the variance that is due to the single most extreme value. Near 1, one path
   * dominates, and the error estimate is unreliable.
   */
  public double largestShare() {
    double deviation = Math.max(max - mean, mean - min);
    return squaredDeviations > 0 ? deviation * deviation / squaredDeviations : 0;
  }
}

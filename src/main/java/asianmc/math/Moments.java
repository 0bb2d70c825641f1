package asianmc.math;

/**
 * Running moments of one quantity. Merging follows Chan, Golub and LeVeque (1979).
 *
 * @param groupSums the sum over each group of lanes; lane {@code i} is in group {@code i % GROUPS}
 */
public record Moments(
    long count, double mean, double squaredDeviations, double min, double max, double[] groupSums) {
  /** Lanes fall into this many independent groups: with Sobol points, the scramblings. */
  public static final int GROUPS = 32;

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
    long both = count + other.count;
    double gap = other.mean - mean;
    double share = (double) other.count / both;
    double[] sums = new double[GROUPS];
    for (int g = 0; g < GROUPS; g++) {
      sums[g] = groupSums[g] + other.groupSums[g];
    }
    return new Moments(
        both,
        mean + gap * share,
        squaredDeviations + other.squaredDeviations + gap * gap * count * share,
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
    double squares = 0;
    for (double error : groupErrors()) {
      squares += error * error;
    }
    return Math.sqrt(squares);
  }

  /** Each group's signed share of the error: their squares add up to its square. */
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

  /** The share of the variance that comes from the most extreme value alone. */
  public double largestShare() {
    double deviation = Math.max(max - mean, mean - min);
    return squaredDeviations > 0 ? deviation * deviation / squaredDeviations : 0;
  }
}

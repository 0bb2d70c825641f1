package asianmc.contract;

import java.util.Arrays;

/**
 * When the average is taken. The weights and the history's weight add up to 1.
 *
 * @param times the rising times of the future fixings; if continuous, the two ends of the window
 * @param weights each future fixing's share of the average; if continuous, the window's share
 */
public record Schedule(double[] times, double[] weights, History history, boolean continuous) {
  public Schedule {
    for (int j = 0; j < times.length; j++) {
      if (!(j == 0 ? times[j] >= 0 : times[j] > times[j - 1])) {
        throw new IllegalArgumentException("fixing times must rise from 0");
      }
    }
  }

  /** One observation. */
  public static Schedule once(double time) {
    return new Schedule(new double[] {time}, new double[] {1}, History.NONE, false);
  }

  public static Schedule window(double start, double end, History history) {
    return new Schedule(
        new double[] {start, end}, new double[] {1 - history.weight()}, history, true);
  }

  /** Equally spaced times, with both ends exact. */
  public static double[] spaced(double first, double last, int count) {
    double[] times = new double[count];
    for (int j = 0; j < count; j++) {
      times[j] = j == count - 1 ? last : first + (last - first) * j / (count - 1);
    }
    return times;
  }

  /** Replaces a continuous average by the trapezoidal rule; a discrete one stays as it is. */
  public Schedule discretised(int intervals) {
    if (!continuous) {
      return this;
    }
    double[] shares = new double[intervals + 1];
    Arrays.fill(shares, weights[0] / intervals);
    shares[0] /= 2;
    shares[intervals] /= 2;
    return new Schedule(spaced(times[0], times[1], intervals + 1), shares, history, false);
  }

  /** This schedule a moment later, or earlier, with what fixes meanwhile fixed at {@code spot}. */
  public Schedule after(double moment, double spot) {
    boolean fixesNow = times.length > 0 && times[0] == 0;
    if (continuous && fixesNow) {
      return window(0, times[1] - moment, history.plus(weights[0] * moment / times[1], spot));
    }
    int fixed = fixesNow ? 1 : 0;
    double[] later = Arrays.copyOfRange(times, fixed, times.length);
    for (int j = 0; j < later.length; j++) {
      later[j] -= moment;
    }
    return new Schedule(
        later,
        Arrays.copyOfRange(weights, fixed, weights.length),
        fixesNow ? history.plus(weights[0], spot) : history,
        continuous);
  }
}

package asianmc.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The times at which the price is needed, and the steps that a volatility scheme takes between
 * them.
 *
 * @param times rising and positive; interval {@code j} ends at {@code times[j]}
 * @param steps the number of equal steps in each interval
 */
public record TimeGrid(double[] times, int[] steps) {
  /** With one step in each interval. */
  public static TimeGrid withoutSteps(double[] times) {
    int[] steps = new int[times.length];
    Arrays.fill(steps, 1);
    return new TimeGrid(times, steps);
  }

  public int intervals() {
    return times.length;
  }

  public double start(int interval) {
    return interval == 0 ? 0 : times[interval - 1];
  }

  public double length(int interval) {
    return times[interval] - start(interval);
  }

  public double stepLength(int interval) {
    return length(interval) / steps[interval];
  }

  /**
   * The {@link Dynamics#clocks} of a volatility scheme: first the price's own Brownian motion, with
   * one step for each interval, then {@code stepped} more that take every step.
   */
  public List<double[]> clocks(int stepped) {
    List<double[]> clocks = new ArrayList<>();
    clocks.add(times);
    if (stepped > 0) {
      clocks.addAll(Collections.nCopies(stepped, stepTimes()));
    }
    return clocks;
  }

  /** How many steps come before each interval. */
  public int[] stepsBefore() {
    int[] before = new int[times.length];
    for (int j = 1; j < before.length; j++) {
      before[j] = before[j - 1] + steps[j - 1];
    }
    return before;
  }

  /** The time at which each step ends. */
  public double[] stepTimes() {
    double[] ends = new double[Arrays.stream(steps).sum()];
    int next = 0;
    for (int j = 0; j < times.length; j++) {
      for (int k = 1; k <= steps[j]; k++) {
        ends[next++] = start(j) + k * stepLength(j);
      }
    }
    return ends;
  }
}

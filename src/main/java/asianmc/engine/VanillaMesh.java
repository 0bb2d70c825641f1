package asianmc.engine;

import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.model.TimeGrid;
import java.util.Arrays;

/** Lays a {@link Mesh} on the fixings of one average. */
record VanillaMesh(VanillaProblem reference, Mesh mesh) {
  VanillaMesh(Mesh mesh) {
    this((VanillaProblem) mesh.reference(), mesh);
  }

  Schedule discretise(Schedule schedule) {
    if (!schedule.continuous()) {
      return schedule;
    }
    double[] window = reference.contract().schedule().times();
    int count =
        reference.model().stepped()
            ? mesh.count(window[1] - window[0])
            : mesh.steps() * mesh.refinement();
    double aged = window[1] - schedule.times()[1];
    boolean pinned =
        aged != 0
            && window[0] == 0
            && reference.model().kinks().length > 0
            && Math.abs(aged) < window[1] / count / 2;
    return pinned
        ? onTheSameDates(schedule, Schedule.spaced(0, window[1], count + 1), aged)
        : schedule.discretised(count);
  }

  /**
   * The trapezoidal rule for a window that has aged, with only its first interval changed. If all
   * nodes moved, they would slide past a curve's pillar, and theta would have an error of first
   * order.
   */
  private static Schedule onTheSameDates(Schedule window, double[] times, double aged) {
    double[] weights = new double[times.length];
    for (int j = 1; j < times.length; j++) {
      times[j] -= aged;
      double half = window.weights()[0] * (times[j] - times[j - 1]) / window.times()[1] / 2;
      weights[j - 1] += half;
      weights[j] += half;
    }
    return new Schedule(times, weights, window.history(), false);
  }

  TimeGrid grid(VanillaAsian discrete) {
    double[] times = nodes(discrete);
    int[] counts = new int[times.length];
    Arrays.fill(counts, 1);
    if (reference.model().stepped()) {
      Schedule schedule = reference.contract().schedule();
      TimeGrid original =
          new TimeGrid(nodes(reference.contract().with(discretise(schedule))), counts);
      for (int j = 0; j < Math.min(counts.length, original.times().length); j++) {
        boolean inWindow =
            schedule.continuous()
                && original.start(j) >= schedule.times()[0]
                && original.times()[j] <= schedule.times()[1];
        counts[j] = inWindow ? 1 : mesh.count(original.length(j));
      }
    }
    return new TimeGrid(times, counts);
  }

  /** The future fixings, and maturity if the strike floats. */
  private static double[] nodes(VanillaAsian discrete) {
    double[] times = discrete.schedule().times();
    int from = times.length > 0 && times[0] == 0 ? 1 : 0;
    boolean extend =
        discrete.floating()
            && discrete.maturity() > (times.length == 0 ? 0 : times[times.length - 1]);
    double[] nodes = Arrays.copyOfRange(times, from, times.length + (extend ? 1 : 0));
    if (extend) {
      nodes[nodes.length - 1] = discrete.maturity();
    }
    return nodes;
  }
}

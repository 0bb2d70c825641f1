package asianmc.engine;

import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.model.TimeGrid;
import java.util.Arrays;

/**
 * Decides how many time steps fall where. The counts come from a reference problem, so that a
 * slightly changed one gets the same counts and can share its random numbers.
 *
 * @param refinement multiplies every count, so that finer meshes nest in coarser ones
 */
public record Mesh(VanillaProblem reference, int steps, int refinement) {
  /** Guards the rounding up of counts that are whole numbers but for rounding error. */
  private static final double SLACK = 1e-9;

  public Mesh refined() {
    return new Mesh(reference, steps, 2 * refinement);
  }

  Schedule discretise(Schedule schedule) {
    double[] window = reference.contract().schedule().times();
    return !schedule.continuous()
        ? schedule
        : schedule.discretised(
            reference.model().stepped() ? count(window[1] - window[0]) : steps * refinement);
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
        counts[j] = inWindow ? 1 : count(original.length(j));
      }
    }
    return new TimeGrid(times, counts);
  }

  private int count(double length) {
    return refinement * (int) Math.max(1, Math.ceil(steps * length / reference.horizon() - SLACK));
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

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
    double[] window = reference.contract().schedule().times();
    return !schedule.continuous()
        ? schedule
        : schedule.discretised(
            reference.model().stepped()
                ? mesh.count(window[1] - window[0])
                : mesh.steps() * mesh.refinement());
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

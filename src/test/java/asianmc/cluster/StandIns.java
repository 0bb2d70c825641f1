package asianmc.cluster;

import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.Simulation;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Span;
import asianmc.result.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * A real tally and result for each trade of a sampled job, which stand for those of all its points,
 * so that the master's code can be run on millions of them without any pricing.
 */
final class StandIns {
  private final List<Tally> tallies = new ArrayList<>();
  private final List<byte[]> results = new ArrayList<>();

  /** Simulates the first 2^level blocks of each trade's first scenario. */
  StandIns(Job job, int level) {
    Workspace space = new Workspace();
    for (int trade = 0; trade < job.trades(); trade++) {
      Point point = job.point(trade * job.scenarios());
      Simulation simulation = point.simulation();
      Tally tally =
          simulation == null
              ? null
              : Pricer.tally(simulation, new Span(level, 0), simulation.effort().blocks(), space);
      tallies.add(tally);
      Estimate estimate = simulation == null ? point.price(space) : simulation.estimate(tally);
      results.add(Packing.finished(0, estimate, job.book() != null).packed());
    }
  }

  /** What a worker would answer, for a job with the same trades and no tolerance. */
  Outcome outcome(Job job, JobPlan plan, Task.Item item) {
    int trade = item.point() / job.scenarios();
    return item.span() == null || item.span().equals(Span.opening(plan.blocks(item.point()), false))
        ? new Outcome.Finished(item.point(), results.get(trade))
        : new Outcome.Partial(item.point(), item.span(), tallies.get(trade));
  }
}

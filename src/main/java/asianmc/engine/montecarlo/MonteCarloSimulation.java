package asianmc.engine.montecarlo;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Simulation;
import asianmc.math.Workspace;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.result.Estimate;
import asianmc.result.Tally;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Monte Carlo for one point. It tallies any block of paths, on any thread and in any order, on the
 * mesh that {@link StepChoice} gives that block. {@link ErrorAnalysis} turns the merged tally into
 * the estimate.
 */
final class MonteCarloSimulation implements Simulation {
  private final Point point;
  private final SamplingPlan plan;
  private final Effort effort;
  private final Mesh initialMesh;
  private final Timeline timeline;

  // Made at first use, since turning a stored tally into an estimate needs neither.
  private @Nullable StepChoice stepChoice;
  private final Map<Integer, MeshSampler> samplersByRefinement = new HashMap<>();

  MonteCarloSimulation(Point point, SamplingPlan plan, Effort effort) {
    this.point = point;
    this.plan = plan;
    this.effort = effort;
    Problem problem = point.priced();
    initialMesh = plan.mesh(problem);
    timeline = new Timeline(problem, initialMesh);
  }

  @Override
  public Effort effort() {
    return effort;
  }

  SamplingPlan plan() {
    return plan;
  }

  @Override
  public Tally tally(long block, Workspace space) {
    return tally(block, refinement(block, space), space);
  }

  /** The factor by which this simulation would refine the initial mesh for a block. */
  int refinement(long block, Workspace space) {
    return stepChoice(space).refinement(block);
  }

  Tally tally(long block, int refinement, Workspace space) {
    long mark = space.mark();
    try {
      return sampler(refinement, space).tally(block, space);
    } finally {
      space.release(mark);
    }
  }

  @Override
  public double tolerance() {
    return plan.tolerance();
  }

  @Override
  public boolean settled(Tally tally) {
    return analysis(tally).settled();
  }

  @Override
  public Estimate estimate(Tally tally) {
    return analysis(tally).estimate();
  }

  ErrorAnalysis analysis(Tally tally) {
    return new ErrorAnalysis(point, plan, initialMesh, timeline, tally);
  }

  /** The simulation of the same trade in another market, with this one's draws and time steps. */
  MonteCarloSimulation onSamePaths(Point moved, Workspace space) {
    MonteCarloSimulation other = new MonteCarloSimulation(moved, plan, effort);
    other.stepChoice = stepChoice(space);
    return other;
  }

  private synchronized StepChoice stepChoice(Workspace space) {
    if (stepChoice == null) {
      long mark = space.mark();
      stepChoice = StepChoice.of(point, plan, sampler(1, space), effort.stream(), space);
      space.release(mark);
    }
    return stepChoice;
  }

  private synchronized MeshSampler sampler(int refinement, Workspace space) {
    MeshSampler sampler = samplersByRefinement.get(refinement);
    if (sampler == null) {
      Mesh finer = initialMesh.refined(refinement);
      Timeline refined = refinement == 1 ? timeline : new Timeline(timeline.problem, finer);
      sampler = new MeshSampler(point, plan, finer, refined, effort.stream(), space);
      samplersByRefinement.put(refinement, sampler);
    }
    return sampler;
  }
}

package asianmc.engine.exercise;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Simulation;
import asianmc.engine.exercise.PathWalk.Kept;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.math.Lanes;
import asianmc.math.Moments;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import asianmc.random.Emphasis;
import asianmc.random.Keys;
import asianmc.random.Sampler;
import asianmc.random.Source;
import asianmc.random.StoredDraws;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tallies the blocks of one Bermudan, as its {@link RegressionPlan} says, in any order. */
final class RegressionSimulation implements Simulation {
  // The keys of the pilot and of the branches, among the children of the point's stream.
  private static final long PILOT_STREAM = -1;
  private static final long BRANCH_STREAM = -2;

  private final Point point;
  private final ExerciseTerms terms;
  private final RegressionPlan plan;
  private final Effort effort;

  /** Made at first use, since turning a stored tally into an estimate needs none of it. */
  private @Nullable FittedSamplers fitted;

  /** Without time steps the two samplers are one. */
  private record FittedSamplers(RuleSampler fine, RuleSampler coarse, Source source) {}

  RegressionSimulation(Point point, SamplingPlan sampling, Effort effort) {
    this.point = point;
    this.effort = effort;
    terms = new ExerciseTerms(point.problem());
    plan = new RegressionPlan(sampling, terms);
  }

  private synchronized FittedSamplers fitted(Workspace space) {
    if (fitted == null) {
      BermudanPaths paths = new BermudanPaths(point.problem(), plan.coarseSteps);
      long pilotKey = Keys.child(effort.stream(), PILOT_STREAM);
      Source pilot = new Source(Sampler.PSEUDO, pilotKey, paths.clocks(), Emphasis.NONE);
      RuleSampler coarse =
          new RuleSampler(
              point, paths, each -> new Strategy(each, pilot, plan.pilotBlocks(), space));
      RuleSampler fine = plan.stepped() ? new RuleSampler(coarse, plan.fineSteps()) : coarse;
      Source source =
          new Source(plan.sampling.sampler(), effort.stream(), fine.paths.clocks(), Emphasis.NONE);
      fitted = new FittedSamplers(fine, coarse, source);
    }
    return fitted;
  }

  @Override
  public Effort effort() {
    return effort;
  }

  @Override
  public Tally tally(long block, Workspace space) {
    long mark = space.mark();
    try {
      return sample(block, fitted(space), space);
    } finally {
      space.release(mark);
    }
  }

  private Tally sample(long block, FittedSamplers samplers, Workspace space) {
    int count = (int) Math.min(Lanes.WIDTH, plan.samples() - block * Lanes.WIDTH);
    Strategy strategy = samplers.fine.strategy;
    boolean probes = plan.probes(block);
    Draws draws = samplers.source.draw(block, space);
    Kept kept = probes && !plan.stepped() ? Kept.STATES : Kept.ADVANTAGES;
    PathWalk walk = new PathWalk(samplers.fine.paths, strategy, draws, kept, space);
    Map<Measure, double[]> rows = samplers.fine.sample(walk, draws, space);
    Map<Measure, Moments> columns = new LinkedHashMap<>();
    rows.forEach((measure, row) -> columns.put(measure, Moments.of(row, count)));
    if (probes && plan.stepped()) {
      BermudanPaths paths = samplers.coarse.paths;
      Draws coarse =
          StoredDraws.coarsened(draws, samplers.fine.paths.clocks(), paths.clocks(), space);
      walk = new PathWalk(paths, strategy, coarse, Kept.STATES, space);
      tallyBias(rows, samplers.coarse.sample(walk, coarse, space), columns);
    }
    if (probes) {
      double[] gaps = space.row();
      long key = Keys.child(Keys.child(effort.stream(), BRANCH_STREAM), block);
      new DualGap(strategy, plan.branches(), plan.gapPathsPerBlock())
          .sample(walk, key, gaps, space);
      columns.put(Measure.GAP, Moments.of(gaps, Lanes.WIDTH));
    }
    return new Tally(columns);
  }

  private void tallyBias(
      Map<Measure, double[]> fine, Map<Measure, double[]> coarse, Map<Measure, Moments> columns) {
    List<Measure> measures = new ArrayList<>(List.of(Measure.PRICE));
    point.greeks().forEach(greek -> measures.add(greek.measure()));
    double factor = plan.biasPerDifference();
    for (Measure measure : measures) {
      double[] own = fine.get(measure);
      double[] bias = coarse.get(measure);
      if (own != null && bias != null) {
        Lanes.combine(factor, bias, -factor, own, bias);
        columns.put(Tally.biasOf(measure), Moments.of(bias, Lanes.WIDTH));
      }
    }
  }

  @Override
  public double tolerance() {
    return plan.sampling.tolerance();
  }

  @Override
  public boolean settled(Tally tally) {
    return new Bounds(point, terms, plan.sampling, tally).settled();
  }

  @Override
  public Estimate estimate(Tally tally) {
    return new Bounds(point, terms, plan.sampling, tally).estimate();
  }
}

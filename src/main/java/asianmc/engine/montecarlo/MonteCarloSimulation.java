package asianmc.engine.montecarlo;

import static asianmc.math.Lanes.WIDTH;
import static java.util.Objects.requireNonNull;

import asianmc.engine.BumpedGreek;
import asianmc.engine.Discretisation;
import asianmc.engine.Effort;
import asianmc.engine.Greek;
import asianmc.engine.Mesh;
import asianmc.engine.Point;
import asianmc.engine.Problem;
import asianmc.engine.Simulation;
import asianmc.engine.SpotGreek;
import asianmc.engine.montecarlo.control.ControlVariates;
import asianmc.engine.montecarlo.kernel.Coarsened;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.LinearCombination;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.math.Moments;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import asianmc.random.Emphasis;
import asianmc.random.Keys;
import asianmc.random.Sampler;
import asianmc.random.Source;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Tally;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Monte Carlo for one point: any block of paths, on any thread, in any order. */
final class MonteCarloSimulation implements Simulation {

  /** Children of the point's stream. Blocks take those from 0 up. */
  private static final long PILOT_STREAM = -1;

  private static final long PROBE_STREAM = -2;

  private final Point point;
  private final SamplingPlan plan;
  private final Effort effort;
  private final Problem problem;
  private final Mesh mesh;
  private final Discretisation line;

  /** Fitted at first use, because concluding from a tally does not need it. */
  private volatile @Nullable Fitted fitted;

  /** The kernel of each tally column that has its own, and the draws that feed them. */
  private record Stage(Source source, Map<Measure, Kernel> kernels) {}

  private record Fitted(Stage main, @Nullable Stage probe) {}

  MonteCarloSimulation(Point point, SamplingPlan plan, Effort effort) {
    this.point = point;
    this.plan = plan;
    this.effort = effort;
    problem = point.priced();
    mesh = plan.mesh(problem);
    line = problem.discretise(mesh);
  }

  @Override
  public Effort effort() {
    return effort;
  }

  @Override
  public Tally tally(long block, Workspace space) {
    long mark = space.mark();
    try {
      Fitted stages = fitted(space);
      Map<Measure, Moments> columns = new LinkedHashMap<>();
      sampleMain(stages.main, block, space, columns);
      space.release(mark);
      // The probe is far more precise than a path estimator, so it needs fewer of its blocks.
      int stride = plan.estimator().smooth() ? 4 : 128;
      if (stages.probe != null && block % stride == 0) {
        Draws draws = stages.probe.source.draw(block / stride, space);
        Kernel probe = requireNonNull(stages.probe.kernels.get(Tally.BIAS));
        columns.put(Tally.BIAS, Moments.of(probe.sample(draws, space)[Kernel.PRICE], WIDTH));
      }
      return new Tally(columns);
    } finally {
      space.release(mark);
    }
  }

  @Override
  public boolean settled(Tally tally) {
    return new ErrorAnalysis(point, plan, line, tally).settled();
  }

  @Override
  public Estimate estimate(Tally tally) {
    return new ErrorAnalysis(point, plan, line, tally).estimate();
  }

  private void sampleMain(Stage stage, long block, Workspace space, Map<Measure, Moments> columns) {
    int count = (int) Math.min(WIDTH, plan.samples() - block * WIDTH);
    boolean onePass =
        stage.kernels.size() == 1
            && !SamplingPlan.extrapolates(problem)
            && plan.pathsPerSample() == 1;
    Draws draws = onePass ? stage.source.drawOnce(block, space) : stage.source.draw(block, space);
    for (Map.Entry<Measure, Kernel> entry : stage.kernels.entrySet()) {
      double[][] rows = entry.getValue().sample(draws, space);
      columns.put(entry.getKey(), Moments.of(rows[Kernel.PRICE], count));
      if (entry.getKey().equals(Measure.PRICE)) {
        if (point.greeks().contains(SpotGreek.DELTA)) {
          columns.put(Measure.DELTA, Moments.of(rows[Kernel.DELTA], count));
        }
        if (point.greeks().contains(SpotGreek.GAMMA)) {
          columns.put(Measure.GAMMA, Moments.of(rows[Kernel.GAMMA], count));
        }
        columns.put(Tally.AVERAGE, Moments.of(rows[Kernel.AVERAGE], count));
        columns.put(Tally.PAYS, Moments.of(rows[Kernel.PAYS], count));
      }
    }
  }

  private Fitted fitted(Workspace space) {
    Fitted known = fitted;
    if (known == null) {
      synchronized (this) {
        known = fitted;
        if (known == null) {
          known =
              new Fitted(
                  fitMain(space),
                  problem.needsSteps() && !problem.hasClosedForm() ? fitProbe(space) : null);
          fitted = known;
        }
      }
    }
    return known;
  }

  private Stage fitMain(Workspace space) {
    Recipe recipe = plan.estimator().recipe(line, point.wantsSpotGreeks());
    Map<Measure, Kernel> kernels = new LinkedHashMap<>();
    kernels.put(Measure.PRICE, kernel(recipe, line, mesh));
    for (Greek greek : point.greeks()) {
      if (greek instanceof BumpedGreek bumped && problem.sharesDraws(bumped.bump(problem).up())) {
        kernels.put(
            greek.measure(),
            LinearCombination.difference(
                bumped.bump(problem), near -> kernel(recipe, near.discretise(mesh), mesh)));
      }
    }
    return stage(effort.stream(), plan.sampler(), recipe, line, kernels, space);
  }

  /**
   * Prices the same Brownian paths with the steps as they are and halved. For a scheme of first
   * order or better, the bias is at most twice the difference.
   */
  private Stage fitProbe(Workspace space) {
    Discretisation fine = problem.discretise(mesh.refined());
    Recipe recipe = Estimators.best(problem).recipe(fine, false);
    Kernel coarse = new Coarsened(kernel(recipe, line, mesh), fine.clocks(), line.clocks());
    Map<Measure, Kernel> kernels =
        new LinkedHashMap<>(
            Map.of(
                Tally.BIAS,
                new LinearCombination(2, coarse, -2, kernel(recipe, fine, mesh.refined()))));
    return stage(
        Keys.child(effort.stream(), PROBE_STREAM), Sampler.SOBOL, recipe, fine, kernels, space);
  }

  private static Stage stage(
      long key,
      Sampler sampler,
      Recipe recipe,
      Discretisation line,
      Map<Measure, Kernel> kernels,
      Workspace space) {
    Emphasis emphasis = recipe.emphasis();
    if (emphasis != Emphasis.NONE || kernels.values().iterator().next().controls() > 0) {
      long mark = space.mark();
      Draws pilot =
          new Source(Sampler.PSEUDO, Keys.child(key, PILOT_STREAM), line.clocks(), emphasis)
              .draw(0, space);
      kernels.replaceAll((column, kernel) -> ControlVariates.fit(kernel, pilot, space));
      space.release(mark);
    }
    return new Stage(new Source(sampler, key, line.clocks(), emphasis), kernels);
  }

  private Kernel kernel(Recipe recipe, Discretisation laid, Mesh own) {
    Kernel kernel = recipe.kernels().apply(laid);
    if (!SamplingPlan.extrapolates(problem)) {
      return kernel;
    }
    Discretisation half =
        laid.problem().discretise(new Mesh(problem, own.steps(), own.refinement() / 2));
    return new LinearCombination(
        4.0 / 3,
        kernel,
        -1.0 / 3,
        new Coarsened(recipe.kernels().apply(half), laid.clocks(), half.clocks()));
  }
}

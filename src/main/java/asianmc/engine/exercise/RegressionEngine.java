package asianmc.engine.exercise;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.engine.Simulation;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.engine.montecarlo.Streams;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.Model;
import asianmc.problem.Problem;
import asianmc.random.Keys;
import asianmc.result.Estimate;
import asianmc.result.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The {@code monte-carlo} method for a Bermudan: a lower bound by regression, and a dual upper one.
 *
 * @param plan its estimator is not used
 * @param borrowedStream the stream of another point, whose paths this one shares; 0 for its own
 */
public record RegressionEngine(SamplingPlan plan, long borrowedStream) implements PricingEngine {
  /** The pilot keeps every date, and the dual bound's cost grows with their square. */
  private static final int MOST_DATES = 1100;

  // Measured nanoseconds for each path: of a date, of each asset on it, and of one stepped normal.
  private static final double DATE_COST = 15;
  private static final double ASSET_COST = 5;
  private static final double STEP_COST = 8;

  public RegressionEngine(SamplingPlan plan) {
    this(plan, 0);
  }

  @Override
  public PricingEngine onStream(long stream) {
    return new RegressionEngine(plan, stream);
  }

  @Override
  public String label() {
    return "monte-carlo";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    if (problem.objection() != null) {
      return problem.objection();
    }
    if (new ExerciseTerms(problem).times.length > MOST_DATES) {
      return "prices a Bermudan with at most " + MOST_DATES + " fixings to come; give fewer";
    }
    return BermudanPaths.canSimulate(problem) ? null : "cannot price a Bermudan under this model";
  }

  @Override
  public Effort effort(Point point) {
    Problem problem = point.problem();
    ExerciseTerms terms = new ExerciseTerms(problem);
    RegressionPlan spending = new RegressionPlan(plan, terms);
    int dates = terms.times.length;
    int assets = problem.observations().assets.size();
    long normals = 0;
    for (Model model : problem.models()) {
      normals += (long) model.normalsPerStep() * Arrays.stream(spending.fineSteps()).sum();
    }
    double perDates = dates * (DATE_COST + ASSET_COST * assets);
    double walks = Math.max(point.evaluations(), 1 + 2 * point.greeks().size());
    // About a third of a path's dates fork, and each branch walks a third of them, coarsely.
    double branches = spending.gapPathsPerBlock() * spending.branches() * dates / 9.0;
    double cost =
        Lanes.WIDTH * walks * (perDates + STEP_COST * normals)
            + spending.probeShare() * branches * (perDates + STEP_COST * normals / 4);
    long rows = 2 * normals + dates * (12L + 4L * assets + 10L * spending.pilotBlocks());
    return new Effort(
        spending.blocks(),
        plan.tolerance() > 0,
        cost,
        (rows + 256) * Lanes.WIDTH * Double.BYTES,
        stream(problem));
  }

  private long stream(Problem problem) {
    if (borrowedStream != 0) {
      return borrowedStream;
    }
    boolean common = plan.streams() == Streams.COMMON;
    return Keys.child(plan.seed(), common ? 0 : Keys.fingerprint(problem.observations()::describe));
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    return Pricer.price(simulation(point), space);
  }

  @Override
  public Simulation simulation(Point point) {
    return new RegressionSimulation(point, plan, effort(point));
  }

  /** Every market has the base's stream and number of paths, and a rule that is fitted to it. */
  @Override
  public Repricer repricer(Point base, Workspace space) {
    Simulation first = simulation(base);
    Effort effort = first.effort();
    long blocks = effort.blocks();
    Span paths =
        effort.adaptive()
            ? Pricer.until(first, span -> true, span -> Pricer.tally(first, span, blocks, space))
                .span()
            : Span.covering(blocks);
    return (moved, own) -> {
      Simulation same = new RegressionSimulation(base.in(moved), plan, effort);
      return same.estimate(Pricer.tally(same, paths, blocks, own));
    };
  }
}

package asianmc.engine.montecarlo;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.engine.Simulation;
import asianmc.engine.analytic.AnalyticEngine;
import asianmc.engine.montecarlo.plain.PathSample;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.Model;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.problem.average.SingleAverage;
import asianmc.random.Emphasis;
import asianmc.random.Keys;
import asianmc.random.Sampler;
import asianmc.random.Source;
import asianmc.result.Estimate;
import asianmc.result.Span;
import asianmc.risk.BumpedGreek;
import asianmc.risk.GreekDefinition;
import org.jspecify.annotations.Nullable;

/**
 * The engine of {@code method = "monte-carlo"}. It estimates a point's cost, picks its random
 * stream and makes its {@link MonteCarloSimulation}. Where exercise is decided, or the estimator
 * would be exact, it gives the closed form.
 *
 * @param borrowedStream the stream of another point, whose paths this one shares; 0 for its own
 */
public record MonteCarloEngine(SamplingPlan plan, long borrowedStream) implements PricingEngine {
  private static final PricingEngine EXACT = new AnalyticEngine();

  // Measured nanoseconds for each path: to tally it, to draw one normal, and to take one time step.
  private static final double TALLY_COST = 20;
  private static final double SOBOL_COST = 3.5;
  private static final double PSEUDO_COST = 1.3;
  private static final double STEP_COST = 3;

  public MonteCarloEngine(SamplingPlan plan) {
    this(plan, 0);
  }

  @Override
  public PricingEngine onStream(long stream) {
    return new MonteCarloEngine(plan, stream);
  }

  /** Where paths keep the payoff's kink, those within the spread carry the whole of a Greek. */
  @Override
  public double spreadStep(Point option) {
    return !simulates(option) ? EXACT.spreadStep(option) : plan.estimator().smooth() ? 0.025 : 0.15;
  }

  /**
   * All the options take the same paths. {@link SumSimulation} tests the digital's own tolerance,
   * so an option's only chooses the time steps.
   */
  @Override
  public PricingEngine inSpread(Point option, double scale, double gain) {
    SamplingPlan own =
        new SamplingPlan(
            plan.estimator(),
            plan.sampler(),
            plan.paths(),
            plan.tolerance() * scale / 2,
            plan.seed(),
            plan.streams(),
            plan.steps(),
            plan.findsSteps());
    return new MonteCarloEngine(own, stream(option));
  }

  @Override
  public String label() {
    return "monte-carlo";
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return plan.estimator().objection(problem);
  }

  @Override
  public Effort effort(Point point) {
    if (!simulates(point)) {
      return EXACT.effort(point).onStream(stream(point));
    }
    Problem problem = point.problem();
    long nodes = problem.nodes(plan.steps());
    long steps = 0;
    for (Model model : problem.models()) {
      steps += model.normalsPerStep() * Math.max(nodes, plan.steps());
    }
    double draws = (plan.sampler() == Sampler.SOBOL ? SOBOL_COST : PSEUDO_COST) * (nodes + steps);
    double evaluation = plan.estimator().fixingCost() * nodes + STEP_COST * steps;
    int adjointGreeks = 0;
    for (GreekDefinition greek : point.greeks()) {
      adjointGreeks +=
          greek instanceof BumpedGreek bumped && plan.estimator().differentiates(problem, bumped)
              ? 1
              : 0;
    }
    // An adjoint costs about one more pass, however many derivatives it finds.
    int passes = point.evaluations() - 2 * adjointGreeks + Math.min(1, adjointGreeks);
    // Rows for each node and step: draws, mirrors, volatility paths, and the probe's finer ones.
    long finest = Math.max(2, plan.mostRefinement(problem)) * Math.max(nodes, plan.steps());
    long rows =
        64
            + 5 * nodes
            + (adjointGreeks > 0 ? 2 * nodes + 4L * adjointGreeks : 0)
            + (problem.continuous() ? 7 * finest : problem.stepped() ? 9 * nodes : 0)
            + (problem.stepped() ? 5 * finest : 0);
    return new Effort(
        plan.blocks(),
        plan.tolerance() > 0,
        Lanes.WIDTH * (TALLY_COST + draws + passes * evaluation + TALLY_COST / 4 * adjointGreeks),
        rows * Lanes.WIDTH * Double.BYTES,
        stream(point));
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Simulation simulation = simulation(point);
    return simulation == null ? EXACT.price(point, space) : Pricer.price(simulation, space);
  }

  @Override
  public @Nullable Simulation simulation(Point point) {
    return simulates(point) ? new MonteCarloSimulation(point, plan, effort(point)) : null;
  }

  /** Every market is sampled on the base's stream, and with its numbers of paths and of steps. */
  @Override
  public Repricer repricer(Point base, Workspace space) {
    Effort effort = effort(base);
    MonteCarloSimulation first =
        simulates(base) ? new MonteCarloSimulation(base, plan, effort) : null;
    Span paths = first == null ? null : pathsNeeded(first, space);
    return (moved, own) -> {
      Point point = base.in(moved);
      if (!simulates(point)) {
        return EXACT.price(point, own);
      }
      String objection = objection(point.problem());
      if (objection != null) {
        return Estimate.failed("estimator " + plan.estimator().label() + " " + objection);
      }
      if (first == null || paths == null) {
        Effort onBaseStream = effort(point).onStream(effort.stream());
        return Pricer.price(new MonteCarloSimulation(point, plan, onBaseStream), own);
      }
      Simulation same = first.onSamePaths(point, own);
      return same.estimate(Pricer.tally(same, paths, effort.blocks(), own));
    };
  }

  /** All the blocks, or those with which the simulation meets its tolerance. */
  private static Span pathsNeeded(Simulation simulation, Workspace space) {
    long blocks = simulation.effort().blocks();
    return simulation.effort().adaptive()
        ? Pricer.until(
                simulation, span -> true, span -> Pricer.tally(simulation, span, blocks, space))
            .span()
        : Span.covering(blocks);
  }

  /** The first paths that the plain estimator would draw for a point of one average. */
  public PathSample paths(Point point, int count, Workspace space) {
    Timeline timeline = new Timeline(point.priced(), plan.mesh(point.priced()));
    return PathSample.draw(
        timeline,
        new Source(plan.sampler(), stream(point), timeline.clocks(), Emphasis.NONE),
        count,
        space);
  }

  private boolean simulates(Point point) {
    Problem priced = point.priced();
    return !priced.decided() && !plan.estimator().exact(priced);
  }

  /**
   * A hash of the seed and of every number on which the price depends. A single average is hashed
   * in its own terms, as in every release, so that its paths stay the same from one to the next.
   */
  private long stream(Point point) {
    if (borrowedStream != 0) {
      return borrowedStream;
    }
    if (plan.streams() == Streams.COMMON) {
      return Keys.child(plan.seed(), 0);
    }
    SingleAverage shape = SingleAverage.recognise(point.problem());
    return Keys.child(
        plan.seed(),
        Keys.fingerprint(
            shape != null ? shape::describe : point.problem().observations()::describe));
  }
}

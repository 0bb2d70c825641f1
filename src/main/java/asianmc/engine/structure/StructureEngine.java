package asianmc.engine.structure;

import asianmc.contract.Structure;
import asianmc.engine.Effort;
import asianmc.engine.EstimateSum;
import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.PricingEngine;
import asianmc.engine.Repricer;
import asianmc.engine.Simulation;
import asianmc.engine.montecarlo.SumSimulation;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Tally;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prices a {@link Structure} as the weighted sum of its {@link Problem#parts}. Each is a problem of
 * its own, so it gets the fastest form of the job's method, and reads a smile at its own strike.
 *
 * @param engines one for each part, in their order
 */
public record StructureEngine(List<PricingEngine> engines) implements PricingEngine {
  /** The method of its options, if it has any. */
  @Override
  public String label() {
    return engines.stream()
        .filter(engine -> !(engine instanceof SwapEngine))
        .findFirst()
        .orElse(engines.get(0))
        .label();
  }

  @Override
  public @Nullable String objection(Problem problem) {
    for (int i = 0; i < engines.size(); i++) {
      Problem part = problem.parts().get(i).problem();
      if (part.proportionalToSpot() && part.observations().gross() == 0) {
        return "needs a positive price for a geometric swap with a floating strike";
      }
      String objection = engines.get(i).objection(part);
      if (objection != null) {
        return objection;
      }
    }
    return null;
  }

  @Override
  public List<Measure> extras() {
    return engines.stream().flatMap(engine -> engine.extras().stream()).distinct().toList();
  }

  @Override
  public PricingEngine onStream(long stream) {
    return new StructureEngine(engines.stream().map(engine -> engine.onStream(stream)).toList());
  }

  @Override
  public Effort effort(Point point) {
    return parts(point).stream().map(Point::effort).reduce(Effort::plus).orElseThrow();
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    SplitParts parts = new SplitParts(point);
    return parts.sampled == null
        ? parts.total(new EstimateSum(), space)
        : Pricer.price(new SampledStructure(parts, parts.sampled, effort(point)), space);
  }

  @Override
  public @Nullable Simulation simulation(Point point) {
    SplitParts parts = new SplitParts(point);
    return parts.sampled == null ? null : new SampledStructure(parts, parts.sampled, effort(point));
  }

  @Override
  public Repricer repricer(Point base, Workspace space) {
    List<Repricer> repricers = new ArrayList<>();
    for (Point part : parts(base)) {
      repricers.add(part.engine().repricer(part, space));
    }
    return (moved, own) -> {
      EstimateSum sum = new EstimateSum();
      for (int i = 0; i < repricers.size(); i++) {
        sum.add(quantity(base, i), repricers.get(i).price(moved, own));
      }
      return sum.estimate(base);
    };
  }

  private static double quantity(Point whole, int part) {
    return whole.problem().parts().get(part).quantity();
  }

  /** A point for each part. All are on the random stream of the first that has one. */
  private List<Point> parts(Point whole) {
    List<Point> parts = new ArrayList<>(engines.size());
    long stream = 0;
    for (int i = 0; i < engines.size(); i++) {
      Problem problem = whole.problem().parts().get(i).problem();
      PricingEngine engine = stream == 0 ? engines.get(i) : engines.get(i).onStream(stream);
      parts.add(new Point(problem, engine, whole.greeks(), whole.confidence()));
      stream = stream == 0 ? parts.get(i).effort().stream() : stream;
    }
    return parts;
  }

  /** One point's parts: those that are sampled together, and those that are priced one by one. */
  private final class SplitParts {
    private final Point whole;
    private final List<Point> direct = new ArrayList<>();
    private final List<Double> directQuantities = new ArrayList<>();
    private final @Nullable Simulation sampled;

    SplitParts(Point whole) {
      this.whole = whole;
      List<Simulation> simulations = new ArrayList<>();
      List<Double> quantities = new ArrayList<>();
      List<Point> parts = parts(whole);
      for (int i = 0; i < parts.size(); i++) {
        Point part = parts.get(i);
        Simulation simulation = part.simulation();
        if (simulation == null) {
          direct.add(part);
          directQuantities.add(quantity(whole, i));
        } else {
          simulations.add(simulation);
          quantities.add(quantity(whole, i));
        }
      }
      Problem problem = whole.problem();
      if (!direct.isEmpty() && !problem.contract().mayBeWorthLessThanNothing()) {
        // Some terms of an option with a barrier may add up to less than nothing.
        problem = problem.with(new Structure(((Structure) problem.contract().payoff()).terms()));
      }
      Point sum = new Point(problem, whole.engine(), whole.greeks(), whole.confidence());
      sampled = simulations.isEmpty() ? null : new SumSimulation(sum, quantities, simulations);
    }

    /** Adds the parts that are not sampled to {@code sum}, and gives the estimate of the whole. */
    Estimate total(EstimateSum sum, Workspace space) {
      for (int i = 0; i < direct.size(); i++) {
        sum.add(directQuantities.get(i), direct.get(i).price(space));
      }
      return sum.withEveryMeasure(whole);
    }
  }

  /** Samples the options, and adds the other parts at the end. */
  private record SampledStructure(SplitParts parts, Simulation options, Effort effort)
      implements Simulation {
    @Override
    public Tally tally(long block, Workspace space) {
      return options.tally(block, space);
    }

    @Override
    public double tolerance() {
      return options.tolerance();
    }

    @Override
    public boolean settled(Tally tally) {
      return options.settled(tally);
    }

    @Override
    public Estimate estimate(Tally tally) {
      EstimateSum sum = new EstimateSum();
      sum.add(1, options.estimate(tally));
      return parts.total(sum, new Workspace());
    }
  }
}

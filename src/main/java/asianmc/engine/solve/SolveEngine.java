package asianmc.engine.solve;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Search;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value of one input at which another engine gives the target price, and reports that
 * engine's price and Greeks there.
 *
 * @param trials the point at each value; sampled ones must share their random numbers
 * @param trial the point at the value from which the search starts
 */
public record SolveEngine(Unknown unknown, double target, Shape shape, Trials trials, Point trial)
    implements PricingEngine {
  /** The value that was found. */
  public static final Measure SOLVED = Measure.of("solved");

  /** A guess at the blocks of paths that one price needs to meet a tolerance, for the planner. */
  private static final int ADAPTIVE_BLOCKS = 64;

  /** How the price moves as the unknown rises. */
  public enum Shape {
    RISES,
    FALLS,
    MAY_TURN
  }

  /** Gives the point at a value of the unknown. */
  public interface Trials {
    /** Null if that value is not allowed. */
    @Nullable Point at(double value);
  }

  @Override
  public PricingEngine onStream(long stream) {
    Trials borrowing =
        value -> {
          Point point = trials.at(value);
          return point == null ? null : point.onStream(stream);
        };
    return new SolveEngine(unknown, target, shape, borrowing, trial.onStream(stream));
  }

  @Override
  public String label() {
    return trial.engine().label();
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return trial.engine().objection(problem);
  }

  @Override
  public List<Measure> extras() {
    List<Measure> extras = new ArrayList<>(trial.engine().extras());
    extras.add(SOLVED);
    return extras;
  }

  @Override
  public Effort effort(Point point) {
    Effort one = trial.effort();
    long blocks = one.adaptive() ? Math.min(one.blocks(), ADAPTIVE_BLOCKS) : one.blocks();
    return new Effort(
        1, false, one.blockCost() * blocks * Search.USUAL_VALUES, one.memory(), one.stream());
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    return search().run(Search.TrialPricer.onThisThread(space));
  }

  @Override
  public Search search() {
    return new SolveSearch(this);
  }
}

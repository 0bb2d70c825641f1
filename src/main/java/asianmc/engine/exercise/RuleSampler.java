package asianmc.engine.exercise;

import asianmc.engine.Point;
import asianmc.engine.exercise.GreekBumps.WeightedProblem;
import asianmc.engine.exercise.PathWalk.Kept;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.Jumping;
import asianmc.problem.Problem;
import asianmc.random.Draws;
import asianmc.result.Measure;
import asianmc.result.Tally;
import asianmc.risk.Bump;
import asianmc.risk.BumpedGreek;
import asianmc.risk.GreekDefinition;
import asianmc.risk.MarketGamma;
import asianmc.risk.ParallelGreek;
import asianmc.risk.SpotGreek;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Samples the value of a rule, and its Greeks, on one mesh.
 *
 * <p>A first derivative keeps each path's date of exercise: under the best rule, moving that date
 * changes the value only in second order (Piterbarg, 2004). The fitted rule is not quite the best,
 * so each is also taken under a rule that is a unit more eager and one that is a unit more patient.
 * For a second derivative, or the effect of a jump, each neighbour has a rule of its own, which is
 * fitted on the same pilot.
 */
final class RuleSampler {
  /** The price lost by being a unit too eager or too patient: the mean of the two. */
  static final Measure LOSS = Measure.of("loss");

  /** Gamma's step, as a share of the price's typical move up to the last fixing. */
  private static final double GAMMA_STEP = 0.1;

  /** It is at most this share of the move up to the first date of exercise. */
  private static final double GAMMA_STEP_TO_FIRST_DATE = 0.5;

  /** A neighbour's paths. Without a strategy of its own it keeps the base's dates of exercise. */
  private record WeightedPaths(double weight, BermudanPaths paths, @Nullable Strategy own) {}

  final BermudanPaths paths;
  final Strategy strategy;

  /** Without the Greeks whose neighbours cannot share the base's draws. */
  private final Map<Measure, List<WeightedPaths>> greeks = new LinkedHashMap<>();

  RuleSampler(Point point, BermudanPaths paths, Function<BermudanPaths, Strategy> fit) {
    this.paths = paths;
    strategy = fit.apply(paths);
    for (GreekDefinition greek : point.greeks()) {
      List<WeightedProblem> neighbours =
          GreekBumps.neighbours(bump(greek, paths.terms), point.problem());
      List<WeightedPaths> sum = new ArrayList<>();
      for (WeightedProblem neighbour : neighbours) {
        BermudanPaths moved = paths.neighbour(neighbour.problem());
        boolean refits = isGamma(greek) || (jumps(greek, point.problem()) && sum.size() >= 2);
        if (moved != null) {
          Strategy own = !refits ? null : moved == paths ? strategy : fit.apply(moved);
          sum.add(new WeightedPaths(neighbour.weight(), moved, own));
        }
      }
      if (!sum.isEmpty() && sum.size() == neighbours.size()) {
        greeks.put(greek.measure(), sum);
      }
    }
  }

  /** Follows another sampler's strategies with other time steps. */
  RuleSampler(RuleSampler fitted, int[] steps) {
    paths = new BermudanPaths(fitted.paths.terms.problem, steps);
    strategy = fitted.strategy;
    fitted.greeks.forEach(
        (measure, sum) -> greeks.put(measure, sum.stream().map(this::onOwnMesh).toList()));
  }

  private WeightedPaths onOwnMesh(WeightedPaths other) {
    BermudanPaths moved = Objects.requireNonNull(paths.neighbour(other.paths.terms.problem));
    return new WeightedPaths(other.weight, moved, other.own);
  }

  static boolean isGamma(GreekDefinition greek) {
    return greek == SpotGreek.GAMMA || greek instanceof MarketGamma;
  }

  /** Whether the Greek's second quotient is the effect of a whole jump. */
  static boolean jumps(GreekDefinition greek, Problem problem) {
    return greek == ParallelGreek.THETA && problem.any(Jumping.class);
  }

  static Bump bump(GreekDefinition greek, ExerciseTerms terms) {
    Problem problem = terms.problem;
    if (isGamma(greek)) {
      double untilFirst = Math.sqrt(terms.times[terms.firstExercise] / problem.horizon());
      double share = Math.min(GAMMA_STEP, GAMMA_STEP_TO_FIRST_DATE * untilFirst);
      return greek instanceof MarketGamma ofMarket
          ? GreekBumps.secondDifference(problem, ofMarket.market(), share * ofMarket.deviation())
          : GreekBumps.bump(greek, problem, share);
    }
    return greek instanceof BumpedGreek bumped
        ? bumped.bump(problem)
        : GreekBumps.bump(greek, problem, BumpedGreek.sampledSize(problem));
  }

  /** The column of half a Greek's change from the eager rule to the patient one. */
  static Measure swingOf(Measure greek) {
    return new Measure(greek.name() + " swing", greek.market(), greek.bucket());
  }

  /** Each path's price and Greeks, and the columns from which their errors are judged. */
  Map<Measure, double[]> sample(PathWalk base, Draws draws, Workspace space) {
    Map<Measure, double[]> rows = new LinkedHashMap<>();
    int[] stops = base.stops(0);
    double[] price = space.row(0);
    base.addValues(1, stops, price);
    rows.put(Measure.PRICE, price);
    double[] pays = space.row();
    base.pays(stops, pays);
    rows.put(Tally.PAYS, pays);
    if (greeks.isEmpty()) {
      return rows;
    }
    int[] eager = base.stops(-1);
    int[] patient = base.stops(1);
    double[] loss = space.row();
    Lanes.copy(price, loss);
    base.addValues(-0.5, eager, loss);
    base.addValues(-0.5, patient, loss);
    rows.put(LOSS, loss);
    greeks.forEach(
        (measure, neighbours) -> {
          double[] greek = space.row(0);
          double[] swing = space.row(0);
          for (WeightedPaths neighbour : neighbours) {
            long mark = space.mark();
            Strategy own = neighbour.own;
            PathWalk walk =
                neighbour.paths == paths
                    ? base
                    : own == null
                        ? new PathWalk(neighbour.paths, strategy, draws, Kept.VALUES, space)
                        : new PathWalk(neighbour.paths, own, draws, Kept.ADVANTAGES, space);
            walk.addValues(neighbour.weight, own == null ? stops : walk.stops(0), greek);
            if (own == null) {
              walk.addValues(neighbour.weight / 2, patient, swing);
              walk.addValues(-neighbour.weight / 2, eager, swing);
            }
            space.release(mark);
          }
          rows.put(measure, greek);
          rows.put(swingOf(measure), swing);
        });
    return rows;
  }
}

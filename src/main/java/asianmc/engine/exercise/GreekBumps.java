package asianmc.engine.exercise;

import asianmc.market.Shift;
import asianmc.problem.Problem;
import asianmc.result.Reading;
import asianmc.risk.Bump;
import asianmc.risk.BumpedGreek;
import asianmc.risk.GreekDefinition;
import asianmc.risk.ParallelGreek;
import asianmc.risk.SpotGreek;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Writes any Greek, delta and gamma too, as a weighted sum of the values of nearby problems. */
final class GreekBumps {
  /** One of the problems of a finite difference, with its weight. */
  record WeightedProblem(double weight, Problem problem) {}

  /** The step of the Greeks of an exercise today, which is nearly linear in every quote. */
  private static final double STEP_TODAY = 1e-4;

  /** What rounding and that step leave in those Greeks, as a share of each. */
  private static final double ERROR_TODAY = 1e-8;

  private GreekBumps() {}

  /** {@code size} is the step, as a share of a change that would matter to the price. */
  static Bump bump(GreekDefinition greek, Problem problem, double size) {
    if (greek instanceof BumpedGreek bumped) {
      return bumped.bump(problem, size);
    }
    double move = typicalMove(problem);
    return greek == SpotGreek.GAMMA
        ? secondDifference(problem, null, size * move)
        : Bump.along(
            problem,
            amount -> new Shift(Shift.Target.PRICE, amount),
            size * move,
            Double.POSITIVE_INFINITY);
  }

  static double typicalMove(Problem problem) {
    return problem.snapshot().markets().get(0).assets().get(0).typicalMove(problem.horizon());
  }

  /** In the prices of one market, or of the only one if that is null. */
  static Bump secondDifference(Problem problem, @Nullable String market, double step) {
    DoubleFunction<Problem> moved =
        amount ->
            problem.under(
                market == null
                    ? new Shift(Shift.Target.PRICE, amount)
                    : new Shift(Shift.Target.PRICE, market, amount));
    return new Bump(
        moved.apply(step),
        problem,
        step * step,
        new Bump(moved.apply(-step), problem, step * step));
  }

  /**
   * The bump's quotients, term by term. A correlation at the end of its range moves only one way,
   * and if it can move neither way the list is empty.
   */
  static List<WeightedProblem> neighbours(Bump bump, Problem centre) {
    List<WeightedProblem> neighbours = new ArrayList<>();
    for (Bump part = bump; part != null; part = part.plus()) {
      boolean rises = part.up().correlationsPossible();
      boolean falls = part.down().correlationsPossible();
      if (!rises && !falls) {
        return List.of();
      }
      double width = rises && falls ? part.width() : part.width() / 2;
      neighbours.add(new WeightedProblem(1 / width, rises ? part.up() : centre));
      neighbours.add(new WeightedProblem(-1 / width, falls ? part.down() : centre));
    }
    return neighbours;
  }

  /** Subtracts each pair first, so that equal values leave no rounding. NaN without neighbours. */
  static double difference(List<WeightedProblem> neighbours, ToDoubleFunction<Problem> value) {
    double sum = neighbours.isEmpty() ? Double.NaN : 0;
    for (int k = 0; k < neighbours.size(); k += 2) {
      double up = value.applyAsDouble(neighbours.get(k).problem);
      sum += neighbours.get(k).weight * (up - value.applyAsDouble(neighbours.get(k + 1).problem));
    }
    return sum;
  }

  /**
   * A Greek of an option that may be exercised today. {@code advantage} is what that gains over
   * holding it, and is known to within {@code doubt}. Where the choice is in doubt, the error
   * covers the Greeks of both.
   */
  static Reading withExerciseToday(
      GreekDefinition greek, ExerciseTerms terms, Reading held, double advantage, double doubt) {
    if (!(terms.valueToday() > 0) || advantage < -doubt) {
      return held;
    }
    double exercised = ofExerciseToday(greek, terms);
    if (advantage >= doubt) {
      return new Reading(exercised, ERROR_TODAY * Math.abs(exercised));
    }
    return new Reading(
        advantage > 0 ? exercised : held.value(),
        held.error() + Math.abs(exercised - held.value()));
  }

  private static double ofExerciseToday(GreekDefinition greek, ExerciseTerms terms) {
    Problem problem = terms.problem;
    if (greek == ParallelGreek.THETA) {
      // The amount is known, and only its payment comes nearer.
      double delay = terms.payoff.delayToday().orElseThrow();
      return delay > 0
          ? terms.valueToday() * problem.snapshot().discount().integral(delay) / delay
          : 0;
    }
    Bump bump = bump(greek, problem, greek == SpotGreek.GAMMA ? 100 * STEP_TODAY : STEP_TODAY);
    double value =
        difference(neighbours(bump, problem), moved -> new ExerciseTerms(moved).valueToday());
    double rounding = 1e-14 * (Math.abs(terms.strike()) + terms.valueToday()) / bump.width();
    return Math.abs(value) < rounding ? 0 : value;
  }
}

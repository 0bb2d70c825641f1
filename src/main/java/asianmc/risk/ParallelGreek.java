package asianmc.risk;

import asianmc.market.Scenario;
import asianmc.market.Shift;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.Jumping;
import asianmc.model.Model;
import asianmc.model.OneFactor;
import asianmc.problem.Problem;
import asianmc.result.Measure;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Vega, rho and theta: the derivatives in a parallel shift of all volatilities, in one of all
 * rates, and in the passing of time.
 */
public enum ParallelGreek implements BumpedGreek {
  VEGA(Measure.VEGA),
  RHO(Measure.RHO),
  THETA(Measure.THETA);

  private final Measure measure;

  ParallelGreek(Measure measure) {
    this.measure = measure;
  }

  @Override
  public Measure measure() {
    return measure;
  }

  /**
   * The time steps of a continuous average move as time passes. Under jumps, theta's step must then
   * be long enough for some sampled jumps to cross from one time step to the next.
   */
  @Override
  public Bump bump(Problem problem) {
    boolean needsLongStep = this == THETA && problem.continuous() && problem.any(Jumping.class);
    return needsLongStep ? bump(problem, 1e-3) : BumpedGreek.super.bump(problem);
  }

  @Override
  public double step(Problem problem, double size) {
    return switch (this) {
      case VEGA -> size * smallest(problem, model -> model.volatilityScale(problem.horizon()));
      case RHO -> rateStep(problem, size);
      case THETA -> timeStep(problem, size);
    };
  }

  @Override
  public Bump bump(Problem problem, double size) {
    double step = step(problem, size);
    return switch (this) {
      case VEGA ->
          Bump.along(
              problem,
              amount -> new Shift(Shift.Target.VOLATILITY, amount),
              step,
              smallest(problem, Model::volatilityRoom));
      case RHO ->
          Bump.along(
              problem,
              amount -> new Shift(Shift.Target.RATE, amount),
              step,
              Double.POSITIVE_INFINITY);
      case THETA -> inTime(problem, step);
    };
  }

  private static double rateStep(Problem problem, double size) {
    // A rate leaves a stepped volatility's paths as they are, so it needs no long step.
    double share = problem.stepped() && problem.all(ConditionallyLognormal.class) ? 0.01 : 1;
    return share * forwardStep(problem, size) / Math.max(1, problem.maturity());
  }

  /** Stays well short of the contract's next event, such as a fixing. */
  private static double timeStep(Problem problem, double size) {
    double next = problem.contract().nextEvent();
    double step = forwardStep(problem, size);
    return next > 0 ? Math.min(step, 10 * size * next) : step;
  }

  private static double smallest(Problem problem, ToDoubleFunction<Model> property) {
    double least = Double.POSITIVE_INFINITY;
    for (Model model : problem.models()) {
      least = Math.min(least, property.applyAsDouble(model));
    }
    return least;
  }

  /**
   * Theta's bump. Under a model with jumps, too few paths would jump within so short a step. So the
   * difference is taken with no jump in it, and the jumps' part of theta is added as a second
   * quotient: {@code intensity (value now - value after one jump)}.
   */
  private static Bump inTime(Problem problem, double step) {
    if (!(problem.models().get(0) instanceof Jumping model) || problem.decided()) {
      return onTheSameSteps(problem, step);
    }
    double drift = model.jumps().compensator() * step;
    return new Bump(
        problem.after(step).under(scaledPrice(drift, model.holdingJumps(step))),
        problem.after(-step).under(scaledPrice(-drift, model.holdingJumps(-step))),
        2 * step,
        new Bump(
            problem,
            problem.after(0).under(scaledPrice(model.jumps().growth(), model.withOneJump())),
            1 / model.jumps().intensity()));
  }

  /**
   * A central difference in time, unless a model's own step passes the last fixing on one side.
   * That neighbour would need other draws, so the difference is then taken on the other side alone.
   */
  private static Bump onTheSameSteps(Problem problem, double step) {
    Problem later = problem.after(step);
    Problem earlier = problem.after(-step);
    if (!problem.any(OneFactor.class) || extraSteps(later) == extraSteps(earlier)) {
      return new Bump(later, earlier, 2 * step);
    }
    return Bump.oneSided(
        problem, problem::after, extraSteps(later) == extraSteps(problem) ? step : -step);
  }

  /** The steps that the models take of their own accord, up to each asset's last fixing. */
  private static int extraSteps(Problem problem) {
    List<double[]> times = problem.observations().times();
    int steps = 0;
    for (int a = 0; a < times.size(); a++) {
      double[] read = times.get(a);
      if (read.length > 0
          && problem.observations().assets.get(a).model() instanceof OneFactor model) {
        steps += model.extraSteps(read[read.length - 1]);
      }
    }
    return steps;
  }

  /** Multiplies the one price by {@code exp(growth)}, and gives it another model. */
  private static Scenario scaledPrice(double growth, Model model) {
    return snapshot ->
        snapshot.mapUnderlying(
            asset -> asset.withPrice(asset.price() * StrictMath.exp(growth)).with(model));
  }

  /**
   * The step for a rate or for time. Both move the forwards, and must move them by far less than
   * one standard deviation of the price.
   */
  private static double forwardStep(Problem problem, double size) {
    double deviation = smallest(problem, model -> model.relativeDeviation(problem.horizon()));
    return deviation > 0 ? Math.max(1e-9, size * Math.min(1, 100 * deviation)) : size;
  }
}

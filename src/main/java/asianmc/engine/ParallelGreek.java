package asianmc.engine;

import asianmc.result.Measure;

/** The derivatives in all volatilities, in all rates, and in time. */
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

  @Override
  public Bump bump(Problem problem, double size) {
    // Rate and time move the forward, which must stay well within the share's own spread.
    double spread =
        problem.lognormal() ? problem.lowestVolatility() * Math.sqrt(problem.horizon()) : 0;
    double drift = spread > 0 ? Math.min(size, Math.max(1e-9, 1e-3 * spread)) : size;
    return switch (this) {
      case VEGA -> {
        double below = Math.min(size, problem.lowestVolatility() / 2);
        yield new Bump(
            problem.withVolatilityShift(size), problem.withVolatilityShift(-below), size + below);
      }
      case RHO -> {
        double step = drift / Math.max(1, problem.maturity());
        yield new Bump(problem.withRateShift(step), problem.withRateShift(-step), 2 * step);
      }
      case THETA -> {
        double next = problem.nextEvent();
        double step = next > 0 ? Math.min(drift, 10 * size * next) : drift;
        yield Bump.inTime(problem, step);
      }
    };
  }
}

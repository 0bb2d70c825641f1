package asianmc.engine;

import asianmc.result.Measure;

/** Two neighbours of a problem, whose difference over {@code width} gives vega, rho or theta. */
public record Bump(Problem up, Problem down, double width) {
  public static final double FINE = 1e-5;

  /** For sampling. A volatility scheme is less smooth than a formula, and needs a wider step. */
  public static Bump of(Measure greek, Problem problem) {
    return of(greek, problem, problem.lognormal() ? FINE : 1e-3);
  }

  public static Bump of(Measure greek, Problem problem, double size) {

    // Rate and time move the forward, which must stay well within the share's own spread.
    double spread =
        problem.lognormal() ? problem.lowestVolatility() * Math.sqrt(problem.horizon()) : 0;
    double drift = spread > 0 ? Math.min(size, Math.max(1e-9, 1e-3 * spread)) : size;
    switch (greek) {
      case VEGA -> {
        double below = Math.min(size, problem.lowestVolatility() / 2);
        return new Bump(
            problem.withVolatilityShift(size), problem.withVolatilityShift(-below), size + below);
      }
      case RHO -> {
        double step = drift / Math.max(1, problem.maturity());
        return new Bump(problem.withRateShift(step), problem.withRateShift(-step), 2 * step);
      }
      case THETA -> {
        double next = problem.nextEvent();
        double step = next > 0 ? Math.min(drift, 10 * size * next) : drift;
        return new Bump(problem.after(step), problem.after(-step), 2 * step);
      }
      default -> throw new IllegalArgumentException(greek + " is not found by bumping");
    }
  }
}

package asianmc.engine;

import asianmc.market.Market;
import asianmc.model.Model;
import asianmc.result.Measure;

/** Two neighbours of a problem, whose difference over {@code width} gives vega, rho or theta. */
public record Bump(VanillaProblem up, VanillaProblem down, double width) {
  public static final double FINE = 1e-5;

  /** For sampling. A volatility scheme is less smooth than a formula, and needs a wider step. */
  public static Bump of(Measure greek, VanillaProblem problem) {
    return of(greek, problem, problem.lognormal() ? FINE : 1e-3);
  }

  public static Bump of(Measure greek, VanillaProblem problem, double size) {
    Model model = problem.model();
    Market market = problem.market();
    // Rate and time move the forward, which must stay well within the share's own spread.
    double spread =
        problem.lognormal() ? model.lowestVolatility() * Math.sqrt(problem.horizon()) : 0;
    double drift = spread > 0 ? Math.min(size, Math.max(1e-9, 1e-3 * spread)) : size;
    switch (greek) {
      case VEGA -> {
        double below = Math.min(size, model.lowestVolatility() / 2);
        return new Bump(
            problem.with(model.withVolatilityShift(size)),
            problem.with(model.withVolatilityShift(-below)),
            size + below);
      }
      case RHO -> {
        double step = drift / Math.max(1, problem.contract().maturity());
        return new Bump(
            problem.with(market.withRateShift(step)),
            problem.with(market.withRateShift(-step)),
            2 * step);
      }
      case THETA -> {
        double next = problem.contract().nextEvent();
        double step = next > 0 ? Math.min(drift, 10 * size * next) : drift;
        return new Bump(aged(problem, step), aged(problem, -step), 2 * step);
      }
      default -> throw new IllegalArgumentException(greek + " is not found by bumping");
    }
  }

  private static VanillaProblem aged(VanillaProblem problem, double moment) {
    return new VanillaProblem(
        problem.contract().after(moment, problem.market().spot()),
        problem.market().after(moment),
        problem.model().after(moment));
  }
}

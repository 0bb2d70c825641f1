package asianmc.pricing;

import asianmc.model.Market;
import asianmc.model.Model;

/** Two neighbours of a problem, whose difference over {@code width} gives vega, rho or theta. */
record Bump(Problem up, Problem down, double width) {
  static Bump of(Quantity greek, Problem problem, double size) {
    Model model = problem.model();
    Market market = problem.market();
    switch (greek) {
      case VEGA -> {
        double below = Math.min(size, model.lowestVolatility() / 2);
        return new Bump(
            problem.with(model.withVolatilityShift(size)),
            problem.with(model.withVolatilityShift(-below)),
            size + below);
      }
      case RHO -> {
        double step = size / Math.max(1, problem.contract().maturity());
        return new Bump(
            problem.with(market.withRateShift(step)),
            problem.with(market.withRateShift(-step)),
            2 * step);
      }
      case THETA -> {
        double next = problem.contract().nextEvent();
        double step = next > 0 ? size * Math.min(1, 10 * next) : size;
        return new Bump(aged(problem, step), aged(problem, -step), 2 * step);
      }
      default -> throw new IllegalArgumentException(greek + " is not found by bumping");
    }
  }

  private static Problem aged(Problem problem, double moment) {
    return new Problem(
        problem.contract().after(moment, problem.market().spot()),
        problem.market().after(moment),
        problem.model().after(moment));
  }
}

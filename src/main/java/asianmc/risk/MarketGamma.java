package asianmc.risk;

import asianmc.contract.BarrierPayoff;
import asianmc.market.Shift;
import asianmc.problem.Problem;
import asianmc.problem.WatchedSums;
import asianmc.result.Measure;

/**
 * One market's gamma, as a second difference in an equal move of all its prices. It serves where an
 * engine's own gamma does not: on several markets, or under a smile that is read again as the price
 * moves.
 *
 * @param measure the name of the result
 * @param market the name of the underlying
 * @param deviation about one standard deviation of its price at the fixings, in units of price
 */
public record MarketGamma(Measure measure, String market, double deviation) implements BumpedGreek {
  /**
   * The longest step, as a share of the deviation. Sampled payoffs take it, since the noise of
   * their second difference grows as the step shrinks.
   */
  public static final double MAX_STEP_SHARE = 0.02;

  /**
   * A second difference loses twice the digits of a first, so its step is this much longer than
   * {@code size}, the relative step of a first difference.
   */
  private static final double SECOND_ORDER_FACTOR = 100;

  @Override
  public double step(Problem problem, double size) {
    double width =
        problem.contract().payoff() instanceof BarrierPayoff
            ? new WatchedSums(problem.observations()).relativeWidth()
            : 1;
    return Math.min(MAX_STEP_SHARE, SECOND_ORDER_FACTOR * size) * deviation * width;
  }

  @Override
  public boolean secondOrder() {
    return true;
  }

  @Override
  public Bump bump(Problem problem) {
    return bump(problem, MAX_STEP_SHARE / SECOND_ORDER_FACTOR);
  }

  /** {@code (up - middle) / h^2 + (down - middle) / h^2}: one bump for each term. */
  @Override
  public Bump bump(Problem problem, double size) {
    double step = step(problem, size);
    return new Bump(
        problem.under(new Shift(Shift.Target.PRICE, market, step)),
        problem,
        step * step,
        new Bump(
            problem.under(new Shift(Shift.Target.PRICE, market, -step)), problem, step * step));
  }
}

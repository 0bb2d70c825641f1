package asianmc.job.compare;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Point;
import java.util.List;

/**
 * One trade's revaluations from the old run to the new.
 *
 * @param points one for each {@link ExplainStep}
 * @param notes on each of them
 */
public record TradeChain(List<Point> points, List<List<Diagnostic>> notes, ChainOutline outline) {
  /**
   * What turns the prices of a chain into values.
   *
   * @param quantities at each step; 0 where the book does not hold the trade
   * @param exchangeRates at each step, into the job's currency
   * @param oldValue as the old run stored it: 0 if it lacks the trade, and NaN if that failed
   * @param paid whether the old trade's value leaves the book as cash
   */
  public record ChainOutline(
      double[] quantities,
      double[] exchangeRates,
      double oldValue,
      double newValue,
      boolean paid) {}
}

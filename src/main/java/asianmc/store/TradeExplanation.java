package asianmc.store;

import asianmc.cluster.Ledger;
import asianmc.job.Comparison;
import asianmc.job.compare.ExplainStep;
import asianmc.job.compare.KnownOutcome;
import asianmc.job.compare.TradeChain;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;

/**
 * The steps from one trade's old value to its new one. Each is the difference of two revaluations.
 * The first of those should be the old run's value and the last the new run's. If they are not, as
 * after a change of numerics, the difference is one of method, and counts under {@code other}.
 */
final class TradeExplanation {
  private static final int STATES = ExplainStep.ALL.size();
  private static final int OTHER = ExplainStep.OTHER.ordinal();
  private static final int LAST = ExplainStep.TRADES.ordinal();

  /** Two ways to multiply a price, a quantity and an exchange rate differ by this share. */
  private static final double ROUNDING = 1e-15;

  final TradeChain.ChainOutline outline;
  final Estimate[] estimates = new Estimate[STATES];

  /** For each state, the state whose estimate holds its price. */
  final int[] sources = new int[STATES];

  /** For each state, in the job's currency. */
  final double[] values = new double[STATES];

  /** Why the trade has no steps, or empty. */
  final String error;

  TradeExplanation(Comparison comparison, Ledger ledger, int trade) {
    outline = comparison.outline(trade);
    String failure = "";
    for (int state = 0; state < STATES; state++) {
      estimates[state] = ledger.estimate(trade * STATES + state);
      failure = failure.isEmpty() ? estimates[state].error() : failure;
      sources[state] = state > 0 && !priced(state) ? sources[state - 1] : state;
      values[state] = asStored(weight(state) * price(state).value()) + 0.0;
    }
    error = failure;
  }

  private double asStored(double value) {
    for (double stored : new double[] {outline.oldValue(), outline.newValue()}) {
      if (Math.abs(value - stored) <= ROUNDING * Math.abs(stored)) {
        return stored;
      }
    }
    return value;
  }

  boolean priced(int state) {
    return !estimates[state].estimator().equals(KnownOutcome.UNCHANGED);
  }

  Reading price(int state) {
    return estimates[sources[state]].get(Measure.PRICE);
  }

  /** What multiplies a state's price in its value. */
  double weight(int state) {
    return outline.quantities()[state] * outline.exchangeRates()[state];
  }

  /** The change up to a state from the one before it. */
  double step(int state) {
    if (state == LAST && outline.paid()) {
      return values[LAST];
    }
    double change = values[state] - values[state - 1];
    return state == OTHER ? change + gap(0) - gap(LAST) : change;
  }

  double paid() {
    return outline.paid() ? 0 - values[OTHER] : 0;
  }

  /** By how much the first or the last revaluation exceeds what its run stored; 0 for the rest. */
  double gap(int state) {
    return state == 0 || state == LAST ? values[state] - stored(state) : 0;
  }

  double stored(int state) {
    return state == 0 ? outline.oldValue() : outline.newValue();
  }
}

package asianmc.contract;

import java.util.function.DoubleConsumer;

/**
 * What a contract pays, as a function of its fixings. It knows nothing of the model, so any model
 * can feed it. Plain sampling takes Greeks as differences on the same paths, so a payoff that jumps
 * needs an estimator that integrates the jump out, as a barrier has.
 */
public interface Payoff {
  /** Writes each path's payment, undiscounted, into {@code out}. */
  void pay(SimulatedFixings paths, double[] out);

  /** Feeds {@code sink} every number that defines this payoff. */
  void describe(DoubleConsumer sink);
}

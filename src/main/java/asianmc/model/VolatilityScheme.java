package asianmc.model;

import asianmc.math.Workspace;
import asianmc.random.Draws;
import org.jspecify.annotations.Nullable;

/** A scheme that turns draws into volatility paths, given which the price is lognormal. */
public non-sealed interface VolatilityScheme extends Dynamics {
  /**
   * Simulates one block. Brownian motion 0 of the draws is the price's own, and is left for the
   * caller.
   */
  VolatilityPaths simulate(Draws draws, Workspace space);

  /**
   * The probabilities of more than 0, 1, 2 and 3 jumps, if jumps are rare and are the only
   * randomness in the volatility paths; otherwise empty. The number of jumps is decided by the
   * single normal of the last Brownian motion, so a caller can stratify on it.
   */
  default double[] rareJumpChances() {
    return new double[0];
  }

  /**
   * Whether the conditional forward {@code exp(sum of growth)} has an infinite fourth moment. Its
   * sample variance is then unreliable.
   */
  default boolean heavyTailedForward() {
    return false;
  }

  /** The same scheme, one interval at a time; null if it cannot go on from a given state. */
  default @Nullable MarkovVolatility markov() {
    return null;
  }
}

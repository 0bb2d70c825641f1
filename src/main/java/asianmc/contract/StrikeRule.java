package asianmc.contract;

/** What the average is compared with, besides the strikes of the trade's {@link Payoff}. */
public sealed interface StrikeRule {
  /** A call pays {@code max(average - strike, 0)}. */
  record FixedStrike() implements StrikeRule {}

  /** A call pays {@code max(final price - average, 0)}. Its payoff's strike is 0. */
  record FloatingStrike() implements StrikeRule {}

  /**
   * A call pays {@code max(average - second average - strike, 0)}.
   *
   * @param fixings of the second average: over a period, or at listed times
   */
  record AveragedStrike(FixingRule fixings) implements StrikeRule {}
}

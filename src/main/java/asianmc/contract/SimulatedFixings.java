package asianmc.contract;

/**
 * A block of simulated paths, as a {@link Payoff} sees them. A row has one element for each path.
 */
public interface SimulatedFixings {
  /** The times of the average's fixings that are not past, rising. One at 0 is today's price. */
  double[] times();

  /** The row of the underlying, such as a price or a spread, at one of those times. */
  double[] underlying(int fixing);

  /** For each of those times, the row of the average up to and including it, past fixings too. */
  double[][] runningAverages();

  /**
   * The row of the sum over the legs of weight times average, past fixings included. That is the
   * average itself, less a second one if the strike is averaged; or under a floating strike, the
   * final price less the average.
   */
  double[] sumOfLegs();
}

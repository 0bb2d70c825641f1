package asianmc.engine.exercise;

import asianmc.math.Workspace;
import asianmc.random.Draws;
import java.util.List;

/**
 * Moves all that a trade's prices depend on from one date to the next, so that paths can start from
 * any state. The state's first rows are the assets' <i>levels</i>, which are martingales: a price
 * over its forward, or a normal price less its forward. Immutable, and shared between threads.
 */
interface PriceProcess {
  /** Today's value of each row of the state. */
  double[] initialState();

  /** How many rows after the levels are factors of the volatility, which the holder sees too. */
  int factors();

  /** For each independent Brownian motion, the times at which its steps end. */
  List<double[]> clocks();

  /** How many rows of shocks {@link #advance} writes: 1 or 2. */
  int shocks();

  /**
   * Moves the state on to a date, from the one before. It also writes {@code shocks}: independent
   * standard normals that explain much of the move, for use as control variates.
   */
  void advance(int date, double[][] state, Draws draws, double[][] shocks, Workspace space);
}

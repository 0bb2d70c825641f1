package asianmc.model;

import asianmc.curve.ForwardCurve;
import asianmc.math.Workspace;
import asianmc.random.Draws;

/**
 * The scheme of a {@link OneFactor} model. It can find how a function of a path's prices moves with
 * the model, in one more pass however many changes there are.
 */
public interface OneFactorScheme extends PriceScheme {
  /**
   * The steps after which its state goes through a map that is not linear. Beyond the prices
   * themselves, a payoff is curved mostly in the Brownian motion at those times.
   */
  int[] curvedSteps();

  /**
   * The numbers on which the prices over their forwards depend, at fixed times.
   *
   * @param model this scheme's own, or the same after a small change of the market
   */
  double[] parameters(OneFactor model, ForwardCurve forwards);

  /** Today's value of the one number that is its state. */
  double initialMotion();

  /**
   * Takes one step of its clock from any state, as paths that branch need to. If the step ends at a
   * time of the grid, it writes the price then and returns true.
   */
  boolean advance(int step, double[] motion, double[] normal, double[] price, Workspace space);

  /** Prepares for each of some changes of the {@link #parameters}. */
  SchemeAdjoint adjoint(double[][] changes);

  /** Immutable, and shared between threads. */
  interface SchemeAdjoint {
    /**
     * Adds, to each change's row, the derivative of the sum of {@code weights[j] price[j]} over the
     * times of the grid, with the forwards held.
     */
    void addDerivatives(Draws draws, double[][] weights, Workspace space, double[][] out);
  }
}

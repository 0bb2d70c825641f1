package asianmc.engine.montecarlo.path;

import asianmc.math.Workspace;

/** Shifts each interval's normal, by what is known of the path so far. */
public interface Steering {
  /** The logarithm of what is received over what is paid, if the price follows its forward. */
  double initialMoneyness();

  /**
   * The amount by which to shift an interval's normal.
   *
   * @param moneyness that logarithm, if the price follows its forward from here on
   * @param ahead the variance that this volatility path still has in store for it
   * @param outlook the variance per year that is expected from here on
   * @param deviation of this interval's log-return
   */
  void shift(
      int node,
      double[] moneyness,
      double[] ahead,
      double[] outlook,
      double[] deviation,
      Workspace space,
      double[] out);
}

package asianmc;

/** A derivative of the price, per unit of its argument. */
public enum Greek {
  DELTA,
  GAMMA,
  VEGA,
  RHO,
  /** Per year. */
  THETA
}

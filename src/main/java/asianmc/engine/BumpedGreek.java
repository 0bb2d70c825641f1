package asianmc.engine;

/** A Greek that any engine can find as a central difference of prices. */
public non-sealed interface BumpedGreek extends Greek {
  /** About the cube root of a double's precision, where rounding and truncation balance. */
  double FINE = 1e-5;

  /** The neighbours, at about {@code size} on either side in the Greek's argument. */
  Bump bump(Problem problem, double size);

  /** Whether its bumps add up to a second difference. */
  default boolean secondOrder() {
    return false;
  }

  /** For sampling. A volatility scheme is less smooth than a formula, and needs a wider step. */
  default Bump bump(Problem problem) {
    return bump(problem, problem.lognormal() ? FINE : 1e-3);
  }
}

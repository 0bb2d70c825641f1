package asianmc.engine.analytic;

import asianmc.engine.Timeline;
import asianmc.engine.Valuation;

/**
 * A way to value a timeline without paths. {@link DeterministicValuation} makes an estimate of it.
 */
public interface Formula {
  String label();

  /** Any error of discretisation must fall as the square of the refinement. */
  Valuation value(Timeline line, int refinement);

  /** Whether it is off by an unknown amount, however fine its mesh. */
  default boolean approximate() {
    return false;
  }

  /** Whether it solves on a grid, and so must be refined even for a discrete average. */
  default boolean usesGrid() {
    return false;
  }
}

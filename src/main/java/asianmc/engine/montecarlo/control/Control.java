package asianmc.engine.montecarlo.control;

import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.path.PathControl;

/** A quantity of known mean that moves with the payoff. */
public enum Control {
  GEOMETRIC,
  TERMINAL;

  /**
   * For {@code base} or a neighbour. All take the form that suits the base, as differences need.
   */
  public PathControl on(Timeline base, Timeline line) {
    return switch (this) {
      case GEOMETRIC -> new GeometricControl(line);
      case TERMINAL -> new TerminalControl(base, line);
    };
  }
}

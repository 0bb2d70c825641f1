package asianmc.engine.montecarlo.control;

import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.path.PathControl;

/** A quantity of known mean that moves with the payoff. */
public enum Control {
  GEOMETRIC,
  TERMINAL;

  public PathControl on(Timeline line) {
    return switch (this) {
      case GEOMETRIC -> new GeometricControl(line);
      case TERMINAL -> new TerminalControl(line);
    };
  }
}

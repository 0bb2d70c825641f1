package asianmc.engine.montecarlo.control;

/** A quantity of known mean that moves with the payoff. */
public enum Control {
  GEOMETRIC,
  TERMINAL
}

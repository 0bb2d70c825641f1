package asianmc.engine;

import asianmc.result.Measure;

/** A derivative of the price that a point can ask for. */
public sealed interface Greek permits SpotGreek, BumpedGreek {
  Measure measure();
}

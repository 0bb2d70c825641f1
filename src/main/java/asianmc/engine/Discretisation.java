package asianmc.engine;

import java.util.List;

/** A problem laid on a mesh, in plain numbers: all that the Monte Carlo driver knows of it. */
public interface Discretisation {
  Problem problem();

  /** For each Brownian motion, the times at which its steps end. */
  List<double[]> clocks();

  Scales scales();
}

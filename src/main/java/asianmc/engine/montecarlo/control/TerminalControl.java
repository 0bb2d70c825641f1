package asianmc.engine.montecarlo.control;

import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.path.PathControl;
import asianmc.engine.montecarlo.path.PathState;
import asianmc.math.Lanes;
import asianmc.math.Workspace;

/** The last simulated price, less its forward. */
record TerminalControl(double forward) implements PathControl {
  @Override
  public int count() {
    return 1;
  }

  @Override
  public boolean needsGeometric() {
    return false;
  }

  @Override
  public void evaluate(PathState paths, Workspace space, double[][] out) {
    Lanes.affine(1, paths.price, -forward, out[Kernel.FIRST_CONTROL]);
    paths.weigh(out[Kernel.FIRST_CONTROL]);
  }
}

package asianmc.engine.montecarlo.kernel;

import asianmc.math.Workspace;
import asianmc.random.Draws;
import asianmc.random.StoredDraws;
import java.util.List;

/** Runs a kernel of a coarse timeline on the Brownian paths of a finer one. */
public record Coarsened(Kernel inner, List<double[]> fine, List<double[]> coarse)
    implements Kernel {
  @Override
  public int controls() {
    return inner.controls();
  }

  @Override
  public boolean continuous(int control) {
    return inner.continuous(control);
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    inner.evaluate(StoredDraws.coarsened(draws, fine, coarse, space), space, out);
  }
}

package asianmc.pricing;

import asianmc.random.Draws;
import asianmc.math.Lanes;
import java.util.List;
import asianmc.random.StoredDraws;
import asianmc.math.Workspace;
/** Averages each path with its mirror image. */
record Antithetic(Kernel inner, List<double[]> clocks) implements Kernel {
  @Override
  public int controls() { return inner.controls(); }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    double[][] first = inner.sample(draws, space);
    double[][] second = inner.sample(StoredDraws.negated(draws, clocks, space), space);
    for (int k = 0; k < FIRST_CONTROL + controls(); k++) { Lanes.combine(0.5, first[k], 0.5, second[k], out[k]); }
  }
}

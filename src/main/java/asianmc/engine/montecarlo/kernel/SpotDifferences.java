package asianmc.engine.montecarlo.kernel;

import asianmc.engine.Timeline;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import java.util.function.Function;

/**
 * Delta and gamma as central differences on the same draws, for a model that offers no better way.
 *
 * <pre>
 * delta = (up - down) / (2 step)
 * gamma = (up - 2 middle + down) / step^2
 * </pre>
 */
public record SpotDifferences(Kernel down, Kernel middle, Kernel up, double step)
    implements Kernel {
  /**
   * The step, as a share of how far the price moves. Truncation is then about 1e-5 of each Greek,
   * well under plain sampling's noise.
   */
  public static final double STEP = 0.01;

  public static Kernel of(Timeline line, Function<Timeline, Kernel> kernels) {
    double step = STEP * line.scales().spread();
    return new SpotDifferences(
        kernels.apply(line.atSpot(line.spot - step)),
        kernels.apply(line),
        kernels.apply(line.atSpot(line.spot + step)),
        step);
  }

  @Override
  public int controls() {
    return middle.controls();
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    double[] below = down.sample(draws, space)[PRICE];
    double[] above = up.sample(draws, space)[PRICE];
    middle.evaluate(draws, space, out);
    Lanes.combine(0.5 / step, above, -0.5 / step, below, out[DELTA]);
    Lanes.addScaled(1, below, above);
    Lanes.addScaled(-2, out[PRICE], above);
    Lanes.affine(1 / step / step, above, 0, out[GAMMA]);
  }
}

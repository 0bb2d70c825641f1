package asianmc.engine.montecarlo.importance;

import asianmc.contract.Averaging;
import asianmc.engine.Discretisation;
import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.engine.montecarlo.kernel.Tilt;
import asianmc.engine.montecarlo.kernel.VanillaEstimator;
import asianmc.engine.montecarlo.path.LognormalPathGenerator;
import asianmc.engine.montecarlo.path.Parity;
import asianmc.engine.montecarlo.path.PathControl;
import asianmc.engine.montecarlo.path.PathGenerator;
import asianmc.engine.montecarlo.path.PathKernel;
import asianmc.engine.montecarlo.path.StochasticPathGenerator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Shifts the normals towards paths that pay, and weights each by its likelihood ratio. Deep in the
 * money it is the paths that do not pay which are rare, so it simulates the opposite option.
 */
public record ImportanceEstimator(String label, @Nullable Control control)
    implements VanillaEstimator {
  /** Above this variance of its logarithm, a call's value lies along no one likeliest path. */
  private static final double WIDE = 4;

  @Override
  public boolean steered() {
    return true;
  }

  @Override
  public boolean controlled() {
    return control != null;
  }

  @Override
  public double weightAtStrike(Discretisation base) {
    double depth = Parity.depth((Timeline) base);
    return depth < 0 || Parity.deep((Timeline) base) ? StrictMath.exp(-depth * depth / 2) : 1;
  }

  @Override
  public Recipe recipe(Timeline base, boolean spotGreeks) {
    boolean combined =
        control == Control.GEOMETRIC && !base.problem.lognormal() && !Parity.lopsided(base);
    boolean wide =
        base.scales().tailVariance() > WIDE && !Parity.lopsided(base) && paysOnTheSum(base);
    boolean flipped = Parity.deep(base) || (combined && Parity.unbounded(base)) || wide;
    Control kept = misleads(base, wide) ? null : control;
    Function<Timeline, Kernel> kernels =
        line -> kernel(line, kept == null ? null : kept.on(base, line), combined, spotGreeks);
    Recipe recipe = Recipe.onTimelines(flipped ? Parity.of(base, kernels) : kernels);
    return base.problem.lognormal() || combined
        ? recipe
        : Tilt.towards(kernel(flipped ? base.opposite() : base, null, false, false), base, recipe);
  }

  /**
   * Whether the control's mean lies in the very paths that steering avoids. So it is for the last
   * price far from the money. And on a wide law the geometric average lies so far below the
   * arithmetic one that it may pass the strike on no path of the pilot.
   */
  private boolean misleads(Timeline base, boolean wide) {
    return control == Control.TERMINAL
        ? Parity.depth(base) < -1 || Parity.deep(base)
        : wide && base.problem.lognormal();
  }

  /** Whether any one large fixing makes the option pay. Its opposite has one likeliest path. */
  private static boolean paysOnTheSum(Timeline line) {
    return line.contract.floating()
        ? line.sign < 0 && !line.contract.geometric()
        : Parity.unbounded(line);
  }

  /** If {@code combined}, only the control's own price is steered. */
  private static Kernel kernel(
      Timeline line, @Nullable PathControl onPaths, boolean combined, boolean greeks) {
    if (line.problem.lognormal()) {
      return new PathKernel(
          line, new LognormalPathGenerator(line, MostLikelyPath.normals(line)), onPaths, greeks);
    }
    if (!combined) {
      return new PathKernel(line, steered(line), onPaths, greeks);
    }
    Timeline geometric = line.with(line.problem.contract().with(Averaging.GEOMETRIC));
    return new SampledControl(
        new PathKernel(line, PathGenerator.plain(line), onPaths, greeks),
        line,
        new PathKernel(geometric, steered(geometric), null, true));
  }

  private static PathGenerator steered(Timeline line) {
    return new StochasticPathGenerator(line, new ImportanceDrift(line));
  }
}

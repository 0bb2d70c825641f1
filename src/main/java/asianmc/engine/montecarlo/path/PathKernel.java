package asianmc.engine.montecarlo.path;

import asianmc.engine.Timeline;
import asianmc.engine.analytic.GeometricFormula;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import org.jspecify.annotations.Nullable;

/** Simulates whole paths and takes their payoff, with a control variate if one is chosen. */
public final class PathKernel implements Kernel {
  private final Timeline line;
  private final PathGenerator generator;
  private final @Nullable Control control;
  private final boolean greeks;
  private final Payoff payoff;
  private final Payoff geometricPayoff;
  private final @Nullable GeometricFormula geometric;
  private final double meanAverage;

  public PathKernel(
      Timeline line, PathGenerator generator, @Nullable Control control, boolean greeks) {
    this.line = line;
    this.generator = generator;
    this.control = control;
    this.greeks = greeks;
    payoff = new Payoff(line, line.contract.geometric());
    geometricPayoff = new Payoff(line, true);
    geometric = control == Control.GEOMETRIC ? new GeometricFormula(line) : null;
    meanAverage = line.meanAverage();
  }

  @Override
  public int controls() {
    return control == null ? 0 : control == Control.GEOMETRIC ? GAMMA + 1 : 1;
  }

  /** A path's delta and gamma jump at the strike. */
  @Override
  public boolean continuous(int control) {
    return control == PRICE;
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    generateAndPay(draws, space, out);
  }

  public PathState generateAndPay(Draws draws, Workspace space, double[][] out) {
    PathState paths = new PathState(line, line.contract.geometric() || geometric != null, space);
    generator.generate(draws, space, paths);

    payoff.evaluate(paths, greeks, space, out);
    for (int k = PRICE; k <= GAMMA; k++) {
      weigh(paths, out[k]);
    }
    // Steered paths miss the average's mean on purpose.
    Lanes.affine(
        paths.weight == null ? 1 : 0,
        paths.arithmetic,
        paths.weight == null ? -meanAverage : 0,
        out[AVERAGE]);
    if (geometric != null) {
      geometricControls(geometric, paths, space, out);
    } else if (control == Control.TERMINAL) {
      Lanes.affine(1, paths.price, -line.spot * line.finalForward(), out[FIRST_CONTROL]);
      weigh(paths, out[FIRST_CONTROL]);
    }
    return paths;
  }

  /** The geometric option's sample less its exact value, given the volatility path if random. */
  private void geometricControls(
      GeometricFormula formula, PathState paths, Workspace space, double[][] out) {
    double[][] sampled = space.rows(FIRST_CONTROL);
    double[][] exact = space.rows(GAMMA + 1);
    // Always with Greeks, so that the price does not depend on which of them are wanted.
    geometricPayoff.evaluate(paths, true, space, sampled);
    formula.evaluate(paths.volatility, space, exact);
    for (int k = PRICE; k <= GAMMA; k++) {
      weigh(paths, sampled[k]);
      Lanes.combine(1, sampled[k], -1, exact[k], out[FIRST_CONTROL + k]);
    }
  }

  private static void weigh(PathState paths, double[] row) {
    if (paths.weight != null) {
      Lanes.product(1, row, paths.weight, row);
    }
  }
}

package asianmc.engine.montecarlo.averagerate;

import asianmc.contract.OptionPayoff;
import asianmc.contract.PayoffTerm;
import asianmc.engine.montecarlo.direction.RootScan.RootBracket;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.ConvertedAverages.ConvertedLeg;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Timeline;
import asianmc.random.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The value of a trade that converts at the average rate, given all normals but the {@code z} along
 * its {@link AverageRateLine}. Let {@code g(z)} be the sum of the legs less the strike. Each path's
 * {@code g} is computed at the nodes of a {@link HermiteBasis}, which gives its series {@code c}.
 * Where it rises through one root {@code r}, and undiscounted,
 *
 * <pre>
 * swap = c[0]
 * call = c[0] N(-r) + n(r) sum from 1 of c[n] H[n - 1](r) / sqrt(n)
 * </pre>
 *
 * <p>Further roots add or take away such terms. The controls are the first coefficients of the
 * legs' stand-ins: see {@link LegAtNodes}. Delta and gamma are left at 0.
 */
final class AverageRateKernel implements Kernel {
  private static final int CONTROLS = 3;

  private static final double MEAN_ROUNDING = 1e-15;

  /** A normal has less than 1e-17 of its probability beyond this. */
  private static final double TAIL_DEVIATIONS = 8.5;

  /** Below this residual variance the controls are mostly rounding error, and are left at 0. */
  private static final double MIN_RESIDUAL_VARIANCE = 1e-9;

  /** Above it a factor's tail is too heavy for a control that is linear in it. */
  private static final double MAX_RESIDUAL_VARIANCE = 1.5;

  private final AverageRateLine line;
  private final Timeline timeline;
  private final HermiteBasis basis;
  private final SeriesRoots roots;
  private final PayoffTerm payoff;
  private final double[] residualVariances;
  private final boolean controlled;

  /** The sizes of the terms at their forwards, added up. */
  private final double gross;

  private final List<LegAtNodes> legs = new ArrayList<>();

  AverageRateKernel(AverageRateLine line, HermiteBasis basis, double steepestGrowth) {
    this.line = line;
    this.basis = basis;
    timeline = line.terms.timeline();
    payoff = (PayoffTerm) timeline.problem.contract().payoff();
    roots =
        new SeriesRoots(basis, TAIL_DEVIATIONS + steepestGrowth, 1 / Math.max(1, steepestGrowth));
    gross = timeline.observations.gross();
    residualVariances = new double[line.loadings.length];
    double largest = 0;
    for (int k = 0; k < residualVariances.length; k++) {
      residualVariances[k] =
          Math.max(0, line.terms.variances[k] - line.loadings[k] * line.loadings[k]);
      largest = line.isNormal(k) ? largest : Math.max(largest, residualVariances[k]);
    }
    controlled = largest > MIN_RESIDUAL_VARIANCE && largest < MAX_RESIDUAL_VARIANCE;
    double[][] meanPaths = new double[basis.size][];
    Arrays.setAll(meanPaths, m -> line.meanPath(basis.nodes[m]));
    for (ConvertedLeg leg : line.legs) {
      legs.add(new LegAtNodes(leg, line, meanPaths));
    }
  }

  @Override
  public int controls() {
    return CONTROLS;
  }

  /**
   * A stand-in is centred by subtracting a mean of the legs' own size. With few fixings the
   * controls are all but collinear, and their large slopes would turn that rounding into a bias.
   */
  @Override
  public double meanError(int control) {
    return MEAN_ROUNDING * gross;
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    double[][] values = space.rows(basis.size);
    double[][] standIns = space.rows(basis.size);
    long mark = space.mark();
    double[][] inputs = timeline.motions.inputs(draws, space);
    double[][] factors = factors(inputs, space);
    for (int m = 0; m < basis.size; m++) {
      Lanes.fill(-payoff.strike(), values[m]);
      Lanes.fill(0, standIns[m]);
    }
    for (LegAtNodes leg : legs) {
      leg.addTo(inputs, factors, values, standIns, space);
    }
    space.release(mark);
    for (int c = 0; c < CONTROLS; c++) {
      basis.coefficient(c, standIns, out[FIRST_CONTROL + c]);
    }
    Lanes.copy(out[FIRST_CONTROL], out[AVERAGE]);
    for (int c = 0; c < CONTROLS && !controlled; c++) {
      Lanes.fill(0, out[FIRST_CONTROL + c]);
    }
    integrate(values, standIns, out[PRICE], space);
    Lanes.affine(timeline.discount, out[PRICE], 0, out[PRICE]);
    Lanes.fill(1, out[PAYS]);
    Lanes.fill(0, out[DELTA]);
    Lanes.fill(0, out[GAMMA]);
  }

  /** Takes {@code z} out of each path, and gives each term's factor. */
  private double[][] factors(double[][] inputs, Workspace space) {
    double[] z = space.row(0);
    Lanes.addAll(line.unit, 0, inputs, line.unit.length, z);
    GaussianTerms.Walk walk = line.terms.walk(inputs, space);
    double[][] factors = space.rows(residualVariances.length);
    for (int k = 0; k < residualVariances.length; k++) {
      double[] factor = factors[k];
      Lanes.combine(1, walk.normal(k, factor), -line.loadings[k], z, factor);
      if (!line.isNormal(k)) {
        Lanes.affine(1, factor, -residualVariances[k] / 2, factor);
        space.exp.apply(factor, factor);
      }
    }
    return factors;
  }

  /** Sets {@code out} to the payoff's mean over {@code z}. The {@code series} is scratch. */
  private void integrate(double[][] values, double[][] series, double[] out, Workspace space) {
    if (!(payoff instanceof OptionPayoff option)) {
      basis.coefficient(0, values, out);
      return;
    }
    for (int n = 0; n < basis.size; n++) {
      basis.coefficient(n, values, series[n]);
    }
    double[] atZero = space.row();
    List<RootBracket> found = roots.find(series, atZero, space);
    probability(option.sign(), atZero, found, out, space);
    Lanes.product(option.sign(), series[0], out, out);
    double[] tail = space.row();
    for (RootBracket root : found) {
      basis.integrateAbove(series, root.z(), tail, space);
      Lanes.addProduct(1, root.rises(), tail, out);
    }
  }

  /**
   * The probability that {@code side * g} is positive. It starts at 1 or 0, as that holds at {@code
   * z = 0} or not. Each root then adds or subtracts the normal tail beyond it, so a small
   * probability keeps its digits.
   */
  private static void probability(
      int side, double[] atZero, List<RootBracket> found, double[] out, Workspace space) {
    Lanes.positive(atZero, out);
    Lanes.affine(side, out, side > 0 ? 0 : 1, out);
    double[] tail = space.row();
    for (RootBracket root : found) {
      Lanes.product(-1, root.z(), root.signOfZ(), tail);
      space.gaussian.cdf(tail, tail);
      Lanes.product(1, tail, root.signOfZ(), tail);
      Lanes.addProduct(side, tail, root.rises(), out);
    }
  }
}

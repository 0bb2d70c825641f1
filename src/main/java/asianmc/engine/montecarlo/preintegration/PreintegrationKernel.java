package asianmc.engine.montecarlo.preintegration;

import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.math.Lanes;
import asianmc.math.Polynomials;
import asianmc.math.Workspace;
import asianmc.problem.Observations;
import asianmc.problem.PathSimulator;
import asianmc.random.Draws;
import org.jspecify.annotations.Nullable;

/**
 * Integrates the payoff over the normal {@code z} along the steepest direction, with no formula for
 * the path. Let {@code G(u)} be what exercising the simulated side gains on a path that is moved to
 * {@code u = side z}. Two secant steps find an anchor {@code m} near its root, and a third gives
 * the estimate {@code r}. {@code P(u)} is the cubic through {@code G} at four nodes from {@code m}
 * up. With {@code n} the normal density, the undiscounted sample is
 *
 * <pre>
 * sum of P's coefficients[k] M[k]  +  weight (max(G(u), 0) - P(u) if u > r)
 * M[0] = N(-r),  M[k] = r^(k - 1) n(r) + (k - 1) M[k - 2]
 * </pre>
 *
 * <p>The first part is the integral of {@code P} above {@code r}. The second samples what that
 * misses, at one {@link SampledPoint}, so the sum has no bias however poor {@code P} and {@code r}
 * are. The {@link LineGreeks} are sampled at the same point. Its errors on {@code P}, 1, {@code u}
 * and {@code u^2}, whose integrals are known, are controls for them.
 */
final class PreintegrationKernel implements Kernel {
  /** The nodes, in deviations past the anchor, where most of the value lies. */
  private static final double[] NODES = {0, 0.4, 1.3, 2.6};

  /** From the values at the nodes to the coefficients, by rising power. */
  private static final double[][] INTERPOLATION = Polynomials.interpolation(NODES);

  /** Below this the nodes would miss the bulk of the normal. */
  private static final double LOWEST_ANCHOR = -2;

  // The share of the sampled points that lies below the root. Terms of both signs may pay there
  // too.
  private static final double SHARE_BELOW = 1.0 / 32;
  private static final double SHARE_BELOW_WITH_BOTH_SIGNS = 1.0 / 8;

  /** The controls on the powers of {@code u} follow that on {@code P}, and two on the residuals. */
  private static final int FIRST_POWER_CONTROL = FIRST_CONTROL + 3;

  private static final int POWER_CONTROLS = 3;

  private final PathsAlongDirection.Setup setup;
  private final IntegrationCentre centre;
  private final @Nullable LineGreeks greeks;
  private final double parity;
  private final double shareBelow;

  PreintegrationKernel(
      PathsAlongDirection.Setup setup, IntegrationCentre centre, @Nullable LineGreeks greeks) {
    this.setup = setup;
    this.centre = centre;
    this.greeks = greeks;
    Observations observations = setup.timeline().observations;
    parity = centre.parity(observations);
    shareBelow = observations.side() == 0 ? SHARE_BELOW_WITH_BOTH_SIGNS : SHARE_BELOW;
  }

  @Override
  public int controls() {
    return FIRST_POWER_CONTROL + POWER_CONTROLS - FIRST_CONTROL;
  }

  @Override
  public int derivatives() {
    return greeks == null ? 0 : greeks.derivatives();
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    PathsAlongDirection paths = new PathsAlongDirection(setup, draws, space);
    double[] anchor = space.row(centre.side() * centre.z());
    double[] root = space.row();
    double[] slope = space.row(centre.slope());
    double[] atAnchor = findRoot(paths, anchor, slope, root, space);
    double[][] cubic = cubic(paths, anchor, atAnchor, space);
    SampledPoint point = SampledPoint.of(paths.drawn, root, shareBelow, space);
    ExerciseLine line =
        new ExerciseLine(anchor, atAnchor, root, slope, point, space.row(), space.row());
    PathSimulator.SimulatedPaths sampled = paths.simulate(centre.side(), point.u(), line.atPoint());
    integrate(cubic, line, space, out);

    double discount = setup.timeline().discount;
    Lanes.affine(discount, line.value(), discount * parity, out[PRICE]);
    Lanes.fill(0, out[DELTA]);
    Lanes.fill(0, out[GAMMA]);
    Lanes.fill(0, out[AVERAGE]);
    Lanes.fill(1, out[PAYS]);
    paths.squaredResiduals(out[FIRST_CONTROL], out[FIRST_CONTROL + 1]);
    if (greeks != null) {
      greeks.evaluate(paths, sampled, line, space, out, derivatives(out));
    }
  }

  /** Moves the anchor from the centre to {@code m}, and returns {@code G(m)}. */
  private double[] findRoot(
      PathsAlongDirection paths, double[] anchor, double[] slope, double[] root, Workspace space) {
    double[] before = space.row();
    double[] value = paths.gain(centre.side(), anchor);
    for (int step = 0; step < 2; step++) {
      double[] valueBefore = value;
      Lanes.copy(anchor, before);
      Secant.step(value, slope, anchor);
      Lanes.clamp(
          anchor,
          step == 0 ? Double.NEGATIVE_INFINITY : LOWEST_ANCHOR,
          Double.POSITIVE_INFINITY,
          anchor);
      value = paths.gain(centre.side(), anchor);
      Secant.slope(before, valueBefore, anchor, value, slope);
    }
    Lanes.copy(anchor, root);
    Secant.step(value, slope, root);
    return value;
  }

  /** The coefficients of {@code P}, by rising power of {@code u - m}. */
  private double[][] cubic(
      PathsAlongDirection paths, double[] anchor, double[] atAnchor, Workspace space) {
    double[][] coefficients = space.rows(NODES.length);
    for (int k = 0; k < NODES.length; k++) {
      Lanes.affine(INTERPOLATION[k][0], atAnchor, 0, coefficients[k]);
    }
    double[] node = space.row();
    for (int m = 1; m < NODES.length; m++) {
      Lanes.affine(1, anchor, NODES[m], node);
      double[] value = paths.gain(centre.side(), node);
      for (int k = 0; k < NODES.length; k++) {
        Lanes.addScaled(INTERPOLATION[k][m], value, coefficients[k]);
      }
    }
    return coefficients;
  }

  /** Fills in the line's value, and the controls of its sampled point. */
  private static void integrate(
      double[][] cubic, ExerciseLine line, Workspace space, double[][] out) {
    toPowersOfU(cubic, line.anchor());
    double[] boundaryTerm = space.row();
    double[] moment = space.row();
    double[] before = space.row(0);
    double[] power = space.row();
    double[] error = space.row();
    double[] cubicError = out[FIRST_POWER_CONTROL - 1];
    Lanes.affine(-1, line.root(), 0, moment);
    space.gaussian.density(moment, boundaryTerm);
    space.gaussian.cdf(moment, moment);
    Lanes.copy(line.point().weightAbove(), power);
    Lanes.fill(0, cubicError);
    for (int k = 0; k < NODES.length; k++) {
      double[] powerError = k < POWER_CONTROLS ? out[FIRST_POWER_CONTROL + k] : error;
      Lanes.combine(1, power, -1, moment, powerError);
      Lanes.addProduct(1, cubic[k], powerError, cubicError);
      double[] next = before;
      Lanes.combine(k, before, 1, boundaryTerm, next);
      before = moment;
      moment = next;
      Lanes.product(1, boundaryTerm, line.root(), boundaryTerm);
      Lanes.product(1, power, line.point().u(), power);
    }
    Lanes.clamp(line.atPoint(), 0, Double.POSITIVE_INFINITY, line.value());
    Lanes.product(1, line.value(), line.point().weight(), line.value());
    Lanes.addScaled(-1, cubicError, line.value());
  }

  /** From the coefficients of the powers of {@code u - m}, by Horner's scheme. */
  private static void toPowersOfU(double[][] cubic, double[] anchor) {
    for (int lowest = 0; lowest < NODES.length - 1; lowest++) {
      for (int k = NODES.length - 2; k >= lowest; k--) {
        Lanes.addProduct(-1, anchor, cubic[k + 1], cubic[k]);
      }
    }
  }
}

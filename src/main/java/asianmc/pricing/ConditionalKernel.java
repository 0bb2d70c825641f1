package asianmc.pricing;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.Scenario;
import asianmc.random.Draws;
import asianmc.random.Emphasis;
import org.jspecify.annotations.Nullable;

/**
 * Integrates the payoff exactly over the normal that matters most, and samples only the rest. The
 * result is smooth, so it suits Sobol points, and delta and gamma are exact derivatives of it.
 */
final class ConditionalKernel implements Kernel {
  private final Timeline line;
  private final Basket basket;
  private final Pivot pivot;
  private final double[] laterShares;
  private final ResidualControls residuals;
  private final @Nullable TransformControl transform;

  /** The side that is simulated; parity gives the other. */
  private final int side;

  private ConditionalKernel(Timeline line, int side) {
    this.line = line;
    this.side = side;
    basket = new Basket(line);
    pivot = Pivot.of(basket);
    laterShares = Timeline.tailSums(pivot.shares());
    residuals = new ResidualControls(basket, pivot, side);
    transform = TransformControl.of(line);
  }

  static Recipe recipe(Timeline base) {
    Basket basket = new Basket(base);
    if (!base.problem.lognormal()) {
      int cheaper = basket.mean() < basket.strike ? 1 : -1;
      return new Recipe(line -> new ConditionalKernel(line, cheaper));
    }
    // The put is bounded, so it is the safer side, unless the call is so small as to be lost in it.
    Pivot pivot = Pivot.of(basket);
    int side = pivot.root() - pivot.loadings()[basket.terms - 1] > 1 ? 1 : -1;
    Emphasis emphasis = ResidualShapes.of(basket, pivot);
    return new Recipe(line -> new ConditionalKernel(line, side), emphasis);
  }

  @Override
  public int controls() {
    return residuals.count() + (line.problem.lognormal() ? 0 : VolatilityControls.COUNT + 1);
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    Scenario scenario = line.dynamics.simulate(draws, space);
    Slice slice = new Slice(basket, pivot, laterShares, scenario, draws, space);
    slice.solve();
    double[] numeraire = numeraire(scenario, space);
    double[] logFactor = space.row();
    double[] factor = space.row();
    double[] part = space.row();
    double[] received = space.row(0);
    residuals.clear(out);
    for (int k = 0; k < basket.terms; k++) {
      Lanes.copy(slice.offsets[k], logFactor);
      Lanes.addProduct(0.5, slice.slopes[k], slice.slopes[k], logFactor);
      space.exp.apply(logFactor, factor);
      Lanes.combine(side, slice.slopes[k], -side, slice.root, part);
      space.gaussian.cdf(part, part);
      Lanes.product(basket.means[k], part, factor, part);
      Lanes.addScaled(1, part, received);
      residuals.add(k, logFactor, factor, numeraire, out);
    }
    residuals.finish(out);
    values(slice, received, part, numeraire, space, out);
    Lanes.fill(1, out[PAYS]);
    Lanes.fill(0, out[AVERAGE]);
    if (!line.problem.lognormal()) {
      VolatilityControls.evaluate(line, scenario, space, out, FIRST_CONTROL + residuals.count());
      double[] last = out[FIRST_CONTROL + controls() - 1];
      if (transform == null) {
        Lanes.fill(0, last);
      } else {
        transform.evaluate(scenario, space, last);
      }
    }
  }

  /**
   * In reversed time all is measured in shares, whose forward moves with the volatility's noise.
   */
  private double[] numeraire(Scenario scenario, Workspace space) {
    double[] numeraire = space.row(0);
    for (int j = 0; basket.reversed && j < line.nodes; j++) {
      Lanes.addScaled(1, scenario.growth()[j], numeraire);
    }
    space.exp.apply(numeraire, numeraire);
    return numeraire;
  }

  /** {@code lastPart} is the last term's share of {@code received}. */
  private void values(
      Slice slice,
      double[] received,
      double[] lastPart,
      double[] numeraire,
      Workspace space,
      double[][] out) {
    double[] paid = space.row();
    Lanes.affine(-side, slice.root, 0, paid);
    space.gaussian.cdf(paid, paid);
    Lanes.affine(basket.strike, paid, 0, paid);
    Lanes.combine(side, received, -side, paid, out[PRICE]);
    // The value is homogeneous in the spot and the fixed amount, which gives delta.
    Lanes.combine(
        1,
        out[PRICE],
        (basket.reversed ? -side : side) * basket.fixedShare,
        basket.reversed ? lastPart : paid,
        out[DELTA]);
    int last = basket.terms - 1;
    double[] fixed = space.row(basket.strike);
    if (basket.reversed) {
      Lanes.multiplyAdd(slice.slopes[last], slice.root, slice.offsets[last], fixed);
      Lanes.clamp(fixed, -700, 300, fixed);
      space.exp.apply(fixed, fixed);
      Lanes.affine(basket.means[last], fixed, 0, fixed);
    }
    double share = basket.fixedShare / line.spot;
    space.gaussian.density(slice.root, out[GAMMA]);
    Lanes.product(share, out[GAMMA], fixed, out[GAMMA]);
    Lanes.divide(out[GAMMA], slice.steepness, out[GAMMA]);
    Lanes.product(share, out[GAMMA], fixed, out[GAMMA]);
    double parity = side == basket.sign ? 0 : basket.sign * line.discount;
    double forward = basket.mean() - basket.strike;
    double forwardDelta =
        forward + basket.fixedShare * (basket.reversed ? -basket.means[last] : basket.strike);
    for (int k = PRICE; k <= GAMMA; k++) {
      Lanes.product(line.discount, out[k], numeraire, out[k]);
    }
    Lanes.affine(1, out[PRICE], parity * forward, out[PRICE]);
    Lanes.affine(1 / line.spot, out[DELTA], parity * forwardDelta / line.spot, out[DELTA]);
  }
}

package asianmc.pricing;

import asianmc.random.Draws;
import asianmc.math.Exp;
import asianmc.math.Gaussian;
import asianmc.math.Lanes;
import asianmc.model.Scenario;
import asianmc.math.Workspace;
/**
 * Integrates the payoff exactly over the normal that matters most, and samples only the rest. The result is smooth, so it suits Sobol points, and delta and gamma are exact derivatives of it.
 *
 * <p>With {@code f} the factors by which the rest scales each term, the controls are the value's linear part in {@code f}, and {@code Y}, the share-weighted sum of {@code f - 1}, with its square.
 */
final class ConditionalKernel implements Kernel {
  /** Below this variance the factors are mostly rounding error. */
  private static final double FAINT = 1e-6;

  private static final double LINEAR_LIMIT = Double.parseDouble(System.getProperty("lin", "4"));
  private static final double SQUARE_LIMIT = Double.parseDouble(System.getProperty("sq", "1"));

  private final Timeline line;
  private final Basket basket;
  private final Pivot pivot;
  private final double[] laterShares;
  private final double[] linearPart;
  private final double meanSquare;

  /** The side that is simulated; parity gives the other. */
  private final int side;

  /** How many of the three controls are tame enough to use. */
  private final int tame;

  private ConditionalKernel(Timeline line, int side, int tame) {
    this.line = line;
    this.side = side;
    this.tame = tame;
    basket = new Basket(line);
    pivot = Pivot.of(basket);
    laterShares = Timeline.tailSums(pivot.shares());
    linearPart = new double[basket.terms];
    for (int k = 0; k < basket.terms; k++) { linearPart[k] = basket.means[k] * Gaussian.cdf(side * (pivot.loadings()[k] - pivot.root())); }
    meanSquare = tame > 2 ? meanSquare() : 0;
  }

  static Recipe recipe(Timeline base) {
    Basket basket = new Basket(base);
    Pivot pivot = Pivot.of(basket);
    double widest = 0;
    for (int k = 0; k < basket.terms; k++) { widest = Math.max(widest, basket.variances[k] - pivot.loadings()[k] * pivot.loadings()[k]); }
    // The put is bounded, so it is the safer side, unless the call is so small as to be lost in it.
    double largest = pivot.loadings()[basket.terms - 1];
    int side = pivot.root() - largest > 1 ? 1 : -1;
    if (!base.problem.lognormal()) {
      int own = basket.mean() < basket.strike ? 1 : -1;
      return new Recipe(line -> new ConditionalKernel(line, own, 2));
    }
    int tame = widest < FAINT || widest > LINEAR_LIMIT ? 0 : widest > SQUARE_LIMIT ? 2 : 3;
    return new Recipe(line -> new ConditionalKernel(line, side, tame), ResidualShapes::of);
  }

  private double meanSquare() {
    double[] shares = pivot.shares();
    double[] loadings = pivot.loadings();
    double sum = 0;
    for (int i = 0; i < basket.terms; i++) {
      double row = shares[i] * Exp.minusOne(basket.variances[i] - loadings[i] * loadings[i]);
      for (int j = i + 1; j < basket.terms; j++) { row += 2 * shares[j] * Exp.minusOne(basket.variances[i] - loadings[i] * loadings[j]); }
      sum += shares[i] * row;
    }
    return sum;
  }

  @Override
  public int controls() { return tame + (line.problem.lognormal() ? 0 : VolatilityControls.COUNT); }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    Scenario scenario = line.dynamics.simulate(draws, space);
    Slice slice = new Slice(basket, pivot, laterShares, scenario, draws, space);
    slice.solve();
    double[] factor = space.row();
    double[] part = space.row();
    double[] received = space.row(0);
    double[] linear = space.row(0);
    double[] excess = space.row(0);
    for (int k = 0; k < basket.terms; k++) {
      Lanes.copy(slice.offsets[k], factor);
      Lanes.addProduct(0.5, slice.slopes[k], slice.slopes[k], factor);
      space.exp.apply(factor, factor);
      Lanes.combine(side, slice.slopes[k], -side, slice.root, part);
      space.gaussian.cdf(part, part);
      Lanes.product(basket.means[k], part, factor, part);
      Lanes.addScaled(1, part, received);
      Lanes.affine(1, factor, -1, factor);
      Lanes.addScaled(linearPart[k], factor, linear);
      Lanes.addScaled(pivot.shares()[k], factor, excess);
    }
    double[] numeraire = numeraire(scenario, space);
    values(slice, received, part, numeraire, space, out);
    Lanes.fill(1, out[PAYS]);
    Lanes.fill(0, out[AVERAGE]);
    if (tame > 0) {
      reweigh(linear, Timeline.tailSums(linearPart)[0], numeraire, out[FIRST_CONTROL]);
      reweigh(excess, laterShares[0], numeraire, out[FIRST_CONTROL + 1]);
    }
    if (tame > 2) { Lanes.multiplyAdd(excess, excess, space.row(-meanSquare), out[FIRST_CONTROL + 2]); }
    if (!line.problem.lognormal()) { VolatilityControls.evaluate(line, scenario, space, out, FIRST_CONTROL + tame); }
  }

  /** In reversed time all is measured in shares, whose forward moves with the volatility's noise. */
  private double[] numeraire(Scenario scenario, Workspace space) {
    double[] numeraire = space.row(0);
    for (int j = 0; basket.reversed && j < line.nodes; j++) { Lanes.addScaled(1, scenario.growth()[j], numeraire); }
    space.exp.apply(numeraire, numeraire);
    return numeraire;
  }

  /** Turns a weighted sum of {@code f - 1} into that of {@code numeraire f - 1}, which has mean 0. */
  private static void reweigh(double[] sum, double totalWeight, double[] numeraire, double[] out) {
    Lanes.affine(1, numeraire, -1, out);
    Lanes.affine(totalWeight, out, 0, out);
    Lanes.addProduct(1, sum, numeraire, out);
  }

  /** {@code lastPart} is the last term's share of {@code received}. */
  private void values(Slice slice, double[] received, double[] lastPart, double[] numeraire, Workspace space, double[][] out) {
    double[] paid = space.row();
    Lanes.affine(-side, slice.root, 0, paid);
    space.gaussian.cdf(paid, paid);
    Lanes.affine(basket.strike, paid, 0, paid);
    Lanes.combine(side, received, -side, paid, out[PRICE]);
    // The value is homogeneous in the spot and the fixed amount, which gives delta.
    Lanes.combine(1, out[PRICE], (basket.reversed ? -side : side) * basket.fixedShare, basket.reversed ? lastPart : paid, out[DELTA]);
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
    double forwardDelta = forward + basket.fixedShare * (basket.reversed ? -basket.means[last] : basket.strike);
    for (int k = PRICE; k <= GAMMA; k++) { Lanes.product(line.discount, out[k], numeraire, out[k]); }
    Lanes.affine(1, out[PRICE], parity * forward, out[PRICE]);
    Lanes.affine(1 / line.spot, out[DELTA], parity * forwardDelta / line.spot, out[DELTA]);
  }
}

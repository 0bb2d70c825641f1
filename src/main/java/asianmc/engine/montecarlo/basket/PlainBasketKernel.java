package asianmc.engine.montecarlo.basket;

import asianmc.engine.BasketTimeline;
import asianmc.engine.GaussianTerms;
import asianmc.engine.Observations;
import asianmc.engine.Term;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.market.Market;
import asianmc.math.Lanes;
import asianmc.math.Scalars;
import asianmc.math.Workspace;
import asianmc.model.Lognormal;
import asianmc.model.PriceScheme;
import asianmc.random.Draws;
import java.util.Arrays;

/**
 * Simulates each asset's prices on its own Brownian motion, and takes the payoff. A price {@code P}
 * that is converted by a lognormal rate {@code R} to the power {@code p} must have the mean that
 * the two forwards give. With {@code c} the covariance of their normals, and {@code v} the variance
 * of the rate's if it divides and else 0, the fixing is therefore
 *
 * <pre>
 * lognormal P: P R^p exp(-p c - v)
 * normal P:    (P - p c) R^p exp(-v)
 * </pre>
 */
final class PlainBasketKernel implements Kernel {
  private final BasketTimeline line;

  /** For each asset that is lognormal, {@code log(forward / spot) - variance / 2} at each node. */
  private final double[][] drifts;

  /** Each term is {@code scale (P + shift) R^p}. */
  private final double[] scales;

  private final double[] shifts;

  /** What is fixed already: a sum, or under a geometric average the logarithm of a product. */
  private final double known;

  private final double meanOfTerms;

  PlainBasketKernel(BasketTimeline line) {
    this.line = line;
    Observations observations = line.observations;
    drifts = new double[line.grids.size()][];
    for (int a = 0; a < drifts.length; a++) {
      Market market = observations.assets.get(a).market();
      drifts[a] = line.grids.get(a).times().clone();
      for (int j = 0; j < drifts[a].length; j++) {
        drifts[a][j] = market.growth(drifts[a][j]) - line.variance(a, drifts[a][j]) / 2;
      }
    }
    scales = new double[line.terms.size()];
    shifts = new double[scales.length];
    Arrays.fill(scales, 1);
    if (observations.converts()) {
      convert(new GaussianTerms(line).covariances);
    }
    known =
        line.problem.geometric()
            ? observations.knownLogarithm()
            : observations.past + observations.mean(observations.today);
    meanOfTerms = observations.mean(line.terms);
  }

  private void convert(double[] covariances) {
    for (int k = 0; k < scales.length; k++) {
      Term term = line.terms.get(k);
      double drift = -term.power() * covariances[k];
      boolean lognormal = line.problem.models().get(term.asset()) instanceof Lognormal;
      double inverted = term.power() < 0 ? line.variance(term.rate(), term.time()) : 0;
      scales[k] = Scalars.exp((lognormal ? drift : 0) - inverted);
      shifts[k] = lognormal ? 0 : drift;
    }
  }

  @Override
  public int controls() {
    return 0;
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    double[][] inputs = line.motions.inputs(draws, space);
    double[][][] prices = new double[drifts.length][][];
    for (int a = 0; a < prices.length; a++) {
      prices[a] =
          line.dynamics.get(a) instanceof PriceScheme scheme
              ? scheme.prices(line.motions.motion(a, inputs, space), space)
              : lognormalPrices(a, inputs, space);
    }
    boolean geometric = line.problem.geometric();
    double whole = line.problem.contract().legs().get(0).weight();
    double[] received = space.row(known);
    double[] fixing = space.row();
    Lanes.fill(-meanOfTerms, out[AVERAGE]);
    for (int k = 0; k < scales.length; k++) {
      Term term = line.terms.get(k);
      double[] price = prices[term.asset()][line.node(term.asset(), term.time())];
      Lanes.affine(scales[k], price, scales[k] * shifts[k], fixing);
      if (term.converted()) {
        double[] rate = prices[term.rate()][line.node(term.rate(), term.time())];
        if (term.power() < 0) {
          Lanes.divide(fixing, rate, fixing);
        } else {
          Lanes.product(1, fixing, rate, fixing);
        }
      }
      Lanes.addScaled(term.weight(), fixing, out[AVERAGE]);
      if (geometric) {
        space.log.apply(fixing, fixing);
      }
      Lanes.addScaled(geometric ? term.weight() / whole : term.weight(), fixing, received);
    }
    if (geometric) {
      space.exp.apply(received, received);
      Lanes.affine(whole, received, 0, received);
    }
    Lanes.affine(line.sign, received, -line.sign * line.problem.contract().strike(), received);
    Lanes.positive(received, out[PAYS]);
    Lanes.product(line.discount, received, out[PAYS], out[PRICE]);
    Lanes.fill(0, out[DELTA]);
    Lanes.fill(0, out[GAMMA]);
  }

  private double[][] lognormalPrices(int asset, double[][] inputs, Workspace space) {
    double[] variances = line.dynamics.get(asset).variances();
    double spot = line.observations.assets.get(asset).market().spot();
    double[][] prices = space.rows(variances.length);
    double[] level = space.row(0);
    for (int j = 0; j < variances.length; j++) {
      line.motions.add(asset, j, Math.sqrt(variances[j]), inputs, level);
      Lanes.affine(1, level, drifts[asset][j], prices[j]);
      space.exp.apply(prices[j], prices[j]);
      Lanes.affine(spot, prices[j], 0, prices[j]);
    }
    return prices;
  }
}

package asianmc.engine.montecarlo.barrier;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.VolatilityPaths;
import asianmc.model.VolatilityScheme;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Timeline;
import asianmc.random.Draws;

/**
 * One block of terms that are lognormal given their volatility's path, split along a direction.
 * Term {@code k}'s price is
 *
 * <pre>forward exp(logarithms[k] + loadings[k] z)</pre>
 *
 * <p>Neither row depends on the forwards, so delta and gamma reuse them.
 *
 * @param drawn each path's own {@code z}
 * @param factors the mean over {@code z} of that exponential: {@code exp(logarithm + loading^2 /
 *     2)}
 */
record LognormalFactors(
    double[] drawn, double[][] logarithms, double[][] loadings, double[][] factors) {
  static LognormalFactors of(RisingDirection direction, Draws draws, Workspace space) {
    GaussianTerms terms = direction.terms();
    double[][] inputs = terms.timeline().motions.inputs(draws, space);
    LognormalFactors block =
        new LognormalFactors(
            direction.project(inputs, space),
            space.rows(terms.count),
            space.rows(terms.count),
            space.rows(terms.count));
    long mark = space.mark();
    if (terms.timeline().problem.lognormal()) {
      block.fillForKnownVolatility(direction, inputs, space);
    } else {
      block.fillForRandomVolatility(direction, draws, space);
    }
    space.release(mark);
    for (int k = 0; k < terms.count; k++) {
      Lanes.copy(block.logarithms[k], block.factors[k]);
      Lanes.addProduct(0.5, block.loadings[k], block.loadings[k], block.factors[k]);
      space.exp.apply(block.factors[k], block.factors[k]);
    }
    return block;
  }

  private void fillForKnownVolatility(
      RisingDirection direction, double[][] inputs, Workspace space) {
    GaussianTerms terms = direction.terms();
    GaussianTerms.Walk walk = terms.walk(inputs, space);
    for (int k = 0; k < terms.count; k++) {
      double loading = direction.loadings()[k];
      Lanes.combine(1, walk.normal(k, logarithms[k]), -loading, drawn, logarithms[k]);
      Lanes.affine(1, logarithms[k], -terms.variances[k] / 2, logarithms[k]);
      Lanes.fill(loading, loadings[k]);
    }
  }

  /** There is then one asset, and the direction has one element for each of its intervals. */
  private void fillForRandomVolatility(RisingDirection direction, Draws draws, Workspace space) {
    Timeline timeline = direction.terms().timeline();
    VolatilityPaths volatility =
        ((VolatilityScheme) timeline.dynamics.get(0)).simulate(draws, space);
    double[] logarithm = space.row(0);
    double[] loading = space.row(0);
    double[] deviation = space.row();
    for (int k = 0, j = 0; k < timeline.terms.size(); k++) {
      for (int node = timeline.node(0, timeline.terms.get(k).time()); j <= node; j++) {
        Lanes.sqrt(volatility.variance()[j], deviation);
        Lanes.addProduct(1, deviation, draws.increment(0, j), logarithm);
        Lanes.addScaled(-0.5, volatility.variance()[j], logarithm);
        Lanes.addScaled(1, volatility.growth()[j], logarithm);
        Lanes.addScaled(direction.unit()[j], deviation, loading);
      }
      Lanes.copy(logarithm, logarithms[k]);
      Lanes.addProduct(-1, loading, drawn, logarithms[k]);
      Lanes.copy(loading, loadings[k]);
    }
  }
}

package asianmc.engine.montecarlo.preintegration;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;

/**
 * One point {@code u} on each path's line, drawn so that {@code weight h(u)} is an unbiased sample
 * of the integral of {@code h} against the normal density, for any {@code h}.
 *
 * <p>Its law is a wide normal, cut at the path's root. A fixed share of the points falls on each
 * side of the root, so a Greek's jump there lies at one value of the sampler's first dimension.
 * Sobol points integrate such a jump as if there were none.
 *
 * @param weightAbove the weight where {@code u} is above the root, and 0 elsewhere
 */
record SampledPoint(double[] u, double[] weight, double[] weightAbove) {
  /** Of the law. Above 1, the weight makes any growing integrand vanish in the tails. */
  private static final double DEVIATION = 1.25;

  /**
   * Draws the points. A path and its mirror image take the same share of their laws, so that what
   * is odd in the residuals cancels between them.
   *
   * @param drawn a standard normal that is independent of the root
   * @param shareBelow of the points, below the root; there they crowd towards it
   */
  static SampledPoint of(double[] drawn, double[] root, double shareBelow, Workspace space) {
    SampledPoint point = new SampledPoint(space.row(), space.row(), space.row());
    long mark = space.mark();
    double[] uniform = space.row();
    double[] massAbove = space.row();
    for (int i = 0; i < WIDTH; i++) {
      uniform[i] = -Math.abs(drawn[i]);
    }
    space.gaussian.cdf(uniform, uniform);
    Lanes.affine(-1 / DEVIATION, root, 0, massAbove);
    space.gaussian.cdf(massAbove, massAbove);
    point.placeTails(uniform, massAbove, shareBelow);
    space.gaussian.quantile(point.u, point.u);
    double[] ratio = uniform;
    Lanes.product((1 - DEVIATION * DEVIATION) / 2, point.u, point.u, ratio);
    space.exp.apply(ratio, ratio);
    Lanes.product(DEVIATION, point.weight, ratio, point.weight);
    Lanes.product(1, point.weightAbove, point.weight, point.weightAbove);
    Lanes.affine(-DEVIATION, point.u, 0, point.u);
    space.release(mark);
    return point;
  }

  /**
   * Sets {@link #u} to the law's probability above the point, {@link #weight} to its derivative in
   * the uniform number, and {@link #weightAbove} to 1 or 0.
   */
  private void placeTails(double[] halfUniform, double[] massAbove, double shareBelow) {
    double overAbove = 1 / (1 - shareBelow);
    double overBelow = 1 / shareBelow;
    for (int i = 0; i < WIDTH; i++) {
      double past = 2 * halfUniform[i] - (1 - shareBelow);
      boolean above = past < 0;
      double slope =
          above ? massAbove[i] * overAbove : (1 - massAbove[i]) * past * overBelow * overBelow;
      double tail = above ? 2 * halfUniform[i] * slope : massAbove[i] + past * slope;
      u[i] = Math.max(0x1p-54, Math.min(1 - 0x1p-53, tail));
      weight[i] = above ? slope : 2 * slope;
      weightAbove[i] = above ? 1 : 0;
    }
  }
}

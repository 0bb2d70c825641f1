package asianmc.engine.montecarlo.importance;

import asianmc.engine.Timeline;
import asianmc.engine.analytic.GeometricFormula;
import asianmc.engine.montecarlo.path.Steering;
import asianmc.math.Lanes;
import asianmc.math.Workspace;

/**
 * Steers paths by the gradient of the logarithm of an approximate price, which would leave no
 * variance if the price were exact (Fouque and Han, 2004). The approximation is the leading term of
 * the asymptotic geometric price: Black's formula at the effective volatility.
 */
final class ImportanceDrift implements Steering {
  /** Further out of the money the approximation is poor, and the steering stops growing. */
  private static final double FURTHEST = 3;

  private final Timeline line;
  private final double[] exposure;
  private final double[] convexity;
  private final double initialMoneyness;

  ImportanceDrift(Timeline line) {
    this.line = line;
    double[] exposures = new double[line.nodes];
    double[] convexities = new double[line.nodes];
    GeometricFormula geometric = new GeometricFormula(line);
    double logAverage = geometric.logAverage();
    for (int j = 0; j < line.nodes; j++) {
      double weight = line.remaining[j];
      exposures[j] = line.loading(j) * line.loading(j) * line.grid.length(j);
      convexities[j] =
          (line.contract.floating() ? -1 : 1) * (weight - 1) * weight * line.grid.length(j) / 2;
    }
    exposure = Timeline.tailSums(exposures);
    convexity = Timeline.tailSums(convexities);
    if (!line.contract.geometric()) {
      // The arithmetic average is the larger; scale the geometric one up to the same mean.
      logAverage += StrictMath.log(line.meanAverage() / geometric.meanAverage());
    }
    initialMoneyness =
        line.contract.floating()
            ? StrictMath.log(line.spot * line.finalForward()) - logAverage
            : logAverage - StrictMath.log(line.contract.strike());
  }

  @Override
  public double initialMoneyness() {
    return initialMoneyness;
  }

  @Override
  public void shift(
      int node,
      double[] moneyness,
      double[] ahead,
      double[] outlook,
      double[] deviation,
      Workspace space,
      double[] out) {
    long mark = space.mark();
    double[] spread = space.row();
    double[] distance = space.row();
    double[] received = space.row();
    double[] paid = space.row();
    Lanes.affine(exposure[node], outlook, 1e-12, spread);
    Lanes.combine(1, ahead, -1, spread, distance);
    Lanes.clamp(distance, 0, Double.MAX_VALUE, distance);
    Lanes.addScaled(1, distance, spread);
    Lanes.sqrt(spread, spread);
    Lanes.combine(line.sign, moneyness, line.sign * convexity[node], outlook, distance);
    Lanes.divide(distance, spread, distance);
    Lanes.clamp(distance, -FURTHEST, 8, distance);
    Lanes.combine(1, distance, line.sign / 2.0, spread, received);
    Lanes.combine(1, distance, -line.sign / 2.0, spread, paid);
    space.gaussian.cdf(received, received);
    space.gaussian.cdf(paid, paid);
    Lanes.product(line.sign, distance, spread, distance);
    space.exp.apply(distance, distance);
    Lanes.product(1, received, distance, received);
    Lanes.combine(1, received, -1, paid, paid);
    Lanes.divide(received, paid, out);
    Lanes.affine(line.loading(node), out, line.contract.floating() ? line.remaining[node] : 0, out);
    Lanes.product(1, out, deviation, out);
    Lanes.clamp(out, -FURTHEST, FURTHEST, out);
    space.release(mark);
  }
}

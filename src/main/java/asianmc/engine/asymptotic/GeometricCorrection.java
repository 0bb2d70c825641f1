package asianmc.engine.asymptotic;

import asianmc.engine.Timeline;
import asianmc.engine.analytic.BlackFormula;
import asianmc.engine.analytic.GeometricFormula;
import asianmc.model.GroupParameters;

/**
 * The first-order correction to a geometric price. On a function of the log-average, {@code S d/dS}
 * is linear in {@code d}, the derivative in the log-average, so the correction is a cubic in {@code
 * d} applied to Black's formula.
 */
final class GeometricCorrection {
  private GeometricCorrection() {}

  static double of(Timeline line, GroupParameters groups) {
    GeometricFormula formula = new GeometricFormula(line);
    if (formula.variance() == 0 || line.spot == 0) {
      return 0;
    }
    boolean floating = line.contract.floating();
    double own = floating ? 1 : 0;
    double[] cubic = new double[4];
    double[] vega = new double[3];
    for (int j = line.nodes - 1; j >= 0; j--) {
      double time = line.grid.length(j);
      // D1 = own + loading d, and D2 = D1 (D1 - 1).
      double loading = line.remaining[j] - own;
      double[] convexity = {0, (2 * own - 1) * loading, loading * loading};
      for (int k = 1; k < convexity.length; k++) {
        double meanVega = vega[k] + time * convexity[k] / 2;
        double skew = 2 * groups.v1() * meanVega + groups.v3() * convexity[k];
        cubic[k] -= time * (2 * groups.v0() * meanVega + groups.v2() * convexity[k] + own * skew);
        cubic[k + 1] -= time * loading * skew;
        vega[k] += time * convexity[k];
      }
    }
    BlackFormula legs = formula.exchange();
    double other = floating ? line.spot * line.finalForward() : line.contract.strike();
    double first = floating ? -legs.paid() : legs.received();
    double second = first + legs.curvature();
    double third =
        legs.curvature() == 0
            ? second
            : second
                + legs.curvature()
                    * (0.5 - StrictMath.log(formula.meanAverage() / other) / formula.variance());
    return cubic[1] * first + cubic[2] * second + cubic[3] * third;
  }
}

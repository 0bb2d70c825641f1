package asianmc.engine.analytic;

import asianmc.engine.LognormalSum;
import asianmc.engine.Timeline;
import asianmc.engine.Valuation;
import asianmc.math.Gaussian;

/** Closed forms and classical approximations for an arithmetic average. */
public final class ArithmeticFormulas {
  private ArithmeticFormulas() {}

  /**
   * Treats the average as lognormal with its true first two moments (Turnbull and Wakeman, 1991;
   * Levy, 1992). The price is exact for one fixing or a decided exercise, and only then are the
   * Greeks.
   */
  public static Valuation lognormal(Timeline line) {
    if (line.spot == 0 || line.totalVariance() == 0) {
      return linear(line);
    }
    LognormalSum lognormals = new LognormalSum(line);
    if (lognormals.strike <= 0 || lognormals.mean() == 0) {
      return linear(line);
    }
    if (line.problem.contract().schedule().continuous() && !lognormals.reversed) {
      // The trapezoid's first node is known today, but belongs to the average that is matched.
      double today = line.weightToday * line.spot;
      double random = lognormals.mean() / (lognormals.mean() + today);
      double variance =
          StrictMath.log1p(random * random * StrictMath.expm1(lognormals.matchedVariance()));
      return Valuation.of(
          line.discount
              * BlackFormula.of(
                      lognormals.sign,
                      lognormals.mean() + today,
                      lognormals.strike + today,
                      variance)
                  .price());
    }
    BlackFormula legs =
        BlackFormula.of(
            lognormals.sign,
            line.discount * lognormals.mean(),
            line.discount * lognormals.strike,
            lognormals.matchedVariance());
    double share = lognormals.fixedShare / line.spot;
    return new Valuation(
        legs.price(),
        legs.price() / line.spot + share * (lognormals.reversed ? -legs.received() : legs.paid()),
        share * share * legs.curvature());
  }

  private static Valuation linear(Timeline line) {
    double slope = line.sign * line.discount * line.unitMoneyness();
    double payoff = line.sign * line.discount * line.meanMoneyness();
    // With a zero payoff, any variance or any rise from spot 0 decides the exercise one way.
    boolean oneSided = payoff == 0 && (line.spot == 0 || line.totalVariance() > 0);
    return oneSided ? new Valuation(0, Math.max(0, slope), 0) : Valuation.decided(payoff, slope);
  }

  /** Curran's (1994) approximation: exercises when the geometric average passes a threshold. */
  static Valuation curran(Timeline line) {
    LognormalSum lognormals = new LognormalSum(line);
    if (line.totalVariance() == 0 || lognormals.strike <= 0) {
      return linear(line);
    }
    double[] shares = new double[lognormals.terms];
    double total = 0;
    for (int k = 0; k < lognormals.terms; k++) {
      shares[k] = lognormals.reversed ? lognormals.means[k] : line.weights[k];
      total += shares[k];
    }
    double logMedian = 0;
    for (int k = 0; k < lognormals.terms; k++) {
      shares[k] /= total;
      logMedian +=
          shares[k] == 0
              ? 0
              : shares[k]
                  * (StrictMath.log(lognormals.means[k] / shares[k]) - lognormals.variances[k] / 2);
    }
    double[] loadings = lognormals.loadings(shares);
    double deviation = 0;
    for (int k = 0; k < lognormals.terms; k++) {
      deviation += shares[k] * loadings[k];
    }
    double atStrike = (StrictMath.log(lognormals.strike) - logMedian) / deviation;
    double threshold = 2 * lognormals.strike;
    for (int k = 0; k < lognormals.terms; k++) {
      threshold -= lognormals.means[k] * StrictMath.exp(loadings[k] * (atStrike - loadings[k] / 2));
    }
    double root = (StrictMath.log(Math.max(0, threshold)) - logMedian) / deviation;
    double value = -lognormals.strike * Gaussian.cdf(-lognormals.sign * root);
    for (int k = 0; k < lognormals.terms; k++) {
      value += lognormals.means[k] * Gaussian.cdf(lognormals.sign * (loadings[k] - root));
    }
    return Valuation.of(lognormals.sign * line.discount * value);
  }
}

package asianmc.pricing;

import asianmc.math.Gaussian;

/** Closed forms and classical approximations for an arithmetic average. */
final class ArithmeticFormulas {
  private ArithmeticFormulas() {}

  /**
   * Treats the average as lognormal with its true first two moments (Turnbull and Wakeman, 1991;
   * Levy, 1992). The price is exact for one fixing or a decided exercise, and only then are the
   * Greeks.
   */
  static Valuation lognormal(Timeline line) {
    if (line.spot == 0 || line.totalVariance() == 0) {
      return linear(line);
    }
    Basket basket = new Basket(line);
    if (basket.strike <= 0 || basket.mean() == 0) {
      return linear(line);
    }
    if (line.problem.contract().schedule().continuous() && !basket.reversed) {
      // The trapezoid's first node is known today, but belongs to the average that is matched.
      double today = line.weightToday * line.spot;
      double random = basket.mean() / (basket.mean() + today);
      double variance =
          StrictMath.log1p(random * random * StrictMath.expm1(basket.matchedVariance()));
      return Valuation.of(
          line.discount
              * Exchange.of(basket.sign, basket.mean() + today, basket.strike + today, variance)
                  .price());
    }
    Exchange legs =
        Exchange.of(
            basket.sign,
            line.discount * basket.mean(),
            line.discount * basket.strike,
            basket.matchedVariance());
    double share = basket.fixedShare / line.spot;
    return new Valuation(
        legs.price(),
        legs.price() / line.spot + share * (basket.reversed ? -legs.received() : legs.paid()),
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
    Basket basket = new Basket(line);
    if (line.totalVariance() == 0 || basket.strike <= 0) {
      return linear(line);
    }
    double[] shares = new double[basket.terms];
    double total = 0;
    for (int k = 0; k < basket.terms; k++) {
      shares[k] = basket.reversed ? basket.means[k] : line.weights[k];
      total += shares[k];
    }
    double logMedian = 0;
    for (int k = 0; k < basket.terms; k++) {
      shares[k] /= total;
      logMedian +=
          shares[k] == 0
              ? 0
              : shares[k] * (StrictMath.log(basket.means[k] / shares[k]) - basket.variances[k] / 2);
    }
    double[] loadings = basket.loadings(shares);
    double deviation = 0;
    for (int k = 0; k < basket.terms; k++) {
      deviation += shares[k] * loadings[k];
    }
    double atStrike = (StrictMath.log(basket.strike) - logMedian) / deviation;
    double threshold = 2 * basket.strike;
    for (int k = 0; k < basket.terms; k++) {
      threshold -= basket.means[k] * StrictMath.exp(loadings[k] * (atStrike - loadings[k] / 2));
    }
    double root = (StrictMath.log(Math.max(0, threshold)) - logMedian) / deviation;
    double value = -basket.strike * Gaussian.cdf(-basket.sign * root);
    for (int k = 0; k < basket.terms; k++) {
      value += basket.means[k] * Gaussian.cdf(basket.sign * (loadings[k] - root));
    }
    return Valuation.of(basket.sign * line.discount * value);
  }
}

package asianmc.audit;

import asianmc.math.Gaussian;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A barrier option on a few lognormal fixings, by one Gauss-Legendre integral inside another: one
 * for each fixing but the last, which has Black's formula. It shares only the normal distribution
 * with the product.
 *
 * @param sign 1 for a call and -1 for a put
 * @param side 1 for an upper barrier and -1 for a lower
 * @param terms all but the type, the volatility and the barrier. No past fixing has touched it.
 */
record NestedBarrier(
    Terms terms, int sign, boolean digital, double barrier, int side, boolean running) {
  /** The normal tail beyond this is 3e-14. */
  private static final double REACH = 7.5;

  /** The price, delta and gamma of the knock-out. The first fixing's score gives the last two. */
  double[] knockOut(double volatility, int nodes) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(nodes);
    double spot = terms.spot();
    double sum = terms.pastCount() * terms.pastAverage();
    double deviation = volatility * Math.sqrt(terms.times()[0]);
    double discount = Math.exp(-terms.rate() * terms.maturity());
    double[] values = new double[3];
    integrate(
        0,
        spot,
        sum,
        volatility,
        rule,
        (z, value) -> {
          values[0] += discount * value;
          values[1] += discount * value * z / (spot * deviation);
          values[2] +=
              discount * value * (z * z - 1 - z * deviation) / Math.pow(spot * deviation, 2);
        });
    return values;
  }

  private interface NodeSink {
    void accept(double z, double weightedValue);
  }

  private int count() {
    return terms.pastCount() + terms.times().length;
  }

  private double interval(int fixing) {
    return terms.times()[fixing] - (fixing == 0 ? 0 : terms.times()[fixing - 1]);
  }

  private double forward(int fixing, double price) {
    return price * Math.exp((terms.rate() - terms.dividend()) * interval(fixing));
  }

  /** The price at which a fixing touches the barrier, after fixings that add up to {@code sum}. */
  private double touching(int fixing, double sum) {
    return running ? barrier * (terms.pastCount() + fixing + 1) - sum : barrier;
  }

  /** The normal at which a lognormal price reaches a level. */
  private static double normalAt(double level, double forward, double deviation) {
    return level > 0
        ? Math.max(-REACH, Math.min(REACH, Math.log(level / forward) / deviation + deviation / 2))
        : -REACH;
  }

  /** Integrates over one fixing, in two pieces: the last but one has a kink between them. */
  private void integrate(
      int fixing,
      double price,
      double sum,
      double volatility,
      GaussIntegrator rule,
      NodeSink sink) {
    double forward = forward(fixing, price);
    double deviation = volatility * Math.sqrt(interval(fixing));
    double bound = normalAt(touching(fixing, sum), forward, deviation);
    double low = side > 0 ? -REACH : bound;
    double high = side > 0 ? bound : REACH;
    double kink = normalAt(count() * terms.strike() - sum - barrier, forward, deviation);
    boolean kinked = !running && fixing == terms.times().length - 2 && kink > low && kink < high;
    double[] ends = {low, kinked ? kink : (low + high) / 2, high};
    for (int piece = 0; piece < 2 && high > low; piece++) {
      double half = (ends[piece + 1] - ends[piece]) / 2;
      for (int node = 0; node < rule.getNumberOfPoints(); node++) {
        double z = ends[piece] + half * (1 + rule.getPoint(node));
        double next = forward * Math.exp(deviation * (z - deviation / 2));
        double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        double value = value(fixing + 1, next, sum + next, volatility, rule);
        sink.accept(z, half * rule.getWeight(node) * density * value);
      }
    }
  }

  private double value(
      int fixing, double price, double sum, double volatility, GaussIntegrator rule) {
    if (fixing < terms.times().length - 1) {
      double[] total = {0};
      integrate(fixing, price, sum, volatility, rule, (z, value) -> total[0] += value);
      return total[0];
    }
    double forward = forward(fixing, price);
    double deviation = volatility * Math.sqrt(interval(fixing));
    double bound = normalAt(touching(fixing, sum), forward, deviation);
    double strike = count() * terms.strike() - sum;
    double exercise = normalAt(strike, forward, deviation);
    double low = Math.max(side > 0 ? -REACH : bound, sign > 0 ? exercise : -REACH);
    double high = Math.min(side > 0 ? bound : REACH, sign > 0 ? REACH : exercise);
    if (high <= low) {
      return 0;
    }
    double probability = Gaussian.cdf(high) - Gaussian.cdf(low);
    return digital
        ? probability
        : sign
            * (forward * (Gaussian.cdf(high - deviation) - Gaussian.cdf(low - deviation))
                - strike * probability)
            / count();
  }
}

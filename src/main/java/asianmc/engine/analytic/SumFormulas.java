package asianmc.engine.analytic;

import asianmc.engine.Valuation;
import asianmc.math.Gaussian;
import asianmc.model.Normal;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Mesh;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.problem.Term;
import asianmc.problem.Timeline;
import java.util.List;

/**
 * The closed forms of an option on any sum of fixings: a decided exercise, one lognormal fixing, a
 * geometric average, and a sum of normal prices. Delta and gamma are for an equal move of all the
 * prices of one market.
 */
final class SumFormulas {
  private SumFormulas() {}

  /** Whether one of these closed forms is exact for the problem. */
  static boolean applies(Problem problem) {
    Observations observations = problem.observations();
    return problem.decided()
        || (problem.all(Normal.class) && !observations.converts())
        || (problem.lognormal()
            && (problem.contract().geometric() || observations.terms.size() == 1));
  }

  static Valuation value(Problem problem, Mesh mesh) {
    Valuation forward;
    if (problem.contract().geometric() && !problem.contract().floating()) {
      forward = geometric(new GaussianTerms(new Timeline(problem, mesh)));
    } else if (problem.decided() || !applies(problem)) {
      // A Greek's bump may leave a certain exercise just short of certain.
      forward = decided(problem.observe(mesh));
    } else {
      GaussianTerms terms = new GaussianTerms(new Timeline(problem, mesh));
      forward = problem.lognormal() ? oneFixing(terms) : normal(terms);
    }
    double discount = problem.discount();
    return new Valuation(
        discount * forward.price(), discount * forward.delta(), discount * forward.gamma());
  }

  private static Valuation decided(Observations observations) {
    int sign = observations.contract.option().sign();
    return Valuation.decided(
        sign * (observations.mean(observations.terms) - observations.strikeLeft()),
        sign * exposure(observations));
  }

  /**
   * The derivative of the sum's mean in an equal move of the market's prices, today's fixing
   * included.
   */
  private static double exposure(Observations observations) {
    return observations.exposure(observations.terms) + observations.exposure(observations.today);
  }

  /**
   * Bachelier's formula: {@code s (d N(d) + n(d))}, where {@code s} is the sum's standard deviation
   * and {@code d s} the mean payoff of exercising.
   */
  private static Valuation normal(GaussianTerms terms) {
    Timeline line = terms.timeline();
    double[] weights = new double[terms.count];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = line.terms.get(k).weight();
    }
    double deviation = Math.sqrt(terms.variance(weights));
    if (deviation == 0) {
      return decided(line.observations);
    }
    double gain =
        line.sign() * (line.observations.mean(line.terms) - line.observations.strikeLeft());
    double d = gain / deviation;
    double exposure = exposure(line.observations);
    return new Valuation(
        gain * Gaussian.cdf(d) + deviation * Gaussian.density(d),
        line.sign() * exposure * Gaussian.cdf(d),
        exposure * exposure * Gaussian.density(d) / deviation);
  }

  /**
   * Black's formula. If the fixing has a negative weight, a call on the sum is a put on the fixing.
   */
  private static Valuation oneFixing(GaussianTerms terms) {
    Observations observations = terms.timeline().observations;
    double mean = terms.timeline().means[0];
    double strike = observations.strikeLeft();
    if (mean == 0) {
      return decided(observations);
    }
    int weightSign = mean > 0 ? 1 : -1;
    BlackFormula black =
        BlackFormula.of(
            weightSign * terms.timeline().sign(),
            weightSign * mean,
            weightSign * strike,
            terms.variances[0]);
    double up = observations.exposure(observations.terms) / mean;
    double down = -observations.exposure(observations.today) / strike;
    return new Valuation(
        black.price(),
        black.received() * up - black.paid() * down,
        black.curvature() * (up - down) * (up - down));
  }

  /** Black's formula on the product of the fixings, which is lognormal. */
  private static Valuation geometric(GaussianTerms terms) {
    Timeline line = terms.timeline();
    Observations observations = line.observations;
    double legWeight = line.problem.contract().legs().get(0).weight();
    double[] shares = new double[terms.count];
    // Logarithms of prices over the first one are small, so their sum rounds far less.
    double level = shares.length == 0 ? 1 : line.means[0] / line.terms.get(0).weight();
    level = level > 0 ? level : 1;
    double unfixed = 0;
    double overLevel = 0;
    for (int k = 0; k < shares.length; k++) {
      double weight = line.terms.get(k).weight();
      shares[k] = weight / legWeight;
      unfixed += shares[k];
      overLevel +=
          shares[k] * (StrictMath.log(line.means[k] / weight / level) - terms.variances[k] / 2);
    }
    double logarithm = observations.knownLogarithm() + unfixed * StrictMath.log(level) + overLevel;
    // The first two derivatives of the logarithm in the market's prices.
    double first = 0;
    double second = 0;
    for (List<Term> group : List.of(observations.today, line.terms)) {
      for (Term term : group) {
        double price = observations.assets.get(term.asset()).price();
        first += term.weight() / legWeight / price;
        second -= term.weight() / legWeight / price / price;
      }
    }
    double variance = terms.variance(shares);
    double mean = legWeight * StrictMath.exp(logarithm + variance / 2);
    BlackFormula black =
        BlackFormula.of(line.sign(), mean, line.problem.contract().option().strike(), variance);
    return new Valuation(
        black.price(),
        black.received() * first,
        black.received() * (first * first + second) + black.curvature() * first * first);
  }
}

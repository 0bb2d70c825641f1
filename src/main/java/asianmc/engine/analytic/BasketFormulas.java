package asianmc.engine.analytic;

import asianmc.engine.BasketProblem;
import asianmc.engine.BasketTimeline;
import asianmc.engine.Bump;
import asianmc.engine.BumpedGreek;
import asianmc.engine.GaussianTerms;
import asianmc.engine.Greek;
import asianmc.engine.Mesh;
import asianmc.engine.Observations;
import asianmc.engine.Point;
import asianmc.engine.Problem;
import asianmc.engine.SpotGreek;
import asianmc.engine.Term;
import asianmc.engine.Valuation;
import asianmc.math.Gaussian;
import asianmc.result.Confidence;
import asianmc.result.Estimate;
import asianmc.result.Reading;
import java.util.List;

/**
 * The baskets that have closed forms: a decided exercise, one lognormal fixing, a geometric
 * average, and any sum of normal prices.
 */
final class BasketFormulas {
  /** Intervals of a continuous average at the coarsest of three refinements. */
  private static final int WINDOW = 256;

  /** The relative error that rounding leaves in a price. */
  private static final double ROUNDING = 1e-14;

  // The relative truncation of a central difference, a second difference, and a one-sided one.
  private static final double FINE = 1e-9;
  private static final double ROUGH = 1e-5;
  private static final double ONE_SIDED = 1e-4;

  private final Point point;
  private final BasketProblem problem;

  /** A result, and the same from meshes half as fine, whose difference bounds its error. */
  private final Valuation[] base;

  BasketFormulas(Point point) {
    this.point = point;
    problem = (BasketProblem) point.problem();
    base = solve(problem);
  }

  Estimate estimate(String label) {
    return point.checked(
        reading(base[0].price(), base[1].price()),
        this::greek,
        Confidence.quantile(point.confidence()),
        0,
        label,
        List.of());
  }

  private Reading greek(Greek greek) {
    if (!(greek instanceof BumpedGreek bumped)) {
      return greek == SpotGreek.DELTA
          ? reading(base[0].delta(), base[1].delta())
          : reading(base[0].gamma(), base[1].gamma());
    }
    double best = 0;
    double rough = 0;
    double rounding = 0;
    double truncation = bumped.secondOrder() ? ROUGH : FINE;
    double size = problem.outline.gross() + Math.abs(base[0].price());
    for (Bump bump = bumped.bump(problem, BumpedGreek.FINE); bump != null; bump = bump.plus()) {
      // A correlation at the end of its range can move only one way.
      boolean rises = ((BasketProblem) bump.up()).correlationsPossible();
      boolean falls = ((BasketProblem) bump.down()).correlationsPossible();
      if (!rises && !falls) {
        return Reading.NONE;
      }
      double width = rises && falls ? bump.width() : bump.width() / 2;
      truncation = rises && falls ? truncation : ONE_SIDED;
      Valuation[] up = rises ? solve(bump.up()) : base;
      Valuation[] down = falls ? solve(bump.down()) : base;
      best += (up[0].price() - down[0].price()) / width;
      rough += (up[1].price() - down[1].price()) / width;
      rounding += ROUNDING * size / width;
    }
    // A finite difference is never exact, unless the price does not move at all.
    double error = best == 0 ? 0 : rounding + truncation * Math.abs(best);
    return new Reading(best, Math.abs(best - rough) + error);
  }

  private static Reading reading(double best, double rough) {
    return new Reading(best, Math.abs(best - rough));
  }

  private Valuation[] solve(Problem near) {
    Valuation coarse = value(near, 1);
    if (!near.continuous()) {
      return new Valuation[] {coarse, coarse};
    }
    Valuation middle = value(near, 2);
    return new Valuation[] {value(near, 4).extrapolated(middle), middle.extrapolated(coarse)};
  }

  private Valuation value(Problem near, int refinement) {
    BasketProblem basket = (BasketProblem) near;
    double discount = basket.trade.discount();
    Mesh mesh = new Mesh(problem, WINDOW, refinement);
    Valuation forward;
    if (basket.geometric()) {
      forward = geometric(new GaussianTerms(basket.discretise(mesh)));
    } else if (basket.decided() || !basket.hasClosedForm()) {
      // A neighbour of a decided problem may be so only to within rounding.
      forward = decided(basket.observe(mesh));
    } else {
      GaussianTerms terms = new GaussianTerms(basket.discretise(mesh));
      forward = basket.lognormal() ? oneFixing(terms) : normal(terms);
    }
    return new Valuation(
        discount * forward.price(), discount * forward.delta(), discount * forward.gamma());
  }

  private static Valuation decided(Observations observations) {
    int sign = observations.trade.contract().type().sign();
    return Valuation.decided(
        sign * (observations.mean(observations.terms) - observations.strikeLeft()),
        sign * exposure(observations));
  }

  private static double exposure(Observations observations) {
    return observations.exposure(observations.terms) + observations.exposure(observations.today);
  }

  /**
   * Bachelier's formula: {@code s (d N(d) + n(d))}, with {@code d} the mean gain over {@code s}.
   */
  private static Valuation normal(GaussianTerms terms) {
    BasketTimeline line = terms.line;
    double[] weights = new double[terms.count];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = line.terms.get(k).weight();
    }
    double deviation = Math.sqrt(terms.variance(weights));
    if (deviation == 0) {
      return decided(line.observations);
    }
    double gain = line.sign * (line.observations.mean(line.terms) - line.observations.strikeLeft());
    double d = gain / deviation;
    double exposure = exposure(line.observations);
    return new Valuation(
        gain * Gaussian.cdf(d) + deviation * Gaussian.density(d),
        line.sign * exposure * Gaussian.cdf(d),
        exposure * exposure * Gaussian.density(d) / deviation);
  }

  /** Black's formula. A call on a fixing that is paid is a put on that fixing. */
  private static Valuation oneFixing(GaussianTerms terms) {
    Observations observations = terms.line.observations;
    double mean = terms.line.means[0];
    double strike = observations.strikeLeft();
    if (mean == 0) {
      return decided(observations);
    }
    int way = mean > 0 ? 1 : -1;
    BlackFormula black =
        BlackFormula.of(way * terms.line.sign, way * mean, way * strike, terms.variances[0]);
    double up = observations.exposure(observations.terms) / mean;
    double down = -observations.exposure(observations.today) / strike;
    return new Valuation(
        black.price(),
        black.received() * up - black.paid() * down,
        black.curvature() * (up - down) * (up - down));
  }

  /** Black's formula on the product of the fixings, which is lognormal. */
  private static Valuation geometric(GaussianTerms terms) {
    BasketTimeline line = terms.line;
    Observations observations = line.observations;
    double whole = line.problem.contract().legs().get(0).weight();
    double[] shares = new double[terms.count];
    double logarithm = observations.knownLogarithm();
    for (int k = 0; k < shares.length; k++) {
      double weight = line.terms.get(k).weight();
      shares[k] = weight / whole;
      logarithm += shares[k] * (StrictMath.log(line.means[k] / weight) - terms.variances[k] / 2);
    }
    // The first two derivatives of the logarithm in the market's prices.
    double first = 0;
    double second = 0;
    for (List<Term> some : List.of(observations.today, line.terms)) {
      for (Term term : some) {
        double price = observations.assets.get(term.asset()).market().spot();
        first += term.weight() / whole / price;
        second -= term.weight() / whole / price / price;
      }
    }
    double variance = terms.variance(shares);
    double mean = whole * StrictMath.exp(logarithm + variance / 2);
    BlackFormula black =
        BlackFormula.of(line.sign, mean, line.problem.contract().strike(), variance);
    return new Valuation(
        black.price(),
        black.received() * first,
        black.received() * (first * first + second) + black.curvature() * first * first);
  }
}

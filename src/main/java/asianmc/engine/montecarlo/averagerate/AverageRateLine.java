package asianmc.engine.montecarlo.averagerate;

import asianmc.contract.OptionPayoff;
import asianmc.contract.PayoffTerm;
import asianmc.contract.SwapPayoff;
import asianmc.math.Scalars;
import asianmc.math.Vectors;
import asianmc.model.Normal;
import asianmc.problem.ConvertedAverages;
import asianmc.problem.ConvertedAverages.ConvertedLeg;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The direction, among a path's normals, along which the sum of the converted legs is integrated.
 * The mean path is each fixing's mean given the normal {@code z} along it. The direction is the
 * sum's gradient where that path meets the strike, so that to first order the other normals do not
 * move the exercise boundary. Any direction is unbiased.
 */
final class AverageRateLine {
  private static final int ITERATIONS = 6;

  /** The search for the strike stays within so many deviations, and steps by half of that. */
  private static final double FURTHEST_ROOT = 6;

  /** Deep in the money the likely paths carry the value, and not those near the strike. */
  private static final double FURTHEST_IN_THE_MONEY = 1;

  /** A gradient below this share of its terms' sizes is rounding. */
  private static final double MIN_NET_SLOPE = 1e-9;

  /** The numbers of polynomials to choose from. */
  private static final int[] SIZES = {8, 10, 12, 14, 16, 20, 24, 32, 40, 48, 64};

  /** A series has converged once its last two coefficients are below this share of its size. */
  private static final double LAST_COEFFICIENT = 1e-13;

  final GaussianTerms terms;
  final List<ConvertedLeg> legs;
  final double[] forwards;

  /** Of length 1. */
  final double[] unit;

  /** The covariance of each term's normal with {@code z}. */
  final double[] loadings;

  /** About where the mean path meets the strike; 0 for a swap. */
  private final double root;

  private AverageRateLine(
      GaussianTerms terms, List<ConvertedLeg> legs, double[] unit, double root) {
    this.terms = terms;
    this.legs = legs;
    this.unit = unit;
    this.root = root;
    forwards = averages(terms.timeline()).forwards();
    loadings = terms.apply(unit);
  }

  private static ConvertedAverages averages(Timeline timeline) {
    return Objects.requireNonNull(timeline.observations.convertedAverages);
  }

  /** Takes Newton's steps towards the strike, and turns half way to the gradient after each. */
  static AverageRateLine of(Timeline timeline) {
    double[] start = new double[timeline.motions.dimensions()];
    AverageRateLine line =
        new AverageRateLine(new GaussianTerms(timeline), averages(timeline).legs(), start, 0);
    PayoffTerm payoff = (PayoffTerm) timeline.problem.contract().payoff();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] prices = line.meanPath(line.root);
      double[] slopes = line.slopes(prices);
      double[] unit = line.terms.transpose(slopes);
      double slope = Vectors.normalise(unit);
      if (!(slope > MIN_NET_SLOPE * line.gross(slopes))) {
        return iteration > 0 ? line : line.alongAnyTerm(slopes);
      }
      double gap =
          payoff instanceof SwapPayoff
              ? 0
              : payoff.strike() - ConvertedAverages.sum(line.legs, prices);
      double root = clamp(line.root + clamp(gap / slope, FURTHEST_ROOT / 2), FURTHEST_ROOT);
      if (payoff instanceof OptionPayoff option && option.sign() * root < -FURTHEST_IN_THE_MONEY) {
        root = -option.sign() * FURTHEST_IN_THE_MONEY;
      }
      if (Vectors.dot(unit, line.unit) < 0) {
        // The mean path has turned back before it met the strike.
        return line;
      }
      Vectors.addScaled(1, line.unit, unit);
      Vectors.normalise(unit);
      line = new AverageRateLine(line.terms, line.legs, unit, root);
    }
    return line;
  }

  private static double clamp(double value, double bound) {
    return Math.max(-bound, Math.min(bound, value));
  }

  /** For a sum that does not move at first order. */
  private AverageRateLine alongAnyTerm(double[] slopes) {
    double[] other = terms.transpose(Vectors.times(slopes, slopes));
    if (!(Vectors.normalise(other) > 0)) {
      Arrays.fill(other, 0);
      other[0] = 1;
    }
    return new AverageRateLine(terms, legs, other, 0);
  }

  /**
   * The line of a bumped problem, on any mesh. It has the unbumped problem's direction on that
   * mesh, so that the two values differ smoothly.
   */
  AverageRateLine nearby(Timeline timeline) {
    if (timeline == terms.timeline()) {
      return this;
    }
    int dimensions = timeline.motions.dimensions();
    Problem base = terms.timeline().problem;
    double[] same = dimensions == unit.length ? unit : of(new Timeline(base, timeline.mesh)).unit;
    return dimensions == same.length
        ? new AverageRateLine(new GaussianTerms(timeline), averages(timeline).legs(), same, root)
        : of(timeline);
  }

  boolean isNormal(int term) {
    Timeline timeline = terms.timeline();
    return timeline.observations.assets.get(timeline.terms.get(term).asset()).model()
        instanceof Normal;
  }

  /** Each term's mean price, given {@code z}. */
  double[] meanPath(double z) {
    double[] prices = new double[forwards.length];
    for (int k = 0; k < prices.length; k++) {
      double a = loadings[k];
      prices[k] = isNormal(k) ? forwards[k] + a * z : forwards[k] * Scalars.exp(a * (z - a / 2));
    }
    return prices;
  }

  /** The sum's derivative in each term's normal, where the terms have these prices. */
  private double[] slopes(double[] prices) {
    double[] slopes = ConvertedAverages.gradient(legs, prices);
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] *= isNormal(k) ? 1 : prices[k];
    }
    return slopes;
  }

  /** What each term's own curvature adds to the sum's, at the root. A normal price has none. */
  double[] curvatures() {
    double[] curvatures = slopes(meanPath(root));
    for (int k = 0; k < curvatures.length; k++) {
      curvatures[k] = isNormal(k) ? 0 : curvatures[k];
    }
    return curvatures;
  }

  private double gross(double[] slopes) {
    double gross = 0;
    for (int k = 0; k < slopes.length; k++) {
      gross += Math.abs(slopes[k]) * Math.sqrt(terms.variances[k]);
    }
    return gross;
  }

  /** No leg's logarithm rises or falls faster than this with {@code z}. */
  double steepestGrowth() {
    double steepest = 0;
    for (ConvertedLeg leg : legs) {
      steepest =
          Math.max(
              steepest, largestLoading(leg.price().terms()) + largestLoading(leg.rate().terms()));
    }
    return steepest;
  }

  private double largestLoading(int[] selection) {
    double largest = 0;
    for (int k : selection) {
      largest = isNormal(k) ? largest : Math.max(largest, Math.abs(loadings[k]));
    }
    return largest;
  }

  /** The smallest basis in which every leg's series converges on the mean path. */
  HermiteBasis basis() {
    for (int size : SIZES) {
      if (converges(HermiteBasis.of(size))) {
        return HermiteBasis.of(size);
      }
    }
    return HermiteBasis.of(SIZES[SIZES.length - 1]);
  }

  private boolean converges(HermiteBasis basis) {
    double[][] values = new double[legs.size()][basis.size];
    for (int m = 0; m < basis.size; m++) {
      double[] prices = meanPath(basis.nodes[m]);
      for (int l = 0; l < values.length; l++) {
        values[l][m] = ConvertedAverages.sum(legs.subList(l, l + 1), prices);
      }
    }
    for (double[] leg : values) {
      double size = Math.sqrt(basis.coefficient(0, Vectors.times(leg, leg)));
      double last =
          Math.abs(basis.coefficient(basis.size - 1, leg))
              + Math.abs(basis.coefficient(basis.size - 2, leg));
      if (last > LAST_COEFFICIENT * size) {
        return false;
      }
    }
    return true;
  }
}

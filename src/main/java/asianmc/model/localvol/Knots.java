package asianmc.model.localvol;

import asianmc.curve.SmileSlice;
import asianmc.math.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The knots of one period's {@link DeviationSpline}, and the weight of each quote in its fit. All
 * are continuous in the quotes, and the number of knots depends only on the number of quotes. So no
 * knot and no quote comes or goes when the market moves, which would make prices jump.
 *
 * <p>Quotes that are well apart have a knot each, at their own strike. There is one more knot a
 * deviation beyond each end. A deviation here is a volatility times the root of a time.
 *
 * @param quoteWeights 1 near the money, and 0 where an option is worth too little to be fitted
 * @param centres the moneyness of each knot
 * @param deviations the implied deviation at each knot
 * @param weights those of the quotes, at each knot; 0 at the outer two
 * @param crowding about how many quotes lie within {@link #DENSE} deviations; 1 if they are apart
 */
record Knots(
    double[] quoteWeights,
    double[] centres,
    double[] deviations,
    double[] weights,
    double crowding) {
  /** In deviations. Quotes that are closer than 1.5 times this count as less than one each. */
  private static final double DENSE = 1.0 / 6;

  /** Enough for four in each deviation, over the whole range of strikes that is fitted. */
  private static final int MOST_KNOTS = 40;

  /** A quote's weight falls from 1 to 0 over this many deviations, up to the farthest. */
  private static final double FADE = 1;

  /**
   * The least local deviation, as a share of the implied one. It bounds the number of nodes. Where
   * the quotes leave a period no forward variance, it raises their volatility by 0.05% of itself.
   */
  private static final double FLOOR = 0.03;

  /** Where knots are too few for the quotes, one that is not fitted counts for this much. */
  private static final double UNFITTED_RANK = 0.02;

  static Knots of(SmileSlice slice) {
    int count = slice.size();
    double fadeStart = Math.max(SmileSlice.FARTHEST - FADE, slice.nearest());
    double[] weights = new double[count];
    for (int k = 0; k < count; k++) {
      double share = Math.max(0, Math.min(1, 1 - (slice.distance(k) - fadeStart) / FADE));
      weights[k] = share * share * (3 - 2 * share);
    }
    double[] deviations = slice.deviations();
    double[] places = keptApart(slice.moneyness(), deviations);
    // The knots are evenly spaced in this count of the quotes, in which dense ones count for less.
    double[] ranks = new double[count];
    double fitted = 1;
    double fittedRank = 1;
    for (int k = 1; k < count; k++) {
      double gap = (places[k] - places[k - 1]) / (DENSE * deviations[k]);
      double shortfall = Math.max(0, 1.5 - gap);
      double rank = gap < 0.5 ? gap : 1 - shortfall * shortfall / 2;
      double weight = weights[k - 1] * weights[k];
      ranks[k] = ranks[k - 1] + (count > MOST_KNOTS ? rank * (UNFITTED_RANK + weight) : rank);
      fitted += weight;
      fittedRank += weight * rank;
    }
    int inner = Math.min(count, MOST_KNOTS);
    double[][] atKnots = new double[3][inner + 2];
    Knots knots = new Knots(weights, atKnots[0], atKnots[1], atKnots[2], fitted / fittedRank);
    for (int j = 0; j < inner + 2; j++) {
      double rank = ranks[count - 1] * (j - 1) / Math.max(1, inner - 1);
      knots.centres[j] = interpolate(ranks, places, rank);
      knots.deviations[j] = interpolate(ranks, deviations, rank);
      knots.weights[j] = j == 0 || j > inner ? 0 : interpolate(ranks, weights, rank);
    }
    knots.centres[0] -= knots.deviations[0];
    knots.centres[inner + 1] += knots.deviations[inner + 1];
    return knots;
  }

  int size() {
    return centres.length;
  }

  /** The floor of the spline. A mean of order -8 is a smooth stand-in for the least deviation. */
  double floor() {
    double sum = 0;
    for (double deviation : deviations) {
      double square = deviations[0] * deviations[0] / (deviation * deviation);
      sum += square * square * (square * square);
    }
    return FLOOR * deviations[0] / Math.sqrt(Math.sqrt(Math.sqrt(sum / size())));
  }

  /**
   * A first guess at the spline's coefficients. Over a short time, {@code y / implied(y)} is the
   * integral of {@code 1 / local} from 0 to {@code y} (Berestycki, Busca and Florent, 2002), so its
   * slope around a knot gives the local deviation.
   */
  double[] guess(@Nullable BassPeriod before) {
    int last = size() - 2;
    double[] guess = new double[size()];
    for (int j = 1; j <= last; j++) {
      double reach = 3 * DENSE * deviations[j];
      double low = Math.max(centres[1], Math.min(centres[j - 1], centres[j] - reach));
      double high = Math.min(centres[last], Math.max(centres[j + 1], centres[j] + reach));
      double rise =
          high / interpolate(centres, deviations, high)
              - low / interpolate(centres, deviations, low);
      double flatness = low == high ? 1 : deviations[j] * rise / (high - low);
      guess[j] =
          StrictMath.log(
              forwardDeviation(centres[j], deviations[j], before)
                  / Math.max(0.4, Math.min(2.5, flatness)));
    }
    // Beyond the quotes that are fitted, it is level.
    int heaviest = 1;
    for (int j = 1; j <= last; j++) {
      heaviest = weights[j] > weights[heaviest] ? j : heaviest;
    }
    for (int step = -1; step <= 1; step += 2) {
      for (int j = heaviest + step; j >= 0 && j < size(); j += step) {
        guess[j] = weights[j] > 0 ? guess[j] : guess[j - step];
      }
    }
    return guess;
  }

  /**
   * The deviation that a period adds at a moneyness: {@code sqrt(total^2 - earlier^2)}, with a
   * floor.
   */
  static double forwardDeviation(double y, double total, @Nullable BassPeriod before) {
    double earlier = before == null ? 0 : before.impliedDeviation(before.withinReach(y), total);
    return Math.sqrt(Math.max(total * total - earlier * earlier, FLOOR * FLOOR * total * total));
  }

  /**
   * Widens each gap {@code g} under {@code 2 m} to {@code m + g^2 / 4 m}, about the middle. All the
   * least gaps {@code m} together span {@link #DENSE} deviations.
   */
  private static double[] keptApart(double[] places, double[] deviations) {
    double[] moves = new double[places.length];
    for (int k = 1; k < places.length; k++) {
      double least = DENSE * deviations[k] / places.length;
      double lacking = Math.max(0, 2 * least - (places[k] - places[k - 1]));
      moves[k] = moves[k - 1] + lacking * lacking / (4 * least);
    }
    double[] apart = new double[places.length];
    Arrays.setAll(apart, k -> places[k] + moves[k] - moves[places.length - 1] / 2);
    return apart;
  }

  /** Linear between the rising points {@code x}, and flat outside them. */
  private static double interpolate(double[] x, double[] values, double at) {
    int right = Vectors.firstAtLeast(x, at);
    if (right == 0 || right == x.length) {
      return values[Math.min(right, x.length - 1)];
    }
    return values[right]
        + (values[right - 1] - values[right]) * (x[right] - at) / (x[right] - x[right - 1]);
  }
}

package asianmc.engine.exercise;

import asianmc.market.Asset;
import asianmc.math.Scalars;
import asianmc.model.KnownVolatility;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The nodes of {@link BackwardInduction} on each date. The price is {@code F exp(x - V / 2)}, for
 * its forward {@code F}, its total variance {@code V}, and a normal {@code x} on even nodes. The
 * <i>mean</i> is the average so far, or for a geometric average its logarithm. Its nodes crowd
 * around the strike: there the value bends within the little that one more fixing moves the mean.
 *
 * <p>The value is not quite smooth: it has a term of power 3/2 at the mean beyond which the next
 * date allows no exercise. So the crowded nodes multiply as the square of the resolution, and the
 * first dates, whose errors the later ones do not average out, have more nodes of both kinds.
 *
 * <p>Each price has only the means that can go with it. For a month that starts in a year, they are
 * a narrow band.
 */
final class ExerciseGrid {
  /** The nodes reach so many standard deviations, beyond which lies a probability of 4e-11. */
  private static final double REACH = 6.5;

  // However large the variance, nodes are at most this far apart in the logarithm, at resolution 1.
  private static final double WIDEST_PRICE_STEP = 0.5;
  private static final double WIDEST_MEAN_STEP = 0.15;

  /** The first date has so many times more nodes of each kind. */
  private static final double FIRST_DATE_BOOST = 5;

  /** Away from the strike, the mean has so many nodes for each of the price. */
  private static final double EVEN_MEANS = 1.5;

  /** However narrow its range, the mean has so many nodes, at resolution 1. */
  private static final int FEWEST_MEANS = 16;

  /** The mean's logarithm has at least this range, so that rounding never merges two nodes. */
  private static final double NARROWEST_RANGE = 1e-9;

  private final ExerciseTerms terms;
  private final ExerciseTerms.RunningLeg leg;
  private final double[] forwards;

  /** By date, the variance since today, and the standard deviation since the date before. */
  private final double[] variances;

  final double[] deviations;

  /** By date, the least and the largest mean: those of the paths along the edges of the grid. */
  private final double[] lowest;

  private final double[] highest;

  /** How far today's price is from the average so far, in their logarithms. */
  private final double openingGap;

  ExerciseGrid(ExerciseTerms terms) {
    this.terms = terms;
    leg = terms.legs.get(0);
    Asset asset = terms.problem.firstAsset(leg.leg().underlying());
    int dates = terms.times.length;
    forwards = Arrays.stream(terms.times).map(asset.forwards()::forward).toArray();
    variances = new double[dates];
    deviations = new double[dates];
    lowest = new double[dates];
    highest = new double[dates];
    for (int k = 0; k < dates; k++) {
      double start = k == 0 ? 0 : terms.times[k - 1];
      double variance = ((KnownVolatility) asset.model()).variance(start, terms.times[k]);
      variances[k] = (k == 0 ? 0 : variances[k - 1]) + variance;
      deviations[k] = Math.sqrt(variance);
      lowest[k] = nextMean(k, k == 0 ? openingMean() : lowest[k - 1], price(k, -below(k)));
      highest[k] = nextMean(k, k == 0 ? openingMean() : highest[k - 1], price(k, above(k)));
    }
    openingGap =
        leg.openingShare() > 0
            ? Math.abs(logarithm(openingMean()) - Scalars.log(asset.price()))
            : 0;
  }

  /** The mean of the past and today's fixings; 0 if there are none. */
  double openingMean() {
    return leg.openingShare() > 0 ? leg.openingSum() / leg.openingShare() : 0;
  }

  /** The weight of a date's fixing in the mean so far. */
  double weight(int date) {
    return leg.weights()[date] / leg.shares()[date];
  }

  /** What a price adds to the mean, before its weight. */
  double term(double price) {
    return terms.geometric() ? Scalars.log(price) : price;
  }

  double nextMean(int date, double mean, double price) {
    return (1 - weight(date)) * mean + weight(date) * term(price);
  }

  double price(int date, double x) {
    return forwards[date] * Scalars.exp(x - variances[date] / 2);
  }

  private double logarithm(double mean) {
    return terms.geometric() ? mean : Scalars.log(mean);
  }

  private double below(int date) {
    return REACH * Math.sqrt(variances[date]);
  }

  /** A payoff that grows with the price weighs the law's upper side more, by its variance. */
  private double above(int date) {
    return below(date) + variances[date];
  }

  private static double boost(int date) {
    return 1 + FIRST_DATE_BOOST / ((date + 1) * Math.sqrt(date + 1));
  }

  /** The nodes must resolve the step to this date, and the value, which the next step smooths. */
  private double spacing(int date, double resolution) {
    double finest = Math.min(deviations[date], deviations[Math.min(date + 1, terms.last())]);
    return Math.min(finest, WIDEST_PRICE_STEP) / (resolution * boost(date));
  }

  /** The nodes of {@code x}, where {@code resolution} is about those in one step's deviation. */
  double[] normals(int date, double resolution) {
    double step = spacing(date, resolution);
    int negative = (int) Math.ceil(below(date) / step);
    double[] nodes = new double[negative + 1 + (int) Math.ceil(above(date) / step)];
    Arrays.setAll(nodes, i -> (i - negative) * step);
    return nodes;
  }

  /** The nodes of the mean on a date before the last. */
  double[] means(int date, double resolution) {
    double end = logarithm(lowest[date]) + range(date);
    double even = evenDensity(date, resolution);
    double core = core(date);
    double strike = crowds() ? Scalars.log(terms.strike()) : 0;
    double crowding = crowding(date, resolution);
    DoubleStream.Builder nodes = DoubleStream.builder();
    for (double u = logarithm(lowest[date]); ; ) {
      nodes.add(terms.geometric() ? u : Scalars.exp(u));
      if (u >= end) {
        return nodes.build().toArray();
      }
      double distance = Math.sqrt(core * core + (u - strike) * (u - strike));
      u += 1 / (even + crowding / distance);
    }
  }

  private boolean crowds() {
    return !terms.floating() && terms.strike() > 0;
  }

  private double range(int date) {
    return Math.max(NARROWEST_RANGE, logarithm(highest[date]) - logarithm(lowest[date]));
  }

  private double evenDensity(int date, double resolution) {
    double step = Math.min(deviations[date + 1], WIDEST_MEAN_STEP);
    return EVEN_MEANS * resolution * boost(date) * Math.max(1 / step, FEWEST_MEANS / range(date));
  }

  /** About how far the logarithm of the next price may be from that of the mean. */
  private double likelyGap(int date) {
    double start = leg.openingShare() > 0 ? 0 : variances[0];
    return 2 * Math.sqrt(variances[date + 1] - start) + openingGap;
  }

  /** Within this distance of the strike, the next fixing may take the mean across it. */
  private double core(int date) {
    return weight(date + 1) * likelyGap(date);
  }

  /** At resolution 1, the core's nodes are about as far apart as one step moves the mean. */
  private double crowding(int date, double resolution) {
    double density = resolution * resolution * boost(date);
    return crowds() ? density * likelyGap(date) / deviations[date + 1] : 0;
  }

  /**
   * The least and the largest logarithm of the mean of the fixings up to {@code upTo}, less that of
   * the price on a date: those of the paths that come to that price along the edges of the grid.
   */
  double[] band(int upTo, int date) {
    double[] band = new double[2];
    double logForward = Scalars.log(forwards[date]);
    for (int j = leg.openingShare() > 0 ? -1 : 0; j <= upTo; j++) {
      double variance = variances[date] - (j < 0 ? 0 : variances[j]);
      double centre = (j < 0 ? logarithm(openingMean()) : Scalars.log(forwards[j])) - logForward;
      double reach = REACH * Math.sqrt(variance) + variance / 2;
      double weight = (j < 0 ? leg.openingShare() : leg.weights()[j]) / leg.shares()[upTo];
      band[0] += weight * (terms.geometric() ? centre - reach : Scalars.exp(centre - reach));
      band[1] += weight * (terms.geometric() ? centre + reach : Scalars.exp(centre + reach));
    }
    return new double[] {logarithm(band[0]), logarithm(band[1])};
  }

  /** The mean whose logarithm lies so far above that of a price. */
  double meanAbove(double price, double logarithm) {
    return terms.geometric() ? Scalars.log(price) + logarithm : price * Scalars.exp(logarithm);
  }

  /** About how many nodes each date has. Not finite if a step has no variance. */
  double[] sizes(double resolution) {
    double[] sizes = new double[terms.times.length];
    for (int date = 0; date < sizes.length; date++) {
      sizes[date] = (below(date) + above(date)) / spacing(date, resolution);
      if (date > 0) {
        int before = date - 1;
        double range = range(before);
        double crowded = 2 * crowding(before, resolution) * Scalars.log(1 + range / core(before));
        double inBand = Math.min(1, REACH * likelyGap(before) / range);
        sizes[date] *= inBand * (range * evenDensity(before, resolution) + crowded);
      }
    }
    return sizes;
  }
}

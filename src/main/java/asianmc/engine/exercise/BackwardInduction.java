package asianmc.engine.exercise;

import asianmc.engine.Valuation;
import asianmc.market.Shift;
import asianmc.math.Scalars;
import asianmc.math.Vectors;
import asianmc.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Values a Bermudan on one lognormal price by dynamic programming on the price and the average, as
 * in Ben-Ameur, Breton and L'Ecuyer (2002). With {@code Z} the discounted gain from exercise, and
 * {@code a} the next fixing's weight in the average so far, the value of holding on is
 *
 * <pre>C(S, A) = E max(Z', C')(S', (1 - a) A + a S')</pre>
 *
 * <p>For each {@code A} this is a Gaussian convolution in the logarithm of {@code S'}. The
 * trapezoidal rule does that almost exactly, once {@link KinkWeights} has dealt with the boundary
 * of exercise. {@code C'} is interpolated in the average only.
 */
final class BackwardInduction {
  /** The convolution stops at so many standard deviations of a step. */
  private static final double KERNEL_REACH = 7;

  /** The step of delta and gamma, as a share of the deviation up to the first date. */
  private static final double SPOT_STEP = 1e-3;

  /** A band has so many more means at each end, for the interpolation. */
  private static final int BAND_MARGIN = 4;

  private final ExerciseTerms terms;
  private final ExerciseGrid grid;
  private final double resolution;

  /**
   * A value for each price and for a band of the means. Outside its band a value counts as 0.
   *
   * @param firsts by price, the position among the means at which its row starts
   */
  private record BandTable(double[] means, int[] firsts, double[][] rows) {
    int end(int price) {
      return firsts[price] + rows[price].length;
    }
  }

  private BackwardInduction(ExerciseTerms terms, double resolution) {
    this.terms = terms;
    this.resolution = resolution;
    grid = new ExerciseGrid(terms);
  }

  /** The value of not exercising today. See {@link ExerciseGrid#normals} for the resolution. */
  static Valuation held(ExerciseTerms terms, double resolution) {
    return new BackwardInduction(terms, resolution).held();
  }

  private Valuation held() {
    BandTable later = null;
    double[] normals = grid.normals(terms.last(), resolution);
    for (int date = terms.last(); date > 0; date--) {
      double[] means = grid.means(date - 1, resolution);
      double[] earlier = grid.normals(date - 1, resolution);
      BandTable values = table(date, normals, means, grid.band(date - 1, date));
      fillValues(date, normals, later, values);
      later = table(date - 1, earlier, means, grid.band(date - 1, date - 1));
      fillExpectations(date, earlier, normals, values, later);
      normals = earlier;
    }
    // Today has three nodes of each kind: at the spot and on either side of it.
    Problem problem = terms.problem;
    double spot = problem.firstAsset(terms.legs.get(0).leg().underlying()).price();
    double step = SPOT_STEP * spot * Math.min(1, grid.deviations[0]);
    double[] means = {openingMean(-step), grid.openingMean(), openingMean(step)};
    double[] starts = {StrictMath.log1p(-step / spot), 0, StrictMath.log1p(step / spot)};
    BandTable first = new BandTable(means, new int[normals.length], new double[normals.length][3]);
    fillValues(0, normals, later, first);
    double[][] today = new double[3][3];
    fillExpectations(0, starts, normals, first, new BandTable(means, new int[3], today));
    return new Valuation(
        today[1][1],
        (today[2][2] - today[0][0]) / (2 * step),
        (today[2][2] - 2 * today[1][1] + today[0][0]) / (step * step));
  }

  /** A fixing today is the spot, and moves with it. */
  private double openingMean(double shift) {
    if (terms.legs.get(0).leg().schedule().times()[0] > 0) {
      return grid.openingMean();
    }
    Problem moved = terms.problem.under(new Shift(Shift.Target.PRICE, shift));
    return new ExerciseGrid(new ExerciseTerms(moved)).openingMean();
  }

  /** A table of zeros. See {@link ExerciseGrid#band}. */
  private BandTable table(int date, double[] normals, double[] means, double[] band) {
    int[] firsts = new int[normals.length];
    double[][] rows = new double[normals.length][];
    for (int i = 0; i < normals.length; i++) {
      double price = grid.price(date, normals[i]);
      int low = Vectors.firstAtLeast(means, grid.meanAbove(price, band[0]));
      int high = Vectors.firstAtLeast(means, grid.meanAbove(price, band[1]));
      firsts[i] = Math.max(0, low - BAND_MARGIN);
      rows[i] = new double[Math.min(means.length, high + BAND_MARGIN) - firsts[i]];
    }
    return new BandTable(means, firsts, rows);
  }

  /** {@code max(Z, C)} on a date, by its price and by the mean of the date before. */
  private void fillValues(int date, double[] normals, @Nullable BandTable held, BandTable values) {
    double[][] gains = new double[date >= terms.firstExercise ? normals.length : 0][];
    AverageInterpolator interpolator = held == null ? null : new AverageInterpolator(held.means);
    double weight = grid.weight(date);
    for (int i = 0; i < normals.length; i++) {
      double price = grid.price(date, normals[i]);
      double[] means = Arrays.copyOfRange(values.means, values.firsts[i], values.end(i));
      affine(1 - weight, means, weight * grid.term(price), means);
      if (held != null && interpolator != null) {
        interpolator.interpolate(held.firsts[i], held.rows[i], means, values.rows[i]);
      }
      if (gains.length > 0) {
        gains[i] = means;
        toExerciseValues(date, price, gains[i]);
        Vectors.addScaled(-1, values.rows[i], gains[i]);
        addPositive(gains[i], values.rows[i]);
      }
    }
    for (int i = KinkWeights.SIDE; i + KinkWeights.SIDE <= gains.length; i++) {
      correctKinks(i, gains, values);
    }
  }

  /** Replaces each mean by its {@code Z}, left negative out of the money so that it is smooth. */
  private void toExerciseValues(int date, double price, double[] means) {
    for (int l = 0; terms.geometric() && l < means.length; l++) {
      means[l] = Scalars.exp(means[l]);
    }
    double scale = terms.sign() * terms.discounts[date];
    if (terms.floating()) {
      affine(-scale, means, scale * price, means);
    } else {
      affine(scale, means, -scale * terms.strike(), means);
    }
  }

  /** For each mean whose gain from exercise changes its sign just below price {@code i}. */
  private static void correctKinks(int i, double[][] gains, BandTable values) {
    double[] around = new double[KinkWeights.NODES];
    int lowest = i - KinkWeights.SIDE;
    int[] firsts = values.firsts;
    int end = values.end(lowest);
    for (int l = firsts[lowest + around.length - 1]; l < end; l++) {
      if (gains[i - 1][l - firsts[i - 1]] > 0 != gains[i][l - firsts[i]] > 0) {
        for (int m = 0; m < around.length; m++) {
          around[m] = gains[lowest + m][l - firsts[lowest + m]];
        }
        KinkWeights.corrections(around);
        for (int m = 0; m < around.length; m++) {
          values.rows[lowest + m][l - firsts[lowest + m]] += around[m];
        }
      }
    }
  }

  /** The expectations of a date's values, from each normal of the date before. */
  private void fillExpectations(
      int date, double[] starts, double[] normals, BandTable values, BandTable expected) {
    double deviation = grid.deviations[date];
    double reach = (KERNEL_REACH + deviation) * deviation;
    double[] aligned = new double[expected.means.length];
    for (int t = 0; t < starts.length; t++) {
      // Today's three share their nodes, or the cut would show in their second difference.
      double centre = date == 0 ? 0 : starts[t];
      int first = Math.min(Vectors.firstAtLeast(normals, centre - reach), normals.length - 1);
      double[] sums = expected.rows[t];
      double total = 0;
      for (int i = first; i == first || (i < normals.length && normals[i] <= centre + reach); i++) {
        double z = (normals[i] - starts[t]) / deviation;
        double weight = Scalars.exp(-0.5 * Math.min(z * z, 1000));
        total += weight;
        int from = Math.max(values.firsts[i], expected.firsts[t]);
        int count = Math.min(values.end(i), expected.end(t)) - from;
        if (count > 0) {
          // The compiler vectorises a loop only if all its arrays have the same index.
          int start = from - expected.firsts[t];
          System.arraycopy(values.rows[i], from - values.firsts[i], aligned, start, count);
          addScaled(weight, aligned, sums, start, start + count);
        }
      }
      affine(1 / total, sums, 0, sums);
    }
  }

  private static void addScaled(double a, double[] x, double[] out, int from, int to) {
    for (int l = from; l < to; l++) {
      out[l] = Math.fma(a, x[l], out[l]);
    }
  }

  private static void affine(double a, double[] x, double b, double[] out) {
    for (int l = 0; l < out.length; l++) {
      out[l] = Math.fma(a, x[l], b);
    }
  }

  private static void addPositive(double[] x, double[] out) {
    for (int l = 0; l < out.length; l++) {
      out[l] += Math.max(x[l], 0);
    }
  }
}

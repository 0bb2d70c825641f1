package asianmc.engine.exercise;

import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns an outlook's variables into uncorrelated ones of mean 0 and variance 1, by Gram and
 * Schmidt's process. A variable that the earlier ones determine is dropped, so one price leaves
 * two, and a spread up to four. The results are clamped, so that no polynomial in them is ever read
 * far from the paths on which it was fitted.
 *
 * @param means of each variable
 * @param combinations for each new variable, its coefficients on the centred old ones
 */
record Whitening(double[] means, List<double[]> combinations) {
  /** In standard deviations. */
  private static final double CLAMP = 4;

  /** A variable with less than this share of its variance unexplained is dropped. */
  private static final double LEAST_NEW_VARIANCE = 1e-7;

  /** So is one whose variance is less than this share of its squared mean: that is rounding. */
  private static final double ROUNDING = 1e-20;

  /** Over the paths whose weight is 1, of which there are {@code count}. */
  static Whitening of(
      List<Outlook> outlooks, List<double[]> weights, double count, Workspace space) {
    int size = outlooks.get(0).variables().length;
    double[] means = new double[size];
    for (int b = 0; b < outlooks.size(); b++) {
      for (int v = 0; v < size; v++) {
        means[v] += LeastSquares.dot(outlooks.get(b).variables()[v], weights.get(b)) / count;
      }
    }
    long mark = space.mark();
    double[][] centred = space.rows(size);
    double[][] covariances = new double[size][size];
    for (int b = 0; b < outlooks.size(); b++) {
      for (int v = 0; v < size; v++) {
        Lanes.affine(1, outlooks.get(b).variables()[v], -means[v], centred[v]);
        Lanes.product(1, centred[v], weights.get(b), centred[v]);
        for (int u = 0; u <= v; u++) {
          covariances[v][u] += LeastSquares.dot(centred[v], centred[u]) / count;
          covariances[u][v] = covariances[v][u];
        }
      }
    }
    space.release(mark);
    return new Whitening(means, orthonormal(means, covariances));
  }

  private static List<double[]> orthonormal(double[] means, double[][] covariances) {
    List<double[]> combinations = new ArrayList<>();
    for (int v = 0; v < means.length; v++) {
      double[] combination = new double[means.length];
      combination[v] = 1;
      double variance = covariances[v][v];
      for (double[] earlier : combinations) {
        double projection = Vectors.dot(covariances[v], earlier);
        Vectors.addScaled(-projection, earlier, combination);
        variance -= projection * projection;
      }
      if (variance > LEAST_NEW_VARIANCE * covariances[v][v] + ROUNDING * means[v] * means[v]) {
        double deviation = Math.sqrt(variance);
        combinations.add(Arrays.stream(combination).map(each -> each / deviation).toArray());
      }
    }
    return combinations;
  }

  /** The new variables, in rows borrowed from {@code space}. */
  double[][] apply(Outlook outlook, Workspace space) {
    double[][] rows = space.rows(combinations.size());
    for (int k = 0; k < combinations.size(); k++) {
      double[] combination = combinations.get(k);
      Lanes.fill(-Vectors.dot(combination, means), rows[k]);
      for (int v = 0; v < combination.length; v++) {
        if (combination[v] != 0) {
          Lanes.addScaled(combination[v], outlook.variables()[v], rows[k]);
        }
      }
      Lanes.clamp(rows[k], -CLAMP, CLAMP, rows[k]);
    }
    return rows;
  }
}

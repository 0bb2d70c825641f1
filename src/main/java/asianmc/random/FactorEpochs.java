package asianmc.random;

import asianmc.random.SharedFactors.FactorWeight;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Builds the map of {@link CorrelatedMotions} for {@link SharedFactors}. In each epoch, each factor
 * that an active motion needs has a driver that takes every step, through the Cholesky factor of
 * that step's own covariances. Any other factor is needed only in total: it loads on those draws,
 * and takes one more for all that they leave unexplained. The law is exact for steps of any length.
 *
 * <p>The number of draws follows from which factors there are, and never from their covariances. So
 * a Greek's neighbours share the draws, even at a correlation of 1.
 */
final class FactorEpochs {
  /** A residual variance below this share of a factor's own is rounding, and gets no loading. */
  private static final double NEGLIGIBLE = 1e-13;

  final List<double[]> clocks = new ArrayList<>();
  final int dimensions;

  /** The moves of factors over whole epochs. As inputs they are numbered after the draws. */
  final List<WeightedSum> totals = new ArrayList<>();

  /** By motion and step, the increment scaled to variance 1. */
  final WeightedSum[][] increments;

  private final SharedFactors source;
  private final List<double[]> motionTimes;
  private final double[] startTimes;
  private final double[] times;

  /** By motion and step, 1 over the increment's deviation; 0 if it has none. */
  private final double[][] scales;

  /**
   * The steps {@code from} (inclusive) to {@code to} (exclusive) of the union of all motions'
   * times.
   *
   * @param factors those of the live motions; the first {@code stepping} take every step
   */
  private record FactorEpoch(
      int from, int to, List<Integer> live, List<Integer> factors, int stepping) {
    int steps(int driver) {
      return driver < stepping ? to - from : driver < factors.size() ? 1 : 0;
    }
  }

  FactorEpochs(SharedFactors source, List<double[]> motionTimes, double[] startTimes) {
    this.source = source;
    this.motionTimes = motionTimes;
    this.startTimes = startTimes;
    times = CorrelatedMotions.union(motionTimes);
    List<FactorEpoch> epochs = epochs();
    int[] next = new int[epochs.stream().mapToInt(epoch -> epoch.factors.size()).max().orElse(0)];
    int count = 0;
    for (int driver = 0; driver < next.length; driver++) {
      List<double[]> parts = new ArrayList<>();
      for (FactorEpoch epoch : epochs) {
        parts.add(Arrays.copyOfRange(times, epoch.to - epoch.steps(driver), epoch.to));
      }
      clocks.add(CorrelatedMotions.union(parts));
      next[driver] = count;
      count += clocks.get(driver).length;
    }
    dimensions = count;
    increments = new WeightedSum[motionTimes.size()][];
    scales = new double[motionTimes.size()][];
    for (int motion = 0; motion < increments.length; motion++) {
      double[] clock = motionTimes.get(motion);
      increments[motion] = new WeightedSum[clock.length];
      scales[motion] = new double[clock.length];
      for (int j = 0; j < clock.length; j++) {
        increments[motion][j] = new WeightedSum();
        double variance = source.covariance(motion, motion, j == 0 ? 0 : clock[j - 1], clock[j]);
        scales[motion][j] = variance > 0 ? 1 / Math.sqrt(variance) : 0;
      }
    }
    for (FactorEpoch epoch : epochs) {
      addEpoch(epoch, next);
      for (int driver = 0; driver < next.length; driver++) {
        next[driver] += epoch.steps(driver);
      }
    }
  }

  /** Cuts time wherever a motion becomes active or ends. */
  private List<FactorEpoch> epochs() {
    double[] lastTimes =
        motionTimes.stream().mapToDouble(clock -> clock[clock.length - 1]).toArray();
    List<FactorEpoch> epochs = new ArrayList<>();
    int from = 0;
    for (double end : CorrelatedMotions.union(List.of(startTimes, lastTimes))) {
      if (end == 0) {
        continue;
      }
      List<Integer> live = new ArrayList<>();
      for (int motion = 0; motion < lastTimes.length; motion++) {
        if (lastTimes[motion] >= end) {
          live.add(motion);
        }
      }
      Set<Integer> ordered = new LinkedHashSet<>();
      Set<Integer> lesser = new LinkedHashSet<>();
      Set<Integer> ofDormant = new LinkedHashSet<>();
      for (int motion : live) {
        List<FactorWeight> weights = source.weights(motion, live);
        for (int k = 0; k < weights.size(); k++) {
          (startTimes[motion] >= end ? ofDormant : k == 0 ? ordered : lesser)
              .add(weights.get(k).factor());
        }
      }
      ordered.addAll(lesser);
      int stepping = ordered.size();
      ordered.addAll(ofDormant);
      int to = Arrays.binarySearch(times, end) + 1;
      epochs.add(new FactorEpoch(from, to, live, List.copyOf(ordered), stepping));
      from = to;
    }
    return epochs;
  }

  /** {@code first} holds the index of each driver's first draw in this epoch. */
  private void addEpoch(FactorEpoch epoch, int[] first) {
    int size = epoch.factors.size();
    List<List<FactorWeight>> weights = new ArrayList<>();
    for (int motion : epoch.live) {
      weights.add(source.weights(motion, epoch.live));
    }
    WeightedSum[] factorTotals = new WeightedSum[size];
    Arrays.setAll(factorTotals, f -> new WeightedSum());
    double[][] unexplained = new double[size][size];
    double[] totalVariances = new double[size];
    for (int j = epoch.from; j < epoch.to; j++) {
      double[][] matrix = covariances(epoch.factors, j == 0 ? 0 : times[j - 1], times[j]);
      double[] variances = new double[size];
      Arrays.setAll(variances, f -> matrix[f][f]);
      factorise(matrix, 0, epoch.stepping, variances);
      for (int f = 0; f < size; f++) {
        totalVariances[f] += variances[f];
        for (int driver = 0; driver <= f; driver++) {
          if (driver < epoch.stepping) {
            factorTotals[f].add(first[driver] + j - epoch.from, matrix[f][driver]);
          } else {
            unexplained[f][driver] += matrix[f][driver];
          }
        }
      }
      for (int k = 0; k < weights.size(); k++) {
        if (startTimes[epoch.live.get(k)] < times[j]) {
          addStep(epoch, j, epoch.live.get(k), weights.get(k), matrix, first);
        }
      }
    }
    factorise(unexplained, epoch.stepping, size, totalVariances);
    for (int f = epoch.stepping; f < size; f++) {
      for (int driver = epoch.stepping; driver <= f; driver++) {
        factorTotals[f].add(first[driver], unexplained[f][driver]);
      }
    }
    addDormant(epoch, weights, factorTotals);
  }

  /** Adds step {@code j} of the union to an active motion, given that step's Cholesky factor. */
  private void addStep(
      FactorEpoch epoch,
      int j,
      int motion,
      List<FactorWeight> weights,
      double[][] factor,
      int[] first) {
    int found = Arrays.binarySearch(motionTimes.get(motion), times[j]);
    int step = found < 0 ? -found - 1 : found;
    double[] loadings = new double[epoch.stepping];
    for (FactorWeight part : weights) {
      double[] row = factor[epoch.factors.indexOf(part.factor())];
      for (int driver = 0; driver < row.length; driver++) {
        loadings[driver] += part.weight() * row[driver];
      }
    }
    for (int driver = 0; driver < loadings.length; driver++) {
      increments[motion][step].add(
          first[driver] + j - epoch.from, scales[motion][step] * loadings[driver]);
    }
  }

  /** Adds the whole epoch to the first step of each dormant motion. */
  private void addDormant(
      FactorEpoch epoch, List<List<FactorWeight>> weights, WeightedSum[] factorTotals) {
    int[] inputs = new int[factorTotals.length];
    Arrays.fill(inputs, -1);
    for (int k = 0; k < weights.size(); k++) {
      int motion = epoch.live.get(k);
      if (startTimes[motion] < times[epoch.to - 1]) {
        continue;
      }
      for (FactorWeight part : weights.get(k)) {
        int f = epoch.factors.indexOf(part.factor());
        if (inputs[f] < 0) {
          inputs[f] = dimensions + totals.size();
          totals.add(factorTotals[f]);
        }
        increments[motion][0].add(inputs[f], scales[motion][0] * part.weight());
      }
    }
  }

  /** The factors' covariances over one step, as the rows of a lower triangle. */
  private double[][] covariances(List<Integer> factors, double from, double to) {
    double[][] matrix = new double[factors.size()][];
    for (int f = 0; f < matrix.length; f++) {
      matrix[f] = new double[f + 1];
      for (int g = 0; g <= f; g++) {
        matrix[f][g] = source.covariance(factors.get(f), factors.get(g), from, to);
      }
    }
    return matrix;
  }

  /**
   * Replaces the columns {@code from} to {@code to} (exclusive) by those of the Cholesky factor,
   * and the later ones by the covariances that these leave. A factor that those before it explain
   * keeps a column of zeros.
   */
  private static void factorise(double[][] matrix, int from, int to, double[] variances) {
    for (int column = from; column < to; column++) {
      double pivot = matrix[column][column];
      double scale = pivot > NEGLIGIBLE * variances[column] ? 1 / Math.sqrt(pivot) : 0;
      for (int f = column; f < matrix.length; f++) {
        matrix[f][column] *= scale;
        for (int g = column + 1; g <= f; g++) {
          matrix[f][g] -= matrix[f][column] * matrix[g][column];
        }
      }
    }
  }
}

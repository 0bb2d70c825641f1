package asianmc.random;

import asianmc.math.Lanes;
import java.util.Arrays;

/**
 * A sparse weighted sum of inputs. The inputs are numbered: first the draws, driver after driver,
 * and then the epochs' totals of {@link CorrelatedMotions}.
 */
final class WeightedSum {
  private int[] inputs = new int[2];
  private double[] weights = new double[2];
  private int size;

  void add(int input, double weight) {
    if (size == inputs.length) {
      inputs = Arrays.copyOf(inputs, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    inputs[size] = input;
    weights[size] = weight;
    size += weight == 0 ? 0 : 1;
  }

  void addTo(double scale, double[][] rows, double[] out) {
    for (int k = 0; k < size; k++) {
      Lanes.addScaled(scale * weights[k], rows[inputs[k]], out);
    }
  }

  double of(double[] values) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += weights[k] * values[inputs[k]];
    }
    return sum;
  }

  /** The transpose of {@link #of}: adds {@code amount} times each weight to its input. */
  void addTransposed(double amount, double[] values) {
    for (int k = 0; k < size; k++) {
      values[inputs[k]] += amount * weights[k];
    }
  }
}

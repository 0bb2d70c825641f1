package asianmc.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A few vectors whose combinations give each of many, by Gram-Schmidt with pivoting. A linear map
 * then need be applied only to the few.
 *
 * @param basis orthonormal, once each element is multiplied by its weight
 * @param coordinates for each of the many vectors, its amount of each of the basis
 */
public record Subspace(List<double[]> basis, double[][] coordinates) {
  /**
   * Takes basis vectors until what is left of each vector, with its elements weighted, is no longer
   * than its tolerance.
   */
  public static Subspace of(double[][] vectors, double[] weights, double[] tolerances) {
    double[] squaredWeights = Vectors.times(weights, weights);
    double[][] left = new double[vectors.length][];
    Arrays.setAll(left, v -> vectors[v].clone());
    double[] lengths = new double[vectors.length];
    Arrays.setAll(lengths, v -> length(left[v], weights));
    List<double[]> basis = new ArrayList<>();
    double[][] coordinates = new double[vectors.length][vectors.length];
    for (int pivot; (pivot = furthestOut(lengths, tolerances)) >= 0; ) {
      double[] unit = new double[weights.length];
      Vectors.addScaled(1 / lengths[pivot], left[pivot], unit);
      double[] dual = Vectors.times(unit, squaredWeights);
      for (int v = 0; v < vectors.length; v++) {
        if (lengths[v] > 0) {
          double amount = Vectors.dot(dual, left[v]);
          coordinates[v][basis.size()] = amount;
          Vectors.addScaled(-amount, unit, left[v]);
          lengths[v] = v == pivot ? 0 : length(left[v], weights);
        }
      }
      basis.add(unit);
    }
    Arrays.setAll(coordinates, v -> Arrays.copyOf(coordinates[v], basis.size()));
    return new Subspace(basis, coordinates);
  }

  /** The Euclidean length, with each element multiplied by its weight. */
  public static double length(double[] vector, double[] weights) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      double element = vector[k] * weights[k];
      sum += element * element;
    }
    return Math.sqrt(sum);
  }

  /** The sum of so much of each of these vectors, which have the given size. */
  public static double[] mix(double[] amounts, List<double[]> vectors, int size) {
    double[] sum = new double[size];
    for (int r = 0; r < amounts.length; r++) {
      if (amounts[r] != 0) {
        Vectors.addScaled(amounts[r], vectors.get(r), sum);
      }
    }
    return sum;
  }

  /** The vector that exceeds its tolerance by the largest factor; -1 if none does. */
  private static int furthestOut(double[] lengths, double[] tolerances) {
    int found = -1;
    double largest = 1;
    for (int v = 0; v < lengths.length; v++) {
      if (lengths[v] > largest * tolerances[v]) {
        largest = lengths[v] / tolerances[v];
        found = v;
      }
    }
    return found;
  }
}

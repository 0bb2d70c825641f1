package asianmc.engine.exercise;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loadings of the assets' normals on independent ones, over one step: a Cholesky factor of
 * their correlations. It pivots, so that a strip of futures with one or two factors needs no more
 * draws than that, whatever rounding does.
 *
 * @param pivots the asset that each factor was taken from
 * @param loadings by factor and asset
 * @param complete whether the factors explain all of every asset's variance
 */
record StepFactors(List<Integer> pivots, double[][] loadings, boolean complete) {
  /** An unexplained share of a variance below this is rounding. */
  private static final double ROUNDING = 1e-11;

  /**
   * @param correlations with a row of zeros for an asset that no longer matters; overwritten
   * @param base a nearby problem's factors, whose pivots are kept so that both read a draw alike
   */
  static StepFactors of(double[][] correlations, @Nullable StepFactors base) {
    List<Integer> pivots = new ArrayList<>();
    List<double[]> loadings = new ArrayList<>();
    while (base == null
        ? unexplained(correlations) > ROUNDING
        : pivots.size() < base.pivots.size()) {
      int pivot = base == null ? leastExplained(correlations) : base.pivots.get(pivots.size());
      double variance = correlations[pivot][pivot];
      double[] factor = new double[correlations.length];
      for (int a = 0; variance > ROUNDING / 100 && a < factor.length; a++) {
        factor[a] = correlations[a][pivot] / Math.sqrt(variance);
      }
      for (int a = 0; a < factor.length; a++) {
        for (int b = 0; b < factor.length; b++) {
          correlations[a][b] -= factor[a] * factor[b];
        }
      }
      pivots.add(pivot);
      loadings.add(factor);
    }
    boolean complete = unexplained(correlations) < 100 * ROUNDING;
    return new StepFactors(pivots, loadings.toArray(new double[0][]), complete);
  }

  private static double unexplained(double[][] residuals) {
    int asset = leastExplained(residuals);
    return residuals[asset][asset];
  }

  private static int leastExplained(double[][] residuals) {
    int least = 0;
    for (int a = 1; a < residuals.length; a++) {
      least = residuals[a][a] > residuals[least][least] ? a : least;
    }
    return least;
  }
}

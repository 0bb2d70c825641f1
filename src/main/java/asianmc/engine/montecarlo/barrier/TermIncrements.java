package asianmc.engine.montecarlo.barrier;

import asianmc.problem.GaussianTerms;
import asianmc.problem.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The linear map from some terms' normals to their increments: each less that of the term before it
 * on the same price, and scaled to the variance 1. Increments over different times are independent,
 * so a system in them is as well conditioned as the markets' correlations are.
 */
final class TermIncrements {
  /** For each term, the one before it on the same price; -1 if there is none. */
  private final int[] previous;

  /** 0 for a term that is left out. */
  private final double[] scales;

  /** Takes the terms whose element of {@code chosen} is not 0. */
  TermIncrements(GaussianTerms terms, double[] chosen) {
    previous = new int[terms.count];
    scales = new double[terms.count];
    Map<List<Integer>, Integer> latest = new HashMap<>();
    for (int k = 0; k < terms.count; k++) {
      Term term = terms.timeline().terms.get(k);
      List<Integer> price = List.of(term.asset(), term.rate(), term.power());
      previous[k] = latest.getOrDefault(price, -1);
      double variance = terms.variances[k] - (previous[k] < 0 ? 0 : terms.variances[previous[k]]);
      if (chosen[k] != 0 && variance > 0) {
        scales[k] = 1 / Math.sqrt(variance);
        latest.put(price, k);
      }
    }
  }

  double[] apply(double[] normals) {
    double[] increments = new double[scales.length];
    Arrays.setAll(
        increments, k -> scales[k] * (normals[k] - (previous[k] < 0 ? 0 : normals[previous[k]])));
    return increments;
  }

  double[] transpose(double[] increments) {
    double[] normals = new double[scales.length];
    for (int k = 0; k < scales.length; k++) {
      normals[k] += scales[k] * increments[k];
      if (previous[k] >= 0) {
        normals[previous[k]] -= scales[k] * increments[k];
      }
    }
    return normals;
  }
}

package asianmc.engine.sums;

import asianmc.math.Gaussian;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A rule for the mean of a function of one standard normal, at one level of a {@link SparseGrid}.
 * The first levels are Gauss-Hermite rules. The last are trapezoidal, which resolves a sharp bend
 * with fewer nodes.
 */
record NormalRule(double[] nodes, double[] weights) {
  private static final int[] HERMITE_NODES = {3, 5, 7, 11, 15, 21};
  private static final double[] TRAPEZOID_STEPS = {0.5, 0.35, 0.25, 0.17, 0.12, 0.08};

  /** The trapezoidal rules reach so many deviations. */
  private static final double REACH = 8;

  static final int MAX_LEVEL = HERMITE_NODES.length + TRAPEZOID_STEPS.length;

  private static final NormalRule[] RULES = new NormalRule[MAX_LEVEL];

  static {
    for (int k = 0; k < MAX_LEVEL; k++) {
      RULES[k] =
          k < HERMITE_NODES.length
              ? hermite(HERMITE_NODES[k])
              : trapezoid(TRAPEZOID_STEPS[k - HERMITE_NODES.length]);
    }
  }

  /** The rule at a level from 1 to {@link #MAX_LEVEL}. */
  static NormalRule at(int level) {
    return RULES[level - 1];
  }

  private static NormalRule hermite(int count) {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(count);
    double[] nodes = new double[count];
    double[] weights = new double[count];
    for (int j = 0; j < count; j++) {
      nodes[j] = Math.sqrt(2) * rule.getPoint(j);
      weights[j] = rule.getWeight(j) / Math.sqrt(Math.PI);
    }
    return new NormalRule(nodes, weights);
  }

  private static NormalRule trapezoid(double step) {
    int half = (int) (REACH / step);
    double[] nodes = new double[2 * half + 1];
    double[] weights = new double[nodes.length];
    for (int j = 0; j < nodes.length; j++) {
      nodes[j] = (j - half) * step;
      weights[j] = step * Gaussian.density(nodes[j]);
    }
    return new NormalRule(nodes, weights);
  }
}

package asianmc.engine.sums;

import asianmc.math.Scalars;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks the nodes of a product of {@link NormalRule}s, and evaluates a {@link NodeValue} at each.
 * The product is named by its levels, packed four bits to a normal. A normal at level 0 is averaged
 * out of each term, which leaves the term's mean as it is.
 */
final class ProductRule {
  private static final int BITS = 4;

  /** A node with less weight than this is left out. */
  private static final double LEAST_WEIGHT = 1e-15;

  /** Reads the {@link NodeValue} after each evaluation. */
  interface NodeVisitor {
    /** {@code point} holds each normal's value there, or NaN for one that is averaged out. */
    void visit(double weight, double[] point);

    /** If not, only the roots and the probabilities are found. */
    default boolean readsValue() {
      return true;
    }
  }

  private final NodeValue node;
  private final int dimensions;
  private final double[] point;

  /** By normal, the terms' means given that normal and those before it. */
  private final double[][] terms;

  /** By normal and level, then node and term, {@code exp(b y - b^2 / 2)}; made at first use. */
  private final double[] @Nullable [] @Nullable [] factors;

  private final double centreRoot;
  private double guess;

  ProductRule(NodeValue node, double centreRoot) {
    this.node = node;
    this.centreRoot = centreRoot;
    dimensions = node.directions.count() - 1;
    point = new double[dimensions];
    terms = new double[dimensions][];
    for (int k = 0; k < dimensions; k++) {
      terms[k] = new double[node.received.length];
    }
    factors = new double[dimensions * NormalRule.MAX_LEVEL][][];
  }

  static int level(long levels, int normal) {
    return (int) (levels >>> BITS * normal) & (1 << BITS) - 1;
  }

  /** What raises one normal's level by 1. */
  static long unit(int normal) {
    return 1L << BITS * normal;
  }

  void walk(long levels, NodeVisitor visitor) {
    guess = centreRoot;
    Arrays.fill(point, Double.NaN);
    walk(levels, 0, node.sum.means(), 1, visitor);
  }

  private void walk(long levels, int from, double[] given, double weight, NodeVisitor visitor) {
    int k = from;
    while (k < dimensions && level(levels, k) == 0) {
      k++;
    }
    if (k == dimensions) {
      node.findProbabilities(given, guess);
      if (visitor.readsValue()) {
        node.addResidual();
      }
      guess = node.crossings.rootCount() == 1 ? node.crossings.root(0).z : centreRoot;
      visitor.visit(weight, point);
      return;
    }
    NormalRule rule = NormalRule.at(level(levels, k));
    double[][] byNode = factors(k, level(levels, k));
    double[] out = terms[k];
    for (int j = 0; j < byNode.length; j++) {
      if (weight * rule.weights()[j] >= LEAST_WEIGHT) {
        double[] factor = byNode[j];
        for (int i = 0; i < out.length; i++) {
          out[i] = given[i] * factor[i];
        }
        point[k] = rule.nodes()[j];
        walk(levels, k + 1, out, weight * rule.weights()[j], visitor);
      }
    }
  }

  private double[][] factors(int normal, int level) {
    int slot = normal * NormalRule.MAX_LEVEL + level - 1;
    double[][] made = factors[slot];
    if (made == null) {
      double[] b = node.directions.loadings[1 + normal];
      double[] nodes = NormalRule.at(level).nodes();
      made = new double[nodes.length][];
      for (int j = 0; j < nodes.length; j++) {
        double[] row = new double[b.length];
        for (int i = 0; i < b.length; i++) {
          row[i] = Scalars.exp(b[i] * (nodes[j] - b[i] / 2));
        }
        made[j] = row;
      }
      factors[slot] = made;
    }
    return made;
  }
}

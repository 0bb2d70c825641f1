package asianmc.engine.sums;

import asianmc.math.Gaussian;
import asianmc.math.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Integrates a {@link NodeValue} over the normals after the first, by the dimension-adaptive sparse
 * grid of Gerstner and Griebel (2003). The integral is a sum of increments, each the mixed
 * difference of a {@link ProductRule} and those one level lower. The largest increment is refined
 * first, and the sizes of those not yet refined add up to the error.
 */
final class SparseGrid {
  /** As many normals as have their levels packed in one long. */
  static final int MAX_DIMENSIONS = 15;

  /**
   * An increment of the value may vanish by chance, at one strike. That of the probability is its
   * derivative in the strike, which then does not. It counts with this weight.
   */
  private static final double PROBABILITY_WEIGHT = 0.25;

  /** An increment that is only expected counts so many times. */
  private static final double TRIPLE_SAFETY = 1.5;

  /** One product rule's integrals, and its place in the grid. */
  static final class GridCell implements ProductRule.NodeVisitor {
    final long levels;
    private final NodeValue node;
    private double value;
    private double probability;
    private double timeValue;
    private double residualError;
    private int nodes;

    /** The size of its increment. */
    private double size;

    private boolean refined;

    /** Its multiple in the sum of all increments. */
    int coefficient;

    private GridCell(long levels, NodeValue node) {
      this.levels = levels;
      this.node = node;
    }

    @Override
    public void visit(double weight, double[] point) {
      value += weight * node.value;
      probability += weight * node.probability;
      timeValue += weight * node.timeValue;
      residualError += weight * node.error;
      nodes++;
    }
  }

  final ProductRule rule;
  final List<GridCell> cells = new ArrayList<>();
  private final Map<Long, GridCell> byLevels = new HashMap<>();
  private final NodeValue node;
  private final int dimensions;

  /** The sum's slope in the first normal, which turns a probability into a value. */
  private final double slope;

  private int nodes;

  /** The triples of normals that are not yet in the grid, by the rising size that is expected. */
  private final List<ExpectedCell> expected = new ArrayList<>();

  private record ExpectedCell(long levels, double size) {}

  SparseGrid(NodeValue node, StrikeCrossings.Root likeliest) {
    this.node = node;
    slope = likeliest.rise();
    dimensions = node.directions.count() - 1;
    rule = new ProductRule(node, likeliest.z);
  }

  /**
   * Starts with every normal and every pair: a product of two normals shows in neither alone. A
   * normal with large loadings starts with nodes far out, where a small term may outgrow the rest.
   */
  void start() {
    // The node has just been evaluated at the centre, which is the first cell.
    GridCell centre = new GridCell(0, node);
    centre.visit(1, new double[0]);
    insert(centre).refined = true;
    if (dimensions > 2 && node.crossings.rootCount() > 0) {
      expectTriples();
    }
    for (int k = 0; k < dimensions; k++) {
      double loading = Vectors.largest(node.directions.loadings[1 + k]);
      GridCell cell = add(ProductRule.unit(k));
      for (int more = loading > 0.5 ? 3 : loading > 0.25 ? 2 : 0; more > 0; more--) {
        cell.refined = true;
        cell = add(cell.levels + ProductRule.unit(k));
      }
      for (int l = 0; l < k; l++) {
        add(ProductRule.unit(k) + ProductRule.unit(l));
      }
    }
  }

  /**
   * A product of three normals may be as large as those of their pairs, and shows in none of them.
   * With {@code T} its coefficient in the sum at a root, it is worth {@code T^2 n(z) / (2 |g'|)}.
   */
  private void expectTriples() {
    double[][] b = node.directions.loadings;
    for (int k = 0; k < dimensions; k++) {
      for (int l = 0; l < k; l++) {
        double[] pair = Vectors.times(b[1 + k], b[1 + l]);
        for (int m = 0; m < l; m++) {
          double[] triple = Vectors.times(pair, b[1 + m]);
          double size = 0;
          for (int r = 0; r < node.crossings.rootCount(); r++) {
            StrikeCrossings.Root root = node.crossings.root(r);
            double coefficient = Vectors.dot(triple, root.sizes);
            size +=
                coefficient * coefficient * Gaussian.density(root.z) / (2 * Math.abs(root.slope));
          }
          expected.add(
              new ExpectedCell(
                  ProductRule.unit(k) + ProductRule.unit(l) + ProductRule.unit(m),
                  TRIPLE_SAFETY * size));
        }
      }
    }
    expected.sort(Comparator.comparingDouble(ExpectedCell::size));
  }

  /** Evaluates the same rules as another grid has. */
  void repeat(SparseGrid other) {
    for (GridCell cell : other.cells) {
      add(cell.levels).refined = cell.refined;
    }
    expected.addAll(other.expected);
  }

  /** Refines the largest increment. Returns false if that has no finer rule. */
  boolean refine() {
    GridCell largest = null;
    for (GridCell cell : cells) {
      if (!cell.refined && (largest == null || cell.size > largest.size)) {
        largest = cell;
      }
    }
    ExpectedCell next = expected.isEmpty() ? null : expected.get(expected.size() - 1);
    if (next != null && (largest == null || next.size > largest.size)) {
      add(next.levels);
      return true;
    }
    if (largest == null) {
      return false;
    }
    for (int k = 0; k < dimensions; k++) {
      if (ProductRule.level(largest.levels, k) == NormalRule.MAX_LEVEL) {
        return false;
      }
    }
    largest.refined = true;
    // Gerstner and Griebel add a cell only when all its coarser neighbours have been refined. But
    // where two normals act mostly through their product, one of those is small and the cell is
    // not.
    for (int k = 0; k < dimensions; k++) {
      long finer = largest.levels + ProductRule.unit(k);
      if (ProductRule.level(largest.levels, k) > 0 || unrefinedCoarser(finer) <= 1) {
        addWithCoarser(finer);
      }
    }
    return true;
  }

  /** How many of the cells one level below this are missing, or not yet refined. */
  private int unrefinedCoarser(long levels) {
    int count = 0;
    for (int k = 0; k < dimensions; k++) {
      if (ProductRule.level(levels, k) > 0) {
        GridCell coarser = byLevels.get(levels - ProductRule.unit(k));
        count += coarser == null || !coarser.refined ? 1 : 0;
      }
    }
    return count;
  }

  private void addWithCoarser(long levels) {
    if (!byLevels.containsKey(levels)) {
      for (int k = 0; k < dimensions; k++) {
        if (ProductRule.level(levels, k) > 0) {
          addWithCoarser(levels - ProductRule.unit(k));
        }
      }
      add(levels);
    }
  }

  private GridCell add(long levels) {
    GridCell cell = new GridCell(levels, node);
    rule.walk(levels, cell);
    if (Long.bitCount(levels) == 3) {
      expected.removeIf(triple -> triple.levels == levels);
    }
    return insert(cell);
  }

  /** Takes an evaluated cell, and finds its increment. */
  private GridCell insert(GridCell cell) {
    long levels = cell.levels;
    nodes += cell.nodes;
    cells.add(cell);
    byLevels.put(levels, cell);
    long used = 0;
    for (int k = 0; k < dimensions; k++) {
      used |= ProductRule.level(levels, k) > 0 ? ProductRule.unit(k) : 0;
    }
    double value = 0;
    double probability = 0;
    // Runs through every subset of the normals in use, and lowers those by one level.
    long lowered = 0;
    do {
      GridCell lower = Objects.requireNonNull(byLevels.get(levels - lowered));
      int sign = Long.bitCount(lowered) % 2 == 0 ? 1 : -1;
      lower.coefficient += sign;
      value += sign * lower.value;
      probability += sign * lower.probability;
      lowered = (lowered - used) & used;
    } while (lowered != 0);
    cell.size = Math.abs(value) + PROBABILITY_WEIGHT * slope * Math.abs(probability);
    return cell;
  }

  int nodes() {
    return nodes;
  }

  double value() {
    double sum = 0;
    for (GridCell cell : cells) {
      sum += cell.coefficient * cell.value;
    }
    return sum;
  }

  /** The mean of {@link NodeValue#timeValue}, roughly: the largest that any one rule gives. */
  double timeValue() {
    double largest = 0;
    for (GridCell cell : cells) {
      largest = Math.max(largest, cell.timeValue);
    }
    return largest;
  }

  /** The error of the grid itself. */
  double gridError() {
    double sum = 0;
    for (GridCell cell : cells) {
      sum += cell.refined ? 0 : cell.size;
    }
    for (ExpectedCell triple : expected) {
      sum += triple.size;
    }
    return sum;
  }

  /** The mean of {@link NodeValue#error}. It is not smooth, so no single rule's is passed over. */
  double residualError() {
    double sum = 0;
    double largest = 0;
    for (GridCell cell : cells) {
      sum += cell.coefficient * cell.residualError;
      largest = Math.max(largest, cell.coefficient == 0 ? 0 : cell.residualError);
    }
    return Math.max(sum, largest);
  }
}

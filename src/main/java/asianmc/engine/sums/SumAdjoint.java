package asianmc.engine.sums;

import asianmc.math.Gaussian;
import asianmc.math.Scalars;
import asianmc.math.Vectors;

/**
 * The exact derivatives of a {@link SumQuadrature}'s value, with its directions' weights and its
 * grid held: the gradient in every mean, in the strike and in the covariances, and second
 * derivatives along given moves of the means. They are as accurate as the value, to the same order.
 *
 * <p>At a root the second-order term is {@code T = v p / 2}, with {@code p = n(z) / |g'|}, {@code v
 * = s' M s} and {@code M = R + R o R / 2}. The names are those of {@link NodeValue}.
 */
final class SumAdjoint implements ProductRule.NodeVisitor {
  private final NodeValue node;
  private final Directions directions;
  private final int terms;

  /** The gradient in the logarithm of each mean, and last in the strike. */
  final double[] byMean;

  /** The gradient in the table of {@link TermCovariances}; empty if it is not wanted. */
  final double[][] byCovariance;

  /** The second derivative along each move. */
  final double[] alongMoves;

  /** Each move: the derivative of the logarithm of each mean, and last that of the strike. */
  private final double[][] moves;

  /** The gradient in each direction's loadings. */
  private final double[][] byLoading;

  // At the current root: b[k] o s, then R (b[k] o s) for each direction, then M s.
  private final double[][] loaded;
  private final double[][] residualOfLoaded;
  private final double[] varianceGradient;

  /** Each {@code b[k]' s}. */
  private final double[] slopes;

  /** The gradient in the logarithm of each term's mean at the current node, with its weight. */
  private final double[] atNode;

  private final double[] scratch;
  private double coefficient = 1;

  SumAdjoint(SumQuadrature quadrature, double[][] moves, boolean covariances) {
    node = quadrature.node;
    directions = node.directions;
    terms = node.received.length;
    this.moves = moves;
    byMean = new double[terms + 1];
    byCovariance = covariances ? directions.covariances.newGradient() : new double[0][];
    alongMoves = new double[moves.length];
    byLoading = rows(covariances ? directions.count() : 0);
    loaded = rows(directions.count());
    residualOfLoaded = rows(directions.count());
    varianceGradient = new double[terms];
    slopes = new double[directions.count()];
    atNode = new double[terms];
    scratch = new double[terms];
    SparseGrid grid = quadrature.grid;
    if (grid == null) {
      visit(1, new double[0]);
    } else {
      for (SparseGrid.GridCell cell : grid.cells) {
        coefficient = cell.coefficient;
        if (coefficient != 0) {
          grid.rule.walk(cell.levels, this);
        }
      }
    }
    chainLoadings();
  }

  private double[][] rows(int count) {
    double[][] rows = new double[count][];
    for (int k = 0; k < count; k++) {
      rows[k] = new double[terms];
    }
    return rows;
  }

  @Override
  public boolean readsValue() {
    return false;
  }

  @Override
  public void visit(double nodeWeight, double[] point) {
    double weight = coefficient * nodeWeight;
    for (int i = 0; i < terms; i++) {
      atNode[i] = weight * node.received[i];
    }
    byMean[terms] -= weight * node.side * node.probability;
    for (int r = 0; r < node.crossings.rootCount(); r++) {
      addRoot(node.crossings.root(r), weight);
    }
    for (int i = 0; i < terms; i++) {
      byMean[i] += atNode[i];
    }
    // The node multiplies each term by exp(b y - b^2 / 2).
    for (int k = 1; k < byLoading.length; k++) {
      double[] b = directions.loadings[k];
      for (int i = 0; !Double.isNaN(point[k - 1]) && i < terms; i++) {
        byLoading[k][i] += atNode[i] * (point[k - 1] - b[i]);
      }
    }
  }

  private void addRoot(StrikeCrossings.Root root, double weight) {
    double[] s = root.sizes;
    double[] a = directions.loadings[0];
    multiplyByResidual(s);
    double variance = 0;
    double varianceRise = 0;
    for (int i = 0; i < terms; i++) {
      double part = s[i] * varianceGradient[i];
      variance += part;
      varianceRise += part * a[i];
    }
    double density = weight * Gaussian.DENSITY_AT_ZERO * Scalars.exp(-root.z * root.z / 2);
    double perSlope = 1 / root.slope;
    double p = density * Math.abs(perSlope);
    double term = variance * p / 2;
    // The root moves by -1 / g' for each unit that the sum gains there.
    double byStrike = (p * varianceRise - term * (root.bend * perSlope + root.z)) * perSlope;
    byMean[terms] += byStrike;
    for (int i = 0; i < terms; i++) {
      scratch[i] = s[i] * (p * varianceGradient[i] - term * perSlope * a[i] - byStrike);
      atNode[i] += scratch[i];
    }
    if (byLoading.length > 0) {
      double direct = Math.signum(root.slope) * density - term * perSlope;
      for (int i = 0; i < terms; i++) {
        byLoading[0][i] += direct * s[i] + scratch[i] * (root.z - a[i]);
      }
      addResidualGradient(s, p);
    }
    for (int m = 0; m < moves.length; m++) {
      alongMoves[m] += p * secondDerivative(root, variance, moves[m]);
    }
  }

  /** Sets {@link #loaded}, {@link #residualOfLoaded} and {@link #varianceGradient}. */
  private void multiplyByResidual(double[] s) {
    for (int k = 0; k < loaded.length; k++) {
      double[] b = directions.loadings[k];
      double[] in = loaded[k];
      double slope = 0;
      for (int i = 0; i < terms; i++) {
        in[i] = b[i] * s[i];
        slope += in[i];
      }
      slopes[k] = slope;
    }
    directions.covariances.times(s, loaded[0], varianceGradient, scratch, residualOfLoaded[0]);
    for (int k = 0; k < loaded.length; k++) {
      double[] b = directions.loadings[k];
      double[] out = residualOfLoaded[k];
      if (k > 0) {
        directions.covariances.times(loaded[k], out);
      }
      // M s takes -b[k] o (b[k]' s + C (b[k] o s) / 2 + R (b[k] o s) / 2) for each direction.
      double squaresShare = k == 0 ? 0.5 : 0;
      for (int l = 0; l < loaded.length; l++) {
        double[] other = directions.loadings[l];
        double cross = Vectors.dot(other, loaded[k]);
        double share = l == 0 ? 1 : 0;
        for (int i = 0; i < terms; i++) {
          double explained = cross * other[i];
          double rest = squaresShare * scratch[i] - b[i] * (slopes[k] + out[i]);
          varianceGradient[i] += share * rest + b[i] * explained / 2;
          out[i] -= explained;
        }
      }
    }
  }

  /** T moves with R by {@code p s[i] s[j] (1 + R[i][j]) / 2}, and R with C and the loadings. */
  private void addResidualGradient(double[] s, double p) {
    directions.covariances.addFormsGradient(p / 2, s, loaded[0], byCovariance);
    for (int k = 0; k < loaded.length; k++) {
      if (k > 0) {
        directions.covariances.addGradient(-p / 2, loaded[k], loaded[k], byCovariance);
      }
      for (int i = 0; i < terms; i++) {
        byLoading[k][i] -= p * s[i] * (slopes[k] + residualOfLoaded[k][i]);
      }
    }
  }

  /**
   * A root's part of the second derivative along a move, over {@code p}. Suffixes 1 and 2 mark the
   * first and second derivatives along the move, with the root following it.
   */
  private double secondDerivative(StrikeCrossings.Root root, double variance, double[] move) {
    double[] s = root.sizes;
    double[] a = directions.loadings[0];
    double gain = -move[terms];
    double slopeGain = 0;
    for (int i = 0; i < terms; i++) {
      double part = move[i] * s[i];
      gain += part;
      slopeGain += part * a[i];
    }
    double z1 = -gain / root.slope;
    double z2 = -z1 * (2 * slopeGain + root.bend * z1) / root.slope;
    double variance1 = 0;
    double variance2 = 0;
    double slope2 = 0;
    for (int i = 0; i < terms; i++) {
      double size1 = s[i] * (move[i] + a[i] * z1);
      double size2 = s[i] * a[i] * (z1 * (2 * move[i] + a[i] * z1) + z2);
      scratch[i] = size1;
      variance1 += size1 * varianceGradient[i];
      variance2 += size2 * varianceGradient[i];
      slope2 += size2 * a[i];
    }
    variance2 += node.residual.of(scratch);
    double logSlope1 = (slopeGain + root.bend * z1) / root.slope;
    double logP1 = -root.z * z1 - logSlope1;
    double logP2 = -z1 * z1 - root.z * z2 - slope2 / root.slope + logSlope1 * logSlope1;
    return gain * gain + variance2 + 2 * variance1 * logP1 + variance * (logP1 * logP1 + logP2) / 2;
  }

  /**
   * Passes the gradient in the loadings on to the covariances. With {@code E[k][l] = w[k]' dC
   * w[l]}, Gram and Schmidt give {@code db[k] = dC w[k] - b[k] E[k][k] / 2 - sum over l < k of b[l]
   * E[l][k]}.
   */
  private void chainLoadings() {
    for (int k = 0; k < byLoading.length; k++) {
      double[] left = byLoading[k].clone();
      for (int l = 0; l <= k; l++) {
        double along = Vectors.dot(byLoading[k], directions.loadings[l]);
        Vectors.addScaled(l == k ? -along / 2 : -along, directions.weights[l], left);
      }
      directions.covariances.addGradient(1, left, directions.weights[k], byCovariance);
    }
  }
}

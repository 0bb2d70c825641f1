package asianmc.engine.sums;

import asianmc.math.Gaussian;
import asianmc.math.Scalars;
import java.util.Arrays;

/**
 * The option's undiscounted value given the normals that the grid integrates. Term {@code i} then
 * has the mean {@code t[i]}, and the loading {@code a[i]} on the first normal {@code z}. Let {@code
 * g(z)} be the sum's mean given {@code z}, less the strike {@code K}; {@code P(a)} the probability
 * that {@code g} is positive if {@code z} has mean {@code a}; and {@code v} the {@link
 * ResidualVariance}. To second order in the residual,
 *
 * <pre>call = sum of t[i] P(a[i]) - K P(0) + sum over the roots of g of v n(z) / (2 |g'(z)|)</pre>
 *
 * <p>It holds its last result, and serves one thread.
 */
final class NodeValue {
  final SignedSum sum;
  final Directions directions;
  final StrikeCrossings crossings;
  final ResidualVariance residual;

  /** 1 to value the call, and -1 the put. */
  final int side;

  private final NormalTails tails;
  private final double largestResidual;

  /** {@code side t[i] P(a[i])}, with the probabilities of this side. */
  final double[] received;

  /** {@code P(0)} of this side. */
  double probability;

  double value;

  /** The estimated size of the orders that are left out. */
  double error;

  /** The sum over the roots of {@code n(z) |g'|}: the value of one deviation of {@code z}. */
  double timeValue;

  NodeValue(SignedSum sum, Directions directions, int side) {
    this.sum = sum;
    this.directions = directions;
    this.side = side;
    crossings = new StrikeCrossings(sum.means(), directions.loadings[0], sum.strike());
    residual = new ResidualVariance(directions);
    tails = new NormalTails(directions.loadings[0]);
    largestResidual = directions.largestResidualVariance();
    received = new double[sum.means().length];
  }

  /** Values the option on terms with these means, given a guess at a root. */
  void evaluate(double[] terms, double guess) {
    findProbabilities(terms, guess);
    addResidual();
  }

  /**
   * Finds the roots, {@link #received} and {@link #probability}, and the value without the
   * residual.
   */
  void findProbabilities(double[] terms, double guess) {
    crossings.find(terms, guess);
    // The probability is 1 or 0 far to the left, and each root adds or takes a normal tail.
    double paysAtLeft = crossings.positiveAtLeft() == side > 0 ? 1 : 0;
    probability = paysAtLeft;
    double allReceived = 0;
    if (paysAtLeft == 0) {
      Arrays.fill(received, 0);
    } else {
      for (int i = 0; i < received.length; i++) {
        received[i] = side * terms[i];
        allReceived += received[i];
      }
    }
    for (int r = 0; r < crossings.rootCount(); r++) {
      StrikeCrossings.Root root = crossings.root(r);
      double gaussian = Scalars.exp(-root.z * root.z / 2);
      int rises = (r % 2 == 0) == crossings.positiveAtLeft() ? -1 : 1;
      allReceived = tails.add(root, terms, gaussian, rises, received);
      double tail = side * rises * gaussian * Gaussian.tailRatio(Math.abs(root.z));
      probability = root.z < 0 ? probability + side * rises - tail : probability + tail;
    }
    value = allReceived - side * sum.strike() * probability;
  }

  /** Adds the second-order term to the value, and estimates the error. */
  void addResidual() {
    error = 0;
    timeValue = 0;
    for (int r = 0; r < crossings.rootCount(); r++) {
      StrikeCrossings.Root root = crossings.root(r);
      double density = Gaussian.DENSITY_AT_ZERO * Scalars.exp(-root.z * root.z / 2);
      double slope = Math.abs(root.slope);
      value += residual.of(root.sizes) * density / (2 * slope);
      timeValue += density * slope;
      error += density * slope * omitted(root, residual.linear);
    }
    for (int t = 0; t < crossings.turnCount(); t++) {
      error += nearMiss(crossings.at(crossings.turn(t)));
    }
  }

  /**
   * The next orders of the expansion at a root, over {@code n(z) |g'|}, from the last {@link
   * ResidualVariance}. In units of {@code g'} the residual is about {@code l'y + (y'Hy - tr H) /
   * 2}, with the variances {@code l'l} and {@code tr H^2 / 2}. Its moment of order k enters with 1
   * / k! times derivative k - 2 of the density. The third and fourth moments are at most what they
   * would be if one normal carried all of both variances.
   */
  double omitted(StrikeCrossings.Root root, double linearVariance) {
    double perSlope = 1 / (root.slope * root.slope);
    double linear = linearVariance * perSlope;
    double quadratic = residual.quadratic * perSlope;
    double ofSlope = residual.ofSlope * perSlope;
    // About the size of the logarithmic derivative in z of the density times a moment.
    double steepness =
        Math.abs(root.z) + crossings.loadingRange() + 2 * Math.abs(root.bend / root.slope) + 0.25;
    double curvature = Math.sqrt(2 * quadratic);
    double third =
        curvature * ((2 * quadratic + 3 * linear) * steepness / 6 + Math.sqrt(linear * ofSlope));
    double fourth =
        (15 * quadratic * (quadratic + 2 * linear) + 3 * linear * linear)
            * (1 + steepness * steepness)
            / 24;
    double mixed = (2.5 * quadratic + 1.5 * linear) * ofSlope;
    // The third order of exp(R), which the variance leaves out.
    double cubic = quadratic * largestResidual / 6;
    return third + fourth + mixed + cubic;
  }

  /**
   * Where g turns close to 0, the residual can make or unmake a pair of roots. This is about what
   * that is worth: its deviation, times the width over which g stays within that of its turn, times
   * a chi-squared tail for the distance from 0.
   */
  private double nearMiss(StrikeCrossings.Root turn) {
    double deviation = Math.sqrt(Math.abs(residual.of(turn.sizes)));
    if (deviation == 0) {
      return 0;
    }
    double width = Math.min(2.5, 2 * Math.sqrt(deviation / Math.abs(turn.bend)));
    double exponent = turn.z * turn.z / 2 + Math.abs(crossings.value()) / (1.5 * deviation);
    return deviation * width * Gaussian.DENSITY_AT_ZERO * Scalars.exp(-exponent);
  }
}

package asianmc.engine.sums;

import asianmc.math.Vectors;

/**
 * Chooses the {@link Directions} of a sum: the one to integrate exactly, and those for the grid.
 */
final class DirectionSearch {
  /** The search aims no further out than so many deviations. Little value lies beyond. */
  private static final double FARTHEST_AIM = 5.5;

  private static final int MAX_TURNS = 16;

  /** The search ends when the squared sine of the angle to the gradient is below this. */
  private static final double AIMED = 1e-6;

  private static final int MAX_POWER_STEPS = 12;

  /** The power method ends when a step raises the variance that it explains by less than this. */
  private static final double CONVERGED = 1e-3;

  private final SignedSum sum;
  private Directions directions;

  /** The likeliest point at which the sum meets the strike: the first normal, and each term. */
  private double root;

  private double[] sizes;

  /** How far out the sum turns back along the first direction; infinite if it does not. */
  private double nearestTurn = Double.POSITIVE_INFINITY;

  /** Starts from a first direction, and turns it until it is the sum's gradient at the strike. */
  DirectionSearch(SignedSum sum, Directions start) {
    this.sum = sum;
    directions = start;
    sizes = sum.means();
    double lastMiss = Double.POSITIVE_INFINITY;
    double share = 1;
    for (int turn = 0; ; turn++) {
      locate();
      Directions gradient = new Directions(sum.covariances());
      if (turn == MAX_TURNS || !gradient.add(sizes)) {
        return;
      }
      double cosine = Vectors.dot(gradient.weights[0], directions.loadings[0]);
      double miss = 1 - cosine * Math.abs(cosine);
      if (miss < AIMED) {
        return;
      }
      // Far from the money whole turns overshoot, so they are shortened if they do not converge.
      share = miss > lastMiss / 2 ? Math.max(0.25, share / 2) : share;
      lastMiss = miss;
      if (share < 1) {
        double[] between = gradient.weights[0];
        Vectors.addScaled((1 - share) / share, directions.weights[0], between);
        gradient = new Directions(sum.covariances());
        if (!gradient.add(between)) {
          return;
        }
      }
      directions = gradient;
    }
  }

  private void locate() {
    StrikeCrossings crossings =
        new StrikeCrossings(sum.means(), directions.loadings[0], sum.strike());
    crossings.find(sum.means(), root);
    double likeliest = crossings.likeliest();
    root = Math.max(-FARTHEST_AIM, Math.min(FARTHEST_AIM, likeliest));
    boolean found = crossings.rootCount() == 1 && root == likeliest;
    sizes = (found ? crossings.root(0) : crossings.at(root)).sizes;
    nearestTurn = Double.POSITIVE_INFINITY;
    for (int t = 0; t < crossings.turnCount(); t++) {
      nearestTurn = Math.min(nearestTurn, Math.abs(crossings.turn(t)));
    }
  }

  Directions directions() {
    return directions;
  }

  /** Goes on with a copy of the directions, so that those given out before stay as they are. */
  Directions copy() {
    directions = directions.copy();
    return directions;
  }

  /** The likeliest point of exercise, with the sum's slope there in the first normal. */
  StrikeCrossings.Root likeliest() {
    StrikeCrossings.Root point = new StrikeCrossings.Root(sizes);
    point.z = root;
    double[] a = directions.loadings[0];
    for (int i = 0; i < a.length; i++) {
      point.slope += sizes[i] * a[i];
      point.bend += sizes[i] * a[i] * a[i];
    }
    return point;
  }

  double nearestTurn() {
    return nearestTurn;
  }

  /**
   * Where both sides of a spread move the same way along the steepest direction, the sum turns
   * back, and roots come and go from node to node. This turns the first direction until the side
   * that moves less stands still, after Choi (2018), and gives the steepest one to the grid.
   * Returns false, and changes nothing, if there is no such direction with a useful slope.
   */
  boolean turnUntilMonotone(double leastCosine) {
    double[] a = directions.loadings[0];
    double received = 0;
    double paid = 0;
    for (int i = 0; i < a.length; i++) {
      received += sizes[i] > 0 ? sizes[i] * a[i] : 0;
      paid += sizes[i] < 0 ? sizes[i] * a[i] : 0;
    }
    double[] falling = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      falling[i] = sizes[i] > 0 == received < paid ? sizes[i] : 0;
    }
    double[] steepest = directions.weights[0];
    double[] turned = steepest.clone();
    Vectors.addScaled(-Math.min(received, paid) / sum.covariances().form(falling), falling, turned);
    Directions monotone = new Directions(sum.covariances());
    if (!(Math.min(received, paid) < 0)
        || !monotone.add(turned)
        || Vectors.dot(monotone.weights[0], a) < leastCosine
        || !monotone.add(steepest)) {
      return false;
    }
    root *= Vectors.dot(monotone.weights[0], a);
    directions = monotone;
    return true;
  }

  /**
   * Adds the leading principal component of the residual, by the power method. Returns false if no
   * variance is left, or no more directions can be held.
   *
   * @param bySize whether terms count by their sizes, or all alike
   */
  boolean addComponent(boolean bySize) {
    if (directions.count() == Directions.MAX_COUNT) {
      return false;
    }
    int terms = sizes.length;
    double[] importance = new double[terms];
    int pivot = 0;
    double pivotVariance = 0;
    for (int i = 0; i < terms; i++) {
      importance[i] = bySize ? Math.abs(sizes[i]) : 1;
      double variance = importance[i] * directions.residualVariance(i);
      if (variance > pivotVariance) {
        pivot = i;
        pivotVariance = variance;
      }
    }
    double[] weights = new double[terms];
    double[] loadings = new double[terms];
    weights[pivot] = 1;
    double explained = 0;
    for (int step = 0; step < MAX_POWER_STEPS; step++) {
      directions.residualTimes(weights, loadings);
      double scale = 1 / Math.sqrt(Vectors.dot(weights, loadings));
      double before = explained;
      explained = 0;
      for (int i = 0; i < terms; i++) {
        double loading = scale * loadings[i];
        weights[i] = importance[i] * loading;
        explained += weights[i] * loading;
      }
      if (!(explained > before * (1 + CONVERGED))) {
        break;
      }
    }
    return directions.add(weights);
  }
}

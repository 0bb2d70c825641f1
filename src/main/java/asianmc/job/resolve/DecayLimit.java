package asianmc.job.resolve;

import asianmc.market.Correlations;
import asianmc.market.Snapshot;
import asianmc.math.Cholesky;
import asianmc.problem.Problem;

/**
 * Finds the largest correlations of markets that their futures' {@code correlation_decay} allows.
 *
 * <p>If two markets move almost as one, their curves must decorrelate almost alike. So unequal
 * decays limit the markets' correlation, and the more so the more futures a trade reads. The
 * possible matrices are a convex set, so bisection finds its edge.
 */
final class DecayLimit {
  /** A limit has four decimals, and is rounded towards 0. */
  private static final int STEPS = 10_000;

  private final Problem problem;
  private final Snapshot snapshot;

  DecayLimit(Problem problem) {
    this.problem = problem;
    snapshot = problem.snapshot();
  }

  /**
   * Lowers the correlations between strips of futures in proportion, until they are possible. If
   * that is not enough, it lowers those with spots too. The result has been tried as it is rounded.
   */
  Correlations largestCorrelations() {
    boolean spotsToo = !possible(scaled(0, false));
    int allowed = 0;
    // Ten steps for each of the last decimal's, so that none of its values is passed over.
    int refused = 10 * STEPS;
    while (refused - allowed > 1) {
      int middle = (allowed + refused) / 2;
      if (possible(scaled(middle / (10.0 * STEPS), spotsToo))) {
        allowed = middle;
      } else {
        refused = middle;
      }
    }
    return scaled(allowed / (10.0 * STEPS), spotsToo);
  }

  private Correlations scaled(double factor, boolean spotsToo) {
    int size = snapshot.markets().size();
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double given = snapshot.correlations().between(i, j);
        boolean lowered = i != j && (spotsToo || (isStrip(i) && isStrip(j)));
        matrix[i][j] = lowered ? (int) (factor * given * STEPS) / (double) STEPS : given;
      }
    }
    return new Correlations(matrix);
  }

  private boolean isStrip(int market) {
    return snapshot.markets().get(market).assets().get(0).isFuture();
  }

  private boolean possible(Correlations correlations) {
    return Cholesky.of(correlations.matrix()) != null
        && problem.under(before -> before.with(correlations)).correlationsPossible();
  }
}

package asianmc.engine.sums;

import asianmc.market.QuantoDrift;
import asianmc.market.Snapshot;
import asianmc.problem.Problem;
import asianmc.problem.TermCovariances;
import asianmc.problem.TermLayout;

/** Reads a problem's {@link SignedSum}, and those of the same contract in other markets. */
final class SumReader {
  final Problem problem;
  final TermLayout layout;
  final SignedSum sum;
  private final Snapshot snapshot;
  private final double[][] correlations;

  SumReader(Problem problem) {
    this.problem = problem;
    snapshot = problem.observations().snapshot;
    layout = new TermLayout(problem.observations());
    correlations = layout.correlations(snapshot);
    sum =
        new SignedSum(
            layout.means(snapshot),
            layout.strikeLeft(snapshot),
            layout.covariances(snapshot, correlations));
  }

  /** The sum of a Greek's neighbour. */
  SignedSum of(Problem neighbour) {
    if (neighbour == problem) {
      return sum;
    }
    return neighbour.contract() == problem.contract()
        ? in(neighbour.snapshot())
        : new SumReader(neighbour).sum;
  }

  /** The sum in a snapshot of the same markets, whose smiles have been read at the strike. */
  SignedSum in(Snapshot quoted) {
    Snapshot moved =
        quoted.currencies().quanto() ? QuantoDrift.applied(quoted, problem.horizon()) : quoted;
    boolean sameCorrelations = moved.correlations() == snapshot.correlations();
    TermCovariances covariances =
        sameCorrelations && layout.sameModels(moved, snapshot)
            ? sum.covariances()
            : layout.covariances(
                moved, sameCorrelations ? correlations : layout.correlations(moved));
    return new SignedSum(layout.means(moved), layout.strikeLeft(moved), covariances);
  }
}

package asianmc.engine.sums;

import asianmc.market.Asset;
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
  private final Asset[] assets;
  private final double[][] correlations;

  SumReader(Problem problem) {
    this.problem = problem;
    snapshot = problem.observations().snapshot;
    layout = new TermLayout(problem.observations());
    assets = layout.assets(snapshot);
    correlations = layout.correlations(snapshot, assets);
    sum =
        new SignedSum(
            layout.means(assets),
            layout.strikeLeft(assets),
            layout.covariances(assets, correlations));
  }

  /**
   * The default tolerance: a share of the largest forward. An underlying that is only a small part
   * of its markets, such as 0.001 of each, gets less.
   */
  double defaultTolerance() {
    return SumEngine.DEFAULT_TOLERANCE
        * layout.largestForward(sum.means())
        * Math.min(1, 10 * largestLeg());
  }

  /** The default tolerance, widened for an underlying that is a multiple of its markets. */
  double acceptableError() {
    return defaultTolerance() * Math.max(1, largestLeg());
  }

  private double largestLeg() {
    double largest = 0;
    for (int k = 0; k < problem.contract().legs().size(); k++) {
      largest = Math.max(largest, Math.abs(problem.contract().legs().get(k).weight()));
    }
    return largest;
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

  /**
   * The sum in a snapshot of the same markets, whose smiles have been read at the strike. Means or
   * covariances that have not moved are the very same objects as in {@link #sum}.
   */
  SignedSum in(Snapshot quoted) {
    Snapshot moved =
        quoted.currencies().quanto() ? QuantoDrift.applied(quoted, problem.horizon()) : quoted;
    Asset[] others = layout.assets(moved);
    boolean sameForwards = true;
    boolean sameModels = true;
    for (int a = 0; a < others.length; a++) {
      sameForwards &= others[a].forwards() == assets[a].forwards();
      sameModels &= others[a].model() == assets[a].model();
    }
    boolean sameCorrelations = moved.correlations() == snapshot.correlations();
    TermCovariances covariances =
        sameCorrelations && sameModels
            ? sum.covariances()
            : layout.covariances(
                others, sameCorrelations ? correlations : layout.correlations(moved, others));
    return sameForwards
        ? new SignedSum(sum.means(), sum.strike(), covariances)
        : new SignedSum(layout.means(others), layout.strikeLeft(others), covariances);
  }
}

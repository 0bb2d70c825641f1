package asianmc.job.estimate;

import asianmc.math.Cholesky;
import asianmc.math.Scalars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the markets' estimates possible together. Each decay and each correlation is estimated
 * alone, so a trade on several markets might refuse them: unequal decays limit a correlation.
 *
 * <p>A spread depends more on the correlation than on the decays. So two markets whose decays would
 * cost their correlation more than two errors share their mean decay. Then all the correlations are
 * lowered in proportion, as far as is still needed.
 */
final class JointEstimates {
  /** The matrix that is tried has at most about so many futures, of all markets together. */
  private static final int MOST_FUTURES = 240;

  /** Its futures expire within so many years. */
  private static final double FURTHEST_EXPIRY = 3;

  private static final int STEPS = 1000;

  private final List<MarketEstimates> markets;
  private final @Nullable Estimated[][] estimates;
  private final double[] decays;
  private final double factor;

  JointEstimates(List<MarketEstimates> markets) {
    this.markets = markets;
    estimates = new Estimated[markets.size()][markets.size()];
    for (int i = 0; i < markets.size(); i++) {
      for (int j = 0; j < i; j++) {
        estimates[i][j] = markets.get(j).correlationWith(markets.get(i));
        estimates[j][i] = estimates[i][j];
      }
    }
    decays = markets.stream().mapToDouble(MarketEstimates::decayInUse).toArray();
    shareConflictingDecays();
    factor = largestFactor();
  }

  /** As the history gives it; null if it gives none. */
  @Nullable Estimated estimate(int first, int second) {
    return estimates[first][second];
  }

  /** The correlation to use. */
  double correlation(int first, int second) {
    return lowered(first, second, factor);
  }

  /** The decay to use. */
  double decay(MarketEstimates market) {
    int position = markets.indexOf(market);
    return position < 0 ? market.decayInUse() : decays[position];
  }

  private double lowered(int first, int second, double by) {
    double value = Objects.requireNonNull(estimates[first][second]).rounded();
    return by == 1 ? value : (int) (1e4 * by * value) / 1e4;
  }

  private void shareConflictingDecays() {
    int[] groups = IntStream.range(0, decays.length).toArray();
    for (int i = 0; i < decays.length; i++) {
      for (int j = 0; j < i; j++) {
        if (conflict(i, j)) {
          int joining = groups[i];
          int joined = groups[j];
          Arrays.setAll(groups, k -> groups[k] == joining ? joined : groups[k]);
        }
      }
    }
    double[] own = decays.clone();
    for (int i = 0; i < decays.length; i++) {
      int group = groups[i];
      double mean =
          IntStream.range(0, own.length)
              .filter(k -> groups[k] == group)
              .mapToDouble(k -> own[k])
              .average()
              .orElseThrow();
      decays[i] = Math.round(1e4 * mean) / 1e4;
    }
  }

  private boolean conflict(int first, int second) {
    Estimated estimate = estimates[first][second];
    if (estimate == null || !hasDecay(first) || !hasDecay(second)) {
      return false;
    }
    double least = Math.max(0, Math.abs(estimate.value()) - 2 * estimate.error());
    return !possible(List.of(first, second), (i, j) -> least);
  }

  private boolean hasDecay(int market) {
    return markets.get(market).decay != null && !markets.get(market).gabillon;
  }

  private double largestFactor() {
    // A market that lacks a correlation with an earlier one is left out of the matrix.
    List<Integer> group = new ArrayList<>();
    for (int k = 0; k < markets.size(); k++) {
      @Nullable Estimated[] own = estimates[k];
      if (markets.get(k).hasEnoughDays() && group.stream().allMatch(other -> own[other] != null)) {
        group.add(k);
      }
    }
    if (group.size() < 2 || possible(group, (i, j) -> lowered(i, j, 1))) {
      return 1;
    }
    int allowed = 0;
    int refused = STEPS;
    while (refused - allowed > 1) {
      int middle = (allowed + refused) / 2;
      if (possible(group, (i, j) -> lowered(i, j, (double) middle / STEPS))) {
        allowed = middle;
      } else {
        refused = middle;
      }
    }
    return (double) allowed / STEPS;
  }

  /** One row of the matrix. A spot, and a curve with two factors, have one with no expiry. */
  private record MatrixRow(int market, double expiry) {}

  private boolean possible(List<Integer> group, ToDoubleBiFunction<Integer, Integer> correlation) {
    List<MatrixRow> rows = new ArrayList<>();
    for (int market : group) {
      double[] expiries = markets.get(market).expiries;
      rows.add(
          new MatrixRow(
              market, hasDecay(market) && expiries.length > 0 ? expiries[0] : Double.NaN));
      int most = hasDecay(market) ? Math.min(expiries.length, MOST_FUTURES / group.size()) : 0;
      for (int k = 1; k < most && expiries[k] <= FURTHEST_EXPIRY; k++) {
        rows.add(new MatrixRow(market, expiries[k]));
      }
    }
    double[][] matrix = new double[rows.size()][rows.size()];
    for (int a = 0; a < rows.size(); a++) {
      for (int b = 0; b < rows.size(); b++) {
        int i = rows.get(a).market;
        int j = rows.get(b).market;
        double gap = Math.abs(rows.get(a).expiry - rows.get(b).expiry);
        matrix[a][b] =
            (i == j ? 1 : correlation.applyAsDouble(i, j))
                * (gap > 0 ? Scalars.exp(-gap * (decays[i] + decays[j]) / 2) : 1);
      }
    }
    return Cholesky.of(matrix) != null;
  }
}

package asianmc.engine.montecarlo.basket;

import asianmc.engine.montecarlo.adjoint.Adjoint;
import asianmc.engine.montecarlo.adjoint.Tangent;
import asianmc.market.Asset;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.problem.TermCovariances;
import asianmc.problem.TermLayout;
import asianmc.problem.Timeline;
import asianmc.risk.Bump;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Does the work of {@link PairCovariances} where volatilities vary smoothly in time, so that there
 * are no periods of constant covariance. Let {@code T} be the table of {@link TermCovariances}, and
 * {@code Q[s](i)} the sum of the values {@code q} of the terms of series {@code s} after term
 * {@code i}, with half of that term's own if it is of the series. Then
 *
 * <pre>sum of q[k] q[l] dC[k,l] / 2 = sum over i and s of dT[s][i] q[i] Q[s](i)</pre>
 */
final class SeriesCovariances implements Adjoint.Covariances {
  /** One {@code dT[s][i]} that is not 0, and the derivative that it belongs to. */
  private record TableTangent(int series, int derivative, double slope) {}

  private final TermCovariances base;

  /** By term {@code i}. */
  private final List<List<TableTangent>> tangents = new ArrayList<>();

  SeriesCovariances(Timeline timeline, List<Bump> bumps) {
    base = covariances(timeline.observations);
    for (int i = 0; i < base.terms(); i++) {
      tangents.add(new ArrayList<>());
    }
    double[][] table = base.table();
    for (int b = 0; b < bumps.size(); b++) {
      double[] slopes = Tangent.of(bumps.get(b), neighbour -> flatTable(neighbour, timeline));
      for (int s = 0, next = 0; s < table.length; s++) {
        for (int i = 0; i < table[s].length; i++, next++) {
          if (slopes[next] != 0) {
            tangents.get(i).add(new TableTangent(s, b, slopes[next]));
          }
        }
      }
    }
  }

  private static TermCovariances covariances(Observations observations) {
    TermLayout layout = new TermLayout(observations);
    Asset[] assets = layout.assets(observations.snapshot);
    return layout.covariances(assets, layout.correlations(observations.snapshot, assets));
  }

  private static double[] flatTable(Problem neighbour, Timeline timeline) {
    return Arrays.stream(covariances(neighbour.observe(timeline.mesh)).table())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public void add(Adjoint.TermValues values, Workspace space, double[][] derivatives) {
    double[][] later = space.rows(base.table().length);
    for (int s = 0; s < base.table().length; s++) {
      Lanes.fill(0, later[s]);
    }
    for (int i = base.terms() - 1; i >= 0; i--) {
      double[] value = values.of(i);
      double[] own = later[base.series(i)];
      Lanes.addScaled(0.5, value, own);
      for (TableTangent tangent : tangents.get(i)) {
        Lanes.addProduct(
            tangent.slope, value, later[tangent.series], derivatives[tangent.derivative]);
      }
      Lanes.addScaled(0.5, value, own);
    }
  }
}

package asianmc.model.localvol;

import asianmc.math.Lanes;
import asianmc.math.Subspace;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.model.OneFactorScheme;
import asianmc.model.localvol.BassScheme.BassStep;
import asianmc.random.Draws;
import java.util.ArrayList;
import java.util.List;

/**
 * The adjoint of {@link BassScheme}. A change of the market moves each period's {@code f} by some
 * {@code df}, which is a mixture of a few basis functions: see {@link PeriodResponse}. Then {@code
 * X(t)} moves by {@code dX(t, w) = E df(w + sqrt(1 - t) Z)}, and a path's {@code W} by one amount
 * through each period, which keeps its price at the start:
 *
 * <pre>
 * dPrice = forward (dX(t, W) + X'(t, W) dW)
 * dW     = (the change of the previous period's final X  -  dX(0, W(0))) / X'(0, W(0))
 * </pre>
 *
 * <p>The periods are taken from the last to the first. Each sums the weighted values of {@code X'}
 * and of its basis functions along the path, so a step's cost does not grow with the number of
 * changes.
 */
final class BassAdjoint implements OneFactorScheme.SchemeAdjoint {
  /** Keeps a path that has left the tables, where {@code X'} is 0, from dividing by it. */
  private static final double LEAST_SLOPE = 1e-150;

  private final double initialMotion;
  private final BassStep[] steps;

  /** For each step, {@code X'} and then the basis of {@code dX}, at its end. */
  private final SplineBundle[] tables;

  private final List<AdjointPeriod> periods = new ArrayList<>();

  /**
   * A period's steps, {@code from} inclusive and {@code to} exclusive.
   *
   * @param start its functions at time 0
   * @param coordinates for each change, its amount of each basis function
   */
  private record AdjointPeriod(int from, int to, SplineBundle start, double[][] coordinates) {}

  /** {@code changes} are those of each period's {@code log f}. */
  BassAdjoint(SmileFit fit, BassStep[] steps, List<Subspace> changes) {
    this.steps = steps;
    initialMotion = fit.period(0).start.inverse(1);
    tables = new SplineBundle[steps.length];
    int k = 0;
    for (Subspace change : changes) {
      BassPeriod period = fit.period(periods.size());
      List<double[]> functions = new ArrayList<>(List.of(period.end.slopes()));
      change.basis().forEach(basis -> functions.add(Vectors.times(basis, period.end.values())));
      SplineBundle end = SplineBundle.of(period.end, functions);
      int from = k;
      do {
        tables[k] = end.smoothed(1 - steps[k].time(), period.reach);
      } while (steps[k++].givesPrice() && k < steps.length);
      periods.add(new AdjointPeriod(from, k, end.smoothed(1, period.reach), change.coordinates()));
    }
  }

  @Override
  public void addDerivatives(Draws draws, double[][] weights, Workspace space, double[][] out) {
    long outer = space.mark();
    double[][] starts = starts(draws, space);
    // The derivative in the period's final X, through all later periods.
    double[] inFinalPrice = space.row(0);
    for (int p = periods.size() - 1; p >= 0; p--) {
      long mark = space.mark();
      AdjointPeriod period = periods.get(p);
      double[][] sums = sums(p, starts[p], draws, weights, inFinalPrice, space);
      double[][] atStart = zeros(period.start.rows(), space);
      period.start.add(starts[p], space.row(1), space, atStart);
      Lanes.clamp(atStart[0], LEAST_SLOPE, Double.POSITIVE_INFINITY, atStart[0]);
      Lanes.divide(sums[0], atStart[0], inFinalPrice);
      int basis = period.coordinates[0].length;
      double[][] inBasis = space.table(basis);
      for (int r = 0; r < basis; r++) {
        inBasis[r] = sums[1 + r];
        Lanes.addProduct(-1, inFinalPrice, atStart[1 + r], inBasis[r]);
      }
      for (int b = 0; b < period.coordinates.length; b++) {
        if (Vectors.largest(period.coordinates[b]) > 0) {
          Lanes.addAll(period.coordinates[b], 0, inBasis, basis, out[b]);
        }
      }
      space.release(mark);
    }
    space.release(outer);
  }

  /** Each of a period's functions, weighted and summed over its steps. */
  private double[][] sums(
      int p,
      double[] start,
      Draws draws,
      double[][] weights,
      double[] inFinalPrice,
      Workspace space) {
    AdjointPeriod period = periods.get(p);
    double[][] sums = zeros(period.start.rows(), space);
    double[] motion = space.row();
    double[] weight = space.row(0);
    Lanes.copy(start, motion);
    for (int k = period.from; k < period.to; k++) {
      Lanes.addScaled(steps[k].deviation(), draws.increment(0, k), motion);
      if (steps[k].givesPrice()) {
        // Each earlier period has one step that gives no price.
        Lanes.addScaled(steps[k].forward(), weights[k - p], weight);
      } else {
        Lanes.addScaled(1, inFinalPrice, weight);
      }
      // A fixing on the day of an expiry is read together with it.
      if (steps[k].time() < 1 || k == period.to - 1) {
        tables[k].add(motion, weight, space, sums);
        Lanes.fill(0, weight);
      }
    }
    return sums;
  }

  /** Each period's {@code W(0)}. */
  private double[][] starts(Draws draws, Workspace space) {
    double[][] starts = space.rows(periods.size());
    double[] scratch = space.row();
    Lanes.fill(initialMotion, starts[0]);
    for (int p = 1; p < periods.size(); p++) {
      AdjointPeriod before = periods.get(p - 1);
      Lanes.copy(starts[p - 1], starts[p]);
      for (int k = before.from; k < before.to; k++) {
        Lanes.addScaled(steps[k].deviation(), draws.increment(0, k), starts[p]);
      }
      steps[before.to - 1].table().apply(starts[p], scratch, starts[p]);
    }
    return starts;
  }

  private static double[][] zeros(int count, Workspace space) {
    double[][] rows = space.rows(count);
    for (int r = 0; r < count; r++) {
      Lanes.fill(0, rows[r]);
    }
    return rows;
  }
}

package asianmc.engine.montecarlo.preintegration;

import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.market.Scenario;
import asianmc.market.Shift;
import asianmc.math.Workspace;
import asianmc.problem.PathSimulator;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.risk.Bump;
import asianmc.risk.BumpedGreek;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Greeks of a {@link PreintegrationKernel}, from the pass that prices. The {@link LineAdjoint}
 * finds all that it can follow, and each of the others is a {@link LineDifference}. All are sampled
 * at one point of each path, so buckets add up to their Greek, whichever way each was found.
 */
final class LineGreeks {
  private final IntegrationCentre centre;
  private final int derivatives;
  private final @Nullable LineAdjoint adjoint;

  /** Each Greek's position among delta, gamma and then the derivatives. */
  private final List<Integer> adjointRows = new ArrayList<>();

  private final List<DifferencedRow> differences = new ArrayList<>();

  private record DifferencedRow(int position, LineDifference difference, boolean secondOrder) {}

  /**
   * Prepares the Greeks.
   *
   * @param spotStep gamma's step in the price of the one market; 0 if neither it nor delta is
   *     wanted
   */
  LineGreeks(Timeline base, IntegrationCentre centre, double spotStep, List<BumpedGreek> greeks) {
    this.centre = centre;
    derivatives = greeks.size();
    Problem problem = base.problem;
    List<Bump> followed = new ArrayList<>();
    if (spotStep > 0) {
      DoubleFunction<Scenario> move = amount -> new Shift(Shift.Target.PRICE, amount);
      double step = BumpedGreek.FINE * base.priceSpread();
      addFirstOrder(base, 0, Bump.along(problem, move, step, Double.POSITIVE_INFINITY), followed);
      double width = spotStep * spotStep;
      Bump down = new Bump(problem.under(move.apply(-spotStep)), problem, width);
      Bump both = new Bump(problem.under(move.apply(spotStep)), problem, width, down);
      differences.add(new DifferencedRow(1, new LineDifference(base, centre, both), true));
    }
    for (int b = 0; b < derivatives; b++) {
      Bump bump = greeks.get(b).bump(problem, BumpedGreek.sampledSize(problem));
      if (greeks.get(b).secondOrder()) {
        differences.add(new DifferencedRow(2 + b, new LineDifference(base, centre, bump), true));
      } else {
        addFirstOrder(base, 2 + b, bump, followed);
      }
    }
    adjoint = followed.isEmpty() ? null : new LineAdjoint(base, centre, followed);
  }

  private void addFirstOrder(Timeline base, int position, Bump bump, List<Bump> followed) {
    if (LineAdjoint.follows(base, bump)) {
      followed.add(bump);
      adjointRows.add(position);
    } else {
      differences.add(new DifferencedRow(position, new LineDifference(base, centre, bump), false));
    }
  }

  int derivatives() {
    return derivatives;
  }

  /**
   * Fills in delta, gamma and the derivatives.
   *
   * @param sampled the paths at the line's point
   * @param out the kernel's rows
   */
  void evaluate(
      PathsAlongDirection paths,
      PathSimulator.SimulatedPaths sampled,
      ExerciseLine line,
      Workspace space,
      double[][] out,
      double[][] derivativeRows) {
    double[][] rows = space.table(2 + derivatives);
    rows[0] = out[Kernel.DELTA];
    rows[1] = out[Kernel.GAMMA];
    System.arraycopy(derivativeRows, 0, rows, 2, derivatives);
    if (adjoint != null) {
      adjoint.evaluate(
          paths,
          sampled,
          line,
          space,
          adjointRows.stream().map(k -> rows[k]).toArray(double[][]::new));
    }
    if (differences.isEmpty()) {
      return;
    }
    LineDifference.PathsAt atPoint =
        new LineDifference.PathsAt(paths.draws(centre.side(), line.point().u()), sampled);
    RootTangent tangent = null;
    for (DifferencedRow row : differences) {
      if (row.secondOrder && tangent == null) {
        tangent = new RootTangent(paths, centre.side(), line, space);
      }
      row.difference.evaluate(
          line, atPoint, row.secondOrder ? tangent : null, space, rows[row.position]);
    }
  }
}

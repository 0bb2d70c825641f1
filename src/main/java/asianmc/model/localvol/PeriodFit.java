package asianmc.model.localvol;

import asianmc.curve.SmileSlice;
import asianmc.model.localvol.FitObjective.Candidate;
import java.util.Arrays;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The calibration of one {@link BassPeriod} to the quotes of its expiry: the minimum of a {@link
 * FitObjective}, with residuals {@code r} and Jacobian {@code J}. The Levenberg-Marquardt method
 * comes near it. Newton's method then solves {@code J' r = 0}, so that the fit does not depend on
 * where a search happened to stop, and is smooth in the quotes.
 *
 * @param gradient {@code J' r} where the fit stopped, which is nearly 0
 * @param solver the inverse of that gradient's derivative, or of {@code J' J} if that is near
 *     enough
 * @param first a stiffer fit whose misses set this one's {@link Stiffness}; null if there was none
 */
record PeriodFit(
    Candidate solution, double[] gradient, DecompositionSolver solver, @Nullable PeriodFit first) {
  /** The search stops when no residual changes by this much. */
  private static final double SEARCH_TOLERANCE = 1e-5;

  /** The same for a stiffer fit, which only gives the search its start. */
  private static final double ROUGH_SEARCH_TOLERANCE = 1e-3;

  /** The same for a second search, where Newton's method failed from the end of the first. */
  private static final double CLOSE_SEARCH_TOLERANCE = 1e-8;

  /** Five steps are usual, but quotes with arbitrage push a coefficient far down. */
  private static final int MOST_SEARCH_STEPS = 40;

  /** Newton's method stops when its step would change the residuals by less than this. */
  private static final double FIT_TOLERANCE = 1e-9;

  /** The same for a refit, whose error a finite difference divides by its step. */
  private static final double REFIT_TOLERANCE = 1e-13;

  /** Each gains about three digits. */
  private static final int MOST_NEWTON_STEPS = 30;

  /** It ends when a step after the first two is more than this share of the one before. */
  private static final double SLOW = 0.7;

  /** Steps below this that no longer shrink are rounding. */
  private static final double ROUNDING = 1e-8;

  private PeriodFit(Candidate solution, double[] gradient, DecompositionSolver solver) {
    this(solution, gradient, solver, null);
  }

  static PeriodFit of(SmileSlice slice, @Nullable BassPeriod before, Stiffness stiffness) {
    FitLayout layout = FitLayout.of(slice, before, stiffness);
    FitObjective objective = new FitObjective(slice, layout, layout.start(before));
    double[] start = objective.knots.guess(before);
    FitObjective stiffest = objective.stiffest();
    if (stiffest.stiffness > objective.stiffness) {
      start = approach(stiffest, start, ROUGH_SEARCH_TOLERANCE).solution.coefficients;
    }
    PeriodFit fit = search(objective, start);
    FitObjective eased = fit.solution.eased();
    if (eased == null) {
      return fit;
    }
    PeriodFit closer = search(eased, fit.solution.coefficients);
    return new PeriodFit(closer.solution, closer.gradient, closer.solver, fit);
  }

  /** The fit to slightly bumped quotes. */
  PeriodFit refit(SmileSlice moved, @Nullable BassPeriod before) {
    FitObjective objective = new FitObjective(moved, layout(), layout().start(before));
    PeriodFit fit = (first == null ? this : first).refit(objective);
    FitObjective eased = fit.solution.eased();
    return eased == null ? fit : refit(eased);
  }

  /**
   * It aims at this fit's gradient, and not at 0. So it tends to exactly this fit as the bump
   * shrinks, and the tolerance adds no noise to a Greek.
   */
  private PeriodFit refit(FitObjective objective) {
    PeriodFit near = new PeriodFit(objective.at(solution.coefficients, null), gradient, solver);
    PeriodFit solved = near.solve(gradient, REFIT_TOLERANCE);
    if (solved == null) {
      solved = near.withHessian().solve(gradient, REFIT_TOLERANCE);
    }
    return solved != null ? solved : search(objective, solution.coefficients);
  }

  SmileSlice slice() {
    return solution.objective().slice;
  }

  FitLayout layout() {
    return solution.objective().layout;
  }

  BassPeriod period() {
    return solution.period;
  }

  double[] misses() {
    return solution.misses();
  }

  /**
   * The inverse of the derivative of {@code J' r} in the coefficients.
   *
   * @param neighbours for each coefficient, the candidates a {@link FitObjective#STEP} below and
   *     above
   */
  static DecompositionSolver inverseHessian(
      Candidate at, RealMatrix jacobian, Candidate[][] neighbours) {
    double[][] columns = new double[neighbours.length][];
    Arrays.setAll(columns, j -> at.gradientChange(jacobian, neighbours[j][0], neighbours[j][1]));
    RealMatrix hessian =
        new Array2DRowRealMatrix(columns).transpose().scalarMultiply(0.5 / FitObjective.STEP);
    return new QRDecomposition(hessian).getSolver();
  }

  static Candidate[][] neighbours(Candidate at) {
    Candidate[][] pairs = new Candidate[at.coefficients.length][];
    Arrays.setAll(
        pairs,
        j -> new Candidate[] {at.moved(j, -FitObjective.STEP), at.moved(j, FitObjective.STEP)});
    return pairs;
  }

  private static PeriodFit search(FitObjective objective, double[] start) {
    double[] zero = new double[start.length];
    PeriodFit near = approach(objective, start, SEARCH_TOLERANCE);
    PeriodFit solved = near.solve(zero, FIT_TOLERANCE);
    if (solved != null) {
      return solved;
    }
    // J' J leaves out the residuals' curvature, which counts where quotes are not met.
    near = approach(objective, near.solution.coefficients, CLOSE_SEARCH_TOLERANCE).withHessian();
    solved = near.solve(zero, FIT_TOLERANCE);
    return solved != null ? solved : near;
  }

  /** By the Levenberg-Marquardt method, until no residual changes by the tolerance. */
  private static PeriodFit approach(FitObjective objective, double[] start, double tolerance) {
    RealVector origin = new ArrayRealVector(start);
    // The method bounds its first step by the size of its start, so it starts from 0.
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .start(new double[start.length])
            .target(new double[objective.size()])
            .model(
                move -> {
                  Candidate tried = objective.at(origin.add(move).toArray(), null);
                  return new Pair<>(new ArrayRealVector(tried.residuals), tried.jacobian());
                })
            .checker(
                (step, previous, current) ->
                    step >= MOST_SEARCH_STEPS
                        || current.getResiduals().getLInfDistance(previous.getResiduals())
                            < tolerance)
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(Integer.MAX_VALUE)
            .build();
    LeastSquaresOptimizer.Optimum optimum =
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(0.2)
            .withCostRelativeTolerance(tolerance)
            .withParameterRelativeTolerance(tolerance)
            .optimize(problem);
    Candidate found = objective.at(origin.add(optimum.getPoint()).toArray(), null);
    RealMatrix jacobian = optimum.getJacobian();
    return new PeriodFit(
        found,
        found.gradient(found.residuals),
        new QRDecomposition(jacobian.transpose().multiply(jacobian)).getSolver());
  }

  private PeriodFit withHessian() {
    return new PeriodFit(
        solution, gradient, inverseHessian(solution, solution.jacobian(), neighbours(solution)));
  }

  /** Solves {@code J' r = target} by steps of this {@link #solver}. Null if they do not shrink. */
  private @Nullable PeriodFit solve(double[] target, double tolerance) {
    Candidate at = solution;
    double previousSize = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_NEWTON_STEPS; k++) {
      double[] reached = at.gradient(at.residuals);
      RealVector gap = new ArrayRealVector(target).subtract(new ArrayRealVector(reached, false));
      RealVector step = solver.solve(gap);
      // The length of J step: how far it would move the residuals.
      double size = Math.sqrt(Math.abs(step.dotProduct(gap)));
      boolean slow = !(size < SLOW * previousSize);
      if (size < (slow ? ROUNDING : tolerance)) {
        return new PeriodFit(at, reached, solver);
      }
      if ((slow && k > 1) || !(step.getLInfNorm() < 1)) {
        break;
      }
      previousSize = size;
      at = at.objective().at(step.add(new ArrayRealVector(at.coefficients)).toArray(), null);
    }
    return null;
  }
}

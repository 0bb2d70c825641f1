package asianmc.job.estimate;

import static asianmc.job.estimate.DayLikelihood.COVARIANCE;
import static asianmc.job.estimate.DayLikelihood.FIRST_SCALE;
import static asianmc.job.estimate.DayLikelihood.LOG_REVERSION;
import static asianmc.job.estimate.DayLikelihood.LONG_VARIANCE;
import static asianmc.job.estimate.DayLikelihood.NOISE;
import static asianmc.job.estimate.DayLikelihood.SHORT_VARIANCE;

import asianmc.job.estimate.DailyReturns.ContractReturn;
import asianmc.math.Scalars;
import asianmc.model.GabillonParameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.jspecify.annotations.Nullable;

/**
 * Fits Gabillon's model to a market's returns by Gaussian quasi-likelihood, with a scale {@code
 * c_T} for each contract, and a noise of each contract's own. Each few weeks have a level of
 * volatility too, or a market that grew wilder would pass for contracts that near their expiry.
 *
 * <p>Two factors alone would make the likelihood singular, so that a tick's rounding could decide
 * the reversion. So the fit is that of the returns plus independent noise of a known variance,
 * averaged over that noise. Its expected score is still 0 at the true parameters.
 *
 * <p>Fisher's scoring finds the maximum. One more step of it without a block of days gives the
 * jackknife's estimate for that block. The libraries' optimisers take no information matrix.
 */
final class CurveLikelihood {
  private static final int MOST_EVALUATIONS = 60;

  /** The fit ends when a step would gain less than half this in log-likelihood. */
  private static final double CONVERGED = 1e-5;

  /** The same for a slow fit. It leaves the estimates a small share of their errors away. */
  private static final double NEARLY_CONVERGED = 1e-2;

  /** A step moves no logarithm by more than this. */
  private static final double LONGEST_STEP = 0.7;

  /**
   * The precisions of normal priors around 0, on each {@code log c} and on each log level. They fix
   * what the two have in common, and scales that few returns show.
   */
  private static final double SCALE_PRECISION = 10;

  private static final double LEVEL_PRECISION = 4;

  /** Levels that each rest on fewer days would make the errors too small. */
  private static final int LEAST_DAYS_OF_LEVEL = 12;

  /**
   * What a history says of the curve.
   *
   * @param shape its two volatilities are right only in proportion
   */
  record CurveEstimate(GabillonParameters shape, Estimated reversion, Estimated correlation) {}

  /** The log-likelihood at some parameters, and each block's score and information. */
  private record Evaluation(
      double[] parameters, double logLikelihood, double[][] scores, double[][][] informations) {}

  private final List<DayLikelihood> days = new ArrayList<>();

  /** The log levels are the last parameters, from this position on. */
  private final int firstLevel;

  private final int size;

  private CurveLikelihood(List<DailyReturns> history) {
    List<ContractReturn> all = history.stream().flatMap(day -> day.contracts().stream()).toList();
    double unit =
        Math.sqrt(all.stream().mapToDouble(each -> each.value() * each.value()).sum() / all.size());
    int[] contracts = all.stream().mapToInt(ContractReturn::contract).distinct().sorted().toArray();
    firstLevel = FIRST_SCALE + contracts.length;
    size = firstLevel + Math.min(Estimated.BLOCKS, history.size() / LEAST_DAYS_OF_LEVEL);
    for (DailyReturns day : history) {
      days.add(
          new DayLikelihood(
              day.contracts(),
              unit,
              contract -> FIRST_SCALE + Arrays.binarySearch(contracts, contract)));
    }
  }

  /** Null if the likelihood has no maximum, as when the whole curve moves in parallel. */
  static @Nullable CurveEstimate estimate(List<DailyReturns> history) {
    try {
      CurveLikelihood likelihood = new CurveLikelihood(history);
      Evaluation best = likelihood.maximum();
      return best == null ? null : likelihood.withErrors(best);
    } catch (NonPositiveDefiniteMatrixException undetermined) {
      return null;
    }
  }

  private @Nullable Evaluation maximum() {
    double[] start = new double[size];
    start[SHORT_VARIANCE] = 2;
    start[COVARIANCE] = 0.6;
    start[LONG_VARIANCE] = 0.7;
    start[NOISE] = 0.01;
    Evaluation best = evaluate(start);
    double share = 1;
    for (int count = 0; count < MOST_EVALUATIONS && Double.isFinite(best.logLikelihood); count++) {
      NormalEquations equations = new NormalEquations(best);
      double[] step = equations.step();
      double gain = new ArrayRealVector(equations.score).dotProduct(new ArrayRealVector(step));
      if (gain < (count < MOST_EVALUATIONS / 2 ? CONVERGED : NEARLY_CONVERGED)) {
        return best;
      }
      double longest = Math.abs(step[LOG_REVERSION]);
      for (int p = FIRST_SCALE; p < size; p++) {
        longest = Math.max(longest, Math.abs(step[p]));
      }
      Evaluation next = evaluate(moved(best, step, share * Math.min(1, LONGEST_STEP / longest)));
      boolean better = next.logLikelihood > best.logLikelihood;
      best = better ? next : best;
      share = better ? Math.min(1, 2 * share) : share / 3;
    }
    return null;
  }

  private Evaluation evaluate(double[] parameters) {
    double[][] scores = new double[Estimated.BLOCKS][firstLevel];
    double[][][] informations = new double[Estimated.BLOCKS][firstLevel][firstLevel];
    double[][] atLevel = new double[Estimated.BLOCKS][firstLevel];
    for (int block = 0; block < Estimated.BLOCKS; block++) {
      for (int p = 0; p < firstLevel; p++) {
        atLevel[block][p] = parameters[p] + (p < FIRST_SCALE ? 0 : parameters[levelOf(block)]);
      }
    }
    double sum = 0;
    for (int day = 0; day < days.size() && Double.isFinite(sum); day++) {
      int block = Estimated.block(day, days.size());
      sum += days.get(day).addTo(atLevel[block], scores[block], informations[block]);
    }
    for (int p = 0; p < size; p++) {
      sum -= precision(p) * parameters[p] * parameters[p] / 2;
    }
    return new Evaluation(parameters, sum, scores, informations);
  }

  private int levelOf(int block) {
    return firstLevel + block * (size - firstLevel) / Estimated.BLOCKS;
  }

  private double precision(int parameter) {
    return parameter < FIRST_SCALE ? 0 : parameter < firstLevel ? SCALE_PRECISION : LEVEL_PRECISION;
  }

  /** A block's level moves all the scales at once, so its derivative is the sum of theirs. */
  private double ofLevel(double[] derivatives) {
    double sum = 0;
    for (int p = FIRST_SCALE; p < firstLevel; p++) {
      sum += derivatives[p];
    }
    return sum;
  }

  /** The score and the information of the priors and of some blocks. */
  private final class NormalEquations {
    final double[] score = new double[size];
    final double[][] information = new double[size][size];

    /** Of every block. */
    NormalEquations(Evaluation at) {
      for (int p = 0; p < size; p++) {
        score[p] = -precision(p) * at.parameters[p];
        information[p][p] = precision(p);
      }
      for (int block = 0; block < Estimated.BLOCKS; block++) {
        add(at, block, 1);
      }
    }

    void add(Evaluation at, int block, int sign) {
      int level = levelOf(block);
      score[level] += sign * ofLevel(at.scores[block]);
      for (int p = 0; p < firstLevel; p++) {
        double[] row = at.informations[block][p];
        score[p] += sign * at.scores[block][p];
        for (int q = 0; q < firstLevel; q++) {
          information[p][q] += sign * row[q];
        }
        double withLevel = sign * ofLevel(row);
        information[p][level] += withLevel;
        information[level][p] += withLevel;
        information[level][level] += p < FIRST_SCALE ? 0 : withLevel;
      }
    }

    DecompositionSolver solver() {
      return new CholeskyDecomposition(new Array2DRowRealMatrix(information, false), 1, 1e-10)
          .getSolver();
    }

    /** The step of Fisher's scoring: the score, over the information. */
    double[] step() {
      return solver().solve(new ArrayRealVector(score)).toArray();
    }
  }

  private static double[] moved(Evaluation from, double[] step, double share) {
    return new ArrayRealVector(from.parameters)
        .combine(1, share, new ArrayRealVector(step))
        .toArray();
  }

  /**
   * The contracts' scales are a sample too, which leaving out days does not change. So an error
   * also has, for each contract, the square of what its prior moves the estimate by.
   */
  private CurveEstimate withErrors(Evaluation best) {
    NormalEquations equations = new NormalEquations(best);
    DecompositionSolver solver = equations.solver();
    List<GabillonParameters> withoutPrior = new ArrayList<>();
    for (int p = FIRST_SCALE; p < firstLevel; p++) {
      ArrayRealVector pull = new ArrayRealVector(size);
      pull.setEntry(p, SCALE_PRECISION * best.parameters[p]);
      withoutPrior.add(shape(moved(best, solver.solve(pull).toArray(), 1)));
    }
    List<GabillonParameters> withoutBlock = new ArrayList<>();
    for (int block = 0; block < Estimated.BLOCKS; block++) {
      equations.add(best, block, -1);
      withoutBlock.add(shape(moved(best, equations.step(), 1)));
      equations.add(best, block, 1);
    }
    GabillonParameters shape = shape(best.parameters);
    Function<ToDoubleFunction<GabillonParameters>, Estimated> estimate =
        parameter ->
            Estimated.byJackknife(
                    parameter.applyAsDouble(shape),
                    block -> parameter.applyAsDouble(withoutBlock.get(block)))
                .widenedBy(withoutPrior.stream().mapToDouble(parameter));
    return new CurveEstimate(
        shape,
        estimate.apply(GabillonParameters::reversion),
        estimate.apply(GabillonParameters::correlation).asCorrelation());
  }

  /** A factor whose variance is estimated below 0 makes the correlation NaN. */
  private static GabillonParameters shape(double[] parameters) {
    double shortVolatility = Math.sqrt(parameters[SHORT_VARIANCE]);
    double longVolatility = Math.sqrt(parameters[LONG_VARIANCE]);
    return new GabillonParameters(
        shortVolatility,
        longVolatility,
        Scalars.exp(parameters[LOG_REVERSION]),
        Math.max(-1, Math.min(1, parameters[COVARIANCE] / (shortVolatility * longVolatility))));
  }
}

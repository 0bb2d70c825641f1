package asianmc.engine.montecarlo.conditional;

import asianmc.engine.analytic.BlackFormula;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.math.Gaussian;
import asianmc.math.Lanes;
import asianmc.math.Vectors;
import asianmc.math.Workspace;
import asianmc.problem.average.LognormalSum;

/**
 * Control variates for the noise that conditioning leaves. Let {@code r} be the Gaussian residual
 * of a term's logarithm, {@code f = exp(r - var / 2)} its factor, and {@code q} its share in the
 * {@link ConditioningDirection}. With the symbols of {@link ConditionalKernel}, and the mean path's
 * root, the controls are these, each less its mean:
 *
 * <pre>
 * 0: sum of m N(side (a - root)) f, which is the value's linear part in f
 * 1: sum of q f
 * 2: sum of q r^2
 * 3: the square of control 2
 * 4: the cube of control 2
 * 5: the square of control 1
 * </pre>
 *
 * <p>All but the first two are used only under Black-Scholes. There {@code f} is capped, so that no
 * control has a heavy tail at any volatility, and the last two are left at 0 unless the residuals
 * are {@link #ordinary} and not tiny, and the fixings discrete.
 */
final class ResidualControls {

  /** Bounds the factor far above its mean of 1: only a huge volatility reaches it. */
  private static final double FACTOR_CAP = 50;

  /** Below this residual variance the controls are mostly rounding error, and are left at 0. */
  private static final double MIN_RESIDUAL_VARIANCE = 1e-7;

  /**
   * With the residual variance {@code v}, controls 4 and 5 explain noise of the size {@code v^3}.
   * Below this variance that is too near the rounding in their means.
   */
  private static final double MIN_HIGH_ORDER_VARIANCE = 1e-4;

  /** Below this residual variance the cap is over 8.5 deviations away: a chance of 1e-17. */
  private static final double MAX_UNCAPPED_VARIANCE = 0.2;

  private static final int CUBED_SQUARES = 4;
  private static final int SQUARED_FACTORS = 5;

  private final boolean lognormal;
  private final boolean ordinary;
  private final boolean highOrders;
  private final boolean negligible;
  private final double[] shares;

  /** Each term's weight in control 0. */
  final double[] linearPart;

  /** The variance of each term's {@code r}. */
  final double[] variances;

  private final double[] meanFactors;
  private final double meanOfSquares;
  private final double varianceOfSquares;
  private final double thirdMomentOfSquares;
  private final double varianceOfFactors;
  private final double lastVariance;

  ResidualControls(LognormalSum lognormals, ConditioningDirection direction, int side) {
    lognormal = lognormals.timeline.shape.lognormal();
    shares = direction.shares();
    linearPart = new double[lognormals.terms];
    variances = new double[lognormals.terms];
    meanFactors = new double[lognormals.terms];
    double[] a = direction.loadings();
    double mean = 0;
    for (int k = 0; k < lognormals.terms; k++) {
      linearPart[k] = lognormals.means[k] * Gaussian.cdf(side * (a[k] - direction.root()));
      variances[k] = Math.max(Double.MIN_NORMAL, lognormals.variances[k] - a[k] * a[k]);
      meanFactors[k] = lognormal ? 1 - BlackFormula.of(1, 1, FACTOR_CAP, variances[k]).price() : 1;
      mean += shares[k] * variances[k];
    }
    meanOfSquares = mean;
    negligible = mean < MIN_RESIDUAL_VARIANCE;
    ordinary = lognormal && !negligible && Vectors.largest(variances) < MAX_UNCAPPED_VARIANCE;
    // With time steps, slopes are reused on other meshes. These controls are nearly collinear with
    // the others, so their slopes are large, and fit only the mesh that they were found on.
    highOrders =
        ordinary
            && mean > MIN_HIGH_ORDER_VARIANCE
            && !lognormals.timeline.shape.contract().schedule().continuous();
    ResidualMoments moments = new ResidualMoments(shares, lognormals.variances, a);
    varianceOfSquares = moments.varianceOfSquares();
    thirdMomentOfSquares = highOrders ? moments.thirdMomentOfSquares() : 0;
    varianceOfFactors = highOrders ? moments.varianceOfFactors() : 0;
    lastVariance = lognormals.variances[lognormals.terms - 1];
  }

  /** Whether controls 0 to 3 are in use, and no factor has any real chance of reaching the cap. */
  boolean ordinary() {
    return ordinary;
  }

  int count() {
    return lognormal ? SQUARED_FACTORS + 1 : 2;
  }

  /**
   * The rounding in a control's mean. The last two means are small differences of sums as large as
   * {@code 8 v^3} and 1, for the last term's variance {@code v}.
   */
  double meanError(int control) {
    double rounding = 0x1p-52 * Math.sqrt(shares.length);
    return switch (control) {
      case CUBED_SQUARES -> rounding * 8 * lastVariance * lastVariance * lastVariance;
      case SQUARED_FACTORS -> rounding * (1 + lastVariance);
      default -> 0;
    };
  }

  void clear(double[][] out) {
    for (int c = 0; c < count(); c++) {
      Lanes.fill(0, out[Kernel.FIRST_CONTROL + c]);
    }
  }

  /** Adds one term, given its factor and the logarithm of that. Both are overwritten. */
  void add(int term, double[] logFactor, double[] factor, double[] numeraire, double[][] out) {
    if (negligible) {
      return;
    }
    if (lognormal) {
      Lanes.clamp(factor, 0, FACTOR_CAP, factor);
      Lanes.affine(1, logFactor, variances[term] / 2, logFactor);
      Lanes.addProduct(shares[term], logFactor, logFactor, out[Kernel.FIRST_CONTROL + 2]);
    } else {
      Lanes.product(1, factor, numeraire, factor);
    }
    Lanes.affine(1, factor, -meanFactors[term], factor);
    Lanes.addScaled(linearPart[term], factor, out[Kernel.FIRST_CONTROL]);
    Lanes.addScaled(shares[term], factor, out[Kernel.FIRST_CONTROL + 1]);
  }

  /** Centres control 2 and fills the later ones, once every term has been added. */
  void finish(double[][] out) {
    if (!lognormal || negligible) {
      return;
    }
    double[] squares = out[Kernel.FIRST_CONTROL + 2];
    double[] squared = out[Kernel.FIRST_CONTROL + 3];
    Lanes.affine(1, squares, -meanOfSquares, squares);
    Lanes.product(1, squares, squares, squared);
    if (highOrders) {
      double[] cubed = out[Kernel.FIRST_CONTROL + CUBED_SQUARES];
      Lanes.fill(-thirdMomentOfSquares, cubed);
      Lanes.addProduct(1, squared, squares, cubed);
      double[] factors = out[Kernel.FIRST_CONTROL + 1];
      double[] squaredFactors = out[Kernel.FIRST_CONTROL + SQUARED_FACTORS];
      Lanes.fill(-varianceOfFactors, squaredFactors);
      Lanes.addProduct(1, factors, factors, squaredFactors);
    }
    Lanes.affine(1, squared, -varianceOfSquares, squared);
  }

  /**
   * As {@link #finish}, for the mean over a path and its mirror image, given each one's {@code sum
   * of q f}. The mean of two squares is the square of their mean, plus that of half their
   * difference.
   */
  void finishPair(double[] pathSum, double[] mirrorSum, Workspace space, double[][] out) {
    finish(out);
    if (highOrders) {
      double[] halfDifference = space.row();
      Lanes.combine(0.5, pathSum, -0.5, mirrorSum, halfDifference);
      Lanes.addProduct(
          1, halfDifference, halfDifference, out[Kernel.FIRST_CONTROL + SQUARED_FACTORS]);
    }
  }
}

package asianmc.model.localvol;

import asianmc.curve.BlackQuote;
import asianmc.curve.SmileSlice;
import asianmc.math.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What {@link PeriodFit} minimises, for one slice of quotes and the law from which its period
 * starts. Let {@code c} be the coefficients of the {@link DeviationSpline}, as a function of
 * moneyness measured in deviations. The objective is the sum of the squares of the residuals,
 *
 * <pre>
 * sum of (weight (fitted / quoted volatility - 1))^2  +  stiffness^2 integral of (c''^2 + (c' / 10)^2)
 * </pre>
 */
final class FitObjective {
  /** The slope's weight in the penalty. It makes the fit unique when only one strike is quoted. */
  private static final double SLOPE_WEIGHT = 0.1;

  /**
   * The slope's weight beyond a chain's quotes, which keeps its local volatility level there. With
   * expiries days apart, a tail that rose on would leave the next period no variance, and it would
   * need a hundred times as many nodes.
   */
  private static final double LEVEL_TAIL_WEIGHT = 100;

  /** The weight, over the stiffness, at which a quote begins to lose its hold on the fit. */
  private static final double HALF_FADED = 10;

  /** The step of a central difference, in a coefficient or as a share of a deviation. */
  static final double STEP = 2e-5;

  final SmileSlice slice;
  final FitLayout layout;
  final Marginal before;
  final Knots knots;
  final double stiffness;

  /** The matrix {@code R} for which {@code |R c|^2} is the penalty. */
  private final double[][] roughness;

  /** The objective of the first fit. */
  FitObjective(SmileSlice slice, FitLayout layout, Marginal before) {
    this(slice, layout, before, Knots.of(slice), layout.stiffness()::first);
  }

  private FitObjective(
      SmileSlice slice,
      FitLayout layout,
      Marginal before,
      Knots knots,
      ToDoubleFunction<Knots> stiffness) {
    this.slice = slice;
    this.layout = layout;
    this.before = before;
    this.knots = knots;
    this.stiffness = stiffness.applyAsDouble(knots);
    roughness = roughness();
  }

  /** The same with the greatest stiffness, and so with fewer false minima. */
  FitObjective stiffest() {
    return new FitObjective(slice, layout, before, knots, Stiffness.HIGH::first);
  }

  /** How many residuals there are: first one for each quote, and then the penalty's. */
  int size() {
    return slice.size() + roughness.length;
  }

  /** With the nodes of {@code like}, if it is not null. */
  Candidate at(double[] coefficients, @Nullable BassPeriod like) {
    DeviationSpline spline = new DeviationSpline(knots.centres(), coefficients, knots.floor());
    return new Candidate(coefficients, new BassPeriod(spline, layout.spacing(), before, like));
  }

  /** The period that some coefficients give, and its residuals. */
  final class Candidate {
    final double[] coefficients;
    final BassPeriod period;
    final double[] residuals = new double[size()];

    /** The derivative of each quote's residual in its option's price. */
    private final double[] perPrice = new double[slice.size()];

    private Candidate(double[] coefficients, BassPeriod period) {
      this.coefficients = coefficients;
      this.period = period;
      for (int q = 0; q < slice.size(); q++) {
        double weight = residualWeight(knots.quoteWeights()[q]);
        if (weight > 0) {
          double quoted = slice.deviations()[q];
          double fitted = period.impliedDeviation(slice.moneyness()[q], quoted);
          residuals[q] = weight * (fitted / quoted - 1);
          perPrice[q] = weight / (quoted * BlackQuote.vega(slice.moneyness()[q], fitted));
        }
      }
      for (int row = 0; row < roughness.length; row++) {
        residuals[slice.size() + row] = Vectors.dot(roughness[row], coefficients);
      }
    }

    FitObjective objective() {
      return FitObjective.this;
    }

    /** Each quote's deviation less the fitted one, times its weight. */
    double[] misses() {
      double[] misses = new double[slice.size()];
      Arrays.setAll(misses, q -> -residuals[q] * slice.deviations()[q]);
      return misses;
    }

    /** The objective of the final fit, if this is the first fit; null if they are the same. */
    @Nullable FitObjective eased() {
      double miss = Vectors.largest(misses()) / Math.sqrt(slice.time());
      double last = layout.stiffness().last(knots, miss);
      return last < stiffness ? new FitObjective(slice, layout, before, knots, any -> last) : null;
    }

    /** {@code J}: the derivative of each residual in each coefficient. */
    RealMatrix jacobian() {
      PriceGradients prices = new PriceGradients(period);
      double[][] rows = new double[size()][];
      for (int q = 0; q < slice.size(); q++) {
        rows[q] = prices.of(new double[] {slice.moneyness()[q]}, new double[] {perPrice[q]});
      }
      System.arraycopy(roughness, 0, rows, slice.size(), roughness.length);
      return new Array2DRowRealMatrix(rows);
    }

    /** {@code J' weights}. With the residuals as weights, it is half the objective's gradient. */
    double[] gradient(double[] weights) {
      double[] sum =
          new PriceGradients(period).of(slice.moneyness(), Vectors.times(perPrice, weights));
      for (int row = 0; row < roughness.length; row++) {
        Vectors.addScaled(weights[slice.size() + row], roughness[row], sum);
      }
      return sum;
    }

    /** The same objective, with one coefficient moved. */
    Candidate moved(int coefficient, double amount) {
      double[] moved = coefficients.clone();
      moved[coefficient] += amount;
      return at(moved, period);
    }

    /**
     * The change of {@code J' r} from one neighbour of this candidate to another, as {@code J' dr +
     * dJ' r}. A plain difference would swamp the directions that only the penalty decides.
     */
    double[] gradientChange(RealMatrix jacobian, Candidate from, Candidate to) {
      double[] change = to.residuals.clone();
      Vectors.addScaled(-1, from.residuals, change);
      double[] sum = to.gradient(residuals);
      Vectors.addScaled(-1, from.gradient(residuals), sum);
      Vectors.addScaled(1, jacobian.preMultiply(change), sum);
      return sum;
    }
  }

  /** Its rows are first and second divided differences. */
  private double[][] roughness() {
    int size = knots.size();
    double[] gaps = new double[size - 1];
    Arrays.setAll(gaps, j -> (knots.centres()[j + 1] - knots.centres()[j]) / knots.deviations()[j]);
    double[][] rows = new double[2 * size - 3][size];
    for (int j = 0; j < size - 1; j++) {
      rows[j][j + 1] = stiffness * slopeWeight(j) / Math.sqrt(gaps[j]);
      rows[j][j] = -rows[j][j + 1];
      if (j > 0) {
        double[] row = rows[size - 2 + j];
        double scale = stiffness * Math.sqrt(2 / (gaps[j - 1] + gaps[j]));
        row[j - 1] = scale / gaps[j - 1];
        row[j + 1] = scale / gaps[j];
        row[j] = -row[j - 1] - row[j + 1];
      }
    }
    return rows;
  }

  /**
   * Between a knot and the next. It is larger at knots whose quotes are not fitted, so that the
   * spline levels off about a deviation beyond the last that is.
   */
  private double slopeWeight(int knot) {
    double[] weights = knots.weights();
    if (layout.stiffness() == Stiffness.HIGH) {
      return SLOPE_WEIGHT + LEVEL_TAIL_WEIGHT * (1 - weights[knot] * weights[knot + 1]);
    }
    double left = weights[Math.max(knot, 1)];
    double right = weights[Math.min(knot + 1, weights.length - 2)];
    return SLOPE_WEIGHT + (1 - left) + (1 - right);
  }

  /**
   * A quote is followed fully until its residual weighs about as little as the penalty. So halfway
   * through its fade it weighs that, and its hold on the fit is lost gradually.
   */
  private double residualWeight(double fade) {
    double odds = HALF_FADED * stiffness * fade;
    return odds / (odds + (1 - fade));
  }
}

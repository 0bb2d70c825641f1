package asianmc.job.estimate;

import asianmc.job.estimate.DailyReturns.ContractReturn;
import asianmc.math.Scalars;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One day's term of {@link CurveLikelihood}, with its score and Fisher's information.
 *
 * <p>With {@code x_i = c_i (e_i, 1 - e_i)} and {@code e_i = exp(-k years left)}, the two factors
 * give the returns r the covariance {@code V_ij = x_i' F x_j}, where F is that of {@code (s dW_s, l
 * dW_l)}. Noise, rounding and the added variance d make it {@code A = V + diagonal}. With W its
 * inverse and {@code S = r r' + d I},
 *
 * <pre>
 * log-likelihood    = -(log det A + tr(W S)) / 2
 * score(p)          = tr(W A_p W (S - A)) / 2
 * information(p, q) = tr(W A_p W A_q) / 2</pre>
 *
 * <p>V and its derivatives are all {@code U M U'}, where U has three columns, those of x and the
 * derivative of the first in {@code log k}, and M is 3 by 3. So no two large matrices are
 * multiplied.
 */
final class DayLikelihood {
  /** The positions of the parameters. Each contract's {@code log c} follows these. */
  static final int LOG_REVERSION = 0;

  static final int SHORT_VARIANCE = 1;
  static final int COVARIANCE = 2;
  static final int LONG_VARIANCE = 3;
  static final int NOISE = 4;
  static final int FIRST_SCALE = 5;

  /** The variance d, in units of the returns' mean square. */
  static final double ADDED_VARIANCE = 0.02;

  private final int size;
  private final double[] returns;
  private final double[] yearsLeft;
  private final double[] rounding;

  /** The position of each return's {@code log c} among the parameters. */
  private final int[] scaleOf;

  /** Returns are divided by {@code unit}. */
  DayLikelihood(List<ContractReturn> contracts, double unit, IntUnaryOperator scaleOfContract) {
    size = contracts.size();
    returns = contracts.stream().mapToDouble(each -> each.value() / unit).toArray();
    yearsLeft = contracts.stream().mapToDouble(ContractReturn::yearsLeft).toArray();
    rounding = contracts.stream().mapToDouble(each -> each.rounding() / (unit * unit)).toArray();
    scaleOf = contracts.stream().mapToInt(ContractReturn::contract).map(scaleOfContract).toArray();
  }

  /**
   * Returns the log-likelihood, and adds to the score and the information. It is minus infinity if
   * the parameters give no covariance matrix.
   */
  double addTo(double[] parameters, double[] score, double[][] information) {
    double[][] basis = basis(parameters);
    double[][] factors = factorCovariance(parameters);
    double[][] inverse = new double[size][size];
    double logDeterminant = invert(basis, factors, parameters[NOISE], inverse);
    if (Double.isNaN(logDeterminant)) {
      return Double.NEGATIVE_INFINITY;
    }
    DayProducts products = new DayProducts(basis, factors, inverse);
    products.addScore(score);
    products.addInformation(information);
    return -(logDeterminant + dot(products.whitened, returns) + ADDED_VARIANCE * trace(inverse))
        / 2;
  }

  /** The rows of U. */
  private double[][] basis(double[] parameters) {
    double reversion = Scalars.exp(parameters[LOG_REVERSION]);
    double[][] basis = new double[size][];
    for (int i = 0; i < size; i++) {
      double scale = Scalars.exp(parameters[scaleOf[i]]);
      double onShort = scale * Scalars.exp(-reversion * yearsLeft[i]);
      basis[i] = new double[] {onShort, scale - onShort, -reversion * yearsLeft[i] * onShort};
    }
    return basis;
  }

  /** The M of V itself, which is F with a third row and column of zeros. */
  private static double[][] factorCovariance(double[] parameters) {
    return new double[][] {
      {parameters[SHORT_VARIANCE], parameters[COVARIANCE], 0},
      {parameters[COVARIANCE], parameters[LONG_VARIANCE], 0},
      {0, 0, 0}
    };
  }

  /** The M of V's derivative in each parameter before {@link #NOISE}. */
  private static double[][][] derivatives(double[][] factors) {
    // The derivative of x in log k is U's third column times (1, -1).
    double first = factors[0][0] - factors[1][0];
    double second = factors[0][1] - factors[1][1];
    return new double[][][] {
      {{0, 0, first}, {0, 0, second}, {first, second, 0}},
      {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}},
      {{0, 1, 0}, {1, 0, 0}, {0, 0, 0}},
      {{0, 0, 0}, {0, 1, 0}, {0, 0, 0}}
    };
  }

  /**
   * Fills in W by Woodbury's formula. With D the diagonal and {@code B = I + F x' x / D}, it is
   * {@code 1 / D - (x / D) B^-1 F (x / D)'}. Returns log det A, or NaN if A is not positive.
   */
  private double invert(double[][] basis, double[][] factors, double noise, double[][] inverse) {
    double[][] divided = new double[size][];
    double logDeterminant = 0;
    for (int i = 0; i < size; i++) {
      double diagonal = noise + rounding[i] + ADDED_VARIANCE;
      if (!(diagonal > 0)) {
        return Double.NaN;
      }
      divided[i] = new double[] {basis[i][0] / diagonal, basis[i][1] / diagonal, 0};
      inverse[i][i] = 1 / diagonal;
      logDeterminant += Scalars.log(diagonal);
    }
    double[][] b = times(factors, transposeTimes(basis, divided));
    b[0][0]++;
    b[1][1]++;
    double determinant = b[0][0] * b[1][1] - b[0][1] * b[1][0];
    if (!(determinant > 0 && b[0][0] + b[1][1] > 0)) {
      return Double.NaN;
    }
    double[][] adjugate = {{b[1][1], -b[0][1], 0}, {-b[1][0], b[0][0], 0}, {0, 0, 0}};
    double[][] left = times(divided, times(adjugate, factors));
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        inverse[i][j] -= dot3(left[i], divided[j]) / determinant;
      }
    }
    return logDeterminant + Scalars.log(determinant);
  }

  /** The products that the score and the information share. */
  private final class DayProducts {
    /** W. */
    final double[][] inverse;

    /** W r. */
    final double[] whitened;

    /** W U, and W W U. */
    final double[][] solved;

    final double[][] solvedTwice;

    /** U' W U, and U' W W U. */
    final double[][] gram;

    final double[][] gramTwice;

    /** U M. The derivative of A in {@code log c_i} is V's row i in row i, plus its transpose. */
    final double[][] loadings;

    /** U' W r. */
    final double[] projected = new double[3];

    /** tr(W W). */
    final double squares;

    final double[][][] derivatives;

    DayProducts(double[][] basis, double[][] factors, double[][] inverse) {
      this.inverse = inverse;
      solved = times(inverse, basis);
      solvedTwice = times(inverse, solved);
      gram = transposeTimes(basis, solved);
      gramTwice = transposeTimes(solved, solved);
      loadings = times(basis, factors);
      derivatives = derivatives(factors);
      whitened = new double[size];
      double sum = 0;
      for (int i = 0; i < size; i++) {
        whitened[i] = dot(inverse[i], returns);
        sum += dot(inverse[i], inverse[i]);
        for (int a = 0; a < 3; a++) {
          projected[a] += basis[i][a] * whitened[i];
        }
      }
      squares = sum;
    }

    void addScore(double[] score) {
      for (int p = 0; p < NOISE; p++) {
        for (int a = 0; a < 3; a++) {
          double[] row = derivatives[p][a];
          score[p] += residual(projected[a], gramTwice[a], gram[a], row) / 2;
        }
      }
      score[NOISE] += (dot(whitened, whitened) + ADDED_VARIANCE * squares - trace(inverse)) / 2;
      for (int i = 0; i < size; i++) {
        score[scaleOf[i]] += residual(whitened[i], solvedTwice[i], solved[i], loadings[i]);
      }
    }

    /** One row of {@code W (S - A) W U}, or of U' times that, multiplied by a vector. */
    private double residual(double ofReturns, double[] twice, double[] once, double[] vector) {
      return ofReturns * dot3(projected, vector)
          + ADDED_VARIANCE * dot3(twice, vector)
          - dot3(once, vector);
    }

    void addInformation(double[][] information) {
      double[][] gramLoadings = times(loadings, gram);
      double[][][] withGram = new double[NOISE][][];
      for (int p = 0; p < NOISE; p++) {
        withGram[p] = times(derivatives[p], gram);
        for (int q = 0; q <= p; q++) {
          addBoth(information, p, q, trace(times(withGram[p], withGram[q])) / 2);
        }
        addBoth(information, p, NOISE, trace(times(derivatives[p], gramTwice)) / 2);
        for (int i = 0; i < size; i++) {
          double sum = 0;
          for (int a = 0; a < 3; a++) {
            sum += solved[i][a] * dot3(derivatives[p][a], gramLoadings[i]);
          }
          addBoth(information, p, scaleOf[i], sum);
        }
      }
      information[NOISE][NOISE] += squares / 2;
      for (int i = 0; i < size; i++) {
        addBoth(information, NOISE, scaleOf[i], dot3(solvedTwice[i], loadings[i]));
        for (int j = 0; j <= i; j++) {
          double direct = inverse[i][j] * dot3(gramLoadings[i], loadings[j]);
          double crossed = dot3(solved[i], loadings[j]) * dot3(solved[j], loadings[i]);
          addBoth(information, scaleOf[i], scaleOf[j], direct + crossed);
        }
      }
    }
  }

  private static void addBoth(double[][] symmetric, int row, int column, double amount) {
    symmetric[row][column] += amount;
    if (row != column) {
      symmetric[column][row] += amount;
    }
  }

  /** {@code right} has three columns. A library's general product is several times slower here. */
  private static double[][] times(double[][] left, double[][] right) {
    double[][] product = new double[left.length][];
    for (int i = 0; i < left.length; i++) {
      double first = 0;
      double second = 0;
      double third = 0;
      for (int k = 0; k < right.length; k++) {
        first += left[i][k] * right[k][0];
        second += left[i][k] * right[k][1];
        third += left[i][k] * right[k][2];
      }
      product[i] = new double[] {first, second, third};
    }
    return product;
  }

  /** Both have three columns. */
  private static double[][] transposeTimes(double[][] left, double[][] right) {
    double[][] product = {new double[3], new double[3], new double[3]};
    for (int k = 0; k < left.length; k++) {
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
          product[a][b] += left[k][a] * right[k][b];
        }
      }
    }
    return product;
  }

  private static double trace(double[][] matrix) {
    double sum = 0;
    for (int i = 0; i < matrix.length; i++) {
      sum += matrix[i][i];
    }
    return sum;
  }

  private static double dot3(double[] x, double[] y) {
    return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }
}

package asianmc.engine.sums;

import asianmc.problem.TermCovariances;

/**
 * The sum of {@code means[i] exp(X[i] - C[i][i] / 2)} for normal {@code X} with covariances {@code
 * C}, and the strike that it must pass for a call to pay.
 */
record SignedSum(double[] means, double strike, TermCovariances covariances) {
  /** The mean of the sum, less the strike. */
  double forward() {
    double sum = -strike;
    for (double mean : means) {
      sum += mean;
    }
    return sum;
  }

  /** The sizes of the means and of the strike, added up. Rounding errors are in proportion. */
  double gross() {
    double sum = Math.abs(strike);
    for (double mean : means) {
      sum += Math.abs(mean);
    }
    return sum;
  }

  /** Whether a price is 0, or has underflowed. Derivatives in its logarithm then say nothing. */
  boolean hasZeroMean() {
    boolean zero = false;
    for (double mean : means) {
      zero |= mean == 0;
    }
    return zero;
  }
}

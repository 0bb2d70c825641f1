package asianmc.engine.montecarlo.conditional;

import static org.junit.jupiter.api.Assertions.assertEquals;

import asianmc.math.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResidualMomentsTest {
  @ParameterizedTest
  @CsvSource({"2, 0, 0.04", "12, 0, 0.04", "21, 0.5, 0.01", "60, 0, 1.2", "30, 4, 0.3"})
  void onePassGivesWhatTheWholeCovarianceMatrixDoes(int terms, double start, double window) {
    Random random = new Random(terms);
    double[] weights = random.doubles(terms).toArray();
    double[] shares = Arrays.stream(weights).map(w -> w / Arrays.stream(weights).sum()).toArray();
    double[] variances = random.doubles(terms, start, start + window).sorted().toArray();
    RealMatrix covariance = MatrixUtils.createRealMatrix(terms, terms);
    for (int i = 0; i < terms; i++) {
      for (int j = 0; j < terms; j++) {
        covariance.setEntry(i, j, variances[Math.min(i, j)]);
      }
    }
    double[] withSum = covariance.operate(shares);
    double deviation = Math.sqrt(Vectors.dot(withSum, shares));
    double[] loadings = Arrays.stream(withSum).map(each -> each / deviation).toArray();
    double varianceOfFactors = 0;
    for (int i = 0; i < terms; i++) {
      for (int j = 0; j < terms; j++) {
        covariance.addToEntry(i, j, -loadings[i] * loadings[j]);
        varianceOfFactors += shares[i] * shares[j] * Math.expm1(covariance.getEntry(i, j));
      }
    }
    RealMatrix weighted = MatrixUtils.createRealDiagonalMatrix(shares).multiply(covariance);

    ResidualMoments moments = new ResidualMoments(shares, variances, loadings);

    double last = variances[terms - 1];
    assertEquals(
        2 * weighted.power(2).getTrace(), moments.varianceOfSquares(), 1e-14 * last * last);
    assertEquals(
        8 * weighted.power(3).getTrace(),
        moments.thirdMomentOfSquares(),
        2e-14 * Math.pow(last, 3));
    assertEquals(varianceOfFactors, moments.varianceOfFactors(), 1e-15 * (1 + last));
  }
}

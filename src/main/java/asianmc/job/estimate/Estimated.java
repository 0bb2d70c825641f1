package asianmc.job.estimate;

import asianmc.math.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/** A parameter as a history implies it, with its standard error. */
record Estimated(double value, double error) {
  /** A history is cut into so many blocks of successive days. */
  static final int BLOCKS = 30;

  private static final double NORMAL_QUANTILE = 1.959964;

  /**
   * An error that comes from so few blocks is itself uncertain. It is widened by Student's quantile
   * over the normal's, so that 1.96 errors are still a 95% interval.
   */
  private static final double WIDENING =
      new TDistribution(null, BLOCKS - 1).inverseCumulativeProbability(0.975) / NORMAL_QUANTILE;

  /** The block of one of so many days. */
  static int block(int day, int days) {
    return day * BLOCKS / days;
  }

  /**
   * The block jackknife (Kunsch, 1989): the variance is {@code (B - 1) / B} times the sum of the
   * squared deviations of the estimates that each leave out one of B blocks.
   */
  static Estimated byJackknife(double value, IntToDoubleFunction withoutBlock) {
    double[] estimates = IntStream.range(0, BLOCKS).mapToDouble(withoutBlock).toArray();
    double mean = Arrays.stream(estimates).average().orElseThrow();
    double squares = Arrays.stream(estimates).map(each -> (each - mean) * (each - mean)).sum();
    return new Estimated(value, WIDENING * Math.sqrt(squares * (BLOCKS - 1) / BLOCKS));
  }

  /** Adds to the variance the square of each alternative's distance from the value. */
  Estimated widenedBy(DoubleStream alternatives) {
    double squares = alternatives.map(each -> (each - value) * (each - value)).sum();
    return new Estimated(value, Math.sqrt(error * error + squares));
  }

  /**
   * A correlation's interval is symmetric in Fisher's {@code z = atanh(value)}, and so reaches
   * further towards 0 than away from it. This gives it the error of that longer side.
   */
  Estimated asCorrelation() {
    double size = Math.min(1, Math.abs(value));
    double rest = 1 - size * size;
    // tanh(z - d) = (r - t) / (1 - r t), with t = tanh(d).
    double t = StrictMath.tanh(NORMAL_QUANTILE * error / rest);
    double reach = rest > error ? t * rest / (1 - size * t) : 0;
    return new Estimated(Math.copySign(size, value), Math.max(error, reach / NORMAL_QUANTILE));
  }

  boolean isFinite() {
    return Double.isFinite(value + error);
  }

  /** Rounded to the second digit of its error, and to at most four decimals. */
  double rounded() {
    double scale = 10;
    while (scale < 1e4 && error * scale < 10) {
      scale *= 10;
    }
    return Math.round(value * scale) / scale;
  }

  /**
   * The error as it is printed, which is never less than the last decimal that a value can have.
   */
  String errorText() {
    return new BigDecimal(Decimals.rounded(Math.max(error, 1e-4), 2)).toPlainString();
  }
}

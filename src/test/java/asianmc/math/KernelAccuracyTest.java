package asianmc.math;

import static asianmc.math.Lanes.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelAccuracyTest {
  private final Workspace space = new Workspace();
  private final Random random = new Random(1);

  /** The largest error of a kernel over many random rows. */
  private double worst(
      DoubleUnaryOperator argument,
      BiConsumer<double[], double[]> kernel,
      DoubleBinaryOperator error) {
    double worst = 0;
    for (int round = 0; round < 200; round++) {
      double[] x = random.doubles(WIDTH).map(argument).toArray();
      double[] y = new double[WIDTH];
      kernel.accept(x, y);
      for (int i = 0; i < WIDTH; i++) {
        worst = Math.max(worst, error.applyAsDouble(x[i], y[i]));
      }
    }
    return worst;
  }

  private static double ulps(double actual, double expected) {
    return Math.abs(actual - expected) / Math.ulp(expected);
  }

  private static double lowerTail(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 30, 708})
  void expIsWithinTwoUlps(double reach) {
    assertThat(
            worst(u -> reach * (2 * u - 1), space.exp::apply, (x, y) -> ulps(y, FastMath.exp(x))))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void expSaturatesAndKeepsNan() {
    double[] x = Arrays.copyOf(new double[] {-1e300, -750, 0, 750, Double.NaN}, WIDTH);
    space.exp.apply(x, x);
    assertThat(Arrays.toString(Arrays.copyOf(x, 5))).isEqualTo("[0.0, 0.0, 1.0, Infinity, NaN]");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 700})
  void logIsWithinThreeUlps(double reach) {
    assertThat(
            worst(
                u -> Math.exp(reach * (2 * u - 1)),
                space.log::apply,
                (x, y) -> ulps(y, FastMath.log(x))))
        .isLessThanOrEqualTo(3);
  }

  @Test
  void cdfHasTwelveDigitsFarIntoTheTail() {
    assertThat(
            worst(u -> 45 * u - 37, space.gaussian::cdf, (x, y) -> Math.abs(y / lowerTail(x) - 1)))
        .isLessThan(1e-12);
    assertThat(
            worst(
                u -> 45 * u - 37, space.gaussian::cdf, (x, y) -> Math.abs(Gaussian.cdf(x) / y - 1)))
        .isLessThan(2e-15);
  }

  @Test
  void quantileHasThirteenDecimalsInTheCentre() {
    NormalDistribution normal = new NormalDistribution();
    assertThat(
            worst(
                u -> 0.01 + 0.98 * u,
                space.gaussian::quantile,
                (p, z) -> Math.abs(z - normal.inverseCumulativeProbability(p))))
        .isLessThan(1e-13);
  }

  /** Commons Math's own inverse loses digits out here, so the quantile is put back through erfc. */
  @Test
  void quantileHasThirteenDecimalsInBothTails() {
    assertThat(
            worst(
                u -> Math.pow(2, -1 - 52 * u),
                space.gaussian::quantile,
                (p, z) -> Math.abs(lowerTail(z) - p) / Gaussian.density(z)))
        .isLessThan(1e-13);
    assertThat(
            worst(
                u -> 1 - Math.pow(2, -1 - 52 * u),
                space.gaussian::quantile,
                (p, z) -> Math.abs(lowerTail(-z) - (1 - p)) / Gaussian.density(z)))
        .isLessThan(1e-13);
  }

  @Test
  void mergedMomentsAreThoseOfTheWhole() {
    double[] first = random.doubles(WIDTH, 1e6, 1e6 + 1).toArray();
    double[] second = random.doubles(100, 1e6, 1e6 + 3).toArray();
    SummaryStatistics whole = new SummaryStatistics();
    DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).forEach(whole::addValue);
    Moments merged = Moments.of(first, WIDTH).merge(Moments.of(second, 100));
    assertThat(merged.mean()).isCloseTo(whole.getMean(), within(1e-8));
    assertThat(merged.independentError())
        .isCloseTo(Math.sqrt(whole.getVariance() / whole.getN()), withinPercentage(1e-6));
    assertThat(merged.max()).isEqualTo(whole.getMax());
  }

  @Test
  void numbersPrintInTheirShortestFormOnEveryJdk() {
    assertThat(Stream.of(2e23, 2.0e-3, 100.0, 1e-7, -0.0).map(Decimals::exact))
        .containsExactly("2e23", "0.002", "100", "1e-7", "0");
  }
}

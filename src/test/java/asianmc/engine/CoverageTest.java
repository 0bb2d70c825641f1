package asianmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.Prices;
import asianmc.support.Prices.Reference;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks that intervals hold the truth as often as they claim, and are not padded. With {@code
 * -Dcoverage.full} it takes 400 seeds at the default number of paths, and prints what it finds.
 */
class CoverageTest {
  private static final boolean FULL = System.getProperty("coverage.full") != null;
  private static final int SEEDS = FULL ? 400 : 100;

  /** Over three standard deviations of a binomial count below 95%, for either number of seeds. */
  private static final double LEAST_COVERAGE = FULL ? 0.91 : 0.87;

  private static final List<Measure> CHECKED = List.of(Measure.PRICE, Measure.DELTA, Measure.GAMMA);

  @ParameterizedTest
  @CsvSource({
    "benchmark,",
    "coverage-250,",
    "long-and-wild,",
    "far-out-of-the-money,",
    "dahlem-volatility-6,",
    "janahmadov-100-arithmetic-floating-call,",
    "monthly,tolerance=5e-9 paths=1e7",
    "seasoned,strike=floating",
    "monthly,estimator=control sampler=pseudo"
  })
  void intervalsCoverTheTruth(String id, String changes) {
    Reference row = Prices.reference(id);
    String words = row.words() + (FULL ? "" : "paths=4096 ") + Objects.toString(changes, "") + " ";
    // The errors are finer than the tables' eight decimals, so the truth is a far longer run,
    // which must itself meet the table.
    Estimate truth =
        Prices.estimate(
            words
                + "estimator=auto sampler=sobol tolerance= seed=-1 paths="
                + (FULL ? 1 << 23 : 1 << 18));
    if (!words.contains("strike=floating ") || changes == null) {
      row.assertMetBy(truth);
    }
    List<Estimate> estimates =
        IntStream.range(0, SEEDS)
            .mapToObj(seed -> Prices.estimate(words + "seed=" + seed))
            .toList();
    for (Measure quantity : CHECKED) {
      double value = truth.get(quantity).value();
      double covered =
          estimates.stream()
                  .filter(
                      estimate ->
                          Math.abs(estimate.get(quantity).value() - value)
                              <= estimate.get(quantity).error()
                                  * estimate.halfWidth()
                                  / estimate.get(Measure.PRICE).error())
                  .count()
              / (double) SEEDS;
      double reported = rootMeanSquare(estimates, estimate -> estimate.get(quantity).error());
      double actual = rootMeanSquare(estimates, estimate -> estimate.get(quantity).value() - value);
      if (FULL) {
        System.out.printf(
            "%s %s %s: coverage %.4f, reported over actual %.2f%n",
            id, Objects.toString(changes, ""), quantity.name(), covered, reported / actual);
      }
      assertThat(covered).as(quantity.name()).isGreaterThanOrEqualTo(LEAST_COVERAGE);
      assertThat(reported).as(quantity.name()).isLessThanOrEqualTo(1.5 * actual);
    }
  }

  private static double rootMeanSquare(List<Estimate> estimates, ToDoubleFunction<Estimate> of) {
    return Math.sqrt(estimates.stream().mapToDouble(of).map(x -> x * x).average().orElseThrow());
  }
}

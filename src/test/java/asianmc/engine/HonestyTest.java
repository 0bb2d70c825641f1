package asianmc.engine;

import static asianmc.support.Prices.MONTHLY;
import static asianmc.support.Prices.estimate;
import static org.assertj.core.api.Assertions.assertThat;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.Prices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Warnings, tolerances and the counting of paths. */
class HonestyTest {
  private static String dahlem(double volatility) {
    return Prices.reference("dahlem-volatility-6").words()
        + "seed=123574903 volatility="
        + volatility
        + " ";
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "pseudo"})
  void plainSamplingWarnsAtHighVolatilityOnly(String sampler) {
    String plain = "estimator=plain paths=2000 sampler=" + sampler;
    for (int percent = 20; percent <= 50; percent += 5) {
      assertThat(estimate(dahlem(percent / 100.0) + plain).warning()).isEmpty();
    }
    for (int percent = 200; percent <= 600; percent += 5) {
      assertThat(estimate(dahlem(percent / 100.0) + plain).warning()).contains("a few paths carry");
    }
  }

  @Test
  void aSampleThatMissesTheKnownMeanSaysSo() {
    assertThat(estimate(MONTHLY + "volatility=6 maturity=50 estimator=plain paths=2000").warning())
        .contains("misses the known mean of the average");
  }

  @Test
  void whenNoPathPaysTheErrorIsNotZero() {
    Estimate estimate = estimate(MONTHLY + "strike=300 estimator=plain paths=1000 greeks=all");
    assertThat(estimate.warning()).startsWith("no path pays");
    assertThat(estimate.readings().values())
        .hasSize(6)
        .allMatch(reading -> reading.value() == 0 && reading.error() > 0);
  }

  @Test
  void importanceSamplingReachesWhatPlainSamplingCannot() {
    Estimate sampled =
        estimate(MONTHLY + "strike=300 estimator=importance sampler=pseudo paths=16384");
    Prices.assertAgree(
        sampled.get(Measure.PRICE),
        estimate(MONTHLY + "strike=300").get(Measure.PRICE),
        0,
        "price");
    assertThat(sampled.get(Measure.PRICE).error())
        .isLessThan(0.03 * sampled.get(Measure.PRICE).value());
  }

  @Test
  void aToleranceSpendsOnlyThePathsThatItNeeds() {
    Estimate stopped = estimate(MONTHLY + "estimator=plain sampler=pseudo tolerance=0.05");
    assertThat(stopped.halfWidth()).isBetween(0.05 / Math.sqrt(2.2), 0.05);
    assertThat(stopped.warning()).isEmpty();
    assertThat(estimate(MONTHLY + "estimator=plain sampler=pseudo paths=" + stopped.paths()).low())
        .isEqualTo(stopped.low());
  }

  @Test
  void runningOutOfPathsIsAWarning() {
    Estimate estimate = estimate(MONTHLY + "estimator=plain tolerance=1e-6 paths=9600");
    assertThat(estimate.paths()).isEqualTo(9600);
    assertThat(estimate.warning()).contains("tolerance was not met");
  }

  @ParameterizedTest
  @CsvSource({
    "plain,pseudo,10,10",
    "plain,pseudo,1001,1001",
    "antithetic,pseudo,1001,1002",
    "plain,sobol,100,128",
    "auto,sobol,1000,1024"
  })
  void pathsAreRoundedUpOnlyAsFarAsNeeded(String estimator, String sampler, long asked, long used) {
    assertThat(
            estimate(MONTHLY + "estimator=" + estimator + " sampler=" + sampler + " paths=" + asked)
                .paths())
        .isEqualTo(used);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "plain", "antithetic", "control", "importance"})
  void askingForGreeksLeavesThePriceAsItIs(String estimator) {
    String words = MONTHLY + "sampler=pseudo paths=2048 estimator=" + estimator;
    assertThat(Prices.price(words + " greeks=all")).isEqualTo(Prices.price(words + " greeks=none"));
  }

  @Test
  void coarseStepsOfAContinuousAverageAreCountedInTheError() {
    Prices.Reference row = Prices.reference("continuous-4");
    Estimate estimate = estimate(row.words() + "steps=4");
    assertThat(estimate.warning()).contains("time steps bias");
    assertThat(row.truth(Measure.PRICE)).isBetween(estimate.low(), estimate.high());
  }

  /** Here the jump lies so near the edge of a stratum that all 32 replicates agree. */
  @Test
  void aGreeksErrorAllowsForAJumpThatNoReplicateSees() {
    String words = MONTHLY + "type=put spot=60 maturity=5 dividend=0.05 fixings=1 greeks=all ";
    Estimate sampled = estimate(words + "estimator=plain paths=8192");
    for (Measure quantity : Measure.STANDARD) {
      Prices.assertAgree(sampled.get(quantity), estimate(words).get(quantity), 0, quantity.name());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pde", "levy", "curran"})
  void roundingDoesNotPassForGamma(String method) {
    assertThat(
            estimate(MONTHLY + "type=put spot=1e-3 volatility=1e-4 method=" + method)
                .get(Measure.GAMMA)
                .value())
        .isZero();
    assertThat(estimate(MONTHLY + "volatility=1e-9 method=" + method).get(Measure.GAMMA).value())
        .isZero();
  }
}

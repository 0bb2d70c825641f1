package asianmc.engine;

import static asianmc.support.Prices.estimate;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.result.Span;
import asianmc.result.Tally;
import asianmc.store.RunDirectory;
import asianmc.support.Jobs;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Contracts on which an error bar easily fails. The truths are from quadrature, and for Heston's
 * model from QuantLib's characteristic-function engine.
 */
class ErrorBarsTest {
  @Test
  void thetaOfAContinuousAverageHoldsAcrossAPillar() {
    String words =
        Prices.MONTHLY + "fixings=continuous volatility=0.26:0.4,1.04:0.25 greeks=theta ";
    Prices.assertAgree(
        Prices.estimate(words + "paths=4096").get(Measure.THETA),
        Prices.estimate(words + "method=quadrature").get(Measure.THETA),
        0,
        "theta");
  }

  private static final String HESTON =
      "spot=100 model=heston initial_variance=0.04 long_variance=0.04 fixings=1 ";

  /** The variance spends most of its time near 0, where the scheme's bias is largest. */
  private static final String WILD =
      HESTON + "mean_reversion=0.5 vol_of_vol=1 correlation=-0.9 strike=140 maturity=10 rate=0 ";

  private static final double WILD_PRICE = 0.29577444;

  private static final String FLAT_VARIANCE =
      "spot=100 strike=100 maturity=1 fixings=12 rate=0.03 volatility=0.25:0.4,1:0.2 greeks=vega ";

  /** The 95% interval of 32 replicates holds the truth, and is no wider than {@code widest}. */
  private static void assertHolds(Reading reading, double truth, double widest) {
    assertThat(reading.value()).isCloseTo(truth, within(2.04 * reading.error()));
    assertThat(reading.error()).isLessThan(widest);
  }

  private static void assertEverySeedHolds(
      String words, Measure measure, double truth, double widest) {
    for (int seed = 0; seed < 20; seed++) {
      Reading reading = estimate(words + " seed=" + seed).get(measure);
      assertThat(reading.value()).isCloseTo(truth, within(4 * reading.error()));
      assertThat(reading.error()).isLessThan(widest);
    }
  }

  private static double quadrature(String words, Measure measure) {
    return estimate(words + " method=quadrature tolerance=1e-11").get(measure).value();
  }

  @ParameterizedTest
  @ValueSource(strings = {"control", "importance control=geometric"})
  void controlsHoldDeepInTheMoney(String estimator) {
    String words =
        "spot=100 strike=93 maturity=0.25 fixings=3 past_average=98 past_count=9 rate=0.05"
            + " volatility=0.15 greeks=all";
    Estimate estimate = estimate(words + " estimator=" + estimator);
    assertThat(estimate.warning()).isEmpty();
    assertHolds(estimate.get(Measure.PRICE), quadrature(words, Measure.PRICE), 1e-8);
    assertHolds(estimate.get(Measure.VEGA), quadrature(words, Measure.VEGA), 1e-5);
  }

  @Test
  void theTerminalControlHoldsUnderAWideLaw() {
    String words = "spot=100 type=put strike=100 maturity=10 fixings=6 rate=0.03 volatility=1";
    Estimate estimate = estimate(words + " estimator=control control=terminal seed=2");
    assertHolds(estimate.get(Measure.PRICE), quadrature(words, Measure.PRICE), 0.02);
  }

  /** A cap at four forwards is reached by 2 paths in 4,096, and would triple the error. */
  @Test
  void theTerminalControlAddsNoRareJumpsToVega() {
    String words =
        "spot=100 strike=floating maturity=13 fixings=6 rate=0.05 volatility=0.125 greeks=vega";
    assertEverySeedHolds(
        words + " estimator=control control=terminal paths=4096",
        Measure.VEGA,
        quadrature(words, Measure.VEGA),
        1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type=call spot=100 strike=floating maturity=8.4 fixings=3 volatility=1.9",
        "type=put spot=100 strike=floating maturity=14.3 fixings=3 volatility=1.5"
      })
  void importanceFindsThePathsThatPayUnderAWideLaw(String terms) {
    String words = terms + " rate=0.06 greeks=vega";
    Estimate estimate = estimate(words + " estimator=importance paths=4096");
    for (Measure measure : List.of(Measure.PRICE, Measure.VEGA)) {
      Reading reading = estimate.get(measure);
      assertThat(reading.value())
          .isCloseTo(quadrature(words, measure), within(4 * reading.error()));
      assertThat(reading.error()).isLessThan(1);
    }
  }

  @Test
  void theGeometricControlDoesNotMisleadImportanceOnAWideCallFarFromTheMoney() {
    String words =
        "spot=50 strike=500 maturity=14 fixings=2 past_count=3 past_average=55 rate=0"
            + " volatility=0.76 greeks=none";
    double truth = quadrature(words, Measure.PRICE);
    assertEverySeedHolds(
        words + " estimator=importance control=geometric paths=32768",
        Measure.PRICE,
        truth,
        truth / 50);
  }

  /** About two paths in 4,096 pass the strike, so that some seeds have none. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "spot=100 strike=110.5 maturity=0.46 first_fixing=0.3 fixings=12 rate=0.095"
            + " volatility=0.033 estimator=plain",
        "spot=4.69 strike=67.4 maturity=1.3256 fixings=3 rate=0.002 dividend=0.0357"
            + " volatility=1.3436 average=geometric estimator=antithetic"
      })
  void greeksAllowForThePathsAtTheStrikeThatASampleLacks(String options) {
    String words = options + " type=put greeks=gamma,rho";
    for (Measure measure : List.of(Measure.GAMMA, Measure.RHO)) {
      double truth = quadrature(words.replaceAll("estimator=\\w+", ""), measure);
      for (int seed = 5000; seed < 5060; seed++) {
        Reading reading = estimate(words + " paths=4096 seed=" + seed).get(measure);
        assertThat(reading.value()).isCloseTo(truth, within(4 * reading.error()));
      }
    }
  }

  @Test
  void aTwoFactorCallWithAControlHoldsDespiteItsInfiniteVariance() {
    String words =
        StochasticVolatilityTest.FOUQUE_HAN
            + "fast_reversion=5 slow_reversion=1 fixings=4 maturity=2 steps=128 ";
    double truth = Prices.price(words + "paths=32768 seed=-1");
    long held =
        IntStream.range(0, 30)
            .mapToObj(seed -> estimate(words + "estimator=control paths=1024 seed=" + seed))
            .filter(estimate -> estimate.low() < truth && truth < estimate.high())
            .count();
    // At 95%, fewer than 25 of 30 has a chance of 0.3%.
    assertThat(held).isGreaterThanOrEqualTo(25);
  }

  /** The truth is a one-sided difference through the keys, extrapolated. */
  @ParameterizedTest
  @ValueSource(strings = {"monte-carlo", "pde", "quadrature"})
  void vegaHoldsWhereTheTotalVarianceIsFlat(String method) {
    double[] prices = new double[3];
    for (int k = 0; k < prices.length; k++) {
      prices[k] = quadrature(FLAT_VARIANCE + "volatility_shift=" + k * 1e-4, Measure.PRICE);
    }
    Reading vega = estimate(FLAT_VARIANCE + "method=" + method).get(Measure.VEGA);
    assertThat(vega.value())
        .isCloseTo(
            (4 * prices[1] - 3 * prices[0] - prices[2]) / 2e-4, within(2.04 * vega.error() + 1e-5));
    assertThat(vega.error()).isLessThan(1e-3);
  }

  @Test
  void aShiftThatMakesTheTotalVarianceFallIsRefused() {
    assertThatThrownBy(() -> estimate(FLAT_VARIANCE + "volatility_shift=-0.01"))
        .hasMessageContaining("total variance fall");
  }

  @Test
  void theBiasOfGivenStepsIsInEveryError() {
    Estimate estimate = estimate(WILD + "steps=40");
    assertHolds(estimate.get(Measure.PRICE), WILD_PRICE, 0.01);
    assertHolds(estimate.get(Measure.GAMMA), 0.0072648, 0.001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"paths=16384", "tolerance=1e-5"})
  void hestonsWingsHold(String effort) {
    Estimate estimate =
        estimate(
            HESTON
                + "mean_reversion=2 vol_of_vol=0.5 correlation=-0.7 type=put strike=65 maturity=0.1"
                + " rate=0.03 seed=9 "
                + effort);
    assertThat(estimate.warning()).isEmpty();
    assertHolds(estimate.get(Measure.PRICE), 2.165406e-05, 5e-7);
  }

  @Test
  void aToleranceIsNotMetByASampleInWhichFewPathsPay() {
    Estimate estimate = estimate(Prices.MONTHLY + "strike=150 estimator=plain tolerance=0.01");
    assertThat(estimate.paths()).isGreaterThan(2048);
  }

  @Test
  void aBooksTotalAddsBiasInSize(@TempDir Path folder) throws IOException {
    String keys =
        Prices.keys(WILD + "steps=20 paths=16384 greeks=none").entrySet().stream()
            .map(key -> key.getKey() + " = '" + key.getValue() + "'\n")
            .collect(Collectors.joining());
    String book =
        IntStream.range(0, 30).mapToObj(seed -> seed + "\n").collect(Collectors.joining());
    Job job = Jobs.withBook(keys, ("seed\n" + book).getBytes(UTF_8));
    Jobs.write(new RunDirectory(folder), job, Jobs.priced(job));
    Map<String, String> total = Prices.rows(folder.resolve(RunDirectory.TOTALS)).get(0);
    assertThat(30 * WILD_PRICE)
        .isBetween(
            Double.parseDouble(total.get("value_low")),
            Double.parseDouble(total.get("value_high")));
  }

  @Test
  void finiteDifferencesCountTheirTruncation() {
    String wide = Prices.MONTHLY + "volatility=0.6 first_fixing=0.01 strike=40 ";
    assertHolds(
        estimate(wide + "method=pde").get(Measure.DELTA), quadrature(wide, Measure.DELTA), 1e-5);
    String calm = Prices.MONTHLY + "rate=0 strike=100.01 volatility=1e-4 greeks=vega ";
    assertHolds(estimate(calm).get(Measure.VEGA), quadrature(calm, Measure.VEGA), 1e-3);
    String fromZero =
        HESTON
            + "initial_variance=0 mean_reversion=2 vol_of_vol=0 correlation=0 strike=100 maturity=1"
            + " rate=0 greeks=vega paths=2048";
    // With no noise the price is Black's, at the root of the mean variance.
    double share = Math.sqrt(1 + Math.expm1(-2) / 2);
    double d = 0.2 * share / 2;
    Reading vega = estimate(fromZero).get(Measure.VEGA);
    assertHolds(vega, 100 * share * Math.exp(-d * d / 2) / Math.sqrt(2 * Math.PI), 1e-3);
  }

  /** The default steps are too few here, so that only a search for more can meet the tolerance. */
  @Test
  void aToleranceFindsItsStepsAlikeOnAnyLayout() {
    String words = Prices.MONTHLY + "fixings=continuous average=geometric greeks=none ";
    // A variance that stands still gives the closed form of Black-Scholes.
    String still = "mean_reversion=1 vol_of_vol=0 correlation=0 volatility= tolerance=3e-6";
    Point point = Job.of(Prices.keys(HESTON + words + still)).point(0);
    Estimate alone = Crew.price(point, 1);
    assertThat(alone.warning()).isEmpty();
    assertThat(Crew.price(point, 3).low()).isEqualTo(alone.low());
    assertThat(estimate(words + "method=analytic").get(Measure.PRICE).value())
        .isBetween(alone.low(), alone.high());
    // As on another rank, or after a resume: a fresh simulation, and a later block first.
    Tally late = point.simulation().tally(5, new Workspace());
    Tally early = Pricer.tally(point.simulation(), new Span(0, 0), 8, new Workspace());
    assertThat(late.get(Tally.REFINEMENT).mean())
        .isEqualTo(early.get(Tally.REFINEMENT).mean())
        .isGreaterThan(1);
  }

  @Test
  void aStoredJobLeavesTheStepsToBeFound() {
    Job job = Jobs.of(Jobs.MONTHLY.replace("fixings = 12", "fixings = 'continuous'"));
    assertThat(new String(job.bundle(JobPlan.of(job)).get(Job.FILE), UTF_8))
        .contains("paths")
        .doesNotContain("steps");
  }
}

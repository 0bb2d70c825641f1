package asianmc.engine;

import static asianmc.support.Prices.assertAgree;
import static asianmc.support.Prices.assertMeets;
import static asianmc.support.Prices.estimate;
import static asianmc.support.Prices.price;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.engine.montecarlo.SamplingPlan;
import asianmc.job.Job;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import asianmc.support.Prices.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StochasticVolatilityTest {
  private static final String ZENG_KWOK =
      "model=heston spot=100 rate=0.03 initial_variance=0.0175 mean_reversion=1.5768"
          + " long_variance=0.0398 vol_of_vol=0.5751 correlation=-0.5711 maturity=10 fixings=120 ";
  static final String FOUQUE_HAN =
      "model=two-factor spot=100 strike=110 rate=0.1 maturity=1 fixings=continuous greeks=none"
          + " fast_initial=-1 fast_mean=-0.8 fast_deviation=0.7 fast_correlation=-0.2"
          + " slow_initial=-0.5 slow_mean=-0.6 slow_deviation=1 slow_correlation=-0.2 ";

  /** The prices are from QuantLib's characteristic-function engine. Only the first meets Feller. */
  @ParameterizedTest
  @CsvSource({
    "initial_variance=0.04 mean_reversion=2 long_variance=0.05 vol_of_vol=0.3 correlation=-0.7"
        + " maturity=1,7.0951646",
    "initial_variance=0.04 mean_reversion=0.5 long_variance=0.04 vol_of_vol=1 correlation=-0.9"
        + " maturity=5,14.5300495",
    "initial_variance=0.09 mean_reversion=1 long_variance=0.09 vol_of_vol=1 correlation=0.3"
        + " maturity=2,14.3422862"
  })
  void hestonWithOneFixingHasTheCharacteristicFunctionsPrice(String parameters, double expected) {
    for (String estimator : List.of("auto", "plain")) {
      assertMeets(
          estimate(
                  "model=heston spot=100 strike=105 rate=0.05 dividend=0.02 fixings=1 paths=65536 "
                      + parameters
                      + " estimator="
                      + estimator)
              .get(Measure.PRICE),
          expected,
          1e-6,
          estimator);
    }
  }

  @ParameterizedTest
  @CsvSource({"60,42.5990", "100,18.2360", "140,4.9609"})
  void hestonMeetsZengAndKwok(int strike, double expected) {
    assertThat(price(ZENG_KWOK + "paths=32768 strike=" + strike)).isCloseTo(expected, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "monthly",
        "seasoned",
        "negative-rate",
        "rate-equals-dividend",
        "floating-paid-late",
        "fixes-today",
        "janahmadov-90-arithmetic-floating-put"
      })
  void withoutVolatilityOfVolatilityBothModelsAreBlackScholes(String id) {
    Reference row = Prices.reference(id);
    String heston =
        "model=heston initial_variance=0.04 long_variance=0.04 mean_reversion=1 vol_of_vol=0"
            + " correlation=-0.5 ";
    String twoFactor =
        "model=two-factor fast_initial=%s fast_mean=%1$s fast_reversion=5 fast_deviation=0 fast_correlation=-0.3 slow_initial=0 slow_mean=0 slow_reversion=1 slow_deviation=0 slow_correlation=-0.3 "
            .formatted(Math.log(0.2));
    for (String model : List.of(heston, twoFactor)) {
      row.assertMetBy(estimate(row.words() + "volatility= paths=8192 steps=16 " + model));
    }
  }

  /** The expected values are of an independent fine-step simulation, good to 0.03. */
  @ParameterizedTest
  @CsvSource({"100,0.05,6.95", "75,0.1,6.95", "50,0.5,7.33", "25,1,7.46"})
  void twoFactorGeometricPricesAreRightAndImportanceSamplingIsUnbiased(
      double fast, double slow, double expected) {
    String words =
        FOUQUE_HAN
            + "average=geometric paths=16384 fast_reversion="
            + fast
            + " slow_reversion="
            + slow;
    assertMeets(estimate(words).get(Measure.PRICE), expected, 0.03, "auto");
    Reading plain =
        estimate(words + " steps=200 sampler=pseudo estimator=plain paths=65536")
            .get(Measure.PRICE);
    Reading steered =
        estimate(words + " steps=200 sampler=pseudo estimator=importance paths=65536 seed=2")
            .get(Measure.PRICE);
    assertAgree(steered, plain, 0, "importance");
    assertThat(steered.error()).isLessThan(plain.error() / 2);
  }

  static Stream<String> contracts() {
    return Stream.of(
            ZENG_KWOK + "maturity=1 ",
            FOUQUE_HAN
                + "fast_reversion=8 slow_reversion=0.5 volatility_cap=0.8 factor_correlation=0.3"
                + " fast_risk_premium=0.2 ")
        .flatMap(
            model ->
                Stream.of(
                        "strike=100",
                        "strike=floating past_fixings=97,104",
                        "strike=95 type=put average=geometric last_fixing=0.8",
                        "strike=floating type=put average=geometric first_fixing=0")
                    .map(
                        contract ->
                            model + "fixings=6 steps=60 greeks=all paths=32768 " + contract));
  }

  @ParameterizedTest
  @MethodSource("contracts")
  void allEstimatorsAgreeInPriceAndEveryGreek(String words) {
    Estimate best = estimate(words);
    for (String estimator :
        List.of("plain", "control", "importance", "importance control=geometric")) {
      Estimate other = estimate(words + " seed=2 estimator=" + estimator);
      for (Measure quantity : Measure.STANDARD) {
        assertAgree(other.get(quantity), best.get(quantity), 1e-9, estimator + " " + quantity);
      }
    }
  }

  @Test
  void tooFewStepsGiveAWarningAndAnIntervalThatHoldsTheTruth() {
    String words = FOUQUE_HAN + "fast_reversion=100 slow_reversion=0.05 paths=32768 ";
    Estimate coarse = estimate(words + "steps=50");
    assertThat(coarse.get(Measure.PRICE).bias()).isNegative();
    assertThat(coarse.warning()).containsPattern("time steps bias the price by about \\d");
    assertThat(price(words)).isBetween(coarse.low(), coarse.high());
  }

  @ParameterizedTest
  @ValueSource(strings = {"heston", "two-factor"})
  void doublingTheDefaultStepsStaysInsideTheInterval(String example) {
    Job job =
        Job.load(Path.of("conf", example + ".toml"), Map.of("paths", "16384", "greeks", "none"));
    for (int index = 0; index < job.size(); index++) {
      String doubled =
          Integer.toString(2 * ((MonteCarloEngine) job.point(index).engine()).plan().steps());
      Point fine =
          Job.load(
                  Path.of("conf", example + ".toml"),
                  Map.of("paths", "16384", "greeks", "none", "steps", doubled))
              .point(index);
      assertAgree(
          Crew.price(job.point(index), 2).get(Measure.PRICE),
          Crew.price(fine, 2).get(Measure.PRICE),
          0,
          job.describe(index));
    }
  }

  /** A wrong mean of a control would part the two by hundreds of errors. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "strike=110",
        "strike=floating past_fixings=97",
        "strike=90 maturity=8 vol_of_vol=1.2 correlation=0.4",
        "strike=100 mean_reversion=0 correlation=-0.6"
      })
  void theTransformsControlsChangeNothingButTheError(String changes) {
    Point point =
        Job.of(Prices.keys(ZENG_KWOK + "maturity=2 fixings=5 paths=16384 " + changes)).point(0);
    SamplingPlan plan = ((MonteCarloEngine) point.engine()).plan();
    PricingEngine bare =
        new MonteCarloEngine(
            new SamplingPlan(
                plan.estimator().withSchemeBias(),
                plan.sampler(),
                plan.paths(),
                0,
                2,
                plan.streams(),
                plan.steps(),
                true));
    Estimate without = bare.price(point, new Workspace());
    Estimate with = point.price(new Workspace());
    without
        .readings()
        .forEach((measure, reading) -> assertAgree(with.get(measure), reading, 0, measure.name()));
    assertThat(with.get(Measure.PRICE).error()).isLessThan(without.get(Measure.PRICE).error() / 3);
  }

  @Test
  void steeredPathsGiveTheGammaOfAnOptionInTheMoney() {
    Reference row = Prices.reference("monthly");
    row.assertMetBy(
        estimate(
            row.words()
                + "volatility= model=heston initial_variance=0.04 long_variance=0.04"
                + " mean_reversion=1 vol_of_vol=0 correlation=0 steps=12 estimator=importance"
                + " paths=8192"));
  }
}

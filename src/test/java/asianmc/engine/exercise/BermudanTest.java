package asianmc.engine.exercise;

import static asianmc.support.Prices.assertAgree;
import static asianmc.support.Prices.assertMeets;
import static asianmc.support.Prices.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.contract.BermudanPayoff;
import asianmc.diagnostic.BadInput;
import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.PricingEngine;
import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.job.Job;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.result.Span;
import asianmc.result.Tally;
import asianmc.support.NestedBermudan;
import asianmc.support.Prices;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BermudanTest {
  private static final String EUROPEAN =
      "spot=80 rate=0.04 dividend=0.04 volatility=0.3 fixings=12 maturity=1 type=put strike=80"
          + " greeks=none ";
  private static final String PUT = EUROPEAN + "exercise=bermudan ";
  private static final String GRID = " method=quadrature";
  private static final String FEW_PATHS = " paths=8192";
  private static final String HESTON =
      "volatility= model=heston initial_variance=0.06 mean_reversion=1.5 long_variance=0.09"
          + " vol_of_vol=0.6 correlation=-0.6 steps=48 ";
  private static final String JUMPS = "jump_intensity=1 jump_mean=-0.1 jump_deviation=0.15 ";

  /** The calls are those of Ben-Ameur, Breton and L'Ecuyer (2002). */
  @ParameterizedTest
  @CsvSource({
    "'', 6.09756",
    "first_exercise=0.5, 6.02275",
    "type=call spot=100 strike=100 rate=0.05 dividend=0 fixings=13 maturity=0.25 volatility=0.15,"
        + " 2.32084",
    "type=call spot=100 strike=100 rate=0.05 dividend=0 fixings=13 maturity=0.25 volatility=0.25,"
        + " 3.65006"
  })
  void bothMethodsMeetTheReferenceValues(String words, double truth) {
    Estimate grid = estimate(PUT + words + " method=auto");
    assertThat(grid.estimator()).isEqualTo("quadrature");
    assertThat(grid.get(Measure.PRICE).value()).isCloseTo(truth, within(1e-5));
    assertThat(grid.halfWidth()).isLessThan(1e-5);
    Estimate sampled = estimate(PUT + words + FEW_PATHS);
    assertThat(truth).isBetween(sampled.low(), sampled.high());
    assertThat(sampled.high() - sampled.low()).isLessThan(0.01 * truth);
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "-1, 2, 0", "-1, 2, 1.5"})
  void threeFixingsMeetNestedIntegrals(int sign, int past, double intensity) {
    NestedBermudan option =
        new NestedBermudan(sign, 102, 0.25, 0.06, 0.02, 0.3, past, 97, intensity, -0.1, 0.15);
    DoubleUnaryOperator prices = option.prices();
    Estimate estimate = estimate(option.words() + "spot=100 method=auto" + FEW_PATHS);
    double accuracy = NestedBermudan.ACCURACY * 100 * option.deviation();
    assertMeets(estimate.get(Measure.PRICE), prices.applyAsDouble(100), accuracy, "price");
    double delta = prices.applyAsDouble(100.5) - prices.applyAsDouble(99.5);
    assertMeets(estimate.get(Measure.DELTA), delta, 3e-4, "delta");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fixings=6",
        "fixings=5 first_fixing=0 strike=200",
        "fixings=5 strike=floating",
        "fixings=5 average=geometric type=call past_count=2 past_average=78",
        "fixings=5 first_fixing=0.9 volatility=0.5:0.3,1:0.32"
      })
  void theTwoMethodsAgreeOnEveryGreek(String words) {
    Estimate grid = estimate(PUT + words + " greeks=all tolerance=1e-4" + GRID);
    Estimate sampled = estimate(PUT + words + " greeks=all" + FEW_PATHS);
    for (Measure measure : Measure.STANDARD) {
      assertAgree(sampled.get(measure), grid.get(measure), 0, measure.name());
    }
  }

  @Test
  void theGridsDeltaIsTheSlopeOfItsPrice() {
    String words = PUT + "fixings=7 first_fixing=0 first_exercise=0.1" + GRID;
    double slope = (Prices.price(words + " spot=80.1") - Prices.price(words + " spot=79.9")) / 0.2;
    assertMeets(estimate(words + " greeks=delta").get(Measure.DELTA), slope, 1e-4, "delta");
  }

  @Test
  void exerciseOnlyAtTheLastFixingIsTheEuropean() {
    assertThat(Prices.price(PUT + "first_exercise=1" + GRID)).isCloseTo(5.629632, within(1e-6));
  }

  /** A job never asks this of these engines, but it shows that they move prices as others do. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        HESTON,
        JUMPS,
        HESTON + JUMPS,
        "model=bachelier volatility=24",
        "volatility= model=two-factor fast_initial=-1 fast_mean=-0.8 fast_reversion=5"
            + " fast_deviation=0.5 fast_correlation=-0.4 slow_initial=-0.5 slow_mean=-0.6"
            + " slow_reversion=0.1 slow_deviation=1 slow_correlation=-0.2 steps=48"
      })
  void withNoEarlyDateTheEnginesGiveTheEuropean(String model) {
    Point european = Job.of(Prices.keys(EUROPEAN + model + FEW_PATHS)).point(0);
    Problem problem =
        european
            .problem()
            .with(
                new BermudanPayoff(
                    european.problem().contract().option(), new double[0], OptionalDouble.empty()));
    Reading truth = european.price(new Workspace()).get(Measure.PRICE);
    PricingEngine regression = new RegressionEngine(((MonteCarloEngine) european.engine()).plan());
    for (PricingEngine engine : List.of(regression, new InductionEngine(0))) {
      if (engine == regression || model.isEmpty()) {
        Estimate estimate = new Point(problem, engine, List.of(), 0.95).price(new Workspace());
        assertAgree(estimate.get(Measure.PRICE), truth, 0, engine.label());
      }
    }
  }

  @Test
  void hestonWithoutNoiseIsBlackScholes() {
    Estimate estimate = estimate(PUT + HESTON + "initial_variance=0.09 vol_of_vol=0" + FEW_PATHS);
    assertMeets(estimate.get(Measure.PRICE), 6.09756, 0, "price");
  }

  /** The forwards rise, so the average of the first fixing is the put's best. */
  @Test
  void withoutVolatilityTheBestDateIsTaken() {
    double first = 80 * Math.exp(0.14 / 12);
    assertThat(Prices.price(PUT + "volatility=0 dividend=-0.1 strike=90 method=auto paths=512"))
        .isCloseTo((90 - first) * Math.exp(-0.04 / 12), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {GRID, FEW_PATHS})
  void aPutWhoseAverageWillRiseIsExercisedToday(String method) {
    Estimate estimate =
        estimate(PUT + "first_fixing=0 past_count=3 past_average=70 greeks=delta" + method);
    assertThat(estimate.low()).isCloseTo(80 - (3 * 70 + 80) / 4.0, within(1e-12));
    assertThat(estimate.high()).isEqualTo(estimate.low());
    assertMeets(estimate.get(Measure.DELTA), -0.25, 0, "delta");
  }

  @Test
  void theErrorAndTheIntervalHoldTheGap() {
    Estimate estimate = estimate(PUT + HESTON + FEW_PATHS);
    Reading price = estimate.get(Measure.PRICE);
    double gap = estimate.get(Measure.GAP).value();
    assertThat(gap).isPositive();
    assertThat(price.bias()).isGreaterThanOrEqualTo(gap / 2);
    assertThat(estimate.high() - estimate.low()).isGreaterThan(gap + 4 * price.noise());
  }

  @Test
  void aToleranceBelowTheGapEndsWithAWarning() {
    Estimate estimate = estimate(PUT + "fixings=3 volatility=1.5 maturity=4 tolerance=1e-9");
    assertThat(estimate.warning()).contains("two bounds are");
    assertThat(estimate.paths()).isLessThanOrEqualTo(1 << 17);
    assertThat(estimate(PUT + "tolerance=0.02").halfWidth()).isLessThan(0.02);
  }

  @Test
  void threadsAndGreeksChangeNoBitOfThePrice() {
    Point point = Job.of(Prices.keys(PUT + HESTON + "fixings=4 paths=20000")).point(0);
    Reading alone = Crew.price(point, 1).get(Measure.PRICE);
    Point withGreeks =
        Job.of(Prices.keys(PUT + HESTON + "fixings=4 paths=20000 greeks=delta,gamma")).point(0);
    Reading shared = Crew.price(withGreeks, 3).get(Measure.PRICE);
    assertThat(shared.value()).isEqualTo(alone.value());
    assertThat(shared.error()).isEqualTo(alone.error());
  }

  /** As on another rank, or after a stop: each span has a simulation, and a pilot, of its own. */
  @Test
  void spansThatAreSampledApartGiveTheSameBits() {
    Point point = Job.of(Prices.keys(PUT + JUMPS + "fixings=4 paths=2000 greeks=delta")).point(0);
    PricingEngine engine = point.engine();
    Span all = Span.covering(4);
    Tally later = Pricer.tally(engine.simulation(point), all.right(), 4, new Workspace());
    Tally earlier = Pricer.tally(engine.simulation(point), all.left(), 4, new Workspace());
    Estimate merged = engine.simulation(point).estimate(earlier.merge(later));
    assertThat(merged.readings())
        .usingRecursiveComparison()
        .isEqualTo(point.price(new Workspace()).readings());
  }

  @ParameterizedTest
  @CsvSource({"strike, 80, method=quadrature", "volatility, 0.3, paths=4096"})
  void solveFindsTheReferenceTradeAgain(String key, double truth, String method) {
    Estimate estimate = estimate(PUT + key + "= solve=" + key + " target_price=6.09756 " + method);
    assertMeets(estimate.get(Measure.of("solved")), truth, 1e-5, key);
  }

  @ParameterizedTest
  @CsvSource({
    "type=swap, one call or put",
    "type=digital-call, one call or put",
    "barrier=100 barrier_type=up-out, one call or put",
    "barrier=100 barrier_type=up-out barrier_on=average, one call or put",
    "fixings=continuous, needs fixings to exercise on",
    "first_exercise=2, is after maturity",
    "first_exercise=2027-01-04, valuation_date is needed",
    "strike=floating last_fixing=0.9, the last at maturity",
    "strike_fixing_times=0.5, its average is still running",
    "method=pde, cannot price early exercise",
    "method=quadrature model=bachelier, only on one spot or one future",
    "method=quadrature volatility=0, some variance between any two fixings",
    "fixings=2000, at most 1100 fixings",
    "exercise=american, 'european, bermudan'"
  })
  void whatCannotBePricedIsRefused(String words, String message) {
    assertThatThrownBy(() -> estimate(PUT + words))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}

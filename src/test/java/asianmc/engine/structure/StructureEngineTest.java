package asianmc.engine.structure;

import static asianmc.result.Measure.PRICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.engine.Point;
import asianmc.engine.solve.SolveEngine;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Swaps and legs on one price. The true values come from a separate quadrature. */
class StructureEngineTest {
  private static final String FORWARDS = "spot=80 rate=4% dividend=4% maturity=1 fixings=12 ";
  private static final String MARKET = FORWARDS + "volatility=30% ";
  private static final double DISCOUNT = Math.exp(-0.04);
  private static final double COLLAR = -1.981670409;

  private static Job job(String legs, String words) {
    Map<String, String> keys = Prices.keys(words);
    keys.put("legs", legs);
    return Job.of(keys);
  }

  private static Estimate legs(String legs, String words) {
    Job job = job(legs, words);
    return JobPlan.of(job).complete(0, Crew.price(job.point(0), 1));
  }

  @ParameterizedTest
  @CsvSource({
    "swap 74, 5.764736635",
    "put 70 - call 85, -1.981670409",
    "put 70 - call 85 - put 55, -2.054868898"
  })
  void structuresMeetTheirTrueValues(String legs, double truth) {
    assertThat(legs(legs, MARKET + "method=quadrature").get(PRICE).value())
        .isCloseTo(truth, within(2e-9));
    for (String how :
        new String[] {
          "method=auto",
          "method=pde",
          "paths=4096",
          "paths=4096 estimator=plain sampler=pseudo",
          "paths=4096 estimator=antithetic",
          "paths=4096 estimator=control",
          "paths=4096 estimator=importance"
        }) {
      Prices.assertMeets(legs(legs, MARKET + how).get(PRICE), truth, 1e-9, legs + " " + how);
    }
  }

  @Test
  void aSwapIsExactAndNeedsNoVolatility() {
    Estimate swap = Prices.estimate(FORWARDS + "type=swap strike=90 greeks=all risk=true");
    double value = -10 * DISCOUNT;
    assertThat(swap.get(PRICE).value()).isCloseTo(value, within(1e-13));
    assertThat(swap.get(PRICE).error()).isZero();
    assertThat(swap.low()).isEqualTo(swap.high());
    assertThat(swap.paths()).isZero();
    assertThat(swap.get(Measure.DELTA).value()).isCloseTo(DISCOUNT, within(1e-14));
    assertThat(swap.get(Measure.GAMMA).value()).isZero();
    assertThat(swap.get(Measure.VEGA).value()).isZero();
    // The mean time of the fixings is 13/24 of a year.
    double inForwards = DISCOUNT * 80 * 13 / 24;
    Prices.assertMeets(swap.get(Measure.RHO), inForwards - value, 0, "rho");
    Prices.assertMeets(swap.get(new Measure("dividend_rho", "", "flat")), -inForwards, 0, "yield");
    Prices.assertMeets(swap.get(Measure.THETA), 0.04 * value, 0, "theta");
    assertThat(swap.readings().keySet()).noneMatch(m -> m.isRisk() && m.name().equals("vega"));
  }

  @Test
  void aSwapMayBeGivenAModelAndAMethodThatItDoesNotNeed() {
    String unneeded = "model=heston vol_of_vol=0.4 paths=100 tolerance=1 volatility_shift=-50%";
    assertThat(Prices.price(FORWARDS + "type=swap strike=74 " + unneeded))
        .isCloseTo(6 * DISCOUNT, within(1e-13));
  }

  @Test
  void aGeometricSwapNeedsTheVolatility() {
    // The mean of ln G is lower by the mean time, and its variance is (n + 1) (2n + 1) / 6n^2.
    double mean = 80 * Math.exp(0.09 / 2 * (13.0 * 25 / (6 * 144) - 13.0 / 24));
    String swap = "type=swap strike=74 average=geometric method=analytic";
    assertThat(Prices.price(MARKET + swap)).isCloseTo(DISCOUNT * (mean - 74), within(1e-12));
    assertThatThrownBy(() -> Prices.price(FORWARDS + swap))
        .hasMessageContaining("volatility is missing");
  }

  @Test
  void legsShareTheirPathsSoThatTheirNoiseCancels() {
    String plain = MARKET + "estimator=plain sampler=pseudo paths=4096 streams=common ";
    Reading spread = legs("call 80 - call 81", plain).get(PRICE);
    Reading bought = Prices.estimate(plain + "strike=80").get(PRICE);
    assertThat(spread.value())
        .isCloseTo(bought.value() - Prices.price(plain + "strike=81"), within(1e-13));
    // A payoff between 0 and 1 has a deviation of at most a half.
    assertThat(spread.error()).isLessThan(1.5 * 0.5 / 64).isLessThan(bought.error() / 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"estimator=plain sampler=pseudo", "estimator=conditional"})
  void theOneErrorIsThatOfTheSum(String how) {
    int seeds = 200;
    double squares = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Reading price =
          legs("put 70 - call 85", MARKET + how + " greeks=none paths=1024 seed=" + seed)
              .get(PRICE);
      squares += Math.pow((price.value() - COLLAR) / price.error(), 2);
    }
    // Student's law with 31 degrees of freedom has a variance of 1.07, here to within 0.11.
    assertThat(squares / seeds).isBetween(0.7, 1.45);
  }

  @Test
  void theErrorAllowsForAStrikeThatNoPathCrosses() {
    String legs = "call 40 - call 45";
    Estimate sampled = legs(legs, MARKET + "estimator=plain paths=512");
    double truth = legs(legs, MARKET + "method=quadrature").get(PRICE).value();
    assertThat(truth).isBetween(sampled.low(), sampled.high());
  }

  @Test
  void aToleranceIsThatOfTheWholeAndAnIntervalMayBeNegative() {
    Estimate collar = legs("put 70 - 3 call 95", MARKET + "estimator=control tolerance=3e-3");
    assertThat(collar.halfWidth()).isBetween(5e-4, 3e-3);
    assertThat(collar.warnings()).isEmpty();
    assertThat(collar.low()).isNegative().isLessThan(collar.high());
    assertThat(
            legs("put 70 - call 85", MARKET + "estimator=plain tolerance=1e-5 paths=4096")
                .warning())
        .contains("the paths ran out");
  }

  @Test
  void theBytesDoNotDependOnThreads() {
    Job job =
        job(
            "swap 74 + put 60 - call 100",
            FORWARDS
                + "model=heston initial_variance=0.09 long_variance=0.09 mean_reversion=2"
                + " vol_of_vol=0.5 correlation=-0.5 paths=4096 steps=24");
    Estimate alone = Crew.price(job.point(0), 1);
    Estimate shared = Crew.price(job.point(0), 3);
    assertThat(shared.low()).isEqualTo(alone.low());
    assertThat(shared.get(Measure.DELTA).value()).isEqualTo(alone.get(Measure.DELTA).value());
  }

  /** One fixing makes each leg a European option, at the volatility that is quoted for it. */
  @Test
  void eachLegReadsTheSmileAtItsOwnStrike() {
    String terms = "spot=80;rate=0.04;dividend=0.04;maturity=1;fixings=1;";
    Job collar =
        MarketJobs.of(
            terms + "smile='s.csv';legs='put 70 - call 90'",
            "s.csv",
            "expiry,strike,volatility;1,70,34%;1,80,30%;1,90,28%");
    double put = Prices.price(MARKET + "fixings=1 type=put strike=70 volatility=34%");
    double call = Prices.price(MARKET + "fixings=1 strike=90 volatility=28%");
    assertThat(MarketJobs.prices(collar)[0]).isCloseTo(put - call, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"swap 3", "put 2 - 2 call 9 + swap 3"})
  void aRepricedMarketHasThePriceOfItsOwnJob(String legs) {
    String toml =
        "underlying='a - b / fx';rate=0.04;maturity=1;fixings=3;past_fixings=[6];method='auto';"
            + "greeks='none';legs='%s';[sweep];spot_shift=[0, 0.1];[market.a];spot=80;"
            + "volatility=0.3;[market.b];spot=83;dividend=0.02;volatility=0.3;[market.fx];"
            + "spot=1.1;dividend=0.01;volatility=0.1;[correlations];a.b=0.5;a.fx=0;b.fx=0";
    Job job = MarketJobs.of(toml.formatted(legs));
    Workspace space = new Workspace();
    Point base = job.point(0);
    Estimate repriced =
        base.engine().repricer(base, space).price(job.point(1).problem().snapshot(), space);
    Prices.assertAgree(repriced.get(PRICE), job.point(1).price(space).get(PRICE), 1e-12, legs);
  }

  @Test
  void solveFindsTheZeroCostStrike() {
    String solve = MARKET + "solve=strike ";
    assertThat(solved("put 70 - call ?", solve + "method=quadrature").value())
        .isCloseTo(93.3376791, within(1e-7));
    Prices.assertMeets(solved("put 70 - call ?", solve + "paths=2048"), 93.3376791, 1e-7, "paths");
    assertThat(solved("put ? - call 85", solve + "method=auto target_price=" + COLLAR).value())
        .isCloseTo(70, within(1e-7));
  }

  @Test
  void solveFindsASwapsFairPrice() {
    String swap = "spot=80 rate=4% maturity=1 fixings=2 type=swap solve=strike ";
    double fair = 40 * (Math.exp(0.02) + Math.exp(0.04));
    assertThat(Prices.estimate(swap).get(SolveEngine.SOLVED).value())
        .isCloseTo(fair, within(1e-12));
    assertThat(Prices.estimate(swap + "target_price=-2").get(SolveEngine.SOLVED).value())
        .isCloseTo(fair + 2 / DISCOUNT, within(1e-10));
  }

  @Test
  void solveFindsTheVolatilityOfLegs() {
    String solve = FORWARDS + "method=quadrature solve=volatility target_price=" + COLLAR;
    assertThat(solved("put 70 - call 85", solve).value()).isCloseTo(0.3, within(1e-8));
    // This collar costs nothing at a volatility of 0 too.
    assertThat(solved("put 70 - call 93.3376791", solve + " target_price=0").value())
        .isCloseTo(0.3, within(1e-6));
  }

  private static Reading solved(String legs, String words) {
    return legs(legs, words).get(SolveEngine.SOLVED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          put 70 - call ?   | seed=1           | has a ? for a strike; give the strike, or set solve
          put 70 - call 85  | solve=strike     | must have a ? for the strike that solve finds
          put 70 - call 85  | strike=80        | legs cannot be given with strike
          put 70 - call 85  | type=put         | legs cannot be given with type
          put -70 - call 85 | seed=1           | legs has a strike that must not be negative
          put 70 - call 85  | method=analytic  | analytic has no formula for an arithmetic average
          swap 70           | solve=volatility | a swap does not depend on it
          """)
  void whatCannotBePricedIsRefusedWithTheFix(String legs, String words, String message) {
    String market = words.endsWith("volatility") ? FORWARDS : MARKET;
    assertThatThrownBy(() -> legs(legs, market + words)).hasMessageContaining(message);
  }
}

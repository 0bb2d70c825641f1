package asianmc.engine.montecarlo.barrier;

import static asianmc.support.Prices.assertAgree;
import static asianmc.support.Prices.assertMeets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.engine.solve.SolveEngine;
import asianmc.math.Gaussian;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import asianmc.support.Smiles;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BarrierTest {
  private static final String CALL =
      "spot=80 strike=80 maturity=1 fixings=12 rate=0.04 dividend=0.04 volatility=0.3 paths=4096"
          + " greeks=none ";
  private static final String UP_OUT = CALL + "barrier=110 barrier_type=up-out ";
  private static final String NO_BARRIER = " barrier= barrier_type= barrier_on= ";
  private static final String SPREAD =
      "spot= volatility= underlying=a-b a.spot=80 b.spot=76 a.volatility=0.3 b.volatility=0.36"
          + " strike=4 barrier=10 correlations.a.b=";
  private static final String HESTON =
      "model=heston volatility= initial_variance=0.09 long_variance=0.09 mean_reversion=2"
          + " vol_of_vol=0.5 steps=24 correlation=";

  private static Reading price(String words) {
    Estimate estimate = Prices.estimate(words);
    assertThat(estimate.error()).isEmpty();
    return estimate.get(Measure.PRICE);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1.6815, 6e-4",
    "type=put barrier=60 barrier_type=down-in, 4.4864, 6e-4",
    "barrier=100 barrier_on=running-average, 2.6524, 4e-4"
  })
  void meetsTheReferenceValues(String words, double truth, double accuracy) {
    Reading price = price(UP_OUT + "paths=65536 " + words);
    assertThat(price.error()).isLessThan(accuracy);
    assertMeets(price, truth, accuracy, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "barrier=95 barrier_on=running-average past_fixings=90,85",
        "type=digital-call payout=10",
        "strike=floating last_fixing=0.8",
        "average=geometric barrier=90 barrier_on=running-average past_fixings=85",
        "strike= legs=call80-2put70+swap75",
        "strike=-3 first_fixing=0.5 strike_fixing_times=0.1,0.2",
        "model=bachelier volatility=24",
        "fixings=100",
        SPREAD + "0.95",
        SPREAD + "0.95 barrier=6 barrier_on=running-average",
        HESTON + "-0.7"
      })
  void inPlusOutIsThePlainOptionAndEachAgreesWithPlainPaths(String words) {
    String out = UP_OUT + words;
    Reading knockOut = price(out);
    Reading knockIn = price(out + " barrier_type=up-in");
    Reading both =
        new Reading(
            knockOut.value() + knockIn.value(), Math.hypot(knockOut.error(), knockIn.error()));
    assertAgree(both, price(out + NO_BARRIER), 0, "in plus out");
    assertAgree(knockOut, price(out + " estimator=plain paths=16384"), 0, "plain");
    assertThat(Math.abs(knockIn.value())).isGreaterThan(10 * both.error());
  }

  /** One fixing leaves nothing to sample: a call spread less a digital, from Black's formula. */
  @Test
  void oneFixingIsBlacksFormulaWithHonestGreeks() {
    DoubleBinaryOperator truth =
        (spot, volatility) -> {
          double from = Math.log(80 / spot) / volatility + volatility / 2;
          double to = Math.log(110 / spot) / volatility + volatility / 2;
          return Math.exp(-0.04)
              * (spot * (Gaussian.cdf(to - volatility) - Gaussian.cdf(from - volatility))
                  - 80 * (Gaussian.cdf(to) - Gaussian.cdf(from)));
        };
    Estimate estimate = Prices.estimate(UP_OUT + "fixings=1 greeks=all");
    double up = truth.applyAsDouble(80.01, 0.3);
    double middle = truth.applyAsDouble(80, 0.3);
    double down = truth.applyAsDouble(79.99, 0.3);
    double vega = (truth.applyAsDouble(80, 0.30001) - truth.applyAsDouble(80, 0.29999)) / 2e-5;
    assertMeets(estimate.get(Measure.PRICE), middle, 0, "price");
    assertThat(estimate.get(Measure.PRICE).error()).isLessThan(1e-10);
    assertMeets(estimate.get(Measure.DELTA), (up - down) / 0.02, 0, "delta");
    assertMeets(estimate.get(Measure.GAMMA), (up - 2 * middle + down) / 1e-4, 0, "gamma");
    assertMeets(estimate.get(Measure.VEGA), vega, 0, "vega");
    assertThat(estimate.get(Measure.DELTA).error()).isLessThan(2e-5);
  }

  @Test
  void aSwapIsExactAndAgreesWithTheSampledOne() {
    String swap = UP_OUT + "type=swap fixing_times=0.01,0.3,0.32,0.7,1 fixings= ";
    for (String barrier : List.of("barrier=90", "barrier=72 barrier_type=down-in")) {
      Reading exact = price(swap + barrier);
      // Jumps that never come send it past the recursion.
      String jumps = " paths=32768 jump_intensity=1e-12 jump_mean=0 jump_deviation=0.1";
      assertThat(exact.error()).isLessThan(1e-10);
      assertAgree(exact, price(swap + barrier + jumps), 0, barrier);
    }
  }

  /** Tomorrow's fixing bends the value over a dollar, and not over the year's twenty. */
  @Test
  void gammaResolvesAFixingTomorrowNearTheBarrier() {
    String near =
        UP_OUT + "strike=60 barrier=81 fixings= fixing_times=0.003,1 streams=common type=swap ";
    double step = 0.01;
    double curvature =
        (Prices.price(near + "spot=80.01")
                - 2 * Prices.price(near)
                + Prices.price(near + "spot=79.99"))
            / (step * step);
    Reading gamma = Prices.estimate(near + "greeks=gamma").get(Measure.GAMMA);
    assertThat(gamma.value()).isCloseTo(curvature, within(1e-4 * Math.abs(curvature)));
    assertMeets(gamma, curvature, 0, "gamma");
  }

  @Test
  void aFlatSmileUnderLocalVolatilityIsBlackScholes() {
    String smile = Smiles.displaced(80, 0, 0, 0.3, 0.4, 1);
    String words = UP_OUT + "greeks=delta paths=2048 ";
    Estimate local =
        Smiles.estimate(Smiles.job(smile, words + "model=local-volatility volatility="));
    Estimate flat = Prices.estimate(words);
    for (Measure measure : List.of(Measure.PRICE, Measure.DELTA)) {
      assertAgree(local.get(measure), flat.get(measure), 0, measure.name());
    }
    assertThat(local.get(Measure.DELTA).error()).isLessThan(0.003);
  }

  @Test
  void theShortcutReadsTheSmileAtTheStrikeAndSaysSo() {
    String smile = Smiles.displaced(80, 0, 0.3, 0.2, 0.4, 1);
    String out = UP_OUT + "volatility= strike=90 ";
    Estimate knockOut = Smiles.estimate(Smiles.job(smile, out));
    Reading knockIn = Smiles.price(smile, out + "barrier_type=up-in");
    Reading price = knockOut.get(Measure.PRICE);
    Reading both =
        new Reading(price.value() + knockIn.value(), Math.hypot(price.error(), knockIn.error()));
    assertAgree(both, Smiles.price(smile, out + NO_BARRIER), 0, "in plus out");
    assertThat(knockOut.warning()).contains("ignores the skew at the barrier");
    assertThatThrownBy(() -> Smiles.price(smile, out + "type=digital-call"))
        .hasMessageContaining("local-volatility");
  }

  @Test
  void withoutVolatilityTheForwardsDecide() {
    String rising = UP_OUT + "volatility=0 dividend=0 strike=70 greeks=delta ";
    double plain = Prices.price(rising + NO_BARRIER);
    assertThat(Prices.price(rising + "barrier=84")).isCloseTo(plain, within(1e-12));
    assertThat(Prices.price(rising + "barrier=83")).isZero();
    assertThat(Prices.price(rising + "barrier=83 barrier_on=running-average"))
        .isCloseTo(plain, within(1e-12));
    assertThat(Prices.price(rising + "dividend=0.04 barrier=80")).as("touching counts").isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "estimator=plain | use the auto estimator",
        SPREAD + "1 b.volatility=0.31 | cannot move the sides",
        HESTON + "-0.99999 | noise besides its volatility's"
      })
  void plainPathsGiveThePriceAndSayWhyTheyGiveNoGreeks(String words, String cause) {
    Estimate estimate = Prices.estimate(UP_OUT + "greeks=all " + words);
    assertThat(estimate.readings()).containsOnlyKeys(Measure.PRICE);
    assertThat(estimate.warning()).contains("no Greeks").contains(cause);
    assertThatThrownBy(() -> Prices.estimate(UP_OUT + "risk=true " + words))
        .hasMessageContaining("risk needs a barrier's Greeks");
  }

  @Test
  void solveFindsTheStrikeAndTheVolatility() {
    Measure solved = SolveEngine.SOLVED;
    String target = UP_OUT + "paths=1024 target_price=1.6815 ";
    assertMeets(Prices.estimate(target + "strike= solve=strike").get(solved), 80, 0.003, "strike");
    // Volatility first adds to a knock-out and then takes from it, so two of them give this price.
    Estimate volatility = Prices.estimate(target + "volatility= solve=volatility");
    assertThat(volatility.warning()).containsPattern("higher volatility .* about 0\\.(29|30)");
    assertMeets(
        price(UP_OUT + "volatility=" + volatility.get(solved).value()), 1.6815, 0.005, "price");
  }
}

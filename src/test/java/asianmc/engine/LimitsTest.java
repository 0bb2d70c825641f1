package asianmc.engine;

import static asianmc.support.Prices.MONTHLY;
import static asianmc.support.Prices.assertAgree;
import static asianmc.support.Prices.assertMeets;
import static asianmc.support.Prices.estimate;
import static asianmc.support.Prices.price;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact cases and extreme inputs. */
class LimitsTest {
  private static final double DISCOUNT = Math.exp(-0.05);
  private static final double GROWTH =
      IntStream.rangeClosed(1, 12)
          .mapToDouble(month -> Math.exp(0.05 * month / 12))
          .average()
          .orElseThrow();

  private static void assertExact(String changes, double price, double delta) {
    for (String how : List.of("estimator=auto", "estimator=plain", "method=pde")) {
      Estimate estimate = estimate(MONTHLY + changes + " " + how);
      assertThat(estimate.get(Measure.PRICE).value()).as(how).isCloseTo(price, within(1e-12));
      assertThat(estimate.get(Measure.PRICE).error()).isZero();
      assertThat(estimate.get(Measure.DELTA).value()).as(how).isCloseTo(delta, within(1e-12));
      assertThat(estimate.get(Measure.GAMMA).value()).isZero();
    }
  }

  @Test
  void callIsWorthItsForwardOnceExerciseIsCertain() {
    assertExact("strike=0", DISCOUNT * 100 * GROWTH, DISCOUNT * GROWTH);
    assertExact(
        "strike=10 past_fixings=130",
        DISCOUNT * ((130 + 1200 * GROWTH) / 13 - 10),
        DISCOUNT * GROWTH * 12 / 13);
    assertExact("strike=0 type=put", 0, 0);
  }

  @Test
  void withoutVolatilityThePayoffIsKnown() {
    assertExact("volatility=0", DISCOUNT * (100 * GROWTH - 100), DISCOUNT * GROWTH);
    assertExact(
        "volatility=0 strike=floating", 100 - DISCOUNT * 100 * GROWTH, 1 - DISCOUNT * GROWTH);
  }

  @Test
  void atSpotZeroThePutIsWorthItsStrike() {
    assertExact("spot=0", 0, 0);
    assertExact("spot=0 type=put", 100 * DISCOUNT, -DISCOUNT * GROWTH);
    assertThat(price(MONTHLY + "spot=0 type=put average=geometric"))
        .isCloseTo(100 * DISCOUNT, within(1e-12));
  }

  @Test
  void atSpotZeroAFloatingStrikeKeepsItsDelta() {
    Estimate estimate = estimate(MONTHLY + "spot=0 strike=floating");
    assertThat(estimate.get(Measure.PRICE).value()).isZero();
    assertMeets(
        estimate.get(Measure.DELTA),
        price(MONTHLY + "strike=floating method=pde") / 100,
        1e-8,
        "delta");
  }

  @Test
  void whenEveryFixingIsPastOnlyDiscountingIsLeft() {
    assertExact("fixings=0 past_fixings=100,110,120 weights=1,1,2", DISCOUNT * 12.5, 0);
    assertExact("fixings=0 maturity=0 past_fixings=90 type=put", 10, 0);
    assertThat(price(MONTHLY + "fixings=0 past_fixings=90,110 strike=floating"))
        .isCloseTo(10.450583572185565, within(1e-12));
  }

  @Test
  void aKinkHasNoGammaAndSaysSo() {
    Estimate estimate = estimate(MONTHLY + "volatility=0 rate=0 fixings=1");
    assertThat(estimate.get(Measure.PRICE).value()).isZero();
    assertThat(estimate.warning()).isEqualTo("gamma has no finite value here");
  }

  @Test
  void aTinyVolatilityGivesTheLimit() {
    assertMeets(
        estimate(MONTHLY + "volatility=1e-9").get(Measure.PRICE),
        DISCOUNT * (100 * GROWTH - 100),
        1e-13,
        "in the money");
    assertThat(price(MONTHLY + "volatility=1e-9 type=put")).isZero();
    // The average is then normal, with the variance of the mean of twelve Brownian values.
    double deviation = 100 * 1e-9 * Math.sqrt(13.0 * 25 / (6 * 144));
    assertThat(price(MONTHLY + "volatility=1e-9 rate=0"))
        .isCloseTo(deviation / Math.sqrt(2 * Math.PI), withinPercentage(1e-3));
  }

  @Test
  void anEnormousVolatilityGivesTheForward() {
    Estimate estimate = estimate(MONTHLY + "volatility=6 maturity=50 rate=0 greeks=all");
    assertMeets(estimate.get(Measure.PRICE), 100, 1e-6, "price");
    assertThat(estimate.readings().values())
        .hasSize(6)
        .allMatch(reading -> Double.isFinite(reading.value()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maturity=1/365",
        "maturity=50",
        "maturity=50 fixings=600 strike=floating",
        "rate=-0.05 dividend=0.03",
        "spot=1e-6 strike=1e-6",
        "spot=1e9 strike=1.2e9",
        "fixings=10000",
        "fixings=continuous first_fixing=0.25 last_fixing=0.8",
        "fixings=continuous strike=floating",
        "fixings=continuous first_fixing=-0.5 past_average=96",
        "volatility=3m:0.4|1:0.2 strike=floating",
        "dividend= forward_curve=6m:90|1:110"
      })
  void unusualContractsAgreeWithThePde(String changes) {
    Estimate sampled = estimate(MONTHLY + changes + " paths=4096");
    Estimate pde = estimate(MONTHLY + changes + " method=pde");
    for (Measure quantity : List.of(Measure.PRICE, Measure.DELTA, Measure.GAMMA)) {
      assertAgree(
          sampled.get(quantity),
          pde.get(quantity),
          1e-6 * Math.abs(pde.get(quantity).value()),
          quantity.name());
    }
  }

  @Test
  void anOverflowIsAnErrorAndNotAPrice() {
    Estimate estimate = estimate(MONTHLY + "dividend=-20 maturity=100 paths=1024");
    assertThat(estimate.error()).contains("overflows");
    assertThat(estimate.get(Measure.PRICE)).isSameAs(Reading.NONE);
  }
}

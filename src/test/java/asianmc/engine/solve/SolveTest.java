package asianmc.engine.solve;

import static asianmc.engine.solve.SolveEngine.SOLVED;
import static asianmc.support.Prices.MONTHLY;
import static asianmc.support.Prices.estimate;
import static asianmc.support.Prices.price;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import asianmc.job.Job;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Jobs;
import asianmc.support.Prices;
import asianmc.support.WideContracts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
  /** The true price of {@link Prices#MONTHLY}, to 1e-9. */
  private static final String PREMIUM = " target_price=6.156040766 ";

  private static final String VOLATILITY = MONTHLY + "volatility= solve=volatility ";
  private static final String STRIKE = MONTHLY + "strike= solve=strike ";

  static IntStream seeds() {
    return WideContracts.seeds();
  }

  /** Vega allows 1e-8 where that much volatility shows in the price's twelfth digit. */
  @ParameterizedTest
  @MethodSource("seeds")
  void returnsTheVolatilityThatMadeAPrice(int seed) {
    WideContracts contract = WideContracts.of(seed);
    Estimate made = estimate(contract.words() + "method=quadrature greeks=vega");
    double premium = made.get(Measure.PRICE).value();
    double vega = made.get(Measure.VEGA).value();
    Estimate solved =
        estimate(
            contract.terms()
                + "method=quadrature solve=volatility target_price="
                + Math.max(premium, 1e-100));
    Reading found = solved.get(SOLVED);
    if (premium == 0 && !solved.error().isEmpty()) {
      assertThat(solved.error()).endsWith("the price is 0 at any volatility");
      return;
    }
    assertThat(found.value())
        .as(solved.error())
        .isCloseTo(contract.volatility(), within(found.error()));
    if (1e-8 * vega > 1e-12 * (100 + premium)) {
      assertThat(found.value()).as("vega " + vega).isCloseTo(contract.volatility(), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=quadrature",
        "method=auto",
        "method=pde",
        "paths=4096",
        "tolerance=1e-5",
        "estimator=plain sampler=pseudo paths=20000"
      })
  void anyEngineCarriesItsErrorIntoTheAnswer(String how) {
    Estimate volatility = estimate(VOLATILITY + PREMIUM + how + " greeks=vega");
    Prices.assertMeets(volatility.get(SOLVED), 0.2, 1e-10, how);
    assertThat(volatility.get(SOLVED).error() * volatility.get(Measure.VEGA).value())
        .isCloseTo(volatility.get(Measure.PRICE).error(), withinPercentage(2));
    Prices.assertMeets(estimate(STRIKE + PREMIUM + how).get(SOLVED), 100, 2e-9, how);
  }

  @Test
  void anApproximationGivesNoError() {
    Reading found = estimate(VOLATILITY + PREMIUM + "method=levy").get(SOLVED);
    assertThat(price(MONTHLY + "method=levy volatility=" + found.value()))
        .isCloseTo(6.156040766, within(1e-11));
    assertThat(found.error()).isNaN();
  }

  @Test
  void aZeroCostCollarCostsNothing() {
    String quadrature = " method=quadrature dividend=0.02 ";
    double floor = price(MONTHLY + quadrature + "type=put strike=90");
    double cap = estimate(STRIKE + quadrature + "target_price=" + floor).get(SOLVED).value();
    assertThat(cap).isBetween(110.0, 120.0);
    assertThat(price(MONTHLY + quadrature + "strike=" + cap)).isCloseTo(floor, within(1e-11));
  }

  /** The ends are the discounted mean of the average, and that less the discounted strike. */
  @Test
  void aPremiumOutOfRangeGetsTheRange() {
    for (String target : new String[] {"2.6", "98"}) {
      assertThat(estimate(VOLATILITY + "method=auto target_price=" + target).error())
          .isEqualTo(
              "target_price "
                  + target
                  + " is outside the possible range: at any volatility the price lies between"
                  + " 2.621560398 and 97.74450285");
    }
    assertThat(estimate(STRIKE + "method=auto target_price=98").error())
        .endsWith("at any strike the price lies between 0 and 97.74450285");
  }

  @Test
  void aPriceThatTurnsGivesTheLowerVolatilityAndNamesTheHigher() {
    String geometric = " average=geometric method=analytic ";
    double high = price(MONTHLY + geometric + "volatility=3");
    Estimate solved = estimate(VOLATILITY + geometric + "target_price=" + high);
    assertThat(solved.warning()).isEqualTo("a higher volatility gives this price too: about 3");
    assertThat(solved.get(SOLVED).value()).isLessThan(1.5);
    assertThat(solved.get(Measure.PRICE).value()).isCloseTo(high, within(1e-11));
    // Just under the peak, which lies between two rungs of the ladder.
    assertThat(estimate(VOLATILITY + geometric + "target_price=26.66").error()).isEmpty();
  }

  @Test
  void aPriceThatHardlyMovesSaysSo() {
    String deep = " strike=20 method=quadrature ";
    Estimate solved = estimate(VOLATILITY + deep + "target_price=" + price(MONTHLY + deep));
    assertThat(solved.warning()).contains("hardly moves with the volatility");
    assertThat(solved.get(SOLVED).value()).isCloseTo(0.2, within(solved.get(SOLVED).error()));
  }

  @Test
  void aBookSolvesRowByRowAndOtherwiseOnlyCopiesItsTargets(@TempDir Path folder)
      throws IOException {
    String keys = Jobs.MONTHLY + "method = \"auto\"\n";
    Job solving =
        Jobs.withBook(
            keys,
            "id,solve,target_price\na,strike,6.156040766\nb,,\nc,volatility,6.156040766\n"
                .getBytes(UTF_8));
    Jobs.results(solving, Jobs.priced(solving), folder);
    assertThat(Prices.rows(folder.resolve("results.csv")))
        .extracting(row -> row.get("solved"))
        .satisfiesExactly(
            strike -> assertThat(strike).startsWith("100.00000000"),
            none -> assertThat(none).isEmpty(),
            volatility -> assertThat(volatility).startsWith("0.1999999999"));
    Job copying = Jobs.withBook(keys, "id,target_price\na,120\n".getBytes(UTF_8));
    assertThat(Jobs.results(copying, Jobs.priced(copying), folder))
        .contains("target_price", "6.156040766")
        .doesNotContain("solved");
  }

  @Test
  void misuseIsRefused() {
    assertThatThrownBy(() -> estimate(MONTHLY + "solve=volatility" + PREMIUM))
        .hasMessageContaining("solve cannot be given with volatility");
    assertThatThrownBy(() -> estimate(VOLATILITY)).hasMessageContaining("target_price is missing");
    assertThatThrownBy(() -> estimate(MONTHLY + PREMIUM))
        .hasMessageContaining("target_price would be ignored");
    assertThatThrownBy(
            () ->
                estimate(
                    VOLATILITY
                        + PREMIUM
                        + "model=heston initial_variance=0.04 mean_reversion=1 long_variance=0.04"
                        + " vol_of_vol=0.3 correlation=0"))
        .hasMessageContaining("solve cannot find the volatility");
  }
}

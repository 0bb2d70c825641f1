package asianmc.engine.quadrature;

import static asianmc.support.Prices.MONTHLY;
import static asianmc.support.Prices.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import asianmc.support.Prices.Reference;
import asianmc.support.WideContracts;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
  private static final String QUADRATURE = " method=quadrature ";
  private static final String CURVES =
      " rate=0.3:0.02,0.8:0.05 dividend=0.5:0.04,2:0.01 volatility=0.25:0.4,0.6:0.3,2:0.35";
  private static final String HESTON =
      " volatility= model=heston initial_variance=0.04 mean_reversion=1 long_variance=0.04"
          + " vol_of_vol=0.3 correlation=-0.5 paths=2048 ";

  static List<Reference> rows() {
    return Prices.references();
  }

  static IntStream seeds() {
    return WideContracts.seeds();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void meetsEveryRowToItsStatedAccuracy(Reference row) {
    Estimate estimate = estimate(row.words() + QUADRATURE);
    assertThat(estimate.warning()).isEmpty();
    assertThat(estimate.halfWidth())
        .isLessThanOrEqualTo(1e-10 * Double.parseDouble(row.cells().get("spot")));
    for (Measure measure : Measure.STANDARD) {
      if (!Double.isNaN(row.truth(measure))) {
        assertThat(estimate.get(measure).value())
            .isCloseTo(row.truth(measure), within(row.accuracy()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheConditionalEstimator(int seed) {
    String words = WideContracts.of(seed).words();
    Estimate exact = estimate(words + QUADRATURE);
    Estimate sampled = estimate(words + "estimator=conditional paths=4096");
    assertThat(exact.warning()).isEmpty();
    assertThat(exact.halfWidth()).isLessThanOrEqualTo(1e-8);
    // Far out of the money at a huge variance, sampling has no honest error, and must say so.
    boolean doubted = sampled.warning().contains("a few paths carry the estimate");
    for (Measure measure : doubted ? List.<Measure>of() : Measure.STANDARD.subList(0, 3)) {
      assertWithinErrors(exact.get(measure), sampled.get(measure), measure.name());
    }
  }

  @Test
  void samplingDoubtsAStrikeThatBoundsNothing() {
    String words =
        "spot=100 strike=1e15 maturity=19 fixings=3 first_fixing=9.5 rate=0 volatility=2.85";
    assertThat(estimate(words + " paths=4096").warning()).contains("too skewed");
  }

  /** Student's t with 31 degrees of freedom passes 5.5 once in 200,000 times. */
  private static void assertWithinErrors(Reading exact, Reading sampled, String what) {
    assertThat(exact.value())
        .as("%s: %s and %s", what, exact, sampled)
        .isCloseTo(sampled.value(), within(exact.error() + 5.5 * sampled.error()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type=call",
        "type=put first_fixing=0 past_fixings=90,95" + CURVES,
        "strike=floating first_fixing=0 last_fixing=0.9 past_fixings=90,95" + CURVES,
        "strike=floating type=put weights=1,0,2,3,0,0,1,1,1,1,5,1",
        "strike=130 forward_curve=0.4:104,1:97 last_fixing=0.7",
        "fixings=continuous" + CURVES,
        "fixings=continuous strike=floating first_fixing=0.2 last_fixing=0.9" + CURVES,
        "fixings=continuous strike=floating first_fixing=-0.5 past_average=96",
      })
  void allFiveGreeksAgreeWithThePdeAndWithAFinerGrid(String terms) {
    String words = MONTHLY + terms + " greeks=all";
    Estimate estimate = estimate(words + QUADRATURE);
    Estimate rough = estimate(words + QUADRATURE + "tolerance=1e-3");
    Estimate other =
        estimate(words + (terms.contains("continuous") ? " paths=8192 steps=60" : " method=pde"));
    assertThat(estimate.warning()).isEmpty();
    for (Measure measure : Measure.STANDARD) {
      Reading reading = estimate.get(measure);
      assertThat(reading.error()).isLessThan(1e-4);
      assertThat(rough.get(measure).value())
          .as(measure.name())
          .isCloseTo(reading.value(), within(rough.get(measure).error()));
      // The simulation's own steps do not fall on the pillars.
      double slack = terms.contains("continuous") ? 3e-4 * (1 + Math.abs(reading.value())) : 0;
      Prices.assertAgree(reading, other.get(measure), slack, measure.name());
    }
  }

  @Test
  void aTotalVarianceThatStandsStillIsNoObstacle() {
    String words = MONTHLY + "volatility=0.25:0.4,1:0.2 greeks=all";
    Estimate estimate = estimate(words + QUADRATURE);
    assertThat(estimate.warning()).isEmpty();
    Estimate sampled = estimate(words + " paths=16384");
    for (Measure measure : List.of(Measure.PRICE, Measure.DELTA, Measure.GAMMA, Measure.RHO)) {
      assertWithinErrors(estimate.get(measure), sampled.get(measure), measure.name());
    }
  }

  @Test
  void aToleranceOutOfReachIsSaidAndThePriceKept() {
    Estimate estimate = estimate(MONTHLY + QUADRATURE + "tolerance=1e-15");
    assertThat(estimate.warning()).contains("tolerance of 1e-15 is out of quadrature's reach");
    assertThat(estimate.halfWidth()).isBetween(1e-15, 1e-10);
    assertThat(estimate.get(Measure.PRICE).value()).isCloseTo(6.156040766, within(1e-9));
  }

  /** The same on JDK 17 and 25, interpreted or compiled, with and without vector instructions. */
  @Test
  void bitsArePinned() {
    Estimate estimate = estimate(MONTHLY + QUADRATURE + "greeks=all");
    assertThat(estimate.get(Measure.PRICE).value()).isEqualTo(6.156040766418823);
    assertThat(estimate.get(Measure.VEGA).value()).isEqualTo(23.034150519382965);
  }

  @Test
  void refusesAModelThatItCannotPrice() {
    assertThatThrownBy(() -> estimate(MONTHLY + HESTON + QUADRATURE))
        .hasMessageContaining("method quadrature needs model = \"black-scholes\"");
  }

  @Test
  void autoTakesTheFastestMethodWithAnErrorBarAndAcceptsTheKeysOfAll() {
    String auto = MONTHLY + "method=auto seed=3 ";
    assertThat(estimate(auto).estimator()).isEqualTo("quadrature");
    assertThat(estimate(auto + "fixings=continuous").estimator()).isEqualTo("quadrature");
    assertThat(estimate(auto + "average=geometric estimator=plain").estimator())
        .isEqualTo("analytic");
    Estimate sampled = estimate(auto + HESTON);
    assertThat(sampled.estimator()).isEqualTo("conditional");
    assertThat(sampled.get(Measure.PRICE).value())
        .isEqualTo(Prices.price(MONTHLY + HESTON + "seed=3"));
  }
}

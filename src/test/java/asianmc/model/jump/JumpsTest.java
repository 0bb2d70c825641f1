package asianmc.model.jump;

import static asianmc.support.Prices.estimate;
import static asianmc.support.Prices.price;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.engine.solve.SolveEngine;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.Prices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JumpsTest {
  /** The parameters of Fusai and Meucci (2008). */
  private static final String MERTON =
      "spot=100 strike=100 maturity=1 fixings=13 first_fixing=0 rate=0.0367 volatility=0.126349"
          + " jump_intensity=0.174814 jump_mean=-0.390078 jump_deviation=0.338796 ";

  private static final String BATES =
      "spot=100 maturity=1 fixings=1 rate=0.03 dividend=0.01 model=heston initial_variance=0.04"
          + " mean_reversion=1.5 long_variance=0.05 vol_of_vol=0.4 correlation=-0.6"
          + " jump_intensity=0.8 jump_mean=-0.12 jump_deviation=0.15 ";

  /** From Kirkby's PROJ method, to 2e-7. */
  @ParameterizedTest
  @CsvSource({
    "13, 90, 12.7106691",
    "13, 100, 5.0112899",
    "13, 110, 1.0516329",
    "251, 90, 12.7491819",
    "251, 100, 5.0638229",
    "251, 110, 1.0874056"
  })
  void bothMethodsMeetKnownPrices(int fixings, double strike, double truth) {
    String words = MERTON + "fixings=" + fixings + " strike=" + strike;
    Estimate exact = estimate(words + " method=auto");
    assertThat(exact.estimator()).isEqualTo("quadrature");
    assertThat(exact.warning()).isEmpty();
    assertThat(exact.get(Measure.PRICE).value()).isCloseTo(truth, within(2e-7));
    Prices.assertMeets(estimate(words + " paths=8192").get(Measure.PRICE), truth, 2e-7, words);
  }

  /** One path in 50 jumps, and one in 5,000 does so twice. */
  @Test
  void rareJumpsAreSampledOftenEnoughToFitTheControls() {
    String words =
        "spot=100 strike=122 maturity=0.19 fixings=4 rate=0.04 volatility=0.46 jump_intensity=0.1"
            + " jump_mean=-0.11 jump_deviation=0.27 greeks=none ";
    double truth = price(words + "method=quadrature");
    for (int seed = 0; seed < 30; seed++) {
      Estimate sampled = estimate(words + "sampler=pseudo paths=4096 seed=" + seed);
      double error = sampled.get(Measure.PRICE).error();
      assertThat(sampled.get(Measure.PRICE).value()).isCloseTo(truth, within(4 * error));
      assertThat(error).isLessThan(1e-4 * truth);
    }
  }

  /** Merton's (1976) series of Black-Scholes prices. */
  @Test
  void aEuropeanIsAPoissonMixture() {
    String european = "spot=100 strike=95 maturity=2 fixings=1 rate=0.03 type=put ";
    double growth = -0.1 + 0.2 * 0.2 / 2;
    double truth = 0;
    double chance = Math.exp(-3);
    for (int count = 0; count < 30; chance *= 3.0 / ++count) {
      double spot = 100 * Math.exp(count * growth - 3 * Math.expm1(growth));
      double volatility = Math.sqrt(0.15 * 0.15 + count * 0.2 * 0.2 / 2);
      truth += chance * price(european + "spot=" + spot + " volatility=" + volatility);
    }
    String words =
        european + "volatility=0.15 jump_intensity=1.5 jump_mean=-0.1 jump_deviation=0.2";
    assertThat(price(words + " method=quadrature")).isCloseTo(truth, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type=put strike=95",
        "fixings=1 first_fixing= strike=110",
        "strike=floating past_fixings=90,104 last_fixing=0.9",
        "first_fixing=0.003 volatility=0.3:0.3,1:0.2 jump_intensity=9 jump_mean=0.04"
            + " jump_deviation=0",
        "average=geometric past_fixings=90,104 strike=105",
        "average=geometric strike=floating type=put past_fixings=90,104",
        "fixings=continuous first_fixing= steps=32 volatility=0.3 jump_deviation=0.1"
            + " jump_mean=-0.1",
        "estimator=plain sampler=pseudo",
        "estimator=antithetic",
        "estimator=control",
        "estimator=control control=terminal",
        "estimator=importance strike=115"
      })
  void simulationAndQuadratureAgreeOnEveryGreek(String terms) {
    String words = MERTON + "greeks=all " + terms;
    Estimate sampled = estimate(words + " paths=16384");
    Estimate exact = estimate(words + " method=quadrature estimator= sampler= control= steps=");
    assertThat(exact.warning()).isEmpty();
    for (Measure measure : Measure.STANDARD) {
      assertThat(exact.get(measure).error()).isLessThan(1e-3);
      Prices.assertAgree(sampled.get(measure), exact.get(measure), 0, measure.name());
    }
  }

  /** From QuantLib's analytic engine. */
  @ParameterizedTest
  @CsvSource({"put, 75, 2.00067158", "call, 100, 11.09131157", "call, 125, 2.40997557"})
  void batesEuropeansMeetTheTransform(String type, double strike, double truth) {
    Estimate estimate = estimate(BATES + "paths=16384 type=" + type + " strike=" + strike);
    assertThat(estimate.get(Measure.PRICE).error()).isLessThan(0.01);
    Prices.assertMeets(estimate.get(Measure.PRICE), truth, 0, type);
  }

  @Test
  void forwardsAreUnchangedAndNoIntensityIsNoJumps() {
    String without = MERTON + "jump_intensity= jump_mean= jump_deviation= greeks=all ";
    assertThat(price(MERTON + "jump_intensity=0")).isEqualTo(price(without));
    Estimate forward = estimate(MERTON + "strike=0 greeks=all");
    for (Measure measure : Measure.STANDARD) {
      Prices.assertAgree(forward.get(measure), estimate(without + "strike=0").get(measure), 0, "");
    }
  }

  @Test
  void solveFindsTheVolatilityBetweenJumps() {
    Estimate solved =
        estimate(MERTON + "method=auto volatility= solve=volatility target_price=5.0112899");
    assertThat(solved.get(SolveEngine.SOLVED).value()).isCloseTo(0.126349, within(2e-8));
  }

  @Test
  void autoSamplesWhereTheGridWouldBeTooFine() {
    String words = MERTON + "volatility=1e-7 ";
    assertThat(estimate(words + "method=quadrature").error()).contains("use monte-carlo");
    assertThat(estimate(words + "method=auto paths=2048").estimator()).isEqualTo("conditional");
  }

  @ParameterizedTest
  @CsvSource({
    "jump_mean=, jump_mean is missing",
    "jump_intensity=, would be ignored",
    "jump_mean=-39, 'for per cent, write %'",
    "volatility=0, volatility must be positive where there are jumps",
    "method=pde, method pde needs"
  })
  void badInputIsRefused(String change, String message) {
    assertThatThrownBy(() -> estimate(MERTON + change)).hasMessageContaining(message);
  }
}

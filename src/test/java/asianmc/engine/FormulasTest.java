package asianmc.engine;

import static asianmc.support.Prices.estimate;
import static asianmc.support.Prices.price;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms and approximations. The expected values are from QuantLib 1.29's engines. */
class FormulasTest {
  private static final String OPTION =
      "spot=100 strike=105 maturity=1 rate=0.05 dividend=0.02 volatility=0.3 ";

  private static void assertReadings(String words, double... expected) {
    Estimate estimate = estimate(OPTION + "greeks=all " + words);
    for (int k = 0; k < expected.length; k++) {
      assertThat(estimate.get(Measure.STANDARD.get(k)).value())
          .isCloseTo(expected[k], withinPercentage(1e-6));
    }
    assertThat(estimate.get(Measure.PRICE).error()).isZero();
  }

  @Test
  void europeanOptionHasBlackAndScholesPriceAndGreeks() {
    assertReadings(
        "fixings=1 method=analytic",
        10.891628956327807,
        0.5242198078391622,
        0.012985105173576263,
        38.955315520728796,
        41.53035182758843,
        -6.871375303810417);
  }

  @Test
  void continuousGeometricOptionHasKemnaAndVorstsPrice() {
    assertReadings(
        "fixings=continuous average=geometric method=analytic",
        4.923966493392464,
        0.42138294502401474,
        0.02182172346643303,
        19.714808741312957,
        16.145180757808294);
  }

  @Test
  void momentMatchingAgreesWithQuantLib() {
    assertThat(price(OPTION + "fixings=12 method=turnbull-wakeman"))
        .isCloseTo(5.765654030540129, within(1e-9));
    assertThat(price(OPTION + "fixings=continuous method=levy"))
        .isCloseTo(5.298891605841725, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fixings=12",
        "fixings=12 type=put past_fixings=95,99",
        "fixings=12 strike=floating",
        "fixings=continuous"
      })
  void curranIsACloseLowerBound(String changes) {
    double exact = price(OPTION + changes + " method=pde");
    assertThat(price(OPTION + changes + " method=curran")).isBetween(0.999 * exact, exact);
  }

  @ParameterizedTest
  @ValueSource(strings = {"turnbull-wakeman", "levy", "curran", "asymptotic"})
  void anApproximationSaysSoAndClaimsNoError(String method) {
    Estimate estimate = estimate(OPTION + "fixings=12 method=" + method);
    assertThat(estimate.warning()).contains("is an approximation");
    assertThat(estimate.get(Measure.PRICE).error()).isNaN();
    assertThat(estimate.get(Measure.DELTA).value())
        .isCloseTo(
            estimate(OPTION + "fixings=12 method=pde").get(Measure.DELTA).value(), within(0.01));
  }

  @Test
  void flatCurvesGiveTheVeryBitsOfFlatValues() {
    assertThat(
            price(
                OPTION
                    + "fixings=12 paths=2048 rate=3m:5%|2y:5% volatility=0.5:0.3|1:0.3"
                    + " dividend=1:0.02"))
        .isEqualTo(price(OPTION + "fixings=12 paths=2048"));
  }

  @Test
  void aForwardCurveGivesBlacksPriceAndHoldsForwardsUnderRho() {
    Estimate estimate =
        estimate(
            "strike=105 maturity=1 fixings=1 rate=0.05 volatility=0.3 spot=80 greeks=rho"
                + " forward_curve=6m:70|1:"
                + 100 * Math.exp(0.03));
    assertThat(estimate.get(Measure.PRICE).value())
        .isCloseTo(price(OPTION + "fixings=1"), within(1e-12));
    assertThat(estimate.get(Measure.RHO).value())
        .isCloseTo(-estimate.get(Measure.PRICE).value(), within(1e-7));
  }
}

package asianmc;

import static asianmc.Input.call;
import static asianmc.Input.curveVolatilities;
import static asianmc.Input.fixings;
import static asianmc.Input.futures;
import static asianmc.Input.gabillon;
import static asianmc.Input.market;
import static asianmc.Input.maturity;
import static asianmc.Input.rate;
import static asianmc.Input.valuationDate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.Input.Future;
import asianmc.support.TrueFuture;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class GabillonInJavaTest {
  private static final LocalDate TODAY = LocalDate.of(2027, 1, 1);

  /** Quoted at the volatilities of {@link TrueFuture#gas}, so that a fit finds that curve. */
  private static final Input STRIP = futures(future(30), future(365), future(730));

  private static final AsianOption CALL =
      AsianOption.of(
          call(3.5), valuationDate(TODAY), maturity(TODAY.plusDays(73)), fixings(1), rate(0));

  private static Future future(int days) {
    return new Future(TODAY.plusDays(days), 3.5, TrueFuture.gas(days / 365.0).implied());
  }

  private static void assertHasCurve(AsianOption option, TrueFuture curve) {
    double variance = curve.quoted(TrueFuture.gas(1).implied()).variance(0.2);
    assertThat(option.price(1).value())
        .isCloseTo(TrueFuture.call(3.5, 3.5, variance), within(1e-7));
  }

  @Test
  void theCurveIsFittedOrGivenByTypeOrByKey() {
    assertHasCurve(CALL.with(STRIP, gabillon(1.5, 0.4)), TrueFuture.gas(1));
    TrueFuture other = new TrueFuture(0.9, 0.2, 2, -0.1, 1, 1);
    assertHasCurve(
        CALL.with(market("gas", STRIP, gabillon(2, -0.1), curveVolatilities(0.9, 0.2))), other);
    assertHasCurve(
        CALL.with(STRIP)
            .with("model", "gabillon")
            .with("short_volatility", "90%")
            .with("long_volatility", 0.2)
            .with("curve_reversion", 2)
            .with("curve_correlation", -0.1),
        other);
  }

  @Test
  void aCorrelationBeyondOneIsRefused() {
    assertThatThrownBy(() -> CALL.with(STRIP, gabillon(1.5, 40)).price(1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("curve_correlation");
  }
}

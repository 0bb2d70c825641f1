package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.TrueFuture;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A short smile gives a far future its shape at equal delta, and not its level. */
class GabillonSmileTest {
  /** The front future is far below the others, as gas is in summer. */
  private static final String STRIP = "expiry,price,volatility;0.11,2.8,;1.6,4.2,0.38;2,4,";

  private static final double SMILE_EXPIRY = 0.1;
  private static final double[] CALL_DELTAS = {0.75, 0.5, 0.25};
  private static final double[] VOLATILITIES = {0.58, 0.6, 0.66};

  /** The strike of a call with this forward delta. */
  private static double strike(double forward, double delta, double volatility, double time) {
    double deviation = volatility * Math.sqrt(time);
    double d1 = new NormalDistribution().inverseCumulativeProbability(delta);
    return forward * Math.exp(deviation * (deviation / 2 - d1));
  }

  /** The front future's smile, by delta, by strike, or as a chain of prices. */
  private static String smile(String axis) {
    boolean chain = axis.equals("chain");
    StringBuilder table =
        new StringBuilder(chain ? "expiry,strike,type,bid,ask" : "expiry," + axis + ",volatility");
    for (int k = 0; k < CALL_DELTAS.length; k++) {
      double strike = strike(2.8, CALL_DELTAS[k], VOLATILITIES[k], SMILE_EXPIRY);
      table.append(
          ";" + SMILE_EXPIRY + "," + (axis.equals("delta") ? CALL_DELTAS[k] : strike) + ",");
      double call = TrueFuture.call(2.8, strike, VOLATILITIES[k] * VOLATILITIES[k] * SMILE_EXPIRY);
      double price = strike > 2.8 ? call : call - 2.8 + strike;
      table.append(
          chain ? (strike > 2.8 ? "call," : "put,") + price + "," + price : VOLATILITIES[k]);
    }
    return table.toString();
  }

  private static double european(double strike, double maturity, String smile, String more) {
    String job =
        TrueFuture.GAS_KEYS
            + "futures='f.csv';smile='s.csv';rate=0;fixings=1;strike=%s;maturity=%s;"
                .formatted(strike, maturity);
    return GabillonPricesTest.price(job + more, "f.csv", STRIP, "s.csv", smile);
  }

  @ParameterizedTest
  @ValueSource(strings = {"delta", "strike", "chain"})
  void aFarFutureHasTheSmileAtEqualDeltaScaledToItsOwnVolatility(String axis) {
    double[][] futures = {{1.6, 4.2, 0.38}, {2, 4, TrueFuture.gas(2).implied()}};
    for (double[] future : futures) {
      for (int k = 0; k < CALL_DELTAS.length; k++) {
        double volatility = VOLATILITIES[k] * future[2] / 0.6;
        double strike = strike(future[1], CALL_DELTAS[k], volatility, future[0]);
        assertThat(european(strike, future[0], smile(axis), ""))
            .isCloseTo(
                TrueFuture.call(future[1], strike, volatility * volatility * future[0]),
                within(1e-9));
      }
    }
  }

  @Test
  void aFutureWithoutAVolatilityRepricesItsOwnOptions() {
    for (int k = 0; k < CALL_DELTAS.length; k++) {
      double strike = strike(2.8, CALL_DELTAS[k], VOLATILITIES[k], SMILE_EXPIRY);
      double variance = VOLATILITIES[k] * VOLATILITIES[k] * SMILE_EXPIRY;
      assertThat(european(strike, SMILE_EXPIRY, smile("strike"), ""))
          .isCloseTo(TrueFuture.call(2.8, strike, variance), within(1e-10));
    }
  }

  /** A shift adds to the future's quote and to the smile's, each by its own expiry. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"5% | 0.05 | 0.05", "0.1:10%, 1.6:2% | 0.1 | 0.02"})
  void aScenarioMovesBothQuotes(String shift, double ofSmile, double ofFuture) {
    double volatility = (0.66 + ofSmile) * (0.38 + ofFuture) / (0.6 + ofSmile);
    double strike = strike(4.2, 0.25, volatility, 1.6);
    assertThat(european(strike, 1.6, smile("delta"), "volatility_shift='" + shift + "'"))
        .isCloseTo(TrueFuture.call(4.2, strike, volatility * volatility * 1.6), within(1e-9));
  }

  /** No strike is so far out that it has no price, and a farther call is never dearer. */
  @Test
  void farStrikesHaveFallingPrices() {
    double last = 4.2;
    for (double strike = 0.05; strike < 400; strike *= 1.5) {
      double price = european(strike, 1.6, smile("delta"), "");
      assertThat(price).isBetween(Math.max(0, 4.2 - strike) - 1e-12, last);
      last = price;
    }
  }
}

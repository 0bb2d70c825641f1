package asianmc.engine.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.contract.Schedule;
import asianmc.curve.Curve;
import asianmc.market.Asset;
import asianmc.market.Correlations;
import asianmc.market.Market;
import asianmc.model.BlackScholes;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.RandomTrade;
import asianmc.support.TestTrade;
import asianmc.support.Trades;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SumEngineTest {
  private static final String QUADRATURE = "method=quadrature ";

  /** The contracts of eval/baselines/sums.c, with no rate. */
  private static TestTrade baseline(boolean spread) {
    Market first = twoFutures("a", 0.555, 75, 74.6, 0.34);
    Market second = twoFutures("b", 0.58, 79, 78.5, 0.32);
    Schedule month = Trades.spaced(0.5 + 1.0 / 252, 0.5 + 21.0 / 252, 21);
    TestTrade trade =
        spread
            ? Trades.spread(second, first, 0.95, month, 4)
            : Trades.call(List.of(first), new double[] {1}, Correlations.NONE, month, 75);
    return new TestTrade(trade.contract(), trade.snapshot().withDiscount(Curve.flatRate(0)));
  }

  private static Market twoFutures(
      String name, double expiry, double front, double back, double volatility) {
    return new Market(
        name,
        List.of(
            Asset.future(front, new BlackScholes(Curve.flatVolatility(volatility)), expiry, "M1"),
            Asset.future(
                back,
                new BlackScholes(Curve.flatVolatility(volatility - 0.01)),
                expiry + 0.085,
                "M2")),
        0.1);
  }

  /** The values were computed outside this code, and are good to their last digit. */
  @ParameterizedTest
  @CsvSource({"false, 7.20388025, 1e-8", "true, 2.4121869, 1e-7"})
  void meetsReferenceValuesToAHundredMillionthOfTheForward(
      boolean spread, double truth, double goodTo) {
    Estimate estimate = Trades.estimate(baseline(spread), QUADRATURE + "tolerance=7.5e-7");
    Reading price = estimate.get(Measure.PRICE);
    assertThat(estimate.estimator()).isEqualTo("quadrature");
    assertThat(price.error()).isBetween(1e-12, 7.5e-7);
    assertThat(price.value()).isCloseTo(truth, within(price.error() + goodTo));
  }

  @ParameterizedTest
  @EnumSource(value = RandomTrade.Kind.class, names = "CURVES", mode = EnumSource.Mode.EXCLUDE)
  void everyGreekAndBucketAgreesWithTheConditionalEstimator(RandomTrade.Kind kind) {
    int integrated = 0;
    for (int seed = 0; seed < 4; seed++) {
      TestTrade trade = new RandomTrade(kind, seed).trade;
      Estimate estimate = Trades.estimate(trade, QUADRATURE + "greeks=all risk=true");
      Estimate sampled = Trades.estimate(trade, "greeks=all risk=true paths=32768");
      integrated += estimate.paths() == 0 ? 1 : 0;
      assertThat(estimate.readings().keySet())
          .containsExactlyElementsOf(sampled.readings().keySet());
      for (Measure measure : sampled.readings().keySet()) {
        Reading own = estimate.get(measure);
        Reading truth = sampled.get(measure);
        assertThat(own.value())
            .as("%s of seed %d", measure, seed)
            .isCloseTo(truth.value(), within(own.error() + 5 * truth.error()));
      }
    }
    assertThat(integrated).isGreaterThanOrEqualTo(3);
  }
}

package asianmc.engine.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.contract.Schedule;
import asianmc.curve.Curve;
import asianmc.engine.Point;
import asianmc.engine.Repricer;
import asianmc.market.Asset;
import asianmc.market.Correlations;
import asianmc.market.Market;
import asianmc.market.Shift;
import asianmc.market.Snapshot;
import asianmc.math.Gaussian;
import asianmc.math.Workspace;
import asianmc.model.BlackScholes;
import asianmc.model.Model;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.RandomTrade;
import asianmc.support.TestTrade;
import asianmc.support.Trades;
import java.util.List;
import org.junit.jupiter.api.Test;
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
    for (int seed = 0; seed < 3; seed++) {
      TestTrade trade = new RandomTrade(kind, seed).trade;
      Estimate estimate = Trades.estimate(trade, QUADRATURE + "greeks=all risk=true");
      Estimate sampled = Trades.estimate(trade, "greeks=all risk=true paths=16384");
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
    assertThat(integrated).isGreaterThanOrEqualTo(2);
  }

  /** Both follow one Brownian motion, so the price is an integral over one normal. */
  @ParameterizedTest
  @CsvSource({"4", "0", "-20", "5.5"})
  void spreadAtACorrelationOfOneCountsBothCrossings(double strike) {
    TestTrade trade =
        Trades.spread(
            Trades.flat("a", 80, 0.3),
            Trades.flat("b", 76, 0.36),
            1,
            Trades.evenly(new double[] {1}),
            strike);
    double truth = 0;
    double step = 1e-4;
    for (double z = -10; z < 10; z += step) {
      double spread = 80 * Math.exp(0.3 * (z - 0.15)) - 76 * Math.exp(0.36 * (z - 0.18));
      truth += Math.exp(-0.04) * step * Gaussian.density(z) * Math.max(0, spread - strike);
    }
    Estimate estimate = Trades.estimate(trade, QUADRATURE);
    assertThat(estimate.paths()).isZero();
    assertThat(estimate.get(Measure.PRICE).value()).isCloseTo(truth, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"-0.9, 0.3, 0.36", "0.5, 1.2, 0.9", "0.99, 0.3, 0.36", "0.999, 0.5, 0.45"})
  void exchangeOptionIsMargrabes(double correlation, double first, double second) {
    TestTrade trade =
        Trades.spread(
            Trades.flat("a", 80, first),
            Trades.flat("b", 76, second),
            correlation,
            Trades.evenly(new double[] {1}),
            0);
    double deviation =
        Math.sqrt(first * first + second * second - 2 * correlation * first * second);
    double d = Math.log(80.0 / 76) / deviation + deviation / 2;
    double discount = Math.exp(-0.04);
    Estimate estimate = Trades.estimate(trade, QUADRATURE + "risk=true");
    assertThat(estimate.paths()).isZero();
    assertHolds(
        estimate.get(Measure.PRICE),
        discount * (80 * Gaussian.cdf(d) - 76 * Gaussian.cdf(d - deviation)));
    assertHolds(estimate.get(new Measure("delta", "a", "spot")), discount * Gaussian.cdf(d));
    assertHolds(
        estimate.get(new Measure("gamma", "a", "all")),
        discount * Gaussian.density(d) / (80 * deviation));
    assertHolds(
        estimate.get(new Measure("correlation", "a.b", "all")),
        -discount * 80 * Gaussian.density(d) * first * second / deviation);
  }

  private static void assertHolds(Reading reading, double truth) {
    assertThat(reading.value()).isCloseTo(truth, within(reading.error()));
    assertThat(reading.error()).isLessThan(0.01 * Math.abs(truth));
  }

  /**
   * Futures with one price, one volatility and no decay are one price, which the recursion takes.
   */
  @ParameterizedTest
  @CsvSource({"21, 0.5, 0.6, 78", "252, 0.004, 1, 85", "12, 0.08, 1, 50", "12, 0.08, 1, 200"})
  void rollOfEqualFuturesIsTheRecursionsAverage(
      int fixings, double first, double last, double strike) {
    Schedule schedule = Trades.spaced(first, last, fixings);
    Model model = new BlackScholes(Curve.flatVolatility(0.4));
    Asset late = Asset.future(80, model, 2, "M2");
    Market two =
        new Market("a", List.of(Asset.future(80, model, (first + last) / 2, "M1"), late), 0);
    Estimate rolled = Trades.estimate(call(two, schedule, strike), QUADRATURE + "greeks=all");
    Estimate one =
        Trades.estimate(
            call(new Market("a", List.of(late), 0), schedule, strike), QUADRATURE + "greeks=all");
    assertThat(rolled.paths()).isZero();
    for (Measure measure : Measure.STANDARD) {
      assertThat(rolled.get(measure).value())
          .as(measure.name())
          .isCloseTo(
              one.get(measure).value(),
              within(rolled.get(measure).error() + one.get(measure).error()));
    }
  }

  private static TestTrade call(Market market, Schedule schedule, double strike) {
    return Trades.call(List.of(market), new double[] {1}, Correlations.NONE, schedule, strike);
  }

  @Test
  void priceDoesNotDependOnWhichGreeksAreWanted() {
    Reading alone = Trades.price(baseline(true), QUADRATURE + "greeks=none");
    Reading withRisk = Trades.price(baseline(true), QUADRATURE + "greeks=all risk=true");
    assertThat(withRisk.value()).isEqualTo(alone.value());
    assertThat(withRisk.error()).isEqualTo(alone.error());
  }

  @Test
  void toleranceBelowRoundingKeepsThePriceAndWarns() {
    Estimate estimate = Trades.estimate(baseline(false), QUADRATURE + "tolerance=1e-14");
    assertThat(estimate.paths()).isZero();
    assertThat(estimate.get(Measure.PRICE).value()).isCloseTo(7.20388025, within(1e-8));
    assertThat(estimate.warning()).contains("out of quadrature's reach");
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void repricerAgreesWithAFreshPriceAndForgetsEarlierMarkets(boolean spread) {
    Point base = Trades.point(baseline(spread), QUADRATURE + "greeks=none");
    Workspace space = new Workspace();
    Repricer repricer = base.engine().repricer(base, space);
    Snapshot today = base.problem().snapshot();
    double first = repricer.price(today, space).get(Measure.PRICE).value();
    for (double move : new double[] {-0.6, -0.1, 0.002, 0.05, 1}) {
      Snapshot prices = new Shift(Shift.Target.RELATIVE_PRICE, "a", move).apply(today);
      Snapshot moved = new Shift(Shift.Target.VOLATILITY, "a", move / 10).apply(prices);
      Reading repriced = repricer.price(moved, space).get(Measure.PRICE);
      Reading fresh = base.in(moved).price(space).get(Measure.PRICE);
      assertThat(repriced.error()).isLessThan(2e-5);
      assertThat(repriced.value())
          .isCloseTo(fresh.value(), within(repriced.error() + fresh.error()));
    }
    assertThat(repricer.price(today, space).get(Measure.PRICE).value()).isEqualTo(first);
  }
}

package asianmc.engine.montecarlo.basket;

import static asianmc.support.Prices.assertMeets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known prices of rolls, spreads, baskets and conversions, each reached through the keys. */
class MarketValuesTest {
  private static final String TWO =
      "rate=0.04 maturity=1 fixings=12 a.forward_curve=80 a.volatility=0.3 b.forward_curve=76"
          + " b.volatility=0.36 ";
  private static final String SPREAD = TWO + "underlying=a-b strike=4 correlations.a.b=0.9 ";
  private static final String BACHELIER =
      "model=bachelier forward_curve=-3 volatility=12 strike=-5 rate=0.04 maturity=1 fixings=12 ";

  /** The default estimator must be sharp enough to test the value, and plain sampling agree. */
  private static void assertPriced(String words, double truth, double accuracy) {
    Estimate best = Prices.estimate(words + " paths=16384 greeks=none");
    assertThat(best.warning() + best.error()).isEmpty();
    assertThat(best.get(Measure.PRICE).error()).isLessThan(3e-5);
    assertMeets(best.get(Measure.PRICE), truth, accuracy, "auto");
    Estimate plain = Prices.estimate(words + " paths=8192 greeks=none estimator=plain");
    assertMeets(plain.get(Measure.PRICE), truth, accuracy, "plain");
    Estimate pseudo =
        Prices.estimate(words + " paths=8192 greeks=none estimator=plain sampler=pseudo");
    assertMeets(pseudo.get(Measure.PRICE), truth, accuracy, "plain, pseudo-random");
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 4.989025", "0, 1, 4.965475", "2.05, 0, 4.830645", "2.05, 1, 4.794081"})
  void rolledMonth(double decay, int rollDays, double truth, @TempDir Path folder)
      throws IOException {
    Path futures = folder.resolve("wti.csv");
    Files.writeString(
        futures, "expiry,price,volatility\n2025-06-20,70.76,30%\n2025-07-22,70.49,28%\n");
    assertPriced(
        "valuation_date=2025-02-10 rate=0.04 strike=70 period=2025-06 maturity=2025-07-08"
            + (" calendar=NYSE futures=" + futures)
            + (" correlation_decay=" + decay + " roll_days=" + rollDays),
        truth,
        3e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "a-b, 4, 0.5, 6.06408, 2e-5",
    "a-b, 4, 0.9, 2.80818, 3e-5",
    "a-b, 4, 0.98, 1.44198, 7e-5",
    "(a+b)/2, 78, 0.9, 5.869461, 5e-6"
  })
  void twoMarkets(String sum, double strike, double correlation, double truth, double accuracy) {
    assertPriced(
        TWO + "underlying=" + sum + " strike=" + strike + " correlations.a.b=" + correlation,
        truth,
        accuracy);
  }

  /** Deelstra, Petkovic and Vanmaele (2010), tables 8 and 10. */
  @ParameterizedTest
  @CsvSource({
    "a-b, 25, 20.7645",
    "a-b, 40, 12.5579",
    "a-b, 55, 7.1685",
    "a-b-c, 10, 20.6014",
    "a-b-c, 25, 12.4577",
    "a-b-c, 40, 7.1146"
  })
  void publishedAsianSpreads(String sum, double strike, double truth) {
    String markets =
        sum.equals("a-b")
            ? "a.volatility=0.33 b.spot=60 b.volatility=0.25 correlations.a.b=0.4"
            : "a.volatility=0.35 b.spot=50 b.volatility=0.3 c.spot=25 c.volatility=0.25"
                + " correlations.a.b=0.3 correlations.a.c=0.8 correlations.b.c=0.7";
    assertPriced(
        "rate=0.05 maturity=1 fixings=30 first_fixing=336d a.spot=100 "
            + (markets + " underlying=" + sum + " strike=" + strike),
        truth,
        1e-3);
  }

  /** From QuantLib's tests. */
  @Test
  void europeanSpread() {
    assertPriced(
        "a.spot=100 a.volatility=0.2 b.spot=96 b.volatility=0.1 correlations.a.b=0.5 dividend=0.05"
            + " rate=0.1 maturity=1 fixings=1 underlying=a-b strike=4",
        6.6530651,
        1e-6);
  }

  /** From QuantLib's tests. */
  @Test
  void europeanBasketOfFour() {
    StringBuilder words =
        new StringBuilder("volatility=0.4 rate=0 maturity=5 fixings=1 strike=100");
    for (char first = 'a'; first <= 'd'; first++) {
      words.append(" " + first + ".spot=100");
      for (char second = 'a'; second < first; second++) {
        words.append(" correlations." + first + "." + second + "=0.5");
      }
    }
    Reading price =
        Prices.estimate(words + " underlying=(a+b+c+d)/4 paths=262144").get(Measure.PRICE);
    assertThat(price.error()).isLessThan(1e-4);
    assertMeets(price, 28.0073695, 1e-6, "price");
  }

  @Test
  void convertedAverage() {
    assertPriced(
        "rate=0.02 maturity=1 fixings=12 strike=72 underlying=oil/eurusd oil.forward_curve=80"
            + " oil.volatility=0.32 eurusd.spot=1.1 eurusd.volatility=0.09 eurusd.rate=0.04"
            + " eurusd.dividend=0.02 correlations.oil.eurusd=0.25",
        5.30010624,
        1e-8);
  }

  @Test
  void averageAgainstAverage() {
    assertPriced(
        "spot=100 rate=0.05 dividend=0.01 volatility=0.3 maturity=1 strike=2"
            + " fixing_times=10m,11m,12m strike_fixing_times=1m,2m,3m",
        10.16071,
        2e-5);
  }

  @Test
  void normalPricesMayBeNegative() {
    assertPriced(BACHELIER, 3.885321613, 1e-9);
    assertThat(Prices.estimate(BACHELIER).estimator()).isEqualTo("analytic");
  }

  @Test
  void oneNamedMarketAgreesWithQuadrature() {
    String contract = "rate=0.05 maturity=1 fixings=12 strike=95 ";
    double truth = Prices.price(contract + "spot=100 volatility=0.3 method=quadrature");
    String named = contract + "a.spot=100 a.volatility=0.3 underlying=a ";
    assertPriced(named, truth, 1e-8);
    assertThat(Prices.price(named + "method=quadrature")).isEqualTo(truth);
  }

  @Test
  void severalMarketsHaveNoOneDelta() {
    assertThat(Prices.estimate(SPREAD + "paths=64 greeks=all").readings().keySet())
        .containsExactly(Measure.PRICE, Measure.VEGA, Measure.RHO, Measure.THETA);
  }

  @ParameterizedTest
  @CsvSource({
    "method=pde, pde needs one average of one spot or one future",
    "method=curran, curran needs one average",
    "method=analytic, has no formula for a sum of several fixings",
    "estimator=importance, needs one average",
    "estimator=control, needs one average",
    "average=geometric, a geometric average is of one price",
    "a.jump_intensity=1 a.jump_mean=0 a.jump_deviation=0.1, jumps only for one average",
    "a.model=bachelier estimator=conditional, needs every market to be lognormal",
    "underlying=a/b b.model=bachelier, converts only by a rate under"
  })
  void whatDoesNotApplySaysSo(String words, String message) {
    assertThatThrownBy(() -> Prices.estimate(SPREAD + words)).hasMessageContaining(message);
  }
}

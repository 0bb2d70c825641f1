package asianmc.job;

import static asianmc.support.Prices.assertAgree;
import static asianmc.support.Prices.assertMeets;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.diagnostic.BadInput;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Early exercise with dates, books and several markets. */
class BermudanJobsTest {
  private static final String TRADE =
      "rate = 0.04;fixings = 12;maturity = 1;type = 'put';strike = 80;greeks = 'none';";
  private static final String MARKET = "spot = 80;dividend = 0.04;volatility = 0.3;";
  private static final String BERMUDAN = "exercise = 'bermudan';paths = 8192;";
  private static final double EUROPEAN_PUT = 5.629632;
  private static final double BERMUDAN_PUT = 6.09756;

  private static Reading price(String toml, String... files) {
    return Crew.price(MarketJobs.of(toml, files).point(0), 1).get(Measure.PRICE);
  }

  /** Each is a lognormal price with the forward 80 and the volatility 30%, in disguise. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a / b | 160 | 0.4 | 2 | 0.5 | 0.8",
        "a * b | 40 | 0.4 | 2 | 0.5 | -0.8",
        "a - b | 100 | 0.3 | 20 | 0.3 | 1"
      })
  void twoMarketsThatMakeOnePriceHaveItsValue(
      String underlying, double a, double ofA, double b, double ofB, double correlation) {
    String markets =
        ("underlying = '%s';[market.a];spot = %s;volatility = %s;dividend = 0.04;[market.b];"
                + "spot = %s;volatility = %s;dividend = 0.04;[correlations];a.b = %s")
            .formatted(underlying, a, ofA, b, ofB, correlation);
    assertMeets(price(TRADE + BERMUDAN + markets), BERMUDAN_PUT, 0, underlying);
  }

  @Test
  void equalFuturesThatRollAreOnePrice() {
    Reading rolled =
        price(
            TRADE + BERMUDAN + "futures = 'f.csv';volatility = 0.3",
            "f.csv",
            "expiry,price;0.3,80;0.6,80;1.1,80");
    assertMeets(rolled, BERMUDAN_PUT, 0, "price");
  }

  @Test
  void oneFutureOnATwoFactorCurveIsPricedAlikeByBothMethods() {
    String toml =
        TRADE
            + "exercise = 'bermudan';futures = 'f.csv';model = 'gabillon';short_volatility = 0.7;"
            + "long_volatility = 0.25;curve_reversion = 1.5;curve_correlation = 0.4;";
    String strip = "expiry,price;1.1,80";
    assertAgree(
        price(toml + "paths = 8192", "f.csv", strip),
        price(toml + "method = 'quadrature'", "f.csv", strip),
        0,
        "price");
  }

  @ParameterizedTest
  @CsvSource({"local-volatility, 0.3, 0.3", "black-scholes, 0.36, 0.26"})
  void aSmileIsReadAtTheStrike(String model, double low, double high) {
    StringBuilder smile = new StringBuilder("expiry,strike,volatility");
    for (double expiry : new double[] {0.3, 0.5, 1}) {
      smile.append(";%s,60,%s;%s,70,0.3;%s,90,%s".formatted(expiry, low, expiry, expiry, high));
    }
    String toml = TRADE.replace("80", "70") + BERMUDAN + "spot = 80;dividend = 0.04;";
    assertAgree(
        price(toml + "smile = 's.csv';model = '" + model + "'", "s.csv", smile.toString()),
        price(toml + "volatility = 0.3;method = 'auto'"),
        0,
        model);
  }

  /** Every fixing is on a Monday, so five business days delay each payment by a week. */
  @Test
  void eachExerciseIsPaidAfterTheLag() {
    String words =
        "valuation_date=2027-01-01 fixings=weekly first_fixing=2027-01-04 last_fixing=2027-02-08"
            + " spot=80 strike=80 type=put rate=0.1 dividend=0.1 volatility=0.3 exercise=bermudan"
            + " first_exercise=2027-01-11 method=quadrature greeks=none payment_lag=";
    assertThat(Prices.price(words + 5))
        .isCloseTo(Prices.price(words + 0) * Math.exp(-0.1 * 7 / 365), within(1e-5));
  }

  @Test
  void aGivenPriceForTodaysFixingCanBeExercised() {
    String words =
        "spot=80 strike=80 type=put rate=0.04 volatility=0.3 exercise=bermudan maturity=1"
            + " fixings=5 first_fixing=0 todays_fixing=40 method=auto";
    assertThat(Prices.price(words)).isEqualTo(40);
    assertThat(Prices.price(words + " first_exercise=0.1")).isLessThan(30);
  }

  @Test
  void conversionAtTheAverageRateIsRefused() {
    String markets =
        "underlying = 'a / b';conversion = 'average';[market.a];spot = 160;volatility = 0.3;"
            + "[market.b];spot = 2;volatility = 0.1;[correlations];a.b = 0";
    assertThatThrownBy(() -> price(TRADE + BERMUDAN + markets))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("conver");
  }

  @Test
  void theMonthsOfAStripBeforeTheFirstExerciseAreEuropean() {
    String toml =
        MARKET
            + "rate = 0.04;valuation_date = 2026-12-21;period = 'Q1-27';strip = 'monthly';"
            + "strike = 80;method = 'quadrature';greeks = 'none';tolerance = 1e-4;";
    double[] european = MarketJobs.prices(MarketJobs.of(toml));
    double[] bermudan =
        MarketJobs.prices(
            MarketJobs.of(toml + "exercise = 'bermudan';first_exercise = 2027-03-15"));
    assertThat(bermudan[0]).isEqualTo(european[0]);
    assertThat(bermudan[1]).isEqualTo(european[1]);
    assertThat(bermudan[2]).isGreaterThan(european[2] + 0.01);
  }

  private static double[] book(String toml, String csv) {
    String job = TRADE + MARKET + "method = 'auto';" + toml;
    return MarketJobs.prices(
        Jobs.withBook(job.replace(';', '\n'), csv.replace(';', '\n').getBytes(UTF_8)));
  }

  @Test
  void aBooksColumnIsReadOnlyWhereItSaysBermudan() {
    assertThat(book("", "id,exercise,first_exercise;a,Auto,soon;b,European,;c,2027-01-04,"))
        .containsExactly(new double[] {EUROPEAN_PUT, EUROPEAN_PUT, EUROPEAN_PUT}, within(1e-5));
    assertThat(book("", "id,Exercise,First Exercise;a,Auto,soon;b,Bermudan,;c,bermudan,0.5"))
        .containsExactly(new double[] {EUROPEAN_PUT, BERMUDAN_PUT, 6.02275}, within(1e-5));
    assertThat(book("exercise = 'bermudan'", "id,exercise;a,European;b,"))
        .containsExactly(new double[] {EUROPEAN_PUT, BERMUDAN_PUT}, within(1e-5));
  }

  /** Rows that differ only in their payoff share one resolved trade. */
  @Test
  void aLaterRowOnTheSameAverageKeepsItsExercise() {
    String rows = "id,type,strike;a,call,90;b,call,70;c,put,80";
    assertThat(book("exercise = 'bermudan'", rows)[2]).isCloseTo(BERMUDAN_PUT, within(1e-5));
    assertThatThrownBy(() -> book("exercise = 'bermudan'", rows + ";d,swap,80"))
        .hasMessageContaining("one call or put");
  }
}

package asianmc.cli;

import static asianmc.cli.TwoDays.moving;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.diagnostic.BadInput;
import asianmc.store.ComparedRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
  private static final Offset<Double> CLOSE = within(1e-6);

  private static final String DESK =
      "valuation_date=2027-01-19;currency='USD';method='auto';rate=0.04;price_history='h.csv';"
          + "payment_lag=1;[rates];EUR=0.02;[market.wti];futures='f.csv';"
          + "[market.brent];spot=76;dividend=0.01;volatility=0.28;"
          + "[market.eurusd];pair='EUR/USD';spot=1.1;volatility=0.09;"
          + "[correlations];wti.brent=0.9;brent.eurusd=0.1";
  private static final String STRIP =
      "expiry,price,volatility;2027-01-20,70,0.4;2027-02-22,71,0.35;2027-03-22,72,0.3";
  private static final String BOOK =
      "id,underlying,period,strike,quantity,currency,method,paths;"
          + "roll,wti,Feb27,71,1000,,,;sampled,wti,Feb27,70,1000,,monte-carlo,1024;"
          + "spread,brent - wti,Feb27,5,-500,,,;euro,brent / eurusd,Feb27,69,700,EUR,,";

  /** 69 on the first twelve business days of January, and 73, 74 and 75 on the 19th to 21st. */
  private static final String HISTORY =
      IntStream.of(1, 4, 5, 6, 7, 8, 11, 12, 13, 14, 15, 18)
              .mapToObj(day -> ";2027-01-%02d,69".formatted(day))
              .collect(Collectors.joining("", "date,wti", ""))
          + ";2027-01-19,73;2027-01-20,74;2027-01-21,75";

  private static final String SPOT = "method='quadrature';spot=70;volatility=0.3;rate=0;";

  private TwoDays days;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    days = new TwoDays(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "2027-01-19      | 2027-01-21      | time           | roll sampled spread euro",
        "22,71,          | 22,73,          | prices         | roll sampled spread",
        "spot=76         | spot=75         | prices         | spread euro",
        ",0.35           | ,0.37           | volatilities   | roll sampled spread",
        "volatility=0.09 | volatility=0.1  | volatilities   | euro",
        "rate=0.04       | rate=0.05       | rates          | roll sampled spread euro",
        "EUR=0.02        | EUR=0.03        | rates          | euro",
        "spot=1.1        | spot=1.15       | exchange_rates | euro",
        "wti.brent=0.9   | wti.brent=0.8   | other          | spread",
        "1024            | 2048            | other          | sampled",
        "70,1000         | 72,2000         | trades         | sampled",
      })
  void oneKindOfChangeIsOneStep(String from, String to, String step, String trades)
      throws IOException {
    days.run("old", DESK, BOOK, "f.csv", STRIP, "h.csv", HISTORY);
    String strip = STRIP.replace(from, to);
    days.run(
        "new", DESK.replace(from, to), BOOK.replace(from, to), "f.csv", strip, "h.csv", HISTORY);
    days.compare(Exit.PRICED)
        .forEach(
            (id, trade) ->
                assertThat(moving(trade))
                    .as(id)
                    .isEqualTo(trades.contains(id) ? List.of(step) : List.of()));
    assertThat(days.remarks()).isEmpty();
  }

  /** From Tuesday to Friday the front future expires, three days fix, and one call is paid. */
  @Test
  void rollFixingsAndPaymentFollowArithmetic() throws IOException {
    String market = "method='auto';price_history='h.csv';futures='f.csv';";
    String head = "id,type,period,fixing_times,maturity,strike,quantity;month,swap,Jan27,,,70,2100";
    days.run(
        "old",
        market + "valuation_date=2027-01-19;rate=0.0365",
        head + ";call,call,,\"2027-01-18,2027-01-19,2027-01-20\",2027-01-21,68,300",
        "f.csv",
        STRIP,
        "h.csv",
        HISTORY);
    days.run(
        "new",
        market + "valuation_date=2027-01-22;rate=0.073",
        head + ";fresh,swap,,2027-02-01,2027-02-01,70,10",
        "f.csv",
        "expiry,price,volatility;2027-02-22,76,0.5;2027-03-22,77,0.3",
        "h.csv",
        HISTORY);
    Map<String, Map<String, Double>> trades = days.compare(Exit.PRICED);

    // The month has 21 fixings, so a dollar on one of them is worth 100. It pays on the 29th.
    Map<String, Double> month = trades.get("month");
    double expected = 100 * (12 * 69 + 2 * 70 + 7 * 71 - 21 * 70);
    double discount = Math.exp(-7e-4);
    assertThat(month.get("time")).isCloseTo(expected * (discount - Math.exp(-1e-3)), CLOSE);
    assertThat(month.get("fixings")).isCloseTo(100 * (3 + 4 + 4) * discount, CLOSE);
    assertThat(month.get("prices")).isCloseTo(100 * 6 * 5 * discount, CLOSE);
    assertThat(month.get("rates"))
        .isCloseTo((expected + 1100 + 3000) * (Math.exp(-14e-4) - discount), CLOSE);
    assertThat(moving(month)).containsExactly("time", "fixings", "prices", "rates");

    Map<String, Double> call = trades.get("call");
    assertThat(call.get("old_value") + call.get("time"))
        .isCloseTo(100 * (69 + 70 + 70 - 204), CLOSE);
    assertThat(call.get("fixings")).isCloseTo(100 * (3 + 4), CLOSE);
    assertThat(call.get("paid")).isCloseTo(-100 * (69 + 73 + 74 - 204), CLOSE);
    assertThat(moving(call)).containsExactly("time", "fixings", "paid");
    assertThat(moving(trades.get("fresh"))).containsExactly("trades");
    assertThat(days.remarks()).isEmpty();
  }

  @Test
  void paidMonthOfAStripAndAGoneTradeAreToldApart() throws IOException {
    String market = SPOT + "price_history='h.csv';";
    String history =
        HISTORY
            + ";2027-01-22,70;2027-01-25,70;2027-01-26,70;2027-01-27,70;2027-01-28,71;2027-01-29,90";
    String head = "id,type,period,strip,strike,quantity;S,swap,Q1-27,monthly,70,21";
    days.run(
        "old",
        market + "valuation_date=2027-01-28",
        head + ";G,swap,Mar27,,60,5",
        "h.csv",
        history);
    days.run(
        "new", market.replace("=70", "=72") + "valuation_date=2027-02-01", head, "h.csv", history);
    Map<String, Map<String, Double>> trades = days.compare(Exit.PRICED);
    assertThat(trades.get("S/2027-01").get("fixings")).isCloseTo(1 + 20, CLOSE);
    assertThat(trades.get("S/2027-01").get("paid")).isCloseTo(-(-12 + 12 + 21), CLOSE);
    assertThat(trades.get("S/2027-02").get("prices")).isCloseTo(42, CLOSE);
    assertThat(trades.get("G").get("prices")).isCloseTo(10, CLOSE);
    assertThat(trades.get("G").get("trades")).isCloseTo(-60, CLOSE);
    assertThat(trades.get("G").get("paid")).isZero();
  }

  @Test
  void rowsOwnPastPricesAndQuotesCountUnderTheirSteps() throws IOException {
    String head =
        "id,type,fixing_times,fixings,first_fixing,maturity,strike,quantity,past_average,past_count,spot,rate;";
    String listed =
        "listed,swap,\"2027-01-04,2027-01-11,2027-01-18,2027-01-25\",,,2027-01-25,70,4,";
    String market = "method='quadrature';valuation_date=";
    days.run(
        "old",
        market + "2027-01-06",
        head + listed + "60,1,70,0;counted,swap,,3,2027-01-11,2027-01-25,70,4,60,1,70,0");
    days.run(
        "new",
        market + "2027-01-13",
        head + listed + "66,2,75,0;counted,swap,,2,2027-01-18,2027-01-25,70,4,66,2,75,0");
    for (Map<String, Double> trade : days.compare(Exit.PRICED).values()) {
      assertThat(trade.get("time")).isCloseTo(0, CLOSE);
      assertThat(trade.get("fixings")).isCloseTo(72 - 70, CLOSE);
      assertThat(trade.get("prices")).isCloseTo(2 * 5, CLOSE);
    }
    assertThat(days.remarks()).isEmpty();
  }

  @Test
  void paidFloatingStrikeReadsTheRealFinalPrice() throws IOException {
    String market = SPOT + "price_history='h.csv';valuation_date=";
    String head = "id,fixing_times,maturity,strike;stays,2027-06-01,2027-06-01,70";
    days.run(
        "old",
        market + "2027-01-19",
        head + ";F,\"2027-01-18,2027-01-20\",2027-01-21,floating",
        "h.csv",
        HISTORY);
    days.run("new", market + "2027-01-22", head, "h.csv", HISTORY);
    Map<String, Double> trade = days.compare(Exit.PRICED).get("F");
    assertThat(trade.get("old_value") + trade.get("time")).isCloseTo(70 - 69.5, CLOSE);
    assertThat(trade.get("paid")).isCloseTo(-(75 - 71.5), CLOSE);
  }

  @Test
  void paidTradeTakesItsPricesFromItsRowOrWarns() throws IOException {
    String head =
        "id,type,fixing_times,maturity,strike,past_fixings;stays,call,2027-06-01,2027-06-01,70,";
    String terms = ",swap,\"2027-01-18,2027-01-20\",2027-01-20,60,";
    days.run(
        "old",
        SPOT + "valuation_date=2027-01-19",
        head + ";kept" + terms + "68;removed" + terms + "68");
    days.run("new", SPOT + "valuation_date=2027-01-22", head + ";kept" + terms + "\"68, 80\"");
    Map<String, Map<String, Double>> trades = days.compare(Exit.PRICED);
    assertThat(trades.get("kept").get("paid")).isCloseTo(-14, CLOSE);
    assertThat(trades.get("removed").get("paid")).isCloseTo(-9, CLOSE);
    assertThat(days.remarks())
        .containsOnlyOnce("keeps the old forward for its fixing on 2027-01-20");
  }

  @Test
  void defaultsThatARunStoredAreNoAmendment() throws IOException {
    String book = "id,strike,maturity,fixings;A,70,2027-12-31,12";
    days.run("old", SPOT + "valuation_date=2027-01-04", book);
    days.run("new", SPOT + "valuation_date=2027-01-11", book);
    assertThat(moving(days.compare(Exit.PRICED).get("A"))).containsExactly("time");
  }

  @Test
  void volatilityOfAnotherModelChangesWithIt() throws IOException {
    String book = "id,strike,maturity,fixings;A,70,1,12";
    days.run("old", "method='analytic';spot=70;rate=0;model='bachelier';volatility=20", book);
    days.run("new", SPOT.replace("70", "71"), book);
    assertThat(moving(days.compare(Exit.PRICED).get("A"))).containsExactly("prices", "other");
  }

  /** A chain's prices hold for its own day alone. Its volatilities are what stays. */
  @Test
  void chainOfPricesKeepsItsVolatilitiesAsTimePasses() throws IOException {
    String book = "id,strike,maturity,fixings,quantity;A,70,2027-03-31,1,1";
    String job = "method='quadrature';spot=70;rate=0;smile='c.csv';valuation_date=";
    days.run("old", job + "2027-01-01", book, "c.csv", chainAtOneVolatility(89));
    days.run("new", job + "2027-01-31", book, "c.csv", chainAtOneVolatility(59));
    Map<String, Double> trade = days.compare(Exit.PRICED).get("A");
    assertThat(trade.get("time")).isCloseTo(black(70, 59) - black(70, 89), within(0.01));
    assertThat(trade.get("volatilities")).isCloseTo(0, within(0.01));
  }

  private static String chainAtOneVolatility(int daysLeft) {
    StringBuilder chain = new StringBuilder("expiry,type,strike,bid,ask");
    for (int strike = 55; strike <= 85; strike += 5) {
      double call = black(strike, daysLeft);
      double put = call - 70 + strike;
      chain.append(";2027-03-31,call,%d,%s,%s".formatted(strike, call - 0.002, call + 0.002));
      chain.append(";2027-03-31,put,%d,%s,%s".formatted(strike, put - 0.002, put + 0.002));
    }
    return chain.toString();
  }

  /** A call on a forward of 70, at a volatility of 30%. */
  private static double black(double strike, int daysLeft) {
    double deviation = 0.3 * Math.sqrt(daysLeft / 365.0);
    double d1 = Math.log(70 / strike) / deviation + deviation / 2;
    NormalDistribution normal = new NormalDistribution();
    return 70 * normal.cumulativeProbability(d1)
        - strike * normal.cumulativeProbability(d1 - deviation);
  }

  /** Release 1.1.0 left out a month that this job now has. */
  @Test
  void runOfAnEarlierReleaseKeepsItsOwnValue() throws IOException {
    Path stored = Path.of("src/test/resources/formats/release-1.1.0-strip");
    for (String day : List.of("old", "new")) {
      Path run = Files.createDirectories(days.folder.resolve(day));
      for (String name : List.of("job.toml", "results.csv", "totals.csv")) {
        Files.copy(stored.resolve(name), run.resolve(name));
      }
    }
    assertThat(days.compare(Exit.PRICED))
        .containsOnlyKeys("strip-over-dates/2027-02", "strip-over-dates/2027-03")
        .allSatisfy((id, trade) -> assertThat(moving(trade)).isEmpty());
  }

  /** On other paths, a step of this sample would be noise of about 300. */
  @Test
  void smallStepsOfASampledTradeAreOnTheSamePaths() throws IOException {
    String sampled = "estimator='plain';sampler='pseudo';paths=1024;";
    String book = "id,strike,maturity,fixings,quantity;A,70,1,12,1000";
    days.run("old", sampled + "spot=70;rate=0;volatility=0.3", book);
    days.run("new", sampled + "spot=75;rate=0;volatility=0.301", book);
    // Vega at a spot of 75 is 15.5.
    assertThat(days.compare(Exit.PRICED).get("A").get("volatilities")).isCloseTo(15.5, within(4.0));
    assertThat(days.total("volatilities", "value_se")).isBetween(0.3, 3.0);
    assertThat(days.total("prices", "value_se")).isBetween(200.0, 700.0);
  }

  @Test
  void failedTradeHasNoStepsAndItsOwnTotal() throws IOException {
    String head = "id,type,strike,maturity,fixings;A,swap,60,1,1;B,swap,";
    days.run("old", "spot=70;rate=0", head + "50,1,1");
    days.run("new", "spot=71;rate=0", head + "fifty,1,1");
    assertThat(days.compare(Exit.SOME_FAILED).get("B")).isEqualTo(Map.of("old_value", 20.0));
    assertThat(days.total("prices")).isEqualTo(1);
    assertThat(days.total("failed")).isEqualTo(-20);
    assertThat(days.remarks()).contains("it failed in the new run: line 3: strike");
  }

  @ParameterizedTest
  @CsvSource({"''", "X"})
  void tradesWithoutTheirOwnIdsArePairedByTheirTerms(String id) throws IOException {
    String job = "type='swap';maturity=1;fixings=1;rate=0;spot=";
    days.run("old", job + 70, "id,strike;#,50;#,60".replace("#", id));
    days.run("new", job + 71, "id,strike;#,40;#,50;#,60".replace("#", id));
    days.compare(Exit.PRICED);
    assertThat(
            days.rows("why/pnl-explain.csv").stream()
                .map(row -> row.get("prices") + " " + row.get("trades")))
        .containsExactly("1 0", "1 0", "0 31");
  }

  @Test
  void otherOptionsThanTheRunsCountAsMethod() throws IOException {
    String book = "id,strike,maturity,fixings;A,70,1,12";
    days.run("old", SPOT, book);
    days.run("new", SPOT.replace("70", "71"), book);
    assertThat(moving(days.compare(Exit.PRICED, "--set", "method=levy").get("A")))
        .containsExactly("prices", "other");
    assertThat(days.remarks()).contains("the difference counts under other");
  }

  @Test
  void runsThatDoNotGoTogetherAreRefused() throws IOException {
    String book = "id,strike,maturity,fixings;A,70,1,12";
    days.run("old", SPOT + "valuation_date=2027-01-19", book);
    days.run("new", SPOT + "valuation_date=2027-01-20;currency='EUR'", book);
    assertRefused("new", "old", "name the earlier run first");
    assertRefused("old", "new", "run one of them again with the other's currency");
    assertRefused("old", "nowhere", "no such directory");
    Path results = days.folder.resolve("old/results.csv");
    Files.writeString(results, Files.readString(results).replace("\nA,", "\nB,"));
    assertRefused("old", "old", "its rows are not those of the run's book");
    Files.delete(results);
    assertRefused("old", "new", "the run has not finished");
  }

  private void assertRefused(String before, String after, String message) {
    assertThatThrownBy(
            () ->
                ComparedRuns.bundle(
                    days.folder.resolve(before), days.folder.resolve(after), Map.of()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}

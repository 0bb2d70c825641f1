package asianmc.job.history;

import static asianmc.support.Histories.column;
import static asianmc.support.Histories.job;
import static asianmc.support.Histories.weekdays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.job.Job;
import asianmc.support.Histories;
import asianmc.support.Prices;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each day's profit and loss against arithmetic, or against a plain job on that day's market, which
 * the test builds from the definitions.
 */
class HistoricalMovesTest {
  private static final int DAYS = 4;
  private static final List<LocalDate> DATES = weekdays(DAYS + 1);
  private static final String HISTORY = "historical_days = " + DAYS + "\n";

  /** December's contract expires on the third date, and March's is first listed on the fourth. */
  private static final String SETTLEMENTS =
      """
      date,expiry,price,volatility
      2026-12-15,2026-12-17,70,0.40
      2026-12-15,2027-01-20,71,0.36
      2026-12-15,2027-02-22,72,0.33
      2026-12-16,2026-12-17,77,0.44
      2026-12-16,2027-01-20,74,0.37
      2026-12-16,2027-02-22,73,0.31
      2026-12-17,2026-12-17,66,0.50
      2026-12-17,2027-01-20,69,0.39
      2026-12-17,2027-02-22,71,0.34
      2026-12-18,2027-01-20,75,0.35
      2026-12-18,2027-02-22,74,0.32
      2026-12-18,2027-03-22,73,0.30
      2026-12-21,2027-01-20,76,0.34
      2026-12-21,2027-02-22,78,0.33
      2026-12-21,2027-03-22,79,0.32
      """;

  /** By day, the ratios of the first, second and third future, read from that table by eye. */
  private static final double[][] RATIOS = {
    {77. / 70, 74. / 71, 73. / 72},
    {66. / 77, 69. / 74, 71. / 73},
    {75. / 69, 74. / 71, 74. / 71},
    {76. / 75, 78. / 74, 79. / 73}
  };

  private static final double[][] VOLATILITY_CHANGES = {
    {0.04, 0.01, -0.02}, {0.06, 0.02, 0.03}, {-0.04, -0.02, -0.02}, {-0.01, 0.01, 0.02}
  };

  private static final double[] SPOTS = {100, 104, 97, 99, 102};

  @TempDir private Path folder;

  @Test
  void swapsMoveByArithmeticAndARollIsNoMove() throws Exception {
    Histories.run(
        job(
            HISTORY
                + """
                book = "book.csv"
                futures = "futures.csv"
                type = "swap"
                rate = 0.05
                fixings = 1
                group_by = "desk"
                var_confidence = [0.5, 0.75]
                """,
            "book.csv",
            """
            id,desk,quantity,maturity,strike
            front,b,1000,2027-01-10,70
            second,a,-400,2027-02-10,75
            third,b,100,2027-03-10,80
            """,
            "futures.csv",
            SETTLEMENTS),
        folder);
    double[] exposures = {
      1000 * 76 * Math.exp(-0.05 * 20 / 365),
      -400 * 78 * Math.exp(-0.05 * 51 / 365),
      100 * 79 * Math.exp(-0.05 * 79 / 365)
    };
    double[] expected = new double[3 * DAYS];
    for (int day = 0; day < DAYS; day++) {
      for (int k = 0; k < 3; k++) {
        expected[day] += exposures[k] * (RATIOS[day][k] - 1);
        expected[day + DAYS * (k == 1 ? 1 : 2)] += exposures[k] * (RATIOS[day][k] - 1);
      }
    }
    assertThat(column(folder.resolve("pnl.csv"), "pnl")).containsExactly(expected, within(1e-8));
    // The worst day is the second, and the next worst the last.
    assertThat(column(folder.resolve("var.csv"), "var"))
        .hasSize(6)
        .startsWith(new double[] {-expected[3], -expected[1]}, within(1e-8));
    assertThat(column(folder.resolve("var.csv"), "expected_shortfall"))
        .startsWith(new double[] {-(expected[1] + expected[3]) / 2, -expected[1]}, within(1e-8));
    assertThat(Prices.rows(folder.resolve("worst-days.csv")))
        .extracting(row -> row.get("date") + " " + row.get("id"))
        .containsExactly("2026-12-17 front", "2026-12-17 third", "2026-12-21 second");
    assertThat(column(folder.resolve("worst-days.csv"), "pnl")[0])
        .isCloseTo(exposures[0] * (RATIOS[1][0] - 1), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"method = 'auto'", "paths = 1024\nstreams = 'common'"})
  void rolledMonthsMoveWithTheirFuturesAndVolatilities(String method) throws Exception {
    String keys =
        method
            + """

            book = "book.csv"
            futures = "futures.csv"
            correlation_decay = 0.2
            rate = 0.04
            greeks = "none"
            """;
    String book =
        """
        quantity,period,legs
        100,2027-01,call 77
        -70,2027-02,put 74 - call 82
        50,2027-02,swap 78
        """;
    IntFunction<Job> market =
        day -> {
          StringBuilder strip = new StringBuilder("expiry,price,volatility\n");
          for (int k = 0; k < 3; k++) {
            strip.append(
                "%s,%s,%s\n"
                    .formatted(
                        List.of("2027-01-20", "2027-02-22", "2027-03-22").get(k),
                        new double[] {76, 78, 79}[k] * (day < 0 ? 1 : RATIOS[day][k]),
                        0.34 - 0.01 * k + (day < 0 ? 0 : VOLATILITY_CHANGES[day][k])));
          }
          return job(keys, "book.csv", book, "futures.csv", strip.toString());
        };
    // Each side may be off by the quadrature's tolerance: 1e-7 of 78, for 240 options, twice.
    assertDays(job(HISTORY + keys, "book.csv", book, "futures.csv", SETTLEMENTS), market, 4e-3);
  }

  /** The past curves have other pillars than today's, and the row's own volatility stays. */
  @Test
  void aSpotMovesAsItsHistoryAndCurvesByTheirDifferencesAtEqualTimes() throws Exception {
    double[] rates = {0.030, 0.032, 0.029, 0.035, 0.034};
    double[] volatilities = {0.20, 0.24, 0.27, 0.22, 0.21};
    String keys =
        "book = 'book.csv'\nmethod = 'quadrature'\ntolerance = 1e-9\nfixings = 4\nmaturity = 1\n";
    String book = "quantity,type,strike,volatility\n10,call,100,\n-3,put,95,0.3\n";
    Job history =
        job(
            HISTORY
                + keys
                + "spot = 102\nprice_history = 'spots.csv'\nrate = 'rates.csv'\n"
                + "dividend = 'yields.csv'\nvolatility = 'volatilities.csv'\n",
            "book.csv",
            book,
            "spots.csv",
            table("date,price", d -> "" + SPOTS[d]),
            "rates.csv",
            table(
                "date,tenor,rate",
                d -> (d < DAYS ? "3m," : "6m,") + rates[d],
                d -> "2y," + rates[d]),
            "yields.csv",
            table("date,tenor,dividend", d -> "1y," + rates[d] / 2),
            "volatilities.csv",
            table(
                "date,tenor,volatility",
                d -> "6m," + volatilities[d],
                d -> "1y," + 1.1 * volatilities[d]));
    IntFunction<Job> market =
        day -> {
          double rate = 0.034 + change(rates, day);
          double volatility = 0.21 + change(volatilities, day);
          return job(
              keys
                  + "spot = %s\nrate = %s\ndividend = %s\nvolatility = '6m:%s, 1y:%s'\n"
                      .formatted(spot(day), rate, rate / 2, volatility, 1.1 * volatility),
              "book.csv",
              book);
        };
    assertDays(history, market, 1e-7);
  }

  @Test
  void bacheliersPricesMoveByTheirDifferencesThroughZero() throws Exception {
    double[] past = {18, -37, 10, 14, 16};
    String keys =
        "model = 'bachelier'\nvolatility = 20\nrate = 0\nstrike = 15\nmaturity = 1\nfixings = 4\n";
    assertDays(
        job(
            HISTORY + keys + "spot = 16\nprice_history = 'spots.csv'\n",
            "spots.csv",
            table("date,price", d -> "" + past[d])),
        day -> job(keys + "spot = " + (16 + change(past, day)) + "\n"),
        1e-10);
  }

  /**
   * Each date's volatility is level + skew log(strike / forward), quoted at fixed strikes. Today's
   * are those nearest the money, so that no past smile is read beyond its quotes.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "method = 'quadrature'",
        "model = 'local-volatility'\npaths = 2048\nstreams = 'common'"
      })
  void aSmileMovesAtEqualMoneyness(String method) throws Exception {
    double[] levels = {0.20, 0.23, 0.26, 0.24, 0.22};
    double[] skews = {-0.05, -0.10, -0.08, -0.02, -0.06};
    List<Double> strikes = List.of(85.0, 95.0, 105.0, 120.0);
    StringBuilder past = new StringBuilder("date,expiry,strike,volatility\n");
    for (int d = 0; d <= DAYS; d++) {
      for (double strike : d == DAYS ? strikes : List.of(70.0, 90.0, 110.0, 140.0)) {
        double moneyness = Math.log(strike / SPOTS[d]) - 0.03;
        past.append(
            "%s,1y,%s,%s\n".formatted(DATES.get(d), strike, levels[d] + skews[d] * moneyness));
      }
    }
    String keys =
        method + "\nsmile = 'smile.csv'\nrate = 0.03\nstrike = 98\nmaturity = 1\nfixings = 4\n";
    IntFunction<Job> market =
        day -> {
          StringBuilder smile = new StringBuilder("expiry,strike,volatility\n");
          for (double strike : strikes) {
            double moneyness = Math.log(strike / 102) - 0.03;
            double volatility =
                0.22 + change(levels, day) + (-0.06 + change(skews, day)) * moneyness;
            smile.append("1y,%s,%s\n".formatted(strike * spot(day) / 102, volatility));
          }
          return job(keys + "spot = " + spot(day) + "\n", "smile.csv", smile.toString());
        };
    assertDays(
        job(
            HISTORY + keys + "spot = 102\nprice_history = 'spots.csv'\n",
            "spots.csv",
            table("date,price", d -> "" + SPOTS[d]),
            "smile.csv",
            past.toString()),
        market,
        1e-5);
  }

  /** Gas in euros, a quanto on it, and an option on the pair, all totalled in dollars. */
  @Test
  void aPairAndEachCurrencysRateMoveAndTheValueIsConverted() throws Exception {
    double[] pair = {1.05, 1.08, 1.04, 1.09, 1.10};
    double[] dollars = {0.040, 0.043, 0.038, 0.041, 0.042};
    double[] euros = {0.020, 0.018, 0.025, 0.022, 0.021};
    String keys =
        """
        book = "book.csv"
        currency = "USD"
        method = "quadrature"
        tolerance = 1e-10
        maturity = 1
        fixings = 3
        rate = %s
        [rates]
        EUR = %s
        [market.gas]
        currency = "EUR"
        volatility = 0.4
        spot = %s
        [market.eurusd]
        pair = "EUR/USD"
        volatility = 0.1
        spot = %s
        [correlations]
        gas.eurusd = 0.3
        """;
    String book =
        """
        quantity,underlying,currency,quanto,type,strike
        10,gas,EUR,,call,100
        -4,gas,EUR,,swap,90
        3,gas,USD,true,swap,95
        5,gas,USD,true,put,105
        900,eurusd,USD,,put,1.1
        """;
    assertDays(
        job(
            HISTORY
                + "price_history = 'spots.csv'\n"
                + keys.formatted("'dollars.csv'", "'euros.csv'", 102, 1.1),
            "book.csv",
            book,
            "spots.csv",
            table("date,gas,eurusd", d -> SPOTS[d] + "," + pair[d]),
            "dollars.csv",
            table("date,tenor,rate", d -> "1y," + dollars[d]),
            "euros.csv",
            table("date,tenor,rate", d -> "1y," + euros[d])),
        day ->
            job(
                keys.formatted(
                    0.042 + change(dollars, day),
                    0.021 + change(euros, day),
                    spot(day),
                    day < 0 ? 1.1 : 1.1 * pair[day + 1] / pair[day]),
                "book.csv",
                book),
        1e-6);
  }

  private void assertDays(Job history, IntFunction<Job> marketOfDay, double tolerance)
      throws Exception {
    Histories.run(history, folder);
    double today = Histories.value(marketOfDay.apply(-1));
    double[] expected = new double[DAYS];
    Arrays.setAll(expected, day -> Histories.value(marketOfDay.apply(day)) - today);
    assertThat(column(folder.resolve("pnl.csv"), "pnl"))
        .containsExactly(expected, within(tolerance));
  }

  /** Day -1 stands for today's market, unmoved. */
  private static double change(double[] past, int day) {
    return day < 0 ? 0 : past[day + 1] - past[day];
  }

  private static double spot(int day) {
    return day < 0 ? 102 : 102 * SPOTS[day + 1] / SPOTS[day];
  }

  /** A table with these rows on each date. */
  @SafeVarargs
  private static String table(String header, IntFunction<String>... rows) {
    StringBuilder text = new StringBuilder(header + "\n");
    for (int d = 0; d <= DAYS; d++) {
      for (IntFunction<String> row : rows) {
        text.append(DATES.get(d) + "," + row.apply(d) + "\n");
      }
    }
    return text.toString();
  }
}

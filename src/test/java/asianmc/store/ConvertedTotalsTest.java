package asianmc.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Ledger;
import asianmc.job.Explanation;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A book in dollars, euros and yen, totalled in one of them. */
class ConvertedTotalsTest {
  /** Each quote under the name of its row of risk: market, Greek and bucket. */
  private static final Map<String, Double> QUOTES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("USD rho flat", 0.04),
              Map.entry("EUR rho flat", 0.02),
              Map.entry("JPY rho flat", 0.005),
              Map.entry("oil delta spot", 80.0),
              Map.entry("oil vega flat", 0.3),
              Map.entry("oil dividend_rho flat", 0.01),
              Map.entry("gas delta spot", 30.0),
              Map.entry("gas vega flat", 0.5),
              Map.entry("eurusd delta spot", 1.1),
              Map.entry("eurusd vega flat", 0.09),
              Map.entry("usdjpy delta spot", 150.0),
              Map.entry("usdjpy vega flat", 0.11),
              Map.entry("eurusd.oil correlation all", 0.25),
              Map.entry("eurusd.gas correlation all", -0.2),
              Map.entry("gas.usdjpy correlation all", 0.1)));

  private static final String JOB =
      """
      book = 'book.csv'
      maturity = 1
      [rates]
      USD = <USD rho flat>
      EUR = <EUR rho flat>
      JPY = <JPY rho flat>
      [market.oil]
      currency = 'USD'
      spot = <oil delta spot>
      dividend = <oil dividend_rho flat>
      volatility = <oil vega flat>
      lot_size = 1000
      [market.gas]
      currency = 'EUR'
      forward_curve = <gas delta spot>
      volatility = <gas vega flat>
      [market.eurusd]
      pair = 'EUR/USD'
      spot = <eurusd delta spot>
      volatility = <eurusd vega flat>
      [market.usdjpy]
      pair = 'USD/JPY'
      spot = <usdjpy delta spot>
      volatility = <usdjpy vega flat>
      [correlations]
      oil.eurusd = <eurusd.oil correlation all>
      gas.eurusd = <eurusd.gas correlation all>
      gas.usdjpy = <gas.usdjpy correlation all>
      """;

  private static final String BOOK =
      "id,underlying,currency,quanto,legs,quantity;plain,oil,USD,,call 80,1000"
          + ";gas,gas,EUR,,put 28 - call 35,-3000;converted,oil / eurusd,EUR,,call 72,2000"
          + ";swap,oil * usdjpy,JPY,,swap 11000,500;quanto,oil,EUR,true,put 80,-700"
          + ";cross,gas,JPY,Y,call 30,90000;fx,eurusd,USD,,call 1.1,50000";

  @TempDir Path folder;

  private static Job job(String keys, Map<String, Double> quotes, String book) {
    String toml = keys + ";" + JOB;
    for (Map.Entry<String, Double> quote : quotes.entrySet()) {
      toml = toml.replace("<" + quote.getKey() + ">", quote.getValue().toString());
    }
    return MarketJobs.of(toml, "book.csv", book);
  }

  private void run(Job job) throws IOException {
    Ledger ledger = Jobs.priced(job);
    Jobs.results(job, ledger, folder);
    Jobs.write(new RunDirectory(folder), job, ledger);
  }

  private List<Map<String, String>> rows(String file) {
    return Prices.rows(folder.resolve(file));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private double total(String column) {
    return number(rows(RunDirectory.TOTALS).get(0), column);
  }

  private Map<String, Double> risk(String column) {
    Map<String, Double> risk = new LinkedHashMap<>();
    for (Map<String, String> row : rows(RunDirectory.RISK_TOTALS)) {
      String name = row.get("market") + " " + row.get("greek") + " " + row.get("bucket");
      if (!row.get(column).isEmpty()) {
        assertThat(risk.put(name, number(row, column))).as("a second row of %s", name).isNull();
      }
    }
    return risk;
  }

  @Test
  void aBookInEurosAndInDollarsAgreesAtTheSpotAndSoDoesItsRiskInEveryOtherQuote()
      throws IOException {
    String keys = "fixings=6;paths=2048;risk=true;greeks='all';currency=";
    run(job(keys + "'EUR'", QUOTES, BOOK));
    Map<String, String> totalsInEuros = rows(RunDirectory.TOTALS).get(0);
    Map<String, Double> inEuros = risk("sensitivity");
    Map<String, Double> lots = risk("lots");
    run(job(keys + "'USD'", QUOTES, BOOK));
    Map<String, Double> inDollars = risk("sensitivity");

    for (String column : List.of("value", "value_se", "vega", "rho", "theta")) {
      assertThat(1.1 * number(totalsInEuros, column))
          .as(column)
          .isCloseTo(total(column), within(1e-7));
    }
    assertThat(inEuros.keySet()).isEqualTo(inDollars.keySet()).containsAll(QUOTES.keySet());
    inDollars.forEach(
        (name, dollars) -> {
          if (!name.matches("eurusd (delta|gamma).*")) {
            assertThat(1.1 * inEuros.get(name)).as(name).isCloseTo(dollars, within(1e-7));
          }
        });
    // The dollars' value is s V, whose derivative in s is V + s V'.
    assertThat(inDollars.get("eurusd delta spot"))
        .isCloseTo(
            number(totalsInEuros, "value") + 1.1 * inEuros.get("eurusd delta spot"), within(1e-7));
    assertThat(lots).containsOnlyKeys("oil delta spot");
    assertThat(lots.get("oil delta spot"))
        .isCloseTo(risk("lots").get("oil delta spot"), within(1e-12))
        .isCloseTo(inDollars.get("oil delta spot") / 1000, within(1e-12));
  }

  /** With one fixing each trade has a closed form, so the differences have no noise. */
  @ParameterizedTest
  @ValueSource(strings = {"EUR", "JPY"})
  void eachTotalOfRiskIsTheDerivativeOfTheConvertedValue(String currency) throws IOException {
    String keys = "fixings=1;currency='" + currency + "'";
    run(job(keys + ";risk=true", QUOTES, BOOK));
    double value = total("value");
    double rounding = 16 * Math.ulp(value);
    Map<String, Double> risk = risk("sensitivity");
    for (String quote : QUOTES.keySet()) {
      double step = 1e-4 * Math.max(1, QUOTES.get(quote));
      double up = valueWith(keys, quote, step);
      double down = valueWith(keys, quote, -step);
      assertClose(risk.get(quote), (up - down) / (2 * step), rounding / step, quote);
      if (quote.endsWith("delta spot")) {
        String gamma = quote.replace("delta spot", "gamma all");
        assertClose(
            risk.get(gamma),
            (up - 2 * value + down) / (step * step),
            rounding / (step * step),
            gamma);
      }
    }
  }

  private double valueWith(String keys, String quote, double move) throws IOException {
    Map<String, Double> moved = new TreeMap<>(QUOTES);
    moved.merge(quote, move, Double::sum);
    run(job(keys, moved, BOOK));
    return total("value");
  }

  private static void assertClose(double value, double expected, double rounding, String what) {
    assertThat(value).as(what).isCloseTo(expected, within(1e-5 * Math.abs(expected) + rounding));
  }

  @Test
  void theConversionMovesWithEachScenarioAndCrossesThroughTheDollar() throws IOException {
    run(
        job(
            "fixings=1;currency='JPY';sweep={ 'eurusd.spot_shift'=[0, 0.1] }",
            QUOTES,
            "underlying,currency,legs,quantity;gas,EUR,swap 25,10"));
    double euros = 10 * 5 * Math.exp(-0.02);
    for (int scenario = 0; scenario < 2; scenario++) {
      double rate = 1.1 * (1 + 0.1 * scenario) * 150;
      Map<String, String> row = rows(RunDirectory.RESULTS).get(scenario);
      assertThat(number(row, "value")).isCloseTo(euros, within(1e-10));
      assertThat(number(row, "exchange_rate")).isCloseTo(rate, within(1e-10));
      assertThat(number(row, "converted_value")).isCloseTo(euros * rate, within(1e-8));
      assertThat(rows(RunDirectory.TOTALS).get(scenario).get("value"))
          .isEqualTo(row.get("converted_value"));
    }
  }

  /**
   * The hedge is a swap in dollars that is paid at once, so that a barrel of it has a delta of 1.
   */
  @Test
  void sellingTheLotsInTheMarketsCurrencyHedgesATradeInAnother() throws IOException {
    String keys = "fixings=1;risk=true;currency='JPY'";
    String book = "underlying,currency,legs,maturity,quantity;oil / eurusd,EUR,call 72,1,2000";
    run(job(keys, QUOTES, book));
    double barrels = 1000 * risk("lots").get("oil delta spot");
    assertThat(barrels).isBetween(500.0, 2000.0);
    run(job(keys, QUOTES, book + ";oil,USD,swap 80,1e-9," + -barrels));
    assertThat(risk("lots").get("oil delta spot")).isCloseTo(0, within(1e-9));
  }

  /** A swap on the euro is worth {@code s D(EUR) - K D(USD)} dollars, and that over s in euros. */
  @Test
  void theDeltaOfATradeOnThePairIncludesItsOwnConversion() throws IOException {
    run(job("fixings=1;currency='EUR'", QUOTES, "underlying,currency,legs;eurusd,USD,swap 1"));
    assertThat(total("delta")).isCloseTo(Math.exp(-0.04) / (1.1 * 1.1), within(1e-12));
    assertThat(total("gamma")).isCloseTo(-2 * Math.exp(-0.04) / Math.pow(1.1, 3), within(1e-12));
  }

  @Test
  void rowsWithTheirOwnPricesAreInTheirOwnCurrenciesAndShareOneRowForEachPair() throws IOException {
    run(
        MarketJobs.of(
            "book='book.csv';currency='USD';rate=0.04;maturity=1;fixings=1;type='swap';risk=true"
                + ";[rates];EUR=0.02;[market.eurusd];pair='EUR/USD';spot=1.1",
            "book.csv",
            "spot,strike,currency;100,90,EUR;50,45,eur;70,60,"));
    double euros = 150 - 135 * Math.exp(-0.02);
    assertThat(total("value")).isCloseTo(1.1 * euros + 70 - 60 * Math.exp(-0.04), within(1e-10));
    assertThat(risk("sensitivity").get("eurusd delta spot")).isCloseTo(euros, within(1e-10));
  }

  @Test
  void aRowsRateDiscountsAndMovesNoPair() throws IOException {
    String book = "underlying,legs,rate;oil / eurusd,swap 0,0.07;gas,swap 0,0.07";
    run(job("fixings=1;currency='EUR'", QUOTES, book));
    double converted = 80 * Math.exp(0.04 - 0.01) / (1.1 * Math.exp(0.04 - 0.02));
    assertThat(total("value")).isCloseTo(Math.exp(-0.07) * (converted + 30), within(1e-10));
  }

  @Test
  void aJobThatGivesNoCurrencyOnlyCopiesTheBooksColumns() throws IOException {
    String keys = "book='book.csv';" + Jobs.MONTHLY + "method='levy'";
    run(MarketJobs.of(keys, "book.csv", "id,currency,quanto,pair;A,Euro,maybe,EURUSD"));
    Map<String, String> row = rows(RunDirectory.RESULTS).get(0);
    assertThat(row).containsEntry("currency", "Euro").doesNotContainKey("converted_value");
    assertThat(number(row, "price")).isEqualTo(Prices.price(Prices.MONTHLY + "method=levy"));
  }

  @Test
  void aColumnOfCurrenciesUnderAnotherTitleIsPointedOut() throws IOException {
    run(job("fixings=1;currency='USD'", QUOTES, "underlying,Ccy,strike;oil,USD,80;oil,EUR,80"));
    assertThat(rows(RunDirectory.RESULTS).get(0).get("warning")).isEmpty();
    assertThat(rows(RunDirectory.RESULTS).get(1).get("warning")).contains("currency = \"Ccy\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "USD | oil,CHF | book.csv:3: unknown currency \"CHF\"; use one of EUR, JPY, USD",
        "GBP | oil,USD | book.csv:2: the trade pays in USD, and needs an exchange rate against GBP",
        "USD | gas,    | book.csv:3: gas is in EUR, but the trade pays in USD; write \"gas *"
            + " eurusd\""
      })
  void aRowsFaultIsNamedWithItsLine(String currency, String row, String message) {
    String book = "strike,underlying,currency;80,oil,USD;80," + row;
    assertThatThrownBy(() -> JobPlan.of(job("fixings=1;currency='" + currency + "'", QUOTES, book)))
        .hasMessageContaining(message);
  }

  @Test
  void explainShowsTheRatesTheDriftAndTheConversion() {
    String text = Explanation.of(job("fixings=1;currency='USD'", QUOTES, BOOK), "quanto");
    // 80 exp(0.04 - 0.01), and that times exp(0.25 * 0.3 * 0.09).
    assertThat(text.replaceAll(" +", " "))
        .contains("rates.EUR 0.02 job.toml:", "eurusd.pair EUR/USD", "arithmetic mean 82.43636")
        .contains(
            "as a quanto 82.99469", "currency EUR", "converted at eurusd = 1.1 USD for one EUR");
  }
}

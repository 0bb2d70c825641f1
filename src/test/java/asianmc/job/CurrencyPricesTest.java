package asianmc.job;

import static asianmc.Input.call;
import static asianmc.Input.correlation;
import static asianmc.Input.currency;
import static asianmc.Input.dividend;
import static asianmc.Input.fixings;
import static asianmc.Input.market;
import static asianmc.Input.maturity;
import static asianmc.Input.method;
import static asianmc.Input.pair;
import static asianmc.Input.quanto;
import static asianmc.Input.rate;
import static asianmc.Input.risk;
import static asianmc.Input.spot;
import static asianmc.Input.underlying;
import static asianmc.Input.volatility;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import asianmc.AsianOption;
import asianmc.Input.Method;
import asianmc.Price;
import asianmc.Sensitivity;
import asianmc.cluster.Crew;
import asianmc.diagnostic.BadInput;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single trades that pay in another currency than their markets are quoted in. */
class CurrencyPricesTest {
  /** Oil in dollars, averaged over a year and paid in euros. */
  private static final String OIL =
      "currency=EUR rates.EUR=0.02 rates.USD=0.04 maturity=1 fixings=12 oil.currency=USD"
          + " oil.spot=80 oil.dividend=0.04 oil.volatility=0.32 eurusd.pair=EUR/USD"
          + " eurusd.spot=1.1 eurusd.volatility=0.09 correlations.oil.eurusd=0.25 ";

  private static final String QUANTO = OIL + "underlying=oil quanto=true strike=80 ";

  @ParameterizedTest
  @ValueSource(strings = {"method=quadrature tolerance=1e-8", "paths=65536", "estimator=plain"})
  void aConversionAndAQuantoMeetTheirTrueValues(String method) {
    Prices.assertMeets(
        Prices.estimate(QUANTO + method).get(Measure.PRICE), 6.29386154, 1e-8, "the quanto");
    Prices.assertMeets(
        Prices.estimate(
                OIL
                    + "underlying=oil/eurusd strike=72 "
                    + method.replace("quadrature", "auto").replace("1e-8", "1e-5"))
            .get(Measure.PRICE),
        5.30010624,
        1e-8,
        "the conversion");
  }

  @Test
  void aPairThatIsQuotedTheOtherWayRoundGivesTheSamePrices() {
    String inverted =
        " eurusd.pair=USD/EUR eurusd.spot=" + 1 / 1.1 + " correlations.oil.eurusd=-0.25 ";
    assertThat(Prices.price(QUANTO + "method=quadrature tolerance=1e-8" + inverted))
        .isCloseTo(6.29386154, within(2e-8));
    Prices.assertMeets(
        Prices.estimate(OIL + "underlying=oil*eurusd strike=72" + inverted).get(Measure.PRICE),
        5.30010624,
        1e-8,
        "the conversion");
  }

  /** Garman and Kohlhagen (1983). */
  @Test
  void aPairsForwardsComeFromItsTwoRates() {
    double forward = 1.1 * Math.exp(0.04 - 0.02);
    double d = Math.log(forward / 1.1) / 0.09 + 0.045;
    NormalDistribution normal = new NormalDistribution();
    double call =
        forward * normal.cumulativeProbability(d) - 1.1 * normal.cumulativeProbability(d - 0.09);
    assertThat(Prices.price(OIL + "currency=USD underlying=eurusd fixings=1 strike=1.1"))
        .isCloseTo(Math.exp(-0.04) * call, within(1e-12));
  }

  /** A quanto is the same option at home, on a price whose dividend is lower by the covariance. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=quadrature jump_intensity=1 jump_mean=-0.1 jump_deviation=0.2",
        "method=pde fixings=continuous",
        "method=quadrature strike=floating",
        "method=analytic average=geometric"
      })
  void aQuantoDriftsByItsCovarianceWithThePair(String keys) {
    String atHome = "spot=80 strike=80 maturity=1 fixings=12 volatility=0.32 rate=0.02 dividend=";
    assertThat(Prices.price(QUANTO + keys))
        .isCloseTo(Prices.price(atHome + (0.02 - 0.25 * 0.32 * 0.09) + " " + keys), within(1e-7));
  }

  /**
   * One euro is worth R dollars, so a swap's euros are worth E[P R] / R(0) at the dollar's rate.
   */
  @ParameterizedTest
  @CsvSource({
    "oil.volatility=0.32,                   80.57807859", // 80 exp(0.25 * 0.32 * 0.09)
    "oil.model=bachelier oil.volatility=24, 80.54", // 80 + 0.25 * 24 * 0.09
    // Oil's volatility is 0.4 and then 0.2: 80 exp(0.25 * 0.3 * 0.1).
    "'oil.volatility=0.5:0.4,1:0.316227766017 eurusd.volatility=0.1', 80.60225564"
  })
  void aQuantoSwapNeedsTheVolatilities(String keys, double mean) {
    assertThat(Prices.price(QUANTO + "type=swap fixings=1 " + keys))
        .isCloseTo(Math.exp(-0.02) * (mean - 80), within(1e-8));
  }

  /** A pound's price in dollars is {@code eurusd / eurgbp}, so the two covariances subtract. */
  @Test
  void aQuantoThroughACrossAddsItsPairsCovariances() {
    String inPounds =
        "currency=GBP rates.GBP=0.05 eurgbp.pair=EUR/GBP eurgbp.spot=0.85 eurgbp.volatility=0.06"
            + " correlations.oil.eurgbp=-0.5 type=swap fixings=1";
    assertThat(Prices.price(QUANTO + inPounds))
        .isCloseTo(
            Math.exp(-0.05) * 80 * Math.expm1(0.32 * (0.25 * 0.09 + 0.5 * 0.06)), within(1e-11));
  }

  @Test
  void aPairPaidInItsOwnBaseDriftsByItsVariance() {
    assertThat(Prices.price(OIL + "underlying=eurusd quanto=true type=swap strike=0 fixings=1"))
        .isCloseTo(Math.exp(-0.02) * 1.1 * Math.exp(0.02 + 0.09 * 0.09), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spot_shift=0.1", "volatility_shift=0.05"})
  void aPlainShiftLeavesAPairAlone(String shift) {
    String trade = OIL + "underlying=oil/eurusd strike=72 fixings=1 ";
    Estimate plain = Prices.estimate(trade + shift);
    assertThat(plain.get(Measure.PRICE).value())
        .isEqualTo(Prices.price(trade + "oil." + shift))
        .isNotEqualTo(Prices.price(trade));
    assertThat(plain.warning()).isEmpty();
  }

  @Test
  void aPlainVolatilityOrModelLeavesAPairAloneAndIsStoredAsItWasGiven() {
    String job =
        "currency='EUR';rate=0.02;maturity=1;fixings=1;strike=72;underlying='oil / eurusd';%s"
            + ";[rates];USD=0.04;[market.oil];currency='USD';spot=80;%s;[market.eurusd]"
            + ";pair='EURUSD';spot=1.1;volatility=0.09;[correlations];oil.eurusd=0.25;";
    String oil = "model='bachelier';volatility=24";
    assertThat(MarketJobs.prices(MarketJobs.of(job.formatted(oil, ""))))
        .isEqualTo(MarketJobs.prices(MarketJobs.of(job.formatted("", oil))));
    assertThat(MarketJobs.prices(MarketJobs.of(job.formatted("", "") + "[sweep];volatility=[0.3]")))
        .isEqualTo(MarketJobs.prices(MarketJobs.of(job.formatted("", "volatility=0.3"))));
  }

  @Test
  void theImpliedVolatilityOfAConversionIsThePricesAndOfAPairItsOwn() {
    Measure solved = Measure.of("solved");
    for (String trade :
        new String[] {
          "underlying=oil/eurusd strike=72", "currency=USD underlying=eurusd strike=1.1"
        }) {
      String keys = OIL + trade + " fixings=1 ";
      String solve = "solve=volatility target_price=" + Prices.price(keys);
      assertThat(Prices.estimate(keys + solve).get(solved).value())
          .isCloseTo(trade.contains("oil") ? 0.32 : 0.09, within(1e-9));
    }
  }

  /** Under a smile each leg has its own drift, from the volatility at its own strike. */
  @Test
  void aQuantosLegsAddUpUnderSmilesAndItsZeroCostStrikeCostsNothing() {
    String job =
        "currency='EUR';rate=0.02;maturity=1;fixings=4;underlying='oil';quanto=true;method='auto';%s"
            + ";[rates];USD=0.04;[market.oil];currency='USD';forward_curve=80;smile='oil.csv'"
            + ";[market.eurusd];pair='EUR/USD';spot=1.1;smile='fx.csv';[correlations];oil.eurusd=0.5";
    Function<String, Job> with =
        keys ->
            MarketJobs.of(
                job.formatted(keys),
                "oil.csv",
                "expiry,strike,volatility;1y,60,36%;1y,80,30%;1y,100,28%",
                "fx.csv",
                "expiry,strike,volatility;1y,1.0,10%;1y,1.1,9%;1y,1.25,9.5%");
    Job solving = with.apply("legs='put 70 - call ? + 0.1 swap 80';solve='strike'");
    double strike = Crew.price(solving.point(0), 1).get(Measure.of("solved")).value();
    double[] legs =
        MarketJobs.prices(with.apply("sweep.legs=['put 70', 'call " + strike + "', 'swap 80']"));
    assertThat(legs[0] - legs[1] + 0.1 * legs[2]).isCloseTo(0, within(1e-7));
    assertThat(Explanation.of(solving, null)).contains("as a quanto");
  }

  /** Each month is worth the mean of {@code 80 / eurusd's forward - K}, discounted in euros. */
  @Test
  void aStripOfConvertedSwapsIsStruckAtTheDiscountedMeanOfItsForwards() {
    String job =
        "currency='EUR';rate=0.02;valuation_date=2026-12-21;underlying='oil / eurusd';type='swap'"
            + ";period='Q1-27';strip='monthly';%s;[rates];USD=0.04;[market.oil];currency='USD'"
            + ";forward_curve=80;[market.eurusd];pair='EUR/USD';spot=1.1";
    Job solving = MarketJobs.of(job.formatted("solve='flat-strike'"));
    double sum = 0;
    double discounts = 0;
    for (int month = 1; month <= 3; month++) {
      LocalDate first = LocalDate.of(2027, month, 1);
      double[] years =
          first
              .datesUntil(first.plusMonths(1))
              .filter(day -> day.getDayOfWeek().getValue() < 6)
              .mapToDouble(
                  day -> (day.toEpochDay() - LocalDate.of(2026, 12, 21).toEpochDay()) / 365.0)
              .toArray();
      double discount = Math.exp(-0.02 * years[years.length - 1]);
      sum +=
          discount
              * Arrays.stream(years)
                  .map(t -> 80 / 1.1 * Math.exp(-0.02 * t))
                  .average()
                  .orElseThrow();
      discounts += discount;
    }
    assertThat(Crew.price(solving.point(0), 1).get(Measure.of("solved")).value())
        .isCloseTo(sum / discounts, within(1e-9));
  }

  @Test
  void aMarketFileKeepsItsCurrencyAndItsRateUnderAJobInAnother() {
    Job job =
        MarketJobs.of(
            "market_file='m.toml';currency='EUR';underlying='oil';quanto=true;strike=80"
                + ";maturity=1;fixings=12;method='quadrature';tolerance=1e-8",
            "m.toml",
            "currency='USD';rate=0.04;[rates];EUR='eur.csv';[market.oil];spot=80;dividend=0.04"
                + ";volatility=0.32;[market.eurusd];pair='EUR/USD';spot=1.1;volatility=0.09"
                + ";[correlations];oil.eurusd=0.25",
            "eur.csv",
            "currency,tenor,rate;USD,6m,4%;USD,2y,4%;EUR,6m,2%;EUR,2y,2%");
    assertThat(MarketJobs.prices(job)[0]).isCloseTo(6.29386154, within(2e-8));
  }

  @Test
  void theTypedInputsPriceAQuantoWithRhoByCurrency() {
    Price price =
        AsianOption.of(
                call(80),
                maturity(1),
                fixings(12),
                underlying("oil"),
                currency("EUR"),
                quanto(),
                rate("EUR", 0.02),
                rate("USD", 0.04),
                method(Method.QUADRATURE),
                risk(),
                market("oil", currency("USD"), spot(80), dividend(0.04), volatility(0.32)),
                market("eurusd", pair("EUR/USD"), spot(1.1), volatility(0.09)),
                correlation("oil", "eurusd", 0.25))
            .price(1);
    assertThat(price.value()).isCloseTo(6.29386154, within(1e-6));
    assertThat(price.risk())
        .extracting(Sensitivity::kind, Sensitivity::market)
        .containsExactly(
            tuple(Sensitivity.Kind.DELTA, "oil"),
            tuple(Sensitivity.Kind.GAMMA, "oil"),
            tuple(Sensitivity.Kind.VEGA, "oil"),
            tuple(Sensitivity.Kind.VEGA, "eurusd"),
            tuple(Sensitivity.Kind.RHO, "EUR"),
            tuple(Sensitivity.Kind.RHO, "USD"),
            tuple(Sensitivity.Kind.CORRELATION, "eurusd.oil"));
    // The euro's rate only discounts, for a year.
    assertThat(price.risk().get(4).value()).isCloseTo(-price.value(), within(1e-6));
  }

  /** Each case changes one line of a sound job, and names the line that must be blamed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          brent / eurusd | brent * eurusd | 3  | multiplies brent (in USD) by eurusd (USD for one EUR), which gives no currency; write "brent / eurusd"
          brent / eurusd | eurusd / brent | 3  | gives no currency; write "brent / eurusd"
          brent / eurusd | brent          | 3  | brent is in USD, but the trade pays in EUR; write "brent / eurusd" to convert each fixing, set quanto = true
          pair='EUR/USD' | #              | 3  | if eurusd is an exchange rate, give it a line such as pair = "EUR/USD"
          pair='EUR/USD' | pair='EUR'     | 12 | eurusd.pair must be two currencies
          pair='EUR/USD' | pair='EUR/EUR' | 12 | eurusd.pair must be two currencies
          currency='USD' | currency='USB' | 8  | unknown currency "USB"; use one of EUR, USD, or add a market
          currency='USD' | currency='$'   | 8  | must be a code of three letters
          currency='USD' | currency='GBp' | 8  | GBp is a hundredth of GBP
          currency='EUR' | #              | 6  | rates.USD needs the job's own currency
          USD=0.04       | #              | 1  | the interest rate of USD is missing; add a line such as USD = "2%" below [rates]
          rate=0.02      | #              | 1  | the interest rate of EUR is missing
          USD=0.04       | Dollar=0.04    | 6  | a currency below [rates] must be a code of three letters
          USD=0.04       | EUR=0.04       | 6  | rates.EUR and rate are both the rate of the job's currency
          spot=1.1       | spot=0         | 13 | eurusd.spot must be positive
          spot=1.1       | dividend=0.02  | 13 | give the rates of EUR and USD below [rates]
          """)
  void aFaultIsNamedWithItsLineAndItsFix(String sound, String broken, int line, String message) {
    String job =
        "currency='EUR';rate=0.02;underlying='brent / eurusd';strike=70;[rates];USD=0.04"
            + ";[market.brent];currency='USD';spot=80;volatility=0.3;[market.eurusd]"
            + ";pair='EUR/USD';spot=1.1;volatility=0.09;[correlations];brent.eurusd=0.2";
    String toml =
        job.replace(sound, broken).replace("strike=70;", "strike=70;maturity=1;fixings=4;");
    assertThatThrownBy(() -> JobPlan.of(MarketJobs.of(toml)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("job.toml:" + (line > 4 ? line + 2 : line) + ": ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          oil.volatility= oil.model=heston oil.initial_variance=0.1 oil.long_variance=0.1 oil.mean_reversion=1 oil.vol_of_vol=0.3 oil.correlation=0 | price oil under "black-scholes" or "bachelier"
          eurusd.model=bachelier    | price eurusd under "black-scholes"
          correlations.oil.eurusd=  | needs the correlation of oil and eurusd
          eurusd.volatility= volatility=0.3 | eurusd.volatility is missing
          eurusd.pair=EUR/GBP       | needs an exchange rate against USD for the quanto's drift; add [market.eurusd] with pair = "EUR/USD"
          eurusd.spot_shift=-1      | must be above -100% for a pair
          """)
  void aQuantoWhoseDriftIsNotKnownIsRefused(String keys, String message) {
    assertThatThrownBy(() -> Prices.price(QUANTO + keys))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}

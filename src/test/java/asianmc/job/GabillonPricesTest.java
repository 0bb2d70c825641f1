package asianmc.job;

import static asianmc.support.Prices.assertMeets;
import static asianmc.support.TrueFuture.GAS_KEYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.diagnostic.BadInput;
import asianmc.market.Asset;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.TermLayout;
import asianmc.problem.Timeline;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.MarketJobs;
import asianmc.support.TableJobs;
import asianmc.support.TrueFuture;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Prices under Gabillon's model, against known values and the integrals of {@link TrueFuture}. */
class GabillonPricesTest {
  static final String STRIP = "expiry,price,volatility;0.3,3.5,0.55;0.6,3.6,;1.6,3.7,0.38";
  static final String GAS = GAS_KEYS + "futures='f.csv';";
  static final String EUROPEAN = "rate=0;fixings=1;";

  static Estimate estimate(String toml, String... files) {
    Job job = MarketJobs.of(toml, files);
    return JobPlan.of(job).complete(0, Crew.price(job.point(0), 1));
  }

  static double price(String toml, String... files) {
    return MarketJobs.prices(MarketJobs.of(toml, files))[0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1    | 1.055,3.5,;1.14,3.6,         | 0.5878352 |
          1    | 1.055,3.5,42%;1.14,3.6,40%   | 0.5552778 | 0.5766991
          0.08 | 0.135,3.5,;0.22,3.6,         | 0.3001969 |
          0.08 | 0.135,3.5,42%;0.22,3.6,40%   | 0.2027257 | 0.2097206
          0.5  | 1.6,3.5,38%                  | 0.2597429 | 0.3760941
          """)
  void aMonthOfGasHasItsReferenceValue(double start, String rows, double truth, Double constant) {
    String month =
        "futures='f.csv';rate=0.04;strike=3.5;fixings=21;first_fixing=%s;maturity=%s;"
            .formatted(start + 1.0 / 252, start + 21.0 / 252);
    String[] files = {"f.csv", "expiry,price,volatility;" + rows};
    Estimate integrated = estimate(month + GAS_KEYS + "method='quadrature'", files);
    assertThat(integrated.paths()).isZero();
    assertThat(integrated.get(Measure.PRICE).value()).isCloseTo(truth, within(1e-7));
    Estimate plain = estimate(month + GAS_KEYS + "estimator='plain';paths=65536", files);
    assertMeets(plain.get(Measure.PRICE), truth, 1e-7, "plain");
    assertThat(plain.get(Measure.PRICE).error()).isLessThan(3e-4);
    Estimate conditional = estimate(month + GAS_KEYS + "estimator='conditional';paths=4096", files);
    assertMeets(conditional.get(Measure.PRICE), truth, 1e-7, "conditional");
    if (constant != null) {
      assertThat(price(month + "method='quadrature'", files)).isCloseTo(constant, within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.7,1.5,0.4", "0.7,0,0.4", "0.7,1e-12,1", "0.7,3,-1", "0,1e-5,0", "0.7,30,0.9"})
  void aEuropeanOptionReturnsItsContractsVolatility(double s, double reversion, double rho) {
    TrueFuture curve = new TrueFuture(s, 0.25, reversion, rho, 0.6, 1);
    double[][] contracts = {{0.3, 3.5, 0.55}, {0.6, 3.6, curve.implied()}, {1.6, 3.7, 0.38}};
    for (double[] contract : contracts) {
      String job = EUROPEAN + curve.keys() + "futures='f.csv';strike=3.6;maturity=" + contract[0];
      double black = TrueFuture.call(contract[1], 3.6, contract[2] * contract[2] * contract[0]);
      assertThat(price(job, "f.csv", STRIP)).isCloseTo(black, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"quadrature", "pde", "monte-carlo"})
  void oneContractsAverageIsOneBrownianMotionWithItsVariances(String method) {
    TrueFuture future = TrueFuture.gas(1.6).quoted(0.38);
    double[] variances = {future.variance(1.5), future.variance(0.7)};
    double truth = TrueFuture.callOnTwo(new double[] {1.85, 1.85}, variances, variances[1], 3.6);
    String job =
        GAS + "rate=0;strike=3.6;fixing_times='0.7, 1.5';maturity=1.5;method='" + method + "'";
    assertMeets(estimate(job, "f.csv", STRIP).get(Measure.PRICE), truth, 1e-10, method);
  }

  /**
   * The logarithm of a continuous geometric average is normal, with the mean of all covariances.
   */
  @Test
  void aContinuousAverageFollowsTheVolatilityAsItRises() {
    TrueFuture future = TrueFuture.gas(1.6).quoted(0.38);
    double mean = TrueFuture.integral(future::variance, 0, 1.5) / 1.5;
    double variance = TrueFuture.integral(t -> future.variance(t) * 2 * (1.5 - t), 0, 1.5) / 2.25;
    double truth = TrueFuture.call(3.7 * Math.exp((variance - mean) / 2), 3.6, variance);
    String job =
        GAS
            + "rate=0;strike=3.6;fixings='continuous';maturity=1.5;"
            + "average='geometric';method='quadrature'";
    assertThat(price(job, "f.csv", "expiry,price,volatility;1.6,3.7,0.38"))
        .isCloseTo(truth, within(1e-9));
  }

  @Test
  void withoutReversionEveryContractHasOneConstantVolatility() {
    String roll = "futures='f.csv';rate=0.04;strike=3.6;fixings=8;maturity=1;method='quadrature';";
    String strip = STRIP.replace("3.6,;", "3.6,0.5;");
    String curve = new TrueFuture(0.7, 0.25, 0, 0.4, 1, 1).keys();
    assertThat(price(roll + curve, "f.csv", strip))
        .isCloseTo(price(roll, "f.csv", strip), within(1e-9));
  }

  /** The other market's keys, its volatility for half a year, and its variance per year after. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          forward_curve=3.2;volatility='0.5:0.4, 1:0.35'           | quadrature  | 0.4 | 0.085
          forward_curve=3.2;volatility='0.5:0.4, 1:0.35'           | monte-carlo | 0.4 | 0.085
          futures='g.csv';correlation_decay=2                      | quadrature  | 0.3 | 0.09
          forward_curve=3.2;model='local-volatility';smile='s.csv' | monte-carlo | 0.3 | 0.09
          """)
  void aOneFactorMarketIsCorrelatedWithTheShortFactorAlone(
      String other, String method, double early, double lateVariance) {
    TrueFuture gas = TrueFuture.gas(1.6).quoted(0.38);
    double covariance =
        early * TrueFuture.integral(gas::onShort, 0, 0.5)
            + Math.sqrt(lateVariance) * TrueFuture.integral(gas::onShort, 0.5, 1);
    double[] variances = {gas.variance(1), (early * early + lateVariance) / 2};
    double truth = TrueFuture.callOnTwo(new double[] {3.7, -3.2}, variances, 0.8 * covariance, 0.4);
    String job =
        (EUROPEAN + "maturity=1;strike=0.4;underlying='gas - oil';method='" + method + "';")
            + ("[correlations];gas.oil=0.8;[market.gas];" + GAS + "[market.oil];" + other);
    String oil = "expiry,price,volatility;1.1,3.2,0.3";
    String smile = "expiry,strike,volatility;1,2.5,0.3;1,3.2,0.3;1,4,0.3";
    Estimate estimate = estimate(job, "f.csv", STRIP, "g.csv", oil, "s.csv", smile);
    assertMeets(estimate.get(Measure.PRICE), truth, 1e-7, other);
  }

  @Test
  void aQuantoDriftsAndAConversionVariesByTheShortFactorsCovariance() {
    TrueFuture gas = TrueFuture.gas(1.6).quoted(0.38);
    double covariance = 0.6 * 0.12 * TrueFuture.integral(gas::onShort, 0, 1);
    String markets =
        "maturity=1;strike=3.5;currency='EUR';[rates];USD=0;[correlations];gas.eurusd=0.6;"
            + "[market.eurusd];pair='EUR/USD';spot=1.1;volatility=0.12;[market.gas];currency='USD';"
            + GAS;
    assertThat(price(EUROPEAN + "underlying='gas';quanto=true;" + markets, "f.csv", STRIP))
        .isCloseTo(
            TrueFuture.call(3.7 * Math.exp(covariance), 3.5, gas.variance(1)), within(1e-12));
    assertThat(price(EUROPEAN + "underlying='gas / eurusd';" + markets, "f.csv", STRIP))
        .isCloseTo(
            TrueFuture.call(3.7 / 1.1, 3.5, gas.variance(1) + 0.0144 - 2 * covariance),
            within(1e-12));
  }

  /** The simulation's map and quadrature's table are built by separate code. */
  @ParameterizedTest
  @CsvSource({"gas,0.4,140", "gas,1,140", "gas - power,-1,280", "gas + power / fx - oil,0.4,700"})
  void twoFactorsAMarketGiveEveryCovarianceOfAYearOfRolls(
      String underlying, double rho, int mostDraws) {
    String strip =
        IntStream.range(0, 14)
            .mapToObj(c -> ";" + (0.055 + c / 12.0) + ",3.5," + (0.6 - 0.01 * c))
            .collect(Collectors.joining("", "expiry,price,volatility", ""));
    String job =
        "rate=0;strike=1;fixings=100;maturity=1;underlying='%s';".formatted(underlying)
            + "[correlations];gas.power=0.7;gas.oil=0.3;gas.fx=0.2;power.oil=0.2;power.fx=0.1;"
            + "oil.fx=0.1;"
            + ("[market.gas];futures='f.csv';" + new TrueFuture(0.7, 0.25, 1.5, rho, 1, 1).keys())
            + ("[market.power];futures='f.csv';" + new TrueFuture(1, 0.2, 6, 0.1, 1, 1).keys())
            + "[market.oil];futures='f.csv';correlation_decay=0.2;"
            + "[market.fx];spot=1;volatility='0.333:0.1, 1:0.15'";
    Problem problem = MarketJobs.of(job, "f.csv", strip).point(0).problem();
    Timeline timeline = new Timeline(problem, new Mesh(problem, 0, 1));
    assertThat(timeline.motions.dimensions()).isLessThanOrEqualTo(mostDraws);
    TermLayout layout = new TermLayout(problem.observations());
    Asset[] assets = layout.assets(problem.snapshot());
    Random random = new Random(1);
    for (int trial = 0; trial < 3; trial++) {
      double[] weights = random.doubles(timeline.terms.size(), -1, 1).toArray();
      double tabled =
          layout.covariances(assets, layout.correlations(problem.snapshot(), assets)).form(weights);
      assertThat(new GaussianTerms(timeline).variance(weights))
          .isCloseTo(tabled, within(1e-11 * tabled));
    }
  }

  /** With a fixing today, on a future that expires today, the rest is one option on the next. */
  @ParameterizedTest
  @ValueSource(strings = {"method='quadrature'", "estimator='plain'", "estimator='conditional'"})
  void aContractMayExpireToday(String method) {
    Estimate estimate =
        estimate(
            GAS
                + "valuation_date=2027-01-01;rate=0;strike=3.5;greeks='all';risk=true;"
                + "fixing_times='2027-01-01,2027-02-01,2027-03-15';maturity=2027-03-15;"
                + method
                + (method.startsWith("estimator") ? ";paths=8192" : ""),
            "f.csv",
            "expiry,price,volatility;2027-01-01,3.3,0.9;2027-03-15,3.6,0.5");
    TrueFuture next = TrueFuture.gas(73 / 365.0).quoted(0.5);
    double[] variances = {next.variance(73 / 365.0), next.variance(31 / 365.0)};
    double truth = TrueFuture.callOnTwo(new double[] {1.2, 1.2}, variances, variances[1], 2.4);
    assertMeets(estimate.get(Measure.PRICE), truth, 1e-9, method);
    assertThat(estimate.readings().values()).allMatch(reading -> Double.isFinite(reading.value()));
  }

  @Test
  void aVolatilityThatLooksLikePerCentIsDoubted() {
    String job = EUROPEAN + "strike=3.6;maturity=1;" + GAS.replace("=0.7", "=70");
    assertThat(TableJobs.warnings(MarketJobs.of(job, "f.csv", STRIP)))
        .anyMatch(warning -> warning.contains("short_volatility") && warning.contains("70%"));
  }

  @Test
  void aBooksColumnIsTheKeyOnlyUnderThisModel() {
    String job = "book='b.csv';futures='f.csv';" + EUROPEAN + "maturity=1;";
    String book = "id,strike,long_volatility;a,3.6,0.3";
    assertThat(price(job, "f.csv", STRIP, "b.csv", book))
        .isCloseTo(TrueFuture.call(3.7, 3.6, 0.38 * 0.38), within(1e-12));
    double truth =
        TrueFuture.call(
            3.7, 3.6, new TrueFuture(0.7, 0.3, 1.5, 0.4, 1.6, 1).quoted(0.38).variance(1));
    assertThat(price(job + GAS_KEYS, "f.csv", STRIP, "b.csv", book))
        .isCloseTo(truth, within(1e-12));
    String whole =
        "id,strike,model,short_volatility,long_volatility,curve_reversion,curve_correlation;"
            + "a,3.6,Gabillon,70%,30%,1.5,0.4";
    assertThat(price(job, "f.csv", STRIP, "b.csv", whole)).isCloseTo(truth, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          futures='f.csv'           | spot=3.5                     | gabillon moves a strip
          rate=0                    | rate=0;correlation_decay=0.1 | correlation_decay cannot be
          rate=0                    | rate=0;jump_intensity=1      | jump_intensity cannot be
          short_volatility=0.7;     | ""                           | needs short_volatility too
          curve_reversion=1.5;      | ""                           | curve_reversion is missing
          curve_reversion=1.5       | curve_reversion=-1           | curve_reversion must
          =0.7;long_volatility=0.25 | =0;long_volatility=0         | no future moves
          """)
  void badKeysAreRefusedByName(String written, String instead, String message) {
    String job = (EUROPEAN + "strike=3.6;maturity=1;" + GAS).replace(written, instead);
    assertThatThrownBy(() -> price(job, "f.csv", STRIP))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}

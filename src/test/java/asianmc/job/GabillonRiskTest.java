package asianmc.job;

import static asianmc.job.GabillonPricesTest.EUROPEAN;
import static asianmc.job.GabillonPricesTest.GAS;
import static asianmc.job.GabillonPricesTest.STRIP;
import static asianmc.job.GabillonPricesTest.estimate;
import static asianmc.job.GabillonPricesTest.price;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.Histories;
import asianmc.support.TrueFuture;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a shift, a day or a solver moves in Gabillon's model, and what it holds. */
class GabillonRiskTest {
  @Test
  void aContractWithoutAQuoteHasTheVegaOfItsOwnImpliedVolatility() {
    TrueFuture front = TrueFuture.gas(0.3).quoted(0.55);
    TrueFuture next = TrueFuture.gas(0.6);
    DoubleUnaryOperator truth =
        shift -> {
          TrueFuture moved = next.quoted(next.implied() + shift);
          double[] variances = {moved.variance(0.5), front.variance(0.25)};
          return TrueFuture.callOnTwo(
              new double[] {1.8, 1.75}, variances, front.covariance(moved, 0.25), 3.5);
        };
    String job =
        GAS
            + "rate=0;strike=3.5;fixing_times='0.25, 0.5';maturity=0.5;"
            + "method='quadrature';greeks='vega';risk=true";
    Estimate estimate = estimate(job, "f.csv", STRIP);
    double bucket = estimate.get(new Measure("vega", "", "0.6")).value();
    assertThat(bucket)
        .isCloseTo((truth.applyAsDouble(1e-4) - truth.applyAsDouble(-1e-4)) / 2e-4, within(1e-6));
    assertThat(bucket + estimate.get(new Measure("vega", "", "0.3")).value())
        .isCloseTo(estimate.get(Measure.VEGA).value(), within(1e-8));
  }

  /** A quote for a date stays. For an expiry in years, the variance between any two dates does. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thetaKeepsADatedQuote(boolean dated) {
    TrueFuture today = TrueFuture.gas(1).quoted(0.4);
    DoubleUnaryOperator truth =
        moment -> {
          TrueFuture later = new TrueFuture(0.7, 0.25, 1.5, 0.4, 1 - moment, today.scale());
          return TrueFuture.call(
              3.5, 3.5, (dated ? later.quoted(0.4) : later).variance(0.2 - moment));
        };
    Estimate estimate =
        estimate(
            GAS
                + EUROPEAN
                + "valuation_date=2027-01-01;strike=3.5;maturity=2027-03-15;greeks='theta'",
            "f.csv",
            "expiry,price,volatility;" + (dated ? "2028-01-01" : "1") + ",3.5,0.4");
    assertThat(estimate.get(Measure.THETA).value())
        .isCloseTo((truth.applyAsDouble(1e-5) - truth.applyAsDouble(-1e-5)) / 2e-5, within(1e-7));
  }

  @Test
  void aCurveOfShiftsMovesEachQuoteByItsExpiry() {
    String job = GAS + EUROPEAN + "strike=3.6;maturity=1;volatility_shift='0.6:10%, 2.6:0%'";
    double variance = TrueFuture.gas(1.6).quoted(0.43).variance(1);
    assertThat(price(job, "f.csv", STRIP))
        .isCloseTo(TrueFuture.call(3.7, 3.6, variance), within(1e-12));
  }

  @Test
  void theKeyVolatilityQuotesAContractThatHasNoneAndCanBeSolvedFor() {
    String job = GAS + EUROPEAN + "strike=3.6;maturity=0.5;";
    double truth = TrueFuture.call(3.6, 3.6, TrueFuture.gas(0.6).quoted(0.45).variance(0.5));
    assertThat(price(job + "volatility=0.45", "f.csv", STRIP)).isCloseTo(truth, within(1e-12));
    Estimate solved = estimate(job + "solve='volatility';target_price=" + truth, "f.csv", STRIP);
    assertThat(solved.readings().values())
        .anyMatch(reading -> Math.abs(reading.value() - 0.45) < 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "smile='smile.csv';"})
  void aHistoricalDayMovesThePriceAndTheQuote(String smile, @TempDir Path folder) throws Exception {
    String job = GAS + EUROPEAN + smile + "strike=3.5;maturity=2027-03-04;historical_days=1";
    String settlements =
        """
        date,expiry,price,volatility
        2026-12-18,2027-12-21,3.2,0.37
        2026-12-21,2027-12-21,3.5,0.4
        """;
    String flat = "expiry,delta,volatility\n0.1,-0.25,0.6\n0.1,0.5,0.6\n0.1,0.25,0.6\n";
    Histories.run(
        Histories.job(job.replace(';', '\n'), "f.csv", settlements, "smile.csv", flat), folder);
    double before = TrueFuture.call(3.5, 3.5, TrueFuture.gas(1).quoted(0.4).variance(0.2));
    double after =
        TrueFuture.call(3.5 * 3.5 / 3.2, 3.5, TrueFuture.gas(1).quoted(0.43).variance(0.2));
    assertThat(Histories.column(folder.resolve("pnl.csv"), "pnl")[0])
        .isCloseTo(after - before, within(1e-9));
  }
}

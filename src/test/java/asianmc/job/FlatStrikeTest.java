package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.AsianOption;
import asianmc.Input;
import asianmc.Price;
import asianmc.Sensitivity;
import asianmc.cluster.Crew;
import asianmc.engine.solve.SolveEngine;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One strike for a strip, and {@code solve} on the other kinds of trade. */
class FlatStrikeTest {
  private static final String MARKET = "spot=80;rate=0.04;dividend=0.04;volatility=0.3;";
  private static final String Q1 =
      "valuation_date=2026-12-21;period='Q1-27';strip='monthly';solve='flat-strike';";

  /** From a separate quadrature: monthly calls over the quarter then cost 2 on average. */
  private static final double FLAT_STRIKE = 83.603322;

  private static List<Estimate> rows(Job job) {
    JobPlan.of(job);
    return IntStream.range(0, job.size()).mapToObj(k -> Crew.price(job.point(k), 1)).toList();
  }

  private static double meanPrice(List<Estimate> rows) {
    return rows.stream().mapToDouble(row -> row.get(Measure.PRICE).value()).average().orElseThrow();
  }

  private static Reading solved(Estimate row) {
    return row.get(SolveEngine.SOLVED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"method='quadrature'", "paths=1024"})
  void everyMonthHasTheStrikeAtWhichTheirMeanIsTheTarget(String how) {
    String toml = MARKET + Q1 + "target_price=2;" + how;
    List<Estimate> months = rows(MarketJobs.of(toml));
    assertThat(months).hasSize(3);
    Prices.assertMeets(solved(months.get(0)), FLAT_STRIKE, 1e-6, how);
    assertThat(meanPrice(months)).isCloseTo(2, within(1e-8));
    // A rank that gets only the last month finds the same bits.
    Estimate last = Crew.price(MarketJobs.of(toml).point(2), 1);
    assertThat(months).allMatch(month -> solved(month).value() == solved(last).value());
  }

  @Test
  void theCommandPriceGivesTheMeanOfTheMonths() {
    String toml = MARKET + Q1 + "target_price=2;method='quadrature'";
    Estimate strip = Prices.estimate(toml.replace("'", "").replace(';', ' '));
    assertThat(solved(strip).value()).isCloseTo(FLAT_STRIKE, within(1e-6));
    Job alone = Job.of(Prices.keys(toml.replace("'", "").replace(';', ' ')));
    assertThat(Explanation.of(alone, null)).contains("flat-strike", "2027-01-29");
    assertThat(Explanation.of(MarketJobs.of(toml), "job/2027-02")).contains("2027-02-26");
    double deltas =
        rows(MarketJobs.of(toml)).stream().mapToDouble(row -> row.get(Measure.DELTA).value()).sum();
    assertThat(strip.get(Measure.DELTA).value()).isCloseTo(deltas / 3, within(1e-12));
  }

  /** Each month reads one future, and a swap at no interest has a delta of 1 in it. */
  @Test
  void theMeanHasEachMonthsBuckets() {
    Input futures =
        Input.futures(
            new Input.Future(LocalDate.of(2027, 1, 29), 80, 0.3),
            new Input.Future(LocalDate.of(2027, 2, 26), 78, 0.3));
    Price strip =
        AsianOption.of(Map.of("valuation_date", "2026-12-21", "period", "Jan27-Feb27", "rate", 0))
            .with(futures, Input.swap(0), Input.solveFlatStrike(0), Input.risk())
            .price(1);
    assertThat(strip.solved()).isCloseTo(79, within(1e-12));
    assertThat(strip.risk())
        .filteredOn(bucket -> bucket.kind() == Sensitivity.Kind.DELTA)
        .hasSize(2)
        .allSatisfy(bucket -> assertThat(bucket.value()).isCloseTo(0.5, within(1e-12)));
  }

  /** The true price of the option at 72 is from a separate quadrature. */
  @Test
  void aConversionIsSolvedForItsStrikeOrItsPricesVolatility() {
    String toml =
        "currency='EUR';rate=0.02;maturity=1;fixings=12;underlying='oil / eurusd';method='auto';"
            + "target_price=5.30010624;%s;[rates];USD=0.04;[market.oil];currency='USD';"
            + "forward_curve=80;%s;[market.eurusd];pair='EUR/USD';spot=1.1;volatility=0.09;"
            + "[correlations];oil.eurusd=0.25";
    Job strike = MarketJobs.of(toml.formatted("solve='strike'", "volatility=0.32"));
    Prices.assertMeets(solved(rows(strike).get(0)), 72, 1e-7, "strike");
    Job volatility = MarketJobs.of(toml.formatted("solve='volatility';strike=72", ""));
    Prices.assertMeets(solved(rows(volatility).get(0)), 0.32, 1e-8, "volatility");
  }

  @Test
  void eachStripAndEachScenarioHasItsOwnStrike() {
    String toml = MARKET + Q1 + "book='b.csv';method='auto';[sweep];spot_shift=[0, 0.1]";
    List<Estimate> rows =
        rows(MarketJobs.of(toml, "b.csv", "id,type,legs;a,swap,;b,,put 70 - call ?"));
    for (int month = 0; month < 3; month++) {
      assertThat(solved(rows.get(2 * month)).value()).isCloseTo(80, within(1e-10));
      assertThat(solved(rows.get(2 * month + 1)).value()).isCloseTo(88, within(1e-10));
    }
    List<Estimate> collar = List.of(rows.get(6), rows.get(8), rows.get(10));
    assertThat(meanPrice(collar)).isCloseTo(0, within(1e-10));
    assertThat(collar.get(0).get(Measure.PRICE).value()).isNotCloseTo(0, within(1e-4));
  }

  @Test
  void aMonthThatHasBeenPaidIsNotInTheMean() {
    String toml = MARKET + Q1.replace("2026-12-21", "2027-01-31") + "target_price=2;method='auto'";
    List<Estimate> months = rows(MarketJobs.of(toml));
    assertThat(months).hasSize(2);
    assertThat(meanPrice(months)).isCloseTo(2, within(1e-10));
  }

  @Test
  void solveStrikeGivesEachMonthItsOwn() {
    String toml = MARKET + Q1.replace("flat-", "") + "target_price=2;method='auto'";
    List<Estimate> months = rows(MarketJobs.of(toml));
    assertThat(months).allMatch(row -> Math.abs(row.get(Measure.PRICE).value() - 2) < 1e-9);
    assertThat(months.stream().map(row -> solved(row).value()).toList()).isSorted();
  }
}

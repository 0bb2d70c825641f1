package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.contract.Contract;
import asianmc.result.Measure;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** May 2027 has 21 weekdays. Market a is closed on the 3rd, and b on the 31st. */
class FixingDaysTest {
  private static final String MAY = "rate=0.04;period='May27';underlying='a - b';strike=4;";
  private static final String MARKETS =
      ";[market.a];forward_curve=80;volatility=0.3;holidays=[2027-05-03]"
          + ";[market.b];forward_curve=76;volatility=0.36;holidays=[2027-05-31]"
          + ";[correlations];a.b=0.95";
  private static final String OWN = "fixing_days='own';";
  private static final String DECEMBER = "valuation_date=2026-12-21;";
  private static final String HISTORY = "date,a,b;2027-05-03,,70;2027-05-04,81,71;2027-05-05,82,72";

  private static Contract contract(String keys) {
    return MarketJobs.of(DECEMBER + MAY + keys + MARKETS).point(0).problem().contract();
  }

  /** The true values come from scrambled Sobol points on principal components. */
  @ParameterizedTest
  @CsvSource({"common, 2.14136", "own, 2.13298"})
  void aSpreadMeetsItsTrueValue(String days, double truth) {
    String keys = "maturity=2027-06-07;paths=8192;fixing_days='" + days + "'";
    Job job = MarketJobs.of(DECEMBER + MAY + keys + MARKETS);
    Prices.assertMeets(Crew.price(job.point(0), 1).get(Measure.PRICE), truth, 2e-5, days);
  }

  @Test
  void theLagStartsOnTheLastBusinessDayOfAnyMarket() {
    // The 28th of May is 158 days away. The 31st is no common day, so the lag skips it.
    assertThat(contract("payment_lag=0").maturity() * 365).isCloseTo(158, within(1e-9));
    assertThat(contract(OWN + "payment_lag=0").maturity() * 365).isCloseTo(161, within(1e-9));
    assertThat(contract(OWN + "payment_lag=5").maturity() * 365).isCloseTo(168, within(1e-9));
  }

  @Test
  void aDayHasOneTimeInEveryMarket() {
    Contract contract = contract(OWN + "payment_lag=1;day_count='bus/252'");
    double[] ofA = contract.legs().get(0).schedule().times();
    double[] ofB = contract.legs().get(1).schedule().times();
    // Friday the 28th is the last day of b, and the last but one of a.
    assertThat(ofB[ofB.length - 1]).isEqualTo(ofA[ofA.length - 2]);
  }

  @Test
  void eachMarketTakesItsOwnPastPrices() {
    String keys = "valuation_date=2027-05-06;type='swap';payment_lag=0;price_history='h.csv';";
    Job job = MarketJobs.of(keys + OWN + MAY + MARKETS, "h.csv", HISTORY);
    double a = (81 + 82 + 18 * 80) / 20.0;
    double b = (70 + 71 + 72 + 17 * 76) / 20.0;
    assertThat(MarketJobs.prices(job)[0])
        .isCloseTo(Math.exp(-0.04 * 25 / 365) * (a - b - 4), within(1e-12));
  }

  @Test
  void aPriceFixesWithTheRateThatConvertsIt() {
    String job =
        DECEMBER
            + OWN
            + MAY
            + "type='swap'"
            + MARKETS
            + ";[market.fx];forward_curve=1.1;holidays=[2027-05-10]";
    assertThat(
            MarketJobs.of(job.replace("a - b", "a - b / fx")).point(0).problem().contract().legs())
        .extracting(leg -> leg.schedule().times().length)
        .containsExactly(20, 19);
    assertThatThrownBy(() -> MarketJobs.of(job.replace("a - b", "(a - b) / fx")).point(0))
        .hasMessageContaining("fx must fix with both a and b to convert them; make it common");
  }

  @Test
  void pastPricesOfTheWholeSpreadAreRefused() {
    Job job = MarketJobs.of("valuation_date=2027-05-06;past_average=5;" + OWN + MAY + MARKETS);
    assertThatThrownBy(() -> job.point(0))
        .hasMessageContaining("fixing_days is own, so each market needs its own past prices");
  }
}

package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.result.Estimate;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings where a future's one volatility, or its smile, is read far from its expiry. */
class ContractVolatilitiesTest {
  private static final String TRADE = "rate = 0.04;strike = 3.5;futures = 'f.csv';";
  private static final String HALF_YEAR = TRADE + "maturity = 0.6;fixings = 4;";
  private static final String FAR = "expiry,price,volatility;1.6,3.5,38%";
  private static final String MONTHLY =
      "contract,price,volatility;Jan27,3,50%;Feb27,3,50%;Mar27,3,50%;Apr27,3,50%;May27,3,50%;"
          + "Jun27,3,50%;Jul27,3,50%;Aug27,3,50%;Sep27,3,50%;Oct27,3,50%";

  private static List<String> warnings(Job job) {
    JobPlan.of(job);
    return job.warnings();
  }

  @Test
  void bookIsWarnedOnceOfAveragesThatEndLongBeforeTheirContract() {
    Job job =
        MarketJobs.of(
            TRADE + "fixings = 4;book = 'b.csv';[sweep];spot_shift = [0, 0.1]",
            "f.csv",
            FAR,
            "b.csv",
            "id,maturity,type,volatility;late,1.5,call,;a,0.6,call,;b,0.7,put,;swap,0.6,swap,;"
                + "own,0.6,call,0.3");
    assertThat(warnings(job))
        .singleElement()
        .asString()
        .contains("b.csv:3: an average ends 12 months before its future, which expires 1.6")
        .contains("model = \"gabillon\"", "(2 such rows)");
    assertThat(JobPlan.of(job).notes()).isEmpty();
    assertThat(warningOfRow(job, 2)).isEmpty();
  }

  private static String warningOfRow(Job job, int row) {
    Estimate estimate = Jobs.priced(job).estimate(row);
    return JobPlan.of(job).complete(row, estimate).warning();
  }

  @ParameterizedTest
  @CsvSource({"NYMEX CL, 1, 0", "ICE Brent, 1, 1", "NYMEX NG, 1, 5", "ICE TTF, 2, 0"})
  void ordinaryAveragesAreNotWarnedOf(String listing, int nearby, int rollDays) {
    String keys =
        "valuation_date = 2026-12-01;period = 'H1-27';strip = 'monthly';listing = '%s';nearby = %d;"
            + "roll_days = %d";
    Job job = MarketJobs.of(TRADE + keys.formatted(listing, nearby, rollDays), "f.csv", MONTHLY);
    assertThat(warnings(job)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "volatility = 0.3, 1",
    "volatility = 0.3;model = 'bachelier', 1",
    "'volatility = ''6m:25%, 18m:38%''', 0"
  })
  void onlyAConstantVolatilityIsWarnedOf(String keys, int count) {
    Job job = MarketJobs.of(HALF_YEAR + keys, "f.csv", "expiry,price;1.6,3.5");
    assertThat(warnings(job)).hasSize(count);
  }

  private static Job withSmile(String model, double expiry, String futures) {
    String smile = "expiry,strike,volatility;T,3,50%;T,3.5,50%;T,4,50%";
    return MarketJobs.of(
        TRADE + "maturity = 1.5;fixings = 4;paths = 2048;smile = 's.csv';model = '" + model + "'",
        "f.csv",
        futures,
        "s.csv",
        smile.replace("T", Double.toString(expiry)));
  }

  @ParameterizedTest
  @CsvSource({"black-scholes", "local-volatility"})
  void oldSmileThatReplacesAFuturesOwnVolatilityIsWarnedOf(String model) {
    Job old = withSmile(model, 1.4, FAR);
    assertThat(JobPlan.of(old).notes())
        .singleElement()
        .asString()
        .contains("smile of 1.4 replaces the own volatility of the future that expires 1.6");
    assertThat(JobPlan.of(withSmile(model, 1.45, FAR)).notes()).isEmpty();
    Job withoutOwn = withSmile(model, 1.4, "expiry,price;1.6,3.5");
    assertThat(JobPlan.of(withoutOwn).notes()).isEmpty();
    assertThat(Jobs.fingerprint(old, 0)).isEqualTo(Jobs.fingerprint(withoutOwn, 0));
  }
}

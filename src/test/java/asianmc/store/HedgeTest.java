package asianmc.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.job.Job;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lots that a book's risk shows are the ones to sell. */
class HedgeTest {
  private static final LocalDate TODAY = LocalDate.of(2026, 12, 21);
  private static final String JOB =
      "book='b.csv';valuation_date=2026-12-21;rate=0.04;risk=true;fixing_days='own';"
          + "[market.wti];listing='NYMEX CL';futures='wti.csv';"
          + "[market.brent];listing='ICE Brent';futures='brent.csv';[correlations];wti.brent=0.93";
  private static final String BOOK =
      """
      underlying,lots,type,strike,legs,period,strip,fixing_times,payment_lag,quantity
      wti,50,swap,74,,Q1-27,monthly,,5,
      brent,-30,,,put 72 - call 84,Feb27,,,5,
      wti,20,,,call 76 - 2 call 85,Mar27,,,5,
      brent - wti,,call,4,,Jan27,,,5,40000
      """;

  @TempDir Path folder;

  /** Prices the book, and gives the rows of its risk that have lots. */
  private List<Map<String, String>> ladder(String method, String book) throws IOException {
    Job job =
        MarketJobs.of(
            method + ";" + JOB,
            "b.csv",
            book,
            "wti.csv",
            "contract,price,volatility;Feb27,75,34%;Mar27,74.6,33%;Apr27,74.3,32%;May27,74,31%",
            "brent.csv",
            "contract,price,volatility;Mar27,78.8,31%;Apr27,78.4,30%;May27,78.1,29%");
    Jobs.write(new RunDirectory(folder), job, Jobs.priced(job));
    return Prices.rows(folder.resolve(RunDirectory.RISK_TOTALS)).stream()
        .filter(row -> row.get("greek").equals("delta"))
        .toList();
  }

  /**
   * A swap on a future's price on its last day is a forward on that future. Its delta is its
   * discount factor, so the lots are divided by that.
   */
  @ParameterizedTest
  @ValueSource(strings = {"method='auto'", "paths=1024"})
  void sellingTheLotsAsOneDaySwapsLeavesNoDeltaInAnyFuture(String method) throws IOException {
    List<Map<String, String>> before = ladder(method, BOOK);
    assertThat(before).hasSize(6).allMatch(row -> Math.abs(lots(row)) > 1);
    StringBuilder hedged = new StringBuilder(BOOK);
    for (Map<String, String> future : before) {
      LocalDate expiry = LocalDate.parse(future.get("bucket"));
      double discount = Math.exp(-0.04 * ChronoUnit.DAYS.between(TODAY, expiry) / 365);
      hedged.append(
          future.get("market")
              + ","
              + -lots(future) / discount
              + ",swap,75,,,,"
              + expiry
              + ",0,\n");
    }
    assertThat(ladder(method, hedged.toString()))
        .hasSameSizeAs(before)
        .allSatisfy(row -> assertThat(lots(row)).isCloseTo(0, within(1e-7)));
  }

  private static double lots(Map<String, String> row) {
    return Double.parseDouble(row.get("lots"));
  }
}

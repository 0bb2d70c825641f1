package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.support.Jobs;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A book in lots, and its hedge by contract and in lots. */
class LotsTest {
  private static final String JOB =
      """
      book = 'book.csv'
      valuation_date = 2026-12-21
      rate = 0
      strike = 0.001
      volatility = 0.1
      period = 'Feb27'
      paths = 512
      risk = true
      [market.wti]
      listing = 'NYMEX CL'
      futures = 'expiries.csv'
      [market.gas]
      listing = 'ICE TTF'
      futures = 'months.csv'
      [market.coal]
      lot_size = 500
      futures = 'named.csv'
      [market.gold]
      spot = 2000
      """;

  @TempDir Path folder;

  private static byte[] lines(String text) {
    return text.replace(';', '\n').getBytes(UTF_8);
  }

  private static Job job(String keys, String book) {
    return Job.fromFiles(
        Map.of(
            Job.FILE,
            keys.getBytes(UTF_8),
            "book.csv",
            lines(book),
            "expiries.csv",
            lines("expiry,price;2027-01-20,75;2027-02-22,75;2027-03-22,75"),
            "months.csv",
            lines("contract,price;Feb27,30;Mar27,30;Apr27,30;May27,30"),
            "named.csv",
            lines("contract,expiry,price;Feb27,2027-02-26,100")));
  }

  private static double[] quantities(Job job) {
    return IntStream.range(0, job.trades()).mapToDouble(JobPlan.of(job)::quantity).toArray();
  }

  /**
   * A call struck at nothing is the average itself, so a future's delta is its share of the
   * fixings. Of February's 19 days at NYMEX, 15 are up to the 22nd. March has 743 hours of gas.
   */
  @Test
  void theHedgeIsInContractsAndLots() throws IOException {
    Job job =
        job(
            JOB,
            "id,underlying,quantity,period;A,wti,19000,;B,coal,-2000,;C,gold,3,;D,gas,1486,Jan27");
    Jobs.write(new RunDirectory(folder), job, Jobs.priced(job));
    List<Map<String, String>> totals = Prices.rows(folder.resolve(RunDirectory.RISK_TOTALS));
    List<Map<String, String>> deltas =
        totals.stream().filter(row -> row.get("greek").equals("delta")).toList();
    assertThat(deltas)
        .extracting(row -> row.get("market"), row -> row.get("contract"))
        .containsExactly(
            tuple("coal", "Feb27"),
            tuple("gas", "TFMG27"),
            tuple("gas", "TFMH27"),
            tuple("gold", ""),
            tuple("wti", "CLH27"),
            tuple("wti", "CLJ27"));
    // January has 20 days of gas, and on the last February's contract has expired.
    Map<Integer, Double> lots = Map.of(0, -4.0, 2, 2.0 / 20, 4, 15.0, 5, 4.0);
    lots.forEach(
        (row, expected) ->
            assertThat(Double.parseDouble(deltas.get(row).get("lots")))
                .isCloseTo(expected, within(1e-3)));
    assertThat(totals).filteredOn(row -> !row.get("lots").isEmpty()).hasSize(5);
    assertThat(Prices.rows(folder.resolve(RunDirectory.RISK)).get(0))
        .containsEntry("bucket", "2027-02-22")
        .containsEntry("contract", "CLH27");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "underlying,Lots,B/S;wti,5,Sell;coal,2,Buy | -5000 1000",
        "underlying,lots,quantity;wti,-5,;wti,5,70;gold,,3 | -5000 70 3",
        "underlying,lots,lot_size;wti,2,500;wti,2, | 1000 2000",
        "underlying,lots,period,strip;gas,1,Feb27-Mar27,monthly | 672 743"
      })
  void aBookMayGiveLotsInPlaceOfAQuantity(String book, String expected) {
    Job job = job(JOB, book);
    assertThat(quantities(job))
        .containsExactly(Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertThat(JobPlan.of(job).notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "underlying,lots;gold,5 | give the trade's market a lot_size",
        "underlying,lots;wti - coal,5 | lots of 1000 and of 500",
        "underlying,lots,period;gas,5,Q1-27 | ICE TTF depends on the month",
        "underlying,lots;wti,5000 bbl | 5000 bbl"
      })
  void lotsOfNoKnownSizeAreRefused(String book, String message) {
    assertThatThrownBy(() -> JobPlan.of(job(JOB, book)))
        .hasMessageContainingAll("book.csv:2", message);
  }

  @Test
  void aJobWithoutSizesKeepsItsQuantitiesAndColumns() throws IOException {
    Job job = Jobs.withBook(Jobs.MONTHLY + "risk = true\npaths = 64", lines("id,lots;A,5"));
    assertThat(quantities(job)).containsExactly(1);
    Jobs.write(new RunDirectory(folder), job, Jobs.priced(job));
    assertThat(new StoredTable(folder.resolve(RunDirectory.RISK_TOTALS)).header())
        .endsWith("sensitivity_se");
  }
}

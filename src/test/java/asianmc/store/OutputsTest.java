package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import asianmc.cluster.Ledger;
import asianmc.cluster.PackedResults;
import asianmc.cluster.Packing;
import asianmc.diagnostic.BadInput;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputsTest {
  private static final String MARKETS =
      "book = 'book.csv';maturity = 1;fixings = 4;rate = 0.05;paths = 512;%s;"
          + "[market.a];spot = 80;volatility = { 9m = 0.3, 1y = 0.3 };"
          + "[market.b];spot = 76;volatility = 0.35;[correlations];a.b = 0.9";
  private static final String BOOK =
      "id,quantity,underlying,strike,desk;A1,10,a,80,x;B1,-7,b,75,x;A2,3,a,90,y;A3,-2,a,70,y";
  private static final String SPREAD = ";S,5,a - b,4,z";

  @TempDir Path folder;

  private Job write(Job job) throws IOException {
    Ledger ledger = Jobs.priced(job);
    Jobs.results(job, ledger, folder);
    Jobs.write(new RunDirectory(folder), job, ledger);
    return job;
  }

  private Job write(String keys, String book) throws IOException {
    return write(MarketJobs.of(MARKETS.formatted(keys), "book.csv", book));
  }

  private List<Map<String, String>> rows(String name) throws IOException {
    return Prices.rows(folder.resolve(name));
  }

  private static double number(Map<String, String> row, String name) {
    return Double.parseDouble(row.get(name));
  }

  private double held(String column, int... trades) throws IOException {
    double sum = 0;
    for (int trade : trades) {
      Map<String, String> row = rows(RunDirectory.RESULTS).get(trade);
      sum += number(row, "quantity") * number(row, column);
    }
    return sum;
  }

  @Test
  void onlyTheReleasedTotalAddsTheDeltasOfTwoMarketsAndItWarns() throws IOException {
    Job job = write("group_by = 'Desk'", BOOK);
    assertThat(Outputs.mixedDeltas(new RunDirectory(folder), job)).isPresent();
    assertThat(number(rows(RunDirectory.TOTALS).get(0), "delta"))
        .isCloseTo(held("delta", 0, 1, 2, 3), within(1e-12));
    List<Map<String, String>> markets = rows(RunDirectory.MARKET_TOTALS);
    assertThat(markets).extracting(row -> row.get("market")).containsExactly("a", "b");
    assertThat(number(markets.get(0), "delta")).isCloseTo(held("delta", 0, 2, 3), within(1e-12));
    assertThat(number(markets.get(1), "gamma")).isCloseTo(held("gamma", 1), within(1e-12));
    List<Map<String, String>> groups = rows(RunDirectory.GROUPS);
    assertThat(groups.get(0)).containsAllEntriesOf(Map.of("desk", "x", "delta", "", "gamma", ""));
    assertThat(number(groups.get(0), "value")).isCloseTo(held("price", 0, 1), within(1e-12));
    assertThat(number(groups.get(1), "delta")).isCloseTo(held("delta", 2, 3), within(1e-12));
  }

  @Test
  void withoutRiskASpreadLeavesItsMarketsDeltasUnknown() throws IOException {
    Job job = write("", BOOK + SPREAD);
    assertThat(rows(RunDirectory.MARKET_TOTALS))
        .extracting(row -> row.get("delta"))
        .containsExactly("", "");
    assertThat(Outputs.mixedDeltas(new RunDirectory(folder), job)).isEmpty();
    assertThat(folder.resolve(RunDirectory.RISK)).doesNotExist();
  }

  @Test
  void riskTotalsAreTheTradesRowsTimesTheirQuantitiesInOrderOfExpiry() throws IOException {
    write("risk = true", BOOK + SPREAD);
    Map<String, Integer> quantities = Map.of("A1", 10, "B1", -7, "A2", 3, "A3", -2, "S", 5);
    Map<String, Double> sums = new HashMap<>();
    for (Map<String, String> row : rows(RunDirectory.RISK)) {
      sums.merge(
          quote(row), quantities.get(row.get("id")) * number(row, "sensitivity"), Double::sum);
    }
    assertThat(rows(RunDirectory.RISK_TOTALS))
        .hasSize(sums.size())
        .allSatisfy(
            row ->
                assertThat(number(row, "sensitivity"))
                    .isCloseTo(sums.get(quote(row)), within(1e-10)))
        .extracting(OutputsTest::quote)
        .containsSubsequence("a delta spot", "a vega 9m", "a vega 1y", "a.b correlation all");
    assertThat(number(rows(RunDirectory.MARKET_TOTALS).get(0), "vega"))
        .isCloseTo(sums.get("a vega 9m") + sums.get("a vega 1y"), within(1e-10));
  }

  private static String quote(Map<String, String> row) {
    return row.get("market") + " " + row.get("greek") + " " + row.get("bucket");
  }

  /** A call spread: on common streams most of each bucket's error cancels. */
  @ParameterizedTest
  @CsvSource({"independent", "common"})
  void theErrorOfABucketsTotalIsItsSpreadOverSeeds(String streams) throws IOException {
    SummaryStatistics values = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    for (int seed = 0; seed < 100; seed++) {
      String keys = "risk = true\nestimator = 'plain'\npaths = 1024\nstreams = '%s'\nseed = %d";
      Job job =
          Jobs.withBook(
              Jobs.MONTHLY + keys.formatted(streams, seed),
              "strike,quantity\n100,1\n102,-1\n".getBytes(UTF_8));
      Positions positions = new Positions(job, job.book(), Jobs.priced(job));
      RiskTotals.write(new RunDirectory(folder), positions, List.of());
      Map<String, String> vega = rows(RunDirectory.RISK_TOTALS).get(2);
      assertThat(vega).containsEntry("greek", "vega");
      values.addValue(number(vega, "sensitivity"));
      errors.addValue(number(vega, "sensitivity_se"));
    }
    assertThat(errors.getQuadraticMean())
        .isCloseTo(values.getStandardDeviation(), withinPercentage(25));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spot;80;80.0;76 | spot 76,spot 80",
        "underlying,spot;Brent,80;Brent,79;WTI,76 | Brent,WTI",
        "strike;90;100 | ''"
      })
  void marketsWithNoNamesAreToldApartByTheirRows(String book, String markets) throws IOException {
    Job job =
        write(
            Jobs.withBook(
                Jobs.MONTHLY + "method = 'levy'\nrisk = true",
                book.replace(';', '\n').getBytes(UTF_8)));
    assertThat(rows(RunDirectory.RISK_TOTALS))
        .filteredOn(row -> row.get("greek").equals("delta"))
        .extracting(row -> row.get("market"))
        .containsExactly(markets.split(","));
    assertThat(Outputs.mixedDeltas(new RunDirectory(folder), job).isPresent())
        .isEqualTo(markets.contains(","));
  }

  @Test
  void resultsThatWaitOnDiskGiveTheSameBytesAndLeaveNothingBehind(@TempDir Path other)
      throws IOException {
    Job job = write("risk = true", BOOK);
    Ledger whole = Jobs.priced(job);
    try (PackedResults results = new PackedResults(job.size(), 2000, other)) {
      Ledger spilt = new Ledger(job, whole.plan(), results, null);
      for (int point = job.size() - 1; point >= 0; point--) {
        spilt.accept(Packing.finished(point, whole.estimate(point), true));
      }
      Jobs.write(new RunDirectory(other), job, spilt);
    }
    assertThat(other.toFile().list()).containsExactlyInAnyOrder(folder.toFile().list());
    for (String name : Outputs.names(job)) {
      assertThat(other.resolve(name)).hasSameBinaryContentAs(folder.resolve(name));
    }
  }

  @ParameterizedTest
  @CsvSource({"50, [0]", "0, '[-0.2, -0.1, 0, 0.1, 0.2]'"})
  void everyFileHasTheSameBytesOnAnyCores(int copies, String shifts, @TempDir Path other)
      throws IOException {
    String sweep = ";[sweep];spot_shift = " + shifts;
    Job job =
        MarketJobs.of(
            MARKETS.formatted("risk = true;group_by = 'desk'").replace("512", "32") + sweep,
            "book.csv",
            BOOK + BOOK.substring(BOOK.indexOf(';')).repeat(copies) + SPREAD);
    Ledger serial = Jobs.priced(job);
    Ledger parallel = new Ledger(job, JobPlan.of(job, new Cores(4)));
    for (int point = 0; point < job.size(); point++) {
      parallel.accept(Packing.finished(point, serial.estimate(point), true));
    }
    assertThat(Jobs.results(job, parallel, other)).isEqualTo(Jobs.results(job, serial, folder));
    Jobs.write(new RunDirectory(folder), job, serial);
    Jobs.write(new RunDirectory(other), job, parallel);
    assertThat(Outputs.names(job))
        .hasSize(5)
        .allSatisfy(
            name -> assertThat(other.resolve(name)).hasSameBinaryContentAs(folder.resolve(name)));
  }

  @Test
  void groupByNeedsABookWithThatColumn() {
    assertThatThrownBy(() -> write("group_by = 'dsk'", BOOK))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("book.csv:1", "\"dsk\"", "strike, desk");
    assertThatThrownBy(() -> Jobs.of(Jobs.MONTHLY + "group_by = 'desk'"))
        .hasMessageContaining("group_by needs a book");
  }

  @Test
  void aFileOfTheUsersIsRefusedOnlyIfTheRunWouldReplaceIt() throws IOException {
    Files.writeString(folder.resolve(RunDirectory.RISK), "mine");
    RunDirectory directory = new RunDirectory(folder);
    Map<String, byte[]> bundle = Map.of(Job.FILE, new byte[0]);
    assertThatThrownBy(() -> directory.initialise(Jobs.of(Jobs.MONTHLY + "risk = true"), bundle))
        .hasMessageContaining("already holds risk.csv");
    directory.initialise(Jobs.of(Jobs.MONTHLY), bundle);
    assertThat(folder.resolve(RunDirectory.RISK)).hasContent("mine");
  }

  @Test
  void aRunThatDiedWhileStoringItsFilesCanBeStartedAgain() throws IOException {
    Job job = Jobs.of(Jobs.MONTHLY);
    byte[] text = {'x'};
    Map<String, byte[]> bundle =
        new TreeMap<>(Map.of("book.csv", text, Job.FILE, text, "price-history.csv", text));
    RunDirectory.Guard failsAfterTheBook =
        () -> {
          if (Files.exists(folder.resolve("book.csv"))) {
            throw new IOException("No space left on device");
          }
        };
    assertThatThrownBy(() -> new RunDirectory(folder, failsAfterTheBook).initialise(job, bundle))
        .hasMessageContaining("the disk is full");
    RunDirectory directory = new RunDirectory(folder);
    assertThatThrownBy(
            () -> directory.initialise(job, Map.of("book.csv", new byte[2], Job.FILE, text)))
        .hasMessageContaining("already holds book.csv");
    directory.initialise(job, bundle);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(bundle.keySet());
  }
}

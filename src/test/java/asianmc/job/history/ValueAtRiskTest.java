package asianmc.job.history;

import static asianmc.support.Histories.column;
import static asianmc.support.Histories.job;
import static asianmc.support.Histories.weekdays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.job.Job;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.ValueAtRisk;
import asianmc.store.HistoryFiles;
import asianmc.store.RunDirectory;
import asianmc.support.Histories;
import asianmc.support.Jobs;
import asianmc.support.Prices;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sums of a history: their tail, their errors, their failures, and their journal. */
class ValueAtRiskTest {
  private static final String MARKET =
      """
      book = "book.csv"
      price_history = "spots.csv"
      spot = 100
      volatility = 0.3
      rate = 0.04
      maturity = 1
      fixings = 4
      greeks = "none"
      group_by = "desk"
      """;

  @TempDir private Path folder;

  private static String spots(int days) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("date,price\n");
    weekdays(days + 1)
        .forEach(date -> text.append(date + "," + (100 + random.nextGaussian()) + "\n"));
    return text.toString();
  }

  private static String book(int trades, String type) {
    StringBuilder text = new StringBuilder("id,desk,quantity,type,strike\n");
    for (int k = 0; k < trades; k++) {
      text.append(
          "T%d,D%d,%d,%s,%s\n".formatted(k, k % 2, 7 - k % 11, type, 90 + 20.0 * k / trades));
    }
    return text.toString();
  }

  private static Job history(String keys, int days, String book) {
    return job(
        MARKET + keys + "\nhistorical_days = " + days, "book.csv", book, "spots.csv", spots(days));
  }

  @ParameterizedTest
  @CsvSource({"500,0.99,5", "500,0.975,13", "1000,0.999,1", "100,0.93,7", "250,0.99,3", "1,0.5,1"})
  void theTailIsCountedInExactFractions(int days, double confidence, int expected) {
    assertThat(ValueAtRisk.daysInTail(days, confidence)).isEqualTo(expected);
  }

  /**
   * Over 20 seeds, the misses against quadrature must be of the size of the stated errors. The root
   * of a chi-square of 20 degrees over 20 lies within 0.5 and 1.6 with probability 0.999.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"paths = 1024", "tolerance = 0.5\nstreams = 'common'\nsampler = 'pseudo'"})
  void errorsAreThoseOfTheDifferencesAndAreHonest(String sampling) throws Exception {
    String book = book(3, "call");
    ValueAtRisk exact =
        Histories.run(history("method = 'quadrature'", 6, book), folder.resolve("exact"))
            .valueAtRisk(0.5);
    double[] squares = new double[2];
    int seeds = 20;
    for (int seed = 0; seed < seeds; seed++) {
      Job job = history(sampling + "\nestimator = 'plain'\nseed = " + seed, 6, book);
      ValueAtRisk sampled = Histories.run(job, folder.resolve("seed" + seed)).valueAtRisk(0.5);
      squares[0] += squaredMiss(sampled.loss(), exact.loss());
      squares[1] += squaredMiss(sampled.expectedShortfall(), exact.expectedShortfall());
      double errorOfOneValue = 7 * Jobs.priced(job).estimate(0).get(Measure.PRICE).error();
      assertThat(sampled.loss().error()).isLessThan(errorOfOneValue / 2);
    }
    assertThat(Math.sqrt(squares[0] / seeds)).isBetween(0.5, 1.6);
    assertThat(Math.sqrt(squares[1] / seeds)).isBetween(0.5, 1.6);
  }

  private static double squaredMiss(Reading sampled, Reading exact) {
    return Math.pow((sampled.value() - exact.value()) / sampled.error(), 2);
  }

  @Test
  void neitherTheTasksNorAStopWithADamagedJournalChangeAByte() throws Exception {
    Job job = history("", 10, book(800, "swap"));
    Histories.run(job, folder.resolve("whole"));
    Path stopped = folder.resolve("stopped");
    assertThat(Histories.run(job, stopped, 1e-9, 4)).isNull();
    Path journal = stopped.resolve(RunDirectory.HISTORY_JOURNAL);
    byte[] bytes = Files.readAllBytes(journal);
    Files.write(journal, Arrays.copyOf(bytes, bytes.length - 3));
    // Three of the eight pieces are kept, so six tasks are now enough.
    assertThat(Histories.run(job, stopped, 1e-9, 6)).isNotNull();
    assertThat(Histories.files(stopped)).isEqualTo(Histories.files(folder.resolve("whole")));
    assertThat(Histories.run(job, stopped, 1, 0)).as("a finished run has no task").isNotNull();
    assertThat(column(stopped.resolve("worst-days.csv"), "pnl")).hasSize(10).isSorted();

    Histories.run(history("", 10, book(100, "swap")), folder.resolve("small"));
    assertThat(journal)
        .as("one number for each further trade, however many days there are")
        .hasSize(
            Files.size(folder.resolve("small").resolve(RunDirectory.HISTORY_JOURNAL))
                + 700 * Double.BYTES);
  }

  /** The sample is of 300 swaps under 3 days, and was stopped after the first of its two pieces. */
  @Test
  void aStoredJournalOfVersion1IsResumed() throws Exception {
    Path sample = Path.of("src/test/resources/formats/history-v1");
    assertThat(Histories.revaluationsStored(sample, folder.resolve("resumed"))).isEqualTo(256 * 3);
    Job job = Job.unbundle(new RunDirectory(sample).bundle());
    Histories.run(job, folder.resolve("afresh"));
    Histories.run(job, folder.resolve("resumed"));
    assertThat(column(folder.resolve("resumed/pnl.csv"), "pnl"))
        .containsExactly(column(folder.resolve("afresh/pnl.csv"), "pnl"), within(1e-9));
  }

  /**
   * The ratio of two of these prices overflows, and with it the value of every call on the spot.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTradeThatFailsOnADayIsNeverDroppedInSilence(boolean keepGoing) throws Exception {
    Job job =
        job(
            MARKET
                + "method = 'analytic'\n"
                + "type = 'swap'\n"
                + "strike = 90\n"
                + "historical_days = 2\n"
                + "keep_going = "
                + keepGoing,
            "book.csv",
            "id,desk,history_column\nsound,a,calm\nbroken,b,wild\n",
            "spots.csv",
            "date,calm,wild\n2026-12-17,100,1e-300\n2026-12-18,99,1e15\n2026-12-21,101,1e15\n");
    HistoryFiles files = Histories.run(job, folder);
    assertThat(files.failureWarning().orElseThrow())
        .contains("\"broken\" has no value under the move of 2026-12-18", "overflows");
    assertThat(Prices.rows(folder.resolve("pnl-failures.csv")))
        .extracting(row -> row.get("date") + " " + row.get("id"))
        .containsExactly("2026-12-18 broken");
    double[] pnl = column(folder.resolve("pnl.csv"), "pnl");
    assertThat(pnl[2]).isNegative();
    assertThat(new double[] {pnl[0], pnl[4]})
        .containsExactly(
            keepGoing ? new double[] {pnl[2], 0} : new double[] {Double.NaN, Double.NaN});
    assertThat(Double.isNaN(files.valueAtRisk(0.99).loss().value())).isEqualTo(!keepGoing);
  }

  @Test
  void anInvalidRowIsListedOnce() throws Exception {
    Job job = history("keep_going = true", 3, book(2, "swap") + "bad,D0,1,swap,high\n");
    assertThat(Histories.run(job, folder).failureWarning().orElseThrow())
        .contains("\"bad\" has no value today", "leave out what failed");
    assertThat(Prices.rows(folder.resolve("pnl-failures.csv"))).hasSize(1);
  }

  @Test
  void aSweepLeavesTheDaysToItsUnshiftedScenario() throws Exception {
    Histories.run(history("", 3, book(2, "swap")), folder.resolve("plain"));
    Job swept =
        job(
            MARKET + "historical_days = 3\n[sweep]\nspot_shift = [-0.1, 0, 0.1]",
            "book.csv",
            book(2, "swap"),
            "spots.csv",
            spots(3));
    Histories.run(swept, folder.resolve("swept"));
    assertThat(Histories.files(folder.resolve("swept")))
        .isEqualTo(Histories.files(folder.resolve("plain")));
  }
}

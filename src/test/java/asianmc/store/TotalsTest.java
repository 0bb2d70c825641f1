package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import asianmc.job.Job;
import asianmc.result.Measure;
import asianmc.support.Jobs;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotalsTest {
  @TempDir Path folder;

  private Map<String, String> totals(String keys, String book) throws IOException {
    Job job =
        Jobs.withBook(
            Jobs.MONTHLY + "estimator = \"plain\"\npaths = 2048\n" + keys, book.getBytes(UTF_8));
    Jobs.write(new RunDirectory(folder), job, Jobs.priced(job));
    return Prices.rows(folder.resolve(RunDirectory.TOTALS)).get(0);
  }

  /** A call spread: on common streams most of its error cancels. */
  @ParameterizedTest
  @CsvSource({"independent,sobol", "common,sobol", "independent,pseudo", "common,pseudo"})
  void theErrorOfATotalIsItsSpreadOverSeeds(String streams, String sampler) throws IOException {
    SummaryStatistics values = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    for (int seed = 0; seed < 150; seed++) {
      Map<String, String> total =
          totals(
              "streams = '%s'\nsampler = '%s'\nseed = %d".formatted(streams, sampler, seed),
              "strike,quantity\n100,3\n101,-5\n100,2\n");
      values.addValue(Double.parseDouble(total.get("value")));
      errors.addValue(Double.parseDouble(total.get("value_se")));
    }
    double truth =
        5
            * (Prices.price(Prices.MONTHLY + "method=pde")
                - Prices.price(Prices.MONTHLY + "method=pde strike=101"));
    assertThat(values.getMean())
        .isCloseTo(truth, within(4 * values.getStandardDeviation() / Math.sqrt(150)));
    assertThat(errors.getQuadraticMean())
        .isCloseTo(values.getStandardDeviation(), withinPercentage(20));
  }

  /** On common paths the two noises cancel, but each truth may lie anywhere between its bounds. */
  @Test
  void theGapsOfABoughtAndASoldBermudanAddUp() throws IOException {
    String keys = "exercise = 'bermudan'\nstreams = 'common'\ngreeks = 'none'\n";
    String words = Prices.MONTHLY + "exercise=bermudan streams=common greeks=none paths=2048";
    double gap = Prices.estimate(words).get(Measure.GAP).value();
    Map<String, String> total = totals(keys, "strike,quantity\n100,3\n100,-3\n");
    assertThat(gap).isPositive();
    assertThat(Double.parseDouble(total.get("value_se"))).isCloseTo(3 * gap, withinPercentage(0.1));
  }

  @Test
  void textThatLooksLikeAFormulaIsGuardedAndNumbersAreNot() throws IOException {
    Job job =
        Jobs.withBook(
            Jobs.MONTHLY + "method = \"levy\"",
            "id,quantity,@note,price\n=1+1,-2,-5,-x\n".getBytes(UTF_8));
    Jobs.results(job, Jobs.priced(job), folder);
    assertThat(Prices.rows(folder.resolve(RunDirectory.RESULTS)).get(0))
        .containsAllEntriesOf(
            Map.of("id", "'=1+1", "quantity", "-2", "'@note", "-5", "book_price", "'-x"));
  }
}

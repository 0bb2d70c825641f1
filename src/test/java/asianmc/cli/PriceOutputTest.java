package asianmc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.support.Jobs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PriceOutputTest {
  /** One fixing makes a European call, with d1 = 0.35 and so a delta of N(0.35). */
  private static final String CALL =
      "spot = 100\n"
          + "strike = 100\n"
          + "maturity = 1\n"
          + "fixings = 1\n"
          + "rate = 0.05\n"
          + "volatility = 0.2\n"
          + "method = 'analytic'\n";

  private static final double DELTA = 0.6368306512;

  private final PriceOutput plain = output(CALL);
  private final PriceOutput withRisk = output(CALL + "risk = true");

  private static PriceOutput output(String keys) {
    Job job = Jobs.of(keys);
    return new PriceOutput(job, JobPlan.of(job), Jobs.priced(job).estimate(0));
  }

  private static List<String> csv(PriceOutput output) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    output.writeCsv(out);
    return out.toString(UTF_8).lines().toList();
  }

  @Test
  void textEndsWithALineForEachBucket() {
    assertThat(plain.text()).doesNotContain("risk");
    assertThat(withRisk.text())
        .startsWith(plain.text())
        .containsPattern("\nrisk +delta spot +0.63683")
        .containsPattern("\nrisk +vega flat +37.524");
  }

  @Test
  void jsonEndsWithAnArrayOfBuckets() throws IOException {
    assertThat(withRisk.json())
        .startsWith(plain.json().replace("}", ",\"risk\":[{"))
        .contains(
            "{\"market\":\"\",\"greek\":\"delta\",\"bucket\":\"spot\",\"sensitivity\":0.63683")
        .endsWith("}]}");
  }

  @Test
  void csvStaysOneRowAndEndsWithTwoColumnsForEachBucket() throws IOException {
    List<String> lines = csv(withRisk);
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).startsWith(csv(plain).get(0) + ",");
    assertThat(lines.get(1)).startsWith(csv(plain).get(1) + ",");
    int column = List.of(lines.get(0).split(",")).indexOf("delta::spot");
    assertThat(Double.parseDouble(lines.get(1).split(",")[column])).isCloseTo(DELTA, within(1e-6));
  }

  @Test
  void aLargeAmountHasNoExponent() {
    assertThat(TerminalText.withError(18_545_952.31, 9.8)).isEqualTo("18545952.3 +/- 9.8");
  }
}

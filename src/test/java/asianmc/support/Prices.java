package asianmc.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Crew;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * Prices options that are written as {@code key=value} words, and reads the tables of true values.
 */
public final class Prices {
  public static final String MONTHLY =
      "spot=100 strike=100 maturity=1 fixings=12 rate=0.05 volatility=0.2 ";

  private Prices() {}

  /** A later word overrides an earlier one, and an empty value removes the key. */
  public static Map<String, String> keys(String words) {
    Map<String, String> keys = new LinkedHashMap<>();
    for (String word : words.strip().split("\\s+")) {
      keys.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
    }
    return keys;
  }

  public static Estimate estimate(String words) {
    Job job = Job.of(keys(words));
    return JobPlan.of(job).complete(0, Crew.price(job.point(0), 2));
  }

  public static double price(String words) {
    return estimate(words).get(Measure.PRICE).value();
  }

  /**
   * Asserts that a reading is within four of its standard errors, plus the truth's own accuracy.
   */
  public static void assertMeets(Reading reading, double truth, double accuracy, String what) {
    assertThat(reading.value())
        .as("%s, with error %s", what, reading.error())
        .isCloseTo(truth, within(4 * reading.error() + accuracy));
  }

  public static void assertAgree(Reading one, Reading other, double slack, String what) {
    assertMeets(
        new Reading(one.value(), Math.hypot(one.error(), other.error())),
        other.value(),
        slack,
        what);
  }

  /** A row of a table of true values. */
  public record Reference(Map<String, String> cells) {
    public String id() {
      return cells.get("id");
    }

    public String words() {
      return cells.entrySet().stream()
          .filter(
              cell ->
                  !cell.getValue().isEmpty()
                      && !cell.getKey().matches("id|true_.*|accuracy|source"))
          .map(cell -> cell.getKey() + "=" + cell.getValue())
          .collect(Collectors.joining(" ", "", " "));
    }

    /** NaN if it is not known. */
    public double truth(Measure quantity) {
      String text = cells.getOrDefault("true_" + quantity.name(), "");
      return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }

    public double accuracy() {
      return Double.parseDouble(cells.get("accuracy"));
    }

    public void assertMetBy(Estimate estimate) {
      for (Measure quantity : Measure.STANDARD) {
        if (!Double.isNaN(truth(quantity))) {
          assertMeets(
              estimate.get(quantity), truth(quantity), accuracy(), id() + " " + quantity.name());
        }
      }
    }

    @Override
    public String toString() {
      return id();
    }
  }

  public static List<Reference> references() {
    return rows(Path.of("src/test/resources/reference-values.csv")).stream()
        .map(Reference::new)
        .toList();
  }

  public static Reference reference(String id) {
    return references().stream().filter(row -> row.id().equals(id)).findFirst().orElseThrow();
  }

  public static List<Map<String, String>> rows(Path csv) {
    try (CSVParser parser =
        CSVParser.parse(csv, UTF_8, CSVFormat.RFC4180.builder().setHeader().get())) {
      return parser.stream().map(record -> record.toMap()).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

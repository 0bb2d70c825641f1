package asianmc.store;

import asianmc.cluster.Ledger;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.job.files.Axis;
import asianmc.job.files.Book;
import asianmc.job.keys.Setting;
import asianmc.math.Moments;
import asianmc.result.Confidence;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes {@code totals.csv}: a book's value and Greeks in each scenario. Errors of different
 * streams add in squares. Trades on one stream, whether by {@code streams = "common"} or by being
 * the same contract, have correlated errors, which are added within each group of lanes first. The
 * bias of time steps is no noise, and does not average out over trades.
 */
public final class Totals {
  private final Job job;
  private final Book book;
  private final Ledger ledger;
  private final List<Measure> measures;

  private Totals(Job job, Book book, Ledger ledger) {
    this.job = job;
    this.book = book;
    this.ledger = ledger;
    measures = ledger.survey().measures();
  }

  public static void write(RunDirectory directory, Job job, Book book, Ledger ledger)
      throws IOException {
    Totals totals = new Totals(job, book, ledger);
    CsvOutput.write(
        directory,
        RunDirectory.TOTALS,
        csv -> {
          csv.row(totals.header());
          for (int scenario = 0; scenario < job.scenarios(); scenario++) {
            csv.row(totals.row(scenario));
          }
        });
  }

  private List<String> header() {
    List<String> names = new ArrayList<>(job.axes().stream().map(Axis::name).toList());
    for (Measure quantity : measures) {
      names.addAll(
          quantity.equals(Measure.PRICE)
              ? List.of("value", "value_se", "value_low", "value_high")
              : List.of(quantity.name(), quantity.name() + "_se"));
    }
    names.addAll(List.of("trades_priced", "trades_failed", "trades_warned"));
    return names;
  }

  private List<Object> row(int scenario) {
    JobPlan survey = ledger.survey();
    Map<Measure, Sum> sums = new LinkedHashMap<>();
    measures.forEach(quantity -> sums.put(quantity, new Sum()));
    long priced = 0;
    long warned = 0;
    double confidence = 0;
    for (int trade : byStream(scenario)) {
      int point = trade * job.scenarios() + scenario;
      Estimate estimate = ledger.estimate(point);
      if (estimate.error().isEmpty()) {
        confidence = priced++ == 0 ? survey.confidence(point) : confidence;
        warned += estimate.warning().isEmpty() ? 0 : 1;
        double held = survey.quantity(trade);
        sums.forEach(
            (quantity, sum) -> sum.add(survey.stream(point), held, estimate.get(quantity)));
      }
    }
    List<Object> cells =
        new ArrayList<>(job.swept(scenario).stream().map(Setting::display).toList());
    for (Map.Entry<Measure, Sum> entry : sums.entrySet()) {
      double value = priced == 0 ? Double.NaN : entry.getValue().value;
      double error = priced == 0 ? Double.NaN : entry.getValue().error();
      cells.addAll(List.of(value, error));
      if (entry.getKey().equals(Measure.PRICE)) {
        double halfWidth =
            priced == 0 ? 0 : Confidence.quantile(confidence, Moments.GROUPS - 1) * error;
        cells.addAll(List.of(value - halfWidth, value + halfWidth));
      }
    }
    cells.addAll(List.of(priced, book.size() - priced, warned));
    return cells;
  }

  /** The trades in the order of their streams, and within one stream in the book's. */
  private int[] byStream(int scenario) {
    long[] keys = new long[book.size()];
    Arrays.setAll(keys, trade -> ledger.survey().stream(trade * job.scenarios() + scenario));
    long[] streams = keys.clone();
    Arrays.sort(streams);
    Arrays.setAll(keys, trade -> (long) Arrays.binarySearch(streams, keys[trade]) << 32 | trade);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** One quantity's total, fed with the trades of each stream together. */
  private static final class Sum {
    private final double[] byGroup = new double[Moments.GROUPS];
    private long stream;
    private double value;
    private double variance;

    /** Errors that are not from sampling may all lean one way. */
    private double systematic;

    /** The sum of the trades' estimated biases, in which the probes' noise averages out. */
    private double bias;

    /** The sum of the sizes of those that stand out of that noise, lest they cancel by luck. */
    private double plainBias;

    void add(long key, double held, Reading reading) {
      if (key != stream) {
        closeStream();
      }
      stream = key;
      value += held * reading.value();
      float[] shares = reading.groupErrors();
      systematic += shares.length == 0 ? Math.abs(held) * reading.error() : 0;
      bias += held * reading.bias();
      if (Math.abs(reading.bias()) > 2 * reading.noise()) {
        plainBias += Math.abs(held * reading.bias());
      }
      for (int g = 0; g < shares.length; g++) {
        byGroup[g] += held * reading.noise() * shares[g];
      }
    }

    private void closeStream() {
      for (double part : byGroup) {
        variance += part * part;
      }
      Arrays.fill(byGroup, 0);
    }

    double error() {
      closeStream();
      double leaning = systematic + Math.max(Math.abs(bias), plainBias);
      return Math.sqrt(variance + leaning * leaning);
    }
  }
}

package asianmc.properties;

import asianmc.cluster.Crew;
import asianmc.diagnostic.BadInput;
import asianmc.job.Comparison;
import asianmc.job.HistoricalBook;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.job.compare.ComparedRun;
import asianmc.job.compare.ExplainStep;
import asianmc.job.compare.KnownOutcome;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.MonteCarloKeys;
import asianmc.job.values.Registry;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.DailyPnl;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The only class here that knows the code under test: job text goes in, and rows come out. */
final class Product {
  private static final Path FOLDER = temporaryFolder();

  /** What each file in the folder holds. */
  private static final Map<String, String> SAVED = new HashMap<>();

  private Product() {}

  /** The product declined a job, with a message for the user. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String message, JobText job) {
      super(message + "\n" + job);
    }
  }

  static List<String> models() {
    return labels(ModelKeys.MODELS);
  }

  static List<String> methods() {
    return labels(MethodKeys.METHODS);
  }

  static List<String> greeks() {
    return labels(MethodKeys.KNOWN_GREEKS);
  }

  static List<String> estimators() {
    return labels((Registry<?>) MonteCarloKeys.ESTIMATOR.parser());
  }

  private static List<String> labels(Registry<?> registry) {
    return List.of(registry.labels().split(", "));
  }

  /** Reads and checks the whole job, as {@code run} does, and prices its last row. */
  static Row lastRow(JobText text) {
    try {
      Job job = Job.load(save(text), Map.of());
      int last = job.size() - 1;
      Estimate estimate = JobPlan.of(job).complete(last, Crew.price(job.point(last), 1));
      if (!estimate.error().isEmpty()) {
        throw new Refusal(estimate.error(), text);
      }
      Map<Row.Name, Row.Cell> cells = new LinkedHashMap<>();
      estimate
          .readings()
          .forEach(
              (measure, reading) ->
                  cells.put(
                      new Row.Name(measure.name(), measure.market(), measure.bucket()),
                      new Row.Cell(reading.value(), reading.error())));
      // These are kept for the totals, and are in no line of the files.
      cells.keySet().removeIf(name -> name.greek().startsWith("exchange_"));
      cells.remove(Row.Name.of(Measure.SIGNED_LOW.name()));
      return new Row(cells, estimate.paths(), estimate.estimator());
    } catch (BadInput refused) {
      throw new Refusal(refused.reason(), text);
    }
  }

  /** The last trade's profit under the last historical day, which is all that the job has. */
  static Row.Cell lastDaysProfit(JobText text) {
    Job job = Job.load(save(text), Map.of());
    Workspace space = new Workspace();
    DailyPnl pnl = new DailyPnl(0, 1);
    String error =
        new HistoricalBook(job, JobPlan.of(job).history().dates())
            .prepare(job.trades() - 1, space)
            .addTo(pnl, 0, space);
    if (!error.isEmpty()) {
      throw new Refusal(error, text);
    }
    return new Row.Cell(pnl.mean(0).value(), pnl.mean(0).error());
  }

  /** The last trade's price after each step of a comparison of two books, by the step's name. */
  static Map<String, Row.Cell> lastTradesSteps(JobText before, JobText after) {
    Job job = Job.unbundle(Comparison.bundle(asFinished(before), asFinished(after), Map.of()));
    Map<String, Row.Cell> steps = new LinkedHashMap<>();
    Reading price = Reading.NONE;
    for (ExplainStep step : ExplainStep.ALL) {
      int index = job.size() - ExplainStep.ALL.size() + step.ordinal();
      Estimate estimate = Crew.price(job.point(index), 1);
      if (!estimate.error().isEmpty()) {
        throw new Refusal(estimate.error(), after);
      }
      price =
          estimate.estimator().equals(KnownOutcome.UNCHANGED) ? price : estimate.get(Measure.PRICE);
      steps.put(step.label(), new Row.Cell(price.value(), price.error()));
    }
    return steps;
  }

  /** No revaluation reads the values that a run stored, so its trades need not be priced. */
  private static Comparison.FinishedRun asFinished(JobText text) {
    Job job = Job.load(save(text), Map.of());
    return new Comparison.FinishedRun(
        job.bundle(JobPlan.of(job)),
        Collections.nCopies(job.trades(), new ComparedRun.RunResult(0, Double.NaN, "")));
  }

  private static Path save(JobText text) {
    text.files().forEach(Product::save);
    return save("job.toml", text.toml());
  }

  private static Path save(String name, String content) {
    Path path = FOLDER.resolve(name);
    if (content.equals(SAVED.put(name, content))) {
      return path;
    }
    try {
      // Some file systems flush a file that is overwritten, which takes longer than a price.
      Files.deleteIfExists(path);
      path.toFile().deleteOnExit();
      return Files.writeString(path, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path temporaryFolder() {
    try {
      Path folder = Files.createTempDirectory("asianmc-properties");
      folder.toFile().deleteOnExit();
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

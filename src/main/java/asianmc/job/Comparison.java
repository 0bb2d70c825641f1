package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.diagnostic.BadInput;
import asianmc.engine.Point;
import asianmc.job.compare.ComparedRun;
import asianmc.job.compare.ComparedRun.RunResult;
import asianmc.job.compare.ExplainStep;
import asianmc.job.compare.MethodChoice;
import asianmc.job.compare.TradeChain;
import asianmc.job.compare.TradeRevaluer;
import asianmc.job.files.Attachments;
import asianmc.job.files.Axis;
import asianmc.job.files.Book;
import asianmc.job.files.Documents;
import asianmc.job.files.Entry;
import asianmc.job.files.JobFile;
import asianmc.job.files.NamedScenario;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.math.Decimals;
import asianmc.table.Leniency;
import asianmc.text.InputFile;
import java.lang.ref.SoftReference;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What makes a job the comparison of two runs. Its book has a row for each trade of either run, and
 * its scenarios are the {@link ExplainStep}s. So it is planned, dealt out, journalled and resumed
 * as any job is. Its files are copies of those that the two runs stored, and each trade's value
 * there.
 */
public final class Comparison {
  /** The folders of a comparison's directory that hold the two runs' files. */
  public static final List<String> FOLDERS = List.of("compared/old", "compared/new");

  /**
   * In each of them: a line for each trade, with its value and whatever it solved for, or a
   * question mark and its error.
   */
  public static final String VALUES = "values.txt";

  private static final String FAILED = "? ";

  /** Enough for each thread to be on a trade of its own. */
  private static final int SLOTS = 256;

  private final Job before;
  private final Job after;
  private final TradeRevaluer revaluer;
  private final List<@Nullable LocalDate> dates = new ArrayList<>();
  private final AtomicReferenceArray<@Nullable SoftReference<Map.Entry<Integer, TradeChain>>>
      chains = new AtomicReferenceArray<>(SLOTS);
  private final AtomicReferenceArray<TradeChain.@Nullable ChainOutline> outlines;

  /** A finished run: the files that it stored, and each trade's result in its base scenario. */
  public record FinishedRun(Map<String, byte[]> bundle, List<RunResult> results) {}

  private Comparison(Map<String, byte[]> bundle, JobFile own) {
    List<Job> jobs = new ArrayList<>();
    List<ComparedRun> runs = new ArrayList<>();
    for (String folder : FOLDERS) {
      Map<String, byte[]> files = new HashMap<>();
      bundle.forEach(
          (name, bytes) -> {
            if (name.startsWith(folder + "/")) {
              files.put(name.substring(folder.length() + 1), bytes);
            }
          });
      List<RunResult> results = readValues(files, folder);
      Job job = Job.unbundle(files);
      job = job.trades() == results.size() ? job : Job.unbundleWithoutAddedRows(files);
      Book book = job.book();
      if (book == null || book.size() != results.size()) {
        throw new BadInput(folder, "its book and " + VALUES + " differ; run compare again");
      }
      jobs.add(job);
      runs.add(
          new ComparedRun(
              job.file(), job.markets(), book, job.sweptKeys(job.baseScenario()), results));
      dates.add(runs.get(runs.size() - 1).valuationDate());
    }
    before = jobs.get(0);
    after = jobs.get(1);
    revaluer = new TradeRevaluer(runs.get(0), runs.get(1), options(own));
    outlines = new AtomicReferenceArray<>(revaluer.pairs().size());
  }

  /**
   * The files of a new comparison, from which {@link Job#unbundle} reads its job.
   *
   * @param keys its name, and any keys of the method that replace those of both runs
   */
  public static Map<String, byte[]> bundle(
      FinishedRun before, FinishedRun after, Map<String, String> keys) {
    Map<String, byte[]> bundle = new TreeMap<>();
    for (int k = 0; k < FOLDERS.size(); k++) {
      String folder = FOLDERS.get(k) + "/";
      FinishedRun run = k == 0 ? before : after;
      run.bundle.forEach((name, bytes) -> bundle.put(folder + name, bytes));
      StringBuilder values = new StringBuilder();
      for (RunResult result : run.results) {
        values.append(line(result)).append('\n');
      }
      bundle.put(folder + VALUES, values.toString().getBytes(UTF_8));
    }
    for (String name : keys.keySet()) {
      Key<?> key = Vocabulary.find(name);
      if (key == null || !(MethodChoice.KEYS.contains(key) || key == JobKeys.NAME)) {
        throw new BadInput(
            "compare values the trades and markets that the two runs stored, so --set takes only"
                + " name and the method's keys; to change "
                + name
                + ", run the job again");
      }
    }
    String toml = file(List.of(), keys, new JobWarnings()).render(Map.of());
    String heading = "# Compares the runs in " + String.join(" and ", FOLDERS) + ".\n";
    bundle.put(Job.FILE, StoredJobs.marked(heading + toml).getBytes(UTF_8));
    return bundle;
  }

  static boolean isIn(Map<String, byte[]> bundle) {
    return FOLDERS.stream().anyMatch(folder -> bundle.containsKey(folder + "/" + VALUES));
  }

  /** The job of a bundle that this {@link #isIn}. */
  static Job job(Map<String, byte[]> bundle) {
    JobWarnings warnings = new JobWarnings();
    String toml = new String(bundle.getOrDefault(Job.FILE, new byte[0]), UTF_8);
    JobFile file = file(Documents.parse(Job.FILE, toml), Map.of(), warnings);
    List<NamedScenario> steps =
        ExplainStep.ALL.stream().map(step -> new NamedScenario(step.label(), List.of())).toList();
    file.axes.add(Axis.of(steps));
    Comparison comparison = new Comparison(bundle, file);
    comparison.revaluer.pairs().warning().ifPresent(warnings::add);
    return new Job(file, warnings, PaidMonths.PaidIn.EVERY_SCENARIO, comparison);
  }

  private static JobFile file(List<Entry> entries, Map<String, String> keys, JobWarnings warnings) {
    Attachments none = new Attachments(name -> new InputFile(name, new byte[0]), Leniency.NONE);
    return new JobFile(Job.FILE, entries, keys, none, warnings::add);
  }

  private static String line(RunResult result) {
    if (!result.error().isEmpty()) {
      return FAILED + result.error().replaceAll("\\R", " ");
    }
    return Decimals.exact(result.value())
        + (Double.isNaN(result.solved()) ? "" : " " + Decimals.exact(result.solved()));
  }

  private static RunResult result(String line) {
    if (line.startsWith(FAILED)) {
      return new RunResult(Double.NaN, Double.NaN, line.substring(FAILED.length()));
    }
    String[] numbers = line.split(" ", 2);
    double solved = numbers.length > 1 ? Double.parseDouble(numbers[1]) : Double.NaN;
    return new RunResult(Double.parseDouble(numbers[0]), solved, "");
  }

  private static List<RunResult> readValues(Map<String, byte[]> files, String folder) {
    try {
      return new String(files.getOrDefault(VALUES, new byte[0]), UTF_8)
          .lines()
          .map(Comparison::result)
          .toList();
    } catch (NumberFormatException e) {
      throw new BadInput(folder + "/" + VALUES, "it has been changed; run compare again");
    }
  }

  private static List<Setting> options(JobFile own) {
    return own.settings.values().stream()
        .filter(setting -> MethodChoice.KEYS.contains(setting.key()))
        .toList();
  }

  /** The made-up book, whose rows only number the pairs of trades. */
  InputFile book() {
    StringBuilder rows = new StringBuilder("id,quantity\n");
    for (int pair = 1; pair <= revaluer.pairs().size(); pair++) {
      rows.append(pair).append(",1\n");
    }
    return new InputFile("the trades of both runs", rows.toString().getBytes(UTF_8));
  }

  /** The revaluation with this index in the job. Its notes go into the settings. */
  Point point(int index, Settings settings) {
    TradeChain chain = chain(index / ExplainStep.ALL.size());
    int step = index % ExplainStep.ALL.size();
    chain.notes().get(step).forEach(settings::note);
    // A key of the method may well be one that no trade needs.
    MethodChoice.KEYS.forEach(key -> settings.read.set(key.index()));
    return chain.points().get(step);
  }

  private TradeChain chain(int pair) {
    SoftReference<Map.Entry<Integer, TradeChain>> slot = chains.get(pair % SLOTS);
    Map.Entry<Integer, TradeChain> cached = slot == null ? null : slot.get();
    if (cached == null || cached.getKey() != pair) {
      cached = Map.entry(pair, revaluer.chain(pair));
      chains.set(pair % SLOTS, new SoftReference<>(cached));
      outlines.set(pair, cached.getValue().outline());
    }
    return cached.getValue();
  }

  public TradeChain.ChainOutline outline(int trade) {
    TradeChain.ChainOutline known = outlines.get(trade);
    return known != null ? known : chain(trade).outline();
  }

  public String id(int trade) {
    return revaluer.pairs().id(trade);
  }

  /** The old run's job. */
  public Job before() {
    return before;
  }

  /** The new run's job. */
  public Job after() {
    return after;
  }

  /** The valuation dates of the old run and the new, in their base scenarios; null for none. */
  public List<@Nullable LocalDate> dates() {
    return Collections.unmodifiableList(dates);
  }
}

package asianmc.job;

import asianmc.engine.Effort;
import asianmc.engine.Greek;
import asianmc.engine.Point;
import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.job.files.Book;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.Key;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Vocabulary;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.text.BadInput;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A job's every point, checked before any work starts, with what it is likely to cost. */
public final class JobPlan {
  private static final int MOST_LISTED = 200;
  private static final int MOST_SAMPLED_POINTS = 64;
  private static final long MOST_SAMPLED_PRICES = 50_000_000;

  private final Job job;
  private final float[] blockCosts;
  private final long[] blocks;
  private final long[] streams;
  private final BitSet adaptive = new BitSet();
  private final Map<Integer, String> errors = new HashMap<>();
  private final @Nullable String[] notes;
  private final Map<String, String> distinctNotes = new LinkedHashMap<>();
  private final Set<String> complaints = new LinkedHashSet<>();
  private final @Nullable String[] defaults = new String[Vocabulary.all().size()];
  private final BitSet read = new BitSet();
  private final Set<Measure> measures = new HashSet<>(List.of(Measure.PRICE));
  private final Set<Measure> extras = new LinkedHashSet<>();
  private long memory;

  private JobPlan(Job job) {
    this.job = job;
    blockCosts = new float[job.size()];
    blocks = new long[job.size()];
    notes = new String[job.size()];
    streams = new long[job.book() == null ? 0 : job.size()];
  }

  /** Throws {@link BadInput} that lists the invalid points, unless the job says to keep going. */
  public static JobPlan of(Job job) {
    JobPlan plan = new JobPlan(job);
    for (int trade = 0; trade < job.trades(); trade++) {
      plan.visitTrade(trade);
    }
    if (!plan.errors.isEmpty() && (!plan.keepsGoing() || plan.errors.size() == job.size())) {
      List<String> lines = new ArrayList<>(plan.complaints());
      if (job.book() != null && plan.errors.size() < job.size()) {
        lines.add("nothing was priced; correct these rows, or pass --keep-going to price the rest");
      }
      throw new BadInput(String.join("\n", lines));
    }
    if (plan.errors.isEmpty()) {
      plan.checkAllRead();
    }
    return plan;
  }

  private boolean keepsGoing() {
    return Boolean.TRUE.equals(job.file().get(JobKeys.KEEP_GOING));
  }

  private void visitTrade(int trade) {
    int first = trade * job.scenarios();
    BitSet readHere = new BitSet();
    int failedBefore = errors.size();
    try {
      List<Setting> cells = job.tradeSettings(trade);
      for (int index = first; index < first + job.scenarios(); index++) {
        visit(index, cells, readHere);
      }
      if (errors.size() == failedBefore) {
        checkRead(cells, readHere);
      }
    } catch (BadInput e) {
      if (job.book() == null) {
        throw e.at(job.file().origin);
      }
      for (int index = first; index < first + job.scenarios(); index++) {
        fail(index, e);
      }
    }
    read.or(readHere);
  }

  private void visit(int index, List<Setting> cells, BitSet readHere) {
    Settings settings = new Settings();
    try {
      record(index, job.resolve(index, cells, settings));
      if (!settings.notes.isEmpty()) {
        notes[index] =
            distinctNotes.computeIfAbsent(String.join("; ", settings.notes), Function.identity());
      }
    } catch (BadInput e) {
      if (job.book() == null && !keepsGoing()) {
        throw job.axes().isEmpty() || e.reason().contains(" is missing")
            ? e
            : new BadInput(e.place(), e.reason() + " (at " + job.describe(index) + ")");
      }
      fail(index, e);
    }
    readHere.or(settings.read);
    for (int k = 0; k < defaults.length; k++) {
      String used = settings.defaults[k];
      if (used != null) {
        defaults[k] = defaults[k] == null || used.equals(defaults[k]) ? used : Settings.ABSENT;
      }
    }
  }

  private void record(int index, Point point) {
    Effort effort = point.effort();
    blocks[index] = effort.blocks();
    blockCosts[index] = (float) effort.blockCost();
    if (job.book() != null) {
      streams[index] = effort.stream();
    }
    adaptive.set(index, effort.adaptive());
    for (Greek greek : point.greeks()) {
      measures.add(greek.measure());
    }
    extras.addAll(point.engine().extras());
    memory = Math.max(memory, effort.memory());
    if (job.samples() > 0
        && (job.size() > MOST_SAMPLED_POINTS
            || !(point.engine() instanceof MonteCarloEngine engine)
            || (long) job.samples() * point.problem().nodes(engine.plan().steps())
                > MOST_SAMPLED_PRICES)) {
      throw new BadInput(
          "samples needs monte-carlo, at most "
              + MOST_SAMPLED_POINTS
              + " points, and at most "
              + MOST_SAMPLED_PRICES
              + " prices a point; lower it, or export from a smaller job");
    }
  }

  /** The row's error names no file, so that it reads the same from the stored copy of the job. */
  private void fail(int index, BadInput fault) {
    Book book = job.book();
    int trade = index / job.scenarios();
    blocks[index] = 0;
    errors.put(index, (book == null ? "" : "line " + book.line(trade) + ": ") + fault.reason());
    complaints.add(
        book == null
            ? fault.at(job.file().origin).getMessage()
            : book.place(trade)
                + ": "
                + fault.reason()
                + (fault.place().isEmpty() || fault.place().equals(book.place(trade))
                    ? ""
                    : " (" + fault.place() + ")"));
  }

  private void checkAllRead() {
    checkRead(job.file().settings.values(), read);
    checkRead(job.axes().stream().map(axis -> axis.value(0)).toList(), read);
  }

  private static void checkRead(Collection<Setting> given, BitSet read) {
    for (Setting setting : given) {
      if (setting.key().scope() == Key.Scope.POINT && !read.get(setting.key().index())) {
        throw new BadInput(
            setting.place(),
            setting.key()
                + " would be ignored with this model, method, estimator and schedule; remove it");
      }
    }
  }

  /** The defaults that are the same wherever they are used. */
  Map<Key<?>, String> defaults() {
    Map<Key<?>, String> common = new HashMap<>();
    for (Key<?> key : Vocabulary.all()) {
      String text = defaults[key.index()];
      if (text != null && !text.equals(Settings.ABSENT)) {
        common.put(key, text);
      }
    }
    return common;
  }

  /** A line for each invalid row, with its place. */
  public List<String> complaints() {
    List<String> lines = new ArrayList<>(complaints.stream().limit(MOST_LISTED).toList());
    if (complaints.size() > MOST_LISTED) {
      lines.add("and " + (complaints.size() - MOST_LISTED) + " more");
    }
    return lines;
  }

  public int size() {
    return blocks.length;
  }

  /** The most blocks that a point can need; 0 if it is invalid. */
  public long blocks(int index) {
    return blocks[index];
  }

  public double blockCost(int index) {
    return blockCosts[index];
  }

  /** Known for the points of a book, whose totals need it. */
  public long stream(int index) {
    return streams[index];
  }

  public boolean adaptive(int index) {
    return adaptive.get(index);
  }

  /**
   * The result that a point's row shows: its estimate with any notes on its input, or its fault.
   */
  public Estimate complete(int index, @Nullable Estimate estimate) {
    if (estimate == null) {
      return Estimate.failed(errors.getOrDefault(index, "not priced"));
    }
    String note = notes[index];
    return note == null ? estimate : estimate.withWarning(note);
  }

  public Collection<String> notes() {
    return distinctNotes.keySet();
  }

  /** The price, and each Greek that any point reports. */
  public List<Measure> measures() {
    List<Measure> ordered = MethodKeys.measures();
    ordered.retainAll(measures);
    return ordered;
  }

  /** What else any point's engine reports. */
  public Set<Measure> extras() {
    return extras;
  }

  /** The bytes that one thread needs, at most. */
  public long threadMemory() {
    return memory;
  }
}

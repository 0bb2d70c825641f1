package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Point;
import asianmc.job.files.BookRow;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A job's every point, checked before any work starts, with what it is likely to cost. */
public final class JobPlan {
  private static final int MOST_LISTED = 200;

  private final Job job;
  private final Cores cores;
  private final PointPlans points;
  private final PlanSummary summary = new PlanSummary();
  private final Remarks<String> errors;
  private final Remarks<List<Diagnostic>> notes;
  private final Map<List<Object>, Diagnostic> notesByTopic = new LinkedHashMap<>();
  private final Set<String> complaints = new LinkedHashSet<>();
  private final WholeJobRemarks wholeJob = new WholeJobRemarks();
  private List<Diagnostic> lastNotes = List.of();
  private int unlisted;
  private String lastComplaint = "";
  private @Nullable HistoryPlan history;

  private JobPlan(Job job, Cores cores) {
    this.job = job;
    this.cores = cores;
    points = new PointPlans(job, job.size(), job.trades());
    errors = new Remarks<>(job.size());
    notes = new Remarks<>(job.size());
  }

  /** Plans on the calling thread. */
  public static JobPlan of(Job job) {
    return of(job, Cores.ONE);
  }

  /** Throws {@link BadInput} that lists the invalid points, unless the job says to keep going. */
  public static JobPlan of(Job job, Cores cores) {
    return of(job, cores, null);
  }

  /** The same, with other ranks to share the checking. They change nothing in the plan. */
  public static JobPlan of(Job job, Cores cores, @Nullable CheckHelpers helpers) {
    JobPlan plan = new JobPlan(job, cores);
    if (helpers == null) {
      CheckRanges ranges =
          new CheckRanges(
              job.trades(), job.scenarios(), cores.rangeSize(job.size(), Cores.ROWS_IN_A_RANGE));
      plan.check(ranges, cores, number -> CheckedRange.of(job, ranges, number));
    } else {
      plan.checkWith(helpers);
    }
    plan.wholeJob.warn(job);
    if (plan.errors.count() > 0 && (!job.keepsGoing() || plan.errors.count() == job.size())) {
      List<String> lines = new ArrayList<>(plan.complaints());
      if (job.book() != null && plan.errors.count() < job.size()) {
        lines.add("nothing was priced; correct these rows, or pass --keep-going to price the rest");
      }
      throw new BadInput(String.join("\n", lines));
    }
    if (plan.errors.count() == 0) {
      UnreadKeys.refuseInJob(job, plan.summary.read, plan.summary.namedMarket);
    }
    plan.history = HistoryPlan.of(job, plan);
    return plan;
  }

  /** Null unless the job has historical days. */
  public @Nullable HistoryPlan history() {
    return history;
  }

  private void checkWith(CheckHelpers helpers) {
    CheckRanges ranges = CheckRanges.shared(job);
    RangeFindings reader = new RangeFindings(job, index -> resolveAgain(index).notes);
    helpers.begin(ranges.count());
    check(
        ranges,
        helpers.ownCores(),
        number -> {
          byte[] findings = helpers.take(number);
          CheckedRange theirs =
              findings == null
                  ? null
                  : reader.read(findings, ranges.first(number), ranges.first(number + 1));
          return theirs != null ? theirs : CheckedRange.of(job, ranges, number);
        });
  }

  private void check(CheckRanges ranges, Cores checking, IntFunction<CheckedRange> checker) {
    BitSet readByTrade = new BitSet();
    checking.inRanges(
        ranges.count(),
        1,
        (number, next) -> checker.apply(number),
        range -> {
          add(range);
          if (!ranges.ofWholeTrades()) {
            readByTrade.or(range.summary.read);
            if (range.end % job.scenarios() == 0) {
              refuseUnreadCells(range.firstTrade, readByTrade);
              readByTrade.clear();
            }
          }
        });
  }

  /** Refuses a trade that is valid in every scenario, if none has read one of its cells. */
  private void refuseUnreadCells(int trade, BitSet read) {
    BookRow row = job.trade(trade);
    int first = trade * job.scenarios();
    if (row == null || errors.anyFrom(first)) {
      return;
    }
    try {
      UnreadKeys.refuse(job, row.settings(), read);
    } catch (BadInput e) {
      for (int index = first; index < first + job.scenarios(); index++) {
        fail(index, row, e);
      }
    }
  }

  private void add(CheckedRange range) {
    summary.add(range.summary);
    points.setAll(range.first, range.firstTrade, range.points);
    for (CheckedRange.NotedPoint point : range.noted) {
      wholeJob.addNotes(point.index() / job.scenarios(), point.notes());
      List<Diagnostic> own = WholeJobRemarks.ofRow(point.notes());
      if (!own.isEmpty()) {
        notes.put(point.index(), own, true);
      }
      if (!own.equals(lastNotes)) {
        lastNotes = own;
        for (Diagnostic note : lastNotes) {
          if (notesByTopic.size() < MOST_LISTED) {
            notesByTopic.putIfAbsent(note.topic(), note);
          }
        }
      }
    }
    for (CheckedRange.InvalidPoint point : range.invalid) {
      fail(point.index(), point.row(), point.fault());
    }
  }

  private void fail(int index, @Nullable BookRow row, BadInput fault) {
    points.blocks[index] = 0;
    wholeJob.addFault(fault);
    errors.put(index, fault.reason(), !fault.is(UnreadKeys.IGNORED_KEY) && job.samples() == 0);
    String complaint =
        row == null
            ? fault.at(job.file().origin).getMessage()
            : row.place()
                + ": "
                + fault.reason()
                + (fault.place().isEmpty() || fault.place().equals(row.place())
                    ? ""
                    : " (" + fault.place() + ")");
    if (complaints.size() < MOST_LISTED) {
      complaints.add(complaint);
    } else if (!complaints.contains(complaint) && !lastComplaint.equals(complaint)) {
      unlisted++;
    }
    lastComplaint = String.valueOf(complaint);
  }

  /** The defaults that are the same wherever they are used. */
  Map<Key<?>, String> defaults() {
    Map<Key<?>, String> common = new HashMap<>();
    for (Key<?> key : Vocabulary.all()) {
      String text = summary.defaults[key.index()];
      if (text != null && !text.equals(Settings.ABSENT)) {
        common.put(key, text);
      }
    }
    return common;
  }

  /** A line for each invalid row, with its place. */
  public List<String> complaints() {
    List<String> lines = new ArrayList<>(complaints);
    lines.replaceAll(job::withFileName);
    lines.addAll(0, wholeJob.commonLimits());
    if (unlisted > 0) {
      lines.add("and " + unlisted + " more");
    }
    return lines;
  }

  /** Whether results that a journal of version 1 holds may be of other points than these. */
  public boolean misreadByVersion1() {
    return job.misreadByVersion1();
  }

  /** Whether the rows of release 1.1.0 and earlier were other points than these. */
  public boolean hasAddedRows() {
    return job.hasAddedRows();
  }

  /** Whether release 1.1.0 and earlier gave this point a wrong result. */
  public boolean corrected(int index) {
    return points.corrected[index];
  }

  /** Whether the point has buckets of dividend_rho, which release 1.1.0 lacked. */
  public boolean hasDividendRisk(int index) {
    return points.dividendRisk[index];
  }

  /** The cores that checked the rows, and will write them. */
  public Cores cores() {
    return cores;
  }

  public int size() {
    return points.blocks.length;
  }

  /** The most blocks that a point can need; 0 if it is invalid. */
  public long blocks(int index) {
    return points.blocks[index];
  }

  public double blockCost(int index) {
    return points.blockCosts[index];
  }

  /** Known for the points of a book, whose totals need it. */
  public long stream(int index) {
    return points.streams[index];
  }

  /** Known for a trade that has a valid point. */
  public double quantity(int trade) {
    return points.quantities[trade];
  }

  /** The first valid point, as it was resolved to be checked. */
  public Point first() {
    return summary.first != null ? summary.first : job.point(summary.firstIndex);
  }

  /** The level of a valid point's interval. */
  public double confidence(int index) {
    return summary.oneConfidence ? summary.firstConfidence : job.point(index).confidence();
  }

  /** Whether some point draws random numbers. */
  public boolean sampled() {
    return summary.sampled;
  }

  public boolean adaptive(int index) {
    return points.adaptive[index];
  }

  /**
   * The result that a point's row shows: its estimate with any notes on its input, or its fault.
   */
  public Estimate complete(int index, @Nullable Estimate estimate) {
    if (estimate == null) {
      // The error names no file, so that it reads the same from the stored copy of the job.
      BookRow row = job.trade(index / job.scenarios());
      return Estimate.failed(
          !errors.has(index)
              ? "not priced"
              : (row == null ? "" : "line " + row.line() + ": ") + error(index));
    }
    return notes.has(index) ? estimate.withWarningsFirst(notes(index)) : estimate;
  }

  private List<Diagnostic> notes(int index) {
    List<Diagnostic> held = notes.get(index);
    return held != null ? held : WholeJobRemarks.ofRow(resolveAgain(index).notes);
  }

  private String error(int index) {
    String held = errors.get(index);
    if (held != null) {
      return held;
    }
    try {
      resolveAgain(index);
    } catch (BadInput e) {
      return e.reason();
    }
    return "not priced";
  }

  /** Repeats a point's check, to recover the notes or the error that there was no room to hold. */
  private Settings resolveAgain(int index) {
    BookRow row = job.trade(index / job.scenarios());
    Settings settings = new Settings();
    job.review(index, row, row == null ? List.of() : row.settings(), settings);
    return settings;
  }

  /** The first note on each topic that any point has, gravest first. */
  public List<String> notes() {
    return notesByTopic.values().stream()
        .sorted(Comparator.comparing(Diagnostic::severity))
        .map(note -> job.withFileName(note.text()))
        .toList();
  }

  /** The price, and each Greek that any point reports. */
  public List<Measure> measures() {
    List<Measure> ordered = MethodKeys.measures();
    ordered.retainAll(summary.measures);
    return ordered;
  }

  /** What else any point's engine reports. */
  public Set<Measure> extras() {
    return summary.extras;
  }

  /** The bytes that one thread needs, at most. */
  public long threadMemory() {
    return summary.memory;
  }
}

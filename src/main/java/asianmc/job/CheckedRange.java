package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.montecarlo.MonteCarloEngine;
import asianmc.job.files.BookRow;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.model.Normal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some successive points of a job, which one thread resolves and checks. {@link JobPlan} then takes
 * what it found, in the job's order.
 */
final class CheckedRange {
  private static final int MOST_SAMPLED_POINTS = 64;
  private static final long MOST_SAMPLED_PRICES = 50_000_000;

  /** {@code row} is null without a book. */
  record InvalidPoint(int index, @Nullable BookRow row, BadInput fault) {}

  record NotedPoint(int index, List<Diagnostic> notes) {}

  final PlanSummary summary = new PlanSummary();
  final List<InvalidPoint> invalid = new ArrayList<>();
  final List<NotedPoint> noted = new ArrayList<>();

  /** The points from {@code first} up to, but without, {@code end}; and likewise their trades. */
  final int first;

  final int end;
  final int firstTrade;
  final int endTrade;

  /** Counted from {@link #first} and {@link #firstTrade}. */
  final PointPlans points;

  private final Job job;

  /** A range of which nothing is known yet. */
  CheckedRange(Job job, int first, int end) {
    this.job = job;
    this.first = first;
    this.end = end;
    firstTrade = first / job.scenarios();
    endTrade = (end - 1) / job.scenarios() + 1;
    points = new PointPlans(job, end - first, endTrade - firstTrade);
  }

  /**
   * Checks a range. If it has only part of a trade, the caller must refuse that one's unread cells.
   */
  static CheckedRange of(Job job, CheckRanges ranges, int number) {
    CheckedRange range = new CheckedRange(job, ranges.first(number), ranges.first(number + 1));
    for (int trade = range.firstTrade; trade < range.endTrade; trade++) {
      int offset = trade * job.scenarios();
      range.check(
          trade,
          Math.max(0, range.first - offset),
          Math.min(job.scenarios(), range.end - offset),
          ranges.ofWholeTrades());
    }
    return range;
  }

  private void check(int trade, int from, int to, boolean whole) {
    BitSet read = new BitSet();
    int invalidBefore = invalid.size();
    BookRow row = job.trade(trade);
    try {
      List<Setting> cells = row == null ? List.of() : row.settings();
      points.quantities[trade - firstTrade] = row == null ? 1 : row.quantity();
      if (row != null) {
        job.bookMarkets().remember(trade, row);
      }
      for (int scenario = from; scenario < to; scenario++) {
        check(trade * job.scenarios() + scenario, row, cells, read);
      }
      if (whole && invalid.size() == invalidBefore) {
        UnreadKeys.refuse(job, cells, read);
      }
    } catch (BadInput e) {
      failAll(trade, from, to, row, e);
    }
    summary.read.or(read);
  }

  private void failAll(int trade, int from, int to, @Nullable BookRow row, BadInput fault) {
    if (row == null) {
      throw fault.at(job.file().origin);
    }
    for (int scenario = from; scenario < to; scenario++) {
      invalid.add(new InvalidPoint(trade * job.scenarios() + scenario, row, fault));
    }
  }

  private void check(int index, @Nullable BookRow row, List<Setting> cells, BitSet read) {
    Settings settings = new Settings();
    try {
      Point point = job.review(index, row, cells, settings);
      Effort effort = point.effort();
      points.set(index - first, point, effort);
      summary.add(index, point, effort);
      checkSamples(point);
      points.corrected[index - first] = Corrections.changed(point, settings, job);
      if (!settings.notes.isEmpty()) {
        List<Diagnostic> last = noted.isEmpty() ? List.of() : noted.get(noted.size() - 1).notes;
        noted.add(
            new NotedPoint(
                index, last.equals(settings.notes) ? last : List.copyOf(settings.notes)));
      }
    } catch (BadInput e) {
      if (row == null && !job.keepsGoing()) {
        throw job.axes().isEmpty() || e.is(Settings.MISSING_KEY)
            ? e
            : e.suffixed(" (at " + job.describe(index) + ")");
      }
      invalid.add(new InvalidPoint(index, row, e));
    }
    read.or(settings.read);
    summary.namedMarket = summary.namedMarket || job.markets().anyNamed(settings);
    summary.addDefaults(settings.defaults);
  }

  private void checkSamples(Point point) {
    if (job.samples() > 0
        && (job.size() > MOST_SAMPLED_POINTS
            || !point.problem().contract().averagesOnePrice()
            || point.problem().any(Normal.class)
            || !(point.engine() instanceof MonteCarloEngine engine)
            || (long) job.samples() * point.problem().nodes(engine.plan().steps())
                > MOST_SAMPLED_PRICES)) {
      throw new BadInput(
          "samples needs monte-carlo on one spot price or one future, a call or a put, at most "
              + MOST_SAMPLED_POINTS
              + " points, and at most "
              + MOST_SAMPLED_PRICES
              + " prices a point; lower it, or export from a smaller job");
    }
  }
}

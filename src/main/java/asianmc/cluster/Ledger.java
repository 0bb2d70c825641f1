package asianmc.cluster;

import asianmc.cluster.Outcome.Finished;
import asianmc.cluster.Outcome.Partial;
import asianmc.cluster.Task.Item;
import asianmc.engine.Simulation;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.result.Span;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The master's record of progress: the result of each finished point, and the tallies so far of
 * each unfinished one.
 */
public final class Ledger {
  private final Job job;
  private final JobPlan plan;
  private final PackedResults results;
  private final Map<Integer, SpanTallies> startedPoints = new HashMap<>();
  private final SearchLedger searches;
  private final @Nullable Segments segments;

  /** The points that have their results, or are invalid and will get none. */
  private final BitSet finished = new BitSet();

  private int unfinished;

  /**
   * What an outcome led to. Both parts are empty if its point just waits for spans that are already
   * scheduled.
   *
   * @param finished the results that it completed: its point's, and any that waited for that one
   * @param needed further blocks to simulate, for a tolerance or for a search's next trials
   */
  public record FollowUp(List<Finished> finished, List<Item> needed) {
    static final FollowUp NONE = new FollowUp(List.of(), List.of());
  }

  public Ledger(Job job, JobPlan plan) {
    this(job, plan, new PackedResults(plan.size()), null);
  }

  /** Without {@code segments}, every point is dealt by itself. */
  public Ledger(Job job, JobPlan plan, PackedResults results, @Nullable Segments segments) {
    this.segments = segments;
    this.job = job;
    this.plan = plan;
    this.results = results;
    searches = new SearchLedger(job, plan);
    for (int point = 0; point < plan.size(); point++) {
      if (plan.blocks(point) == 0) {
        finished.set(point);
      }
    }
    unfinished = plan.size() - finished.cardinality();
  }

  /** Records an outcome. One for a point that is already finished is ignored. */
  public FollowUp accept(Outcome outcome) {
    if (outcome instanceof Outcome.WholeSegment segment) {
      acceptSegment(segment);
      return FollowUp.NONE;
    }
    if (finished(outcome.point())) {
      return FollowUp.NONE;
    }
    if (outcome instanceof Finished result) {
      results.put(result.point(), result.packed());
      finished.set(result.point());
      startedPoints.remove(result.point());
      searches.forget(result.point());
      unfinished--;
      return FollowUp.NONE;
    }
    FollowUp followUp =
        outcome instanceof Partial partial && partial.trial() == null
            ? merge(partial)
            : searches.accept(outcome);
    followUp.finished().forEach(this::accept);
    return followUp;
  }

  private void acceptSegment(Outcome.WholeSegment segment) {
    int first = segment.point();
    if (Objects.requireNonNull(segments).keepsResults(first)) {
      JournalRecords.outcomes(segment.records()).forEach(this::accept);
      return;
    }
    int end = Segments.end(first, plan.size());
    unfinished -= end - first - finished.get(first, end).cardinality();
    finished.set(first, end);
  }

  @Nullable Segments segments() {
    return segments;
  }

  /**
   * Validates an outcome that was read from the journal, and returns it.
   *
   * @throws IllegalArgumentException if it is malformed. {@link #accept} throws the same for a span
   *     that does not fit this job.
   */
  public Outcome checked(Outcome outcome) {
    Objects.checkIndex(outcome.point(), plan.size());
    if (outcome instanceof Finished result) {
      Packing.estimate(result.packed());
    }
    return outcome;
  }

  private FollowUp merge(Partial partial) {
    int point = partial.point();
    SpanTallies tallies = startedPoints.get(point);
    if (tallies == null) {
      tallies = new SpanTallies(plan.blocks(point), plan.adaptive(point), () -> simulation(point));
    }
    SpanTallies.Merged merged = tallies.add(partial.span(), partial.tally());
    startedPoints.put(point, tallies);
    Estimate estimate = merged.estimate();
    if (estimate != null) {
      return new FollowUp(
          List.of(Packing.finished(point, estimate, job.book() != null)), List.of());
    }
    return merged.needed() == null
        ? FollowUp.NONE
        : new FollowUp(List.of(), List.of(new Item(point, merged.needed())));
  }

  private Simulation simulation(int point) {
    Simulation simulation = job.point(point).simulation();
    if (simulation == null) {
      throw new IllegalArgumentException("a point that draws no paths has no tallies");
    }
    return simulation;
  }

  /**
   * The blocks to simulate before the point's tolerance is first tested; all of them if it has
   * none.
   */
  Span opening(int point) {
    return Span.opening(plan.blocks(point), plan.adaptive(point));
  }

  /** Whether the point has its result, or is invalid and will get none. */
  public boolean finished(int point) {
    return finished.get(point);
  }

  /** The first unfinished point from this one on; if there is none, at least the job's size. */
  public int firstUnfinished(int from) {
    return finished.nextClearBit(from);
  }

  /** Whether the point has tallies, but no result yet. */
  public boolean started(int point) {
    return startedPoints.containsKey(point) || searches.started(point);
  }

  /** The points that are not finished, and have no tallies. */
  BitSet untouched() {
    BitSet untouched = new BitSet();
    untouched.set(0, plan.size());
    untouched.andNot(finished);
    startedPoints().forEach(untouched::clear);
    return untouched;
  }

  /** Those that have tallies but no result, in order. */
  IntStream startedPoints() {
    return Stream.concat(startedPoints.keySet().stream(), searches.startedPoints().stream())
        .mapToInt(Integer::intValue)
        .sorted();
  }

  /** The estimated nanoseconds of some whole points, before their tolerances are first tested. */
  double openingCost(int from, int to) {
    double cost = 0;
    for (int point = from; point < to; point++) {
      long blocks = plan.blocks(point);
      cost +=
          (blocks > 1 && plan.adaptive(point) ? opening(point).size(blocks) : blocks)
              * plan.blockCost(point);
    }
    return cost;
  }

  /** The blocks that a started point needs now, and for which there is no tally yet. */
  List<Item> missing(int point) {
    SpanTallies tallies = startedPoints.get(point);
    return tallies == null
        ? searches.missing(point)
        : tallies.missing().stream().map(span -> new Item(point, span)).toList();
  }

  /** The most blocks that the item's point can need, or its trial if it has one. */
  long blocks(Item item) {
    return item.trial() == null ? plan.blocks(item.point()) : searches.effort(item).blocks();
  }

  /** The estimated nanoseconds of one of those blocks. */
  double blockCost(Item item) {
    return item.trial() == null ? plan.blockCost(item.point()) : searches.effort(item).blockCost();
  }

  /** The estimated nanoseconds of the trials that started searches have yet to ask for. */
  double costOfLaterTrials() {
    return searches.costOfLaterTrials();
  }

  /**
   * Discards the tallies of unfinished points, as when they came from a release with other
   * numerics.
   */
  public void restartUnfinished() {
    startedPoints.clear();
    searches.clear();
  }

  /** How many valid points have no result yet. */
  public int unfinished() {
    return unfinished;
  }

  public JobPlan plan() {
    return plan;
  }

  /**
   * A point's row of results, with the plan's warnings; or the reason that it has no price. Another
   * thread may ask for one that it knows to be finished.
   */
  public Estimate estimate(int point) {
    byte[] packed = results.get(point);
    if (packed == null && plan.blocks(point) > 0 && finished(point)) {
      throw new IllegalStateException("the result of point " + point + " was not kept");
    }
    return plan.complete(point, packed == null ? null : Packing.estimate(packed));
  }
}

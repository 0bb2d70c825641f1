package asianmc.cluster;

import asianmc.cluster.Outcome.Finished;
import asianmc.cluster.Outcome.Partial;
import asianmc.cluster.Task.Item;
import asianmc.engine.Simulation;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.result.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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
    this(job, plan, new PackedResults(plan.size()));
  }

  public Ledger(Job job, JobPlan plan, PackedResults results) {
    this.job = job;
    this.plan = plan;
    this.results = results;
    searches = new SearchLedger(job, plan);
    for (int point = 0; point < plan.size(); point++) {
      unfinished += plan.blocks(point) > 0 ? 1 : 0;
    }
  }

  /** Records an outcome. One for a point that is already finished is ignored. */
  public FollowUp accept(Outcome outcome) {
    if (finished(outcome.point())) {
      return FollowUp.NONE;
    }
    if (outcome instanceof Finished finished) {
      results.put(finished.point(), finished.packed());
      startedPoints.remove(finished.point());
      searches.forget(finished.point());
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

  /**
   * Validates an outcome that was read from the journal, and returns it.
   *
   * @throws IllegalArgumentException if it is malformed. {@link #accept} throws the same for a span
   *     that does not fit this job.
   */
  public Outcome checked(Outcome outcome) {
    Objects.checkIndex(outcome.point(), plan.size());
    if (outcome instanceof Finished finished) {
      Packing.estimate(finished.packed());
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
    return results.has(point) || plan.blocks(point) == 0;
  }

  /** Whether the point has tallies, but no result yet. */
  public boolean started(int point) {
    return startedPoints.containsKey(point) || searches.started(point);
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

  /** A point's row of results, with the plan's warnings; or the reason that it has no price. */
  public Estimate estimate(int point) {
    byte[] packed = results.get(point);
    return plan.complete(point, packed == null ? null : Packing.estimate(packed));
  }
}

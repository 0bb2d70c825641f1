package asianmc.cluster;

import static java.util.Objects.requireNonNull;

import asianmc.cluster.Ledger.FollowUp;
import asianmc.cluster.Outcome.Partial;
import asianmc.cluster.Task.Item;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.Search;
import asianmc.engine.Simulation;
import asianmc.engine.Trial;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of the {@link Ledger} that leads the searches which are too long for one thread. It runs
 * a search until that asks for sampled trials, has their spans dealt like those of any point, and
 * runs it on when their tallies are complete. Replaying the journal takes the same steps.
 *
 * <p>Of the rows that share a search, as the months of a strip do, the first leads it, and the
 * others wait for that row's result.
 */
final class SearchLedger {
  private final Job job;
  private final JobPlan plan;
  private final Map<Integer, StartedSearch> started = new HashMap<>();

  /** By {@link Search#sharedPart}. */
  private final Map<Object, StartedSearch> leaders = new HashMap<>();

  private final Workspace space = new Workspace();

  /** A trial that lacks some of its tallies. */
  private record OpenTrial(Effort effort, SpanTallies tallies) {}

  private final class StartedSearch {
    final int point;
    final Search search;
    final @Nullable Object sharedPart;
    final Map<Trial, OpenTrial> open = new LinkedHashMap<>();

    /** Those of the trials that the search last asked for which are complete. */
    final Map<Trial, Estimate> complete = new HashMap<>();

    final List<Integer> waitingPoints = new ArrayList<>();

    /** The plan's cost of this row and the waiting ones, less that of the blocks asked for. */
    double costLeft;

    StartedSearch(int point, Search search) {
      this.point = point;
      this.search = search;
      sharedPart = search.sharedPart();
      costLeft = plan.blockCost(point);
    }

    /** Gives the search its estimates, or opens the trials that lack one and suspends it. */
    List<Estimate> estimates(Map<Trial, Point> trials) {
      complete.keySet().retainAll(trials.keySet());
      trials.forEach(
          (trial, trialPoint) -> {
            if (!complete.containsKey(trial)) {
              begin(trial, trialPoint);
            }
          });
      if (!open.isEmpty()) {
        throw new Search.Suspended();
      }
      return trials.keySet().stream().map(trial -> requireNonNull(complete.get(trial))).toList();
    }

    /** A trial that draws no paths, as at a volatility of 0, is priced here. */
    private void begin(Trial trial, Point trialPoint) {
      Simulation simulation = trialPoint.simulation();
      if (simulation == null) {
        complete.put(trial, trialPoint.price(space));
        return;
      }
      Effort effort = simulation.effort();
      open.put(
          trial,
          new OpenTrial(
              effort, new SpanTallies(effort.blocks(), effort.adaptive(), () -> simulation)));
    }

    Item askFor(Trial trial, Span span) {
      Effort effort = requireNonNull(open.get(trial)).effort;
      costLeft -= span.size(effort.blocks()) * effort.blockCost();
      return new Item(point, trial, span, null);
    }
  }

  SearchLedger(Job job, JobPlan plan) {
    this.job = job;
    this.plan = plan;
  }

  /** Takes a search that a worker has handed back, or the tally of a trial. */
  FollowUp accept(Outcome outcome) {
    FollowUp followUp = new FollowUp(new ArrayList<>(), new ArrayList<>());
    if (!started(outcome.point())) {
      // A tally of a search that has not started comes from the journal, and must not wait.
      start(outcome.point(), !(outcome instanceof Partial), followUp);
    }
    StartedSearch state = started.get(outcome.point());
    if (state != null && outcome instanceof Partial partial) {
      merge(state, partial, followUp);
    }
    return followUp;
  }

  private void start(int point, boolean mayWait, FollowUp followUp) {
    Search search = job.point(point).search();
    if (search == null) {
      throw new IllegalArgumentException("a point without an unknown has no trials");
    }
    StartedSearch state = new StartedSearch(point, search);
    StartedSearch leader =
        state.sharedPart == null ? null : leaders.putIfAbsent(state.sharedPart, state);
    if (leader != null && mayWait) {
      leader.waitingPoints.add(point);
      leader.costLeft += state.costLeft;
    } else {
      started.put(point, state);
      advance(state, followUp);
    }
  }

  private void merge(StartedSearch state, Partial partial, FollowUp followUp) {
    Trial trial = requireNonNull(partial.trial());
    OpenTrial open = state.open.get(trial);
    if (open == null) {
      // The journal has a trial that is not needed now, since another row has found the strike.
      return;
    }
    SpanTallies.Merged merged = open.tallies.add(partial.span(), partial.tally());
    if (merged.needed() != null) {
      followUp.needed().add(state.askFor(trial, merged.needed()));
    } else if (merged.estimate() != null) {
      state.open.remove(trial);
      state.complete.put(trial, merged.estimate());
      if (state.open.isEmpty()) {
        advance(state, followUp);
      }
    }
  }

  /** Runs a search that has no open trial, to its next ones or to its end. */
  private void advance(StartedSearch state, FollowUp followUp) {
    Estimate result;
    try {
      result = state.search.run(state::estimates);
    } catch (Search.Suspended awaitingTallies) {
      for (Item item : missing(state.point)) {
        followUp
            .needed()
            .add(state.askFor(requireNonNull(item.trial()), requireNonNull(item.span())));
      }
      return;
    }
    forget(state.point);
    followUp.finished().add(Packing.finished(state.point, result, job.book() != null));
    state.waitingPoints.forEach(waiting -> start(waiting, true, followUp));
  }

  /** Drops a point's search, if it has one here. */
  void forget(int point) {
    StartedSearch state = started.isEmpty() ? null : started.remove(point);
    if (state != null && state.sharedPart != null) {
      leaders.remove(state.sharedPart, state);
    }
  }

  void clear() {
    started.clear();
    leaders.clear();
  }

  boolean started(int point) {
    return started.containsKey(point);
  }

  Set<Integer> startedPoints() {
    return started.keySet();
  }

  /** The spans of a started search's open trials for which there is no tally yet. */
  List<Item> missing(int point) {
    List<Item> items = new ArrayList<>();
    requireNonNull(started.get(point))
        .open
        .forEach(
            (trial, open) ->
                open.tallies
                    .missing()
                    .forEach(span -> items.add(new Item(point, trial, span, null))));
    return items;
  }

  /** The effort of an item's trial, which must be open. */
  Effort effort(Item item) {
    StartedSearch state = requireNonNull(started.get(item.point()));
    return requireNonNull(state.open.get(item.trial())).effort;
  }

  double costOfLaterTrials() {
    return started.values().stream().mapToDouble(state -> Math.max(0, state.costLeft)).sum();
  }
}

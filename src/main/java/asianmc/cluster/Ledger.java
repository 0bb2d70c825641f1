package asianmc.cluster;

import static java.util.Objects.requireNonNull;

import asianmc.cluster.Outcome.Finished;
import asianmc.cluster.Outcome.Partial;
import asianmc.engine.Simulation;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.result.Span;
import asianmc.result.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of each point. Tallies merge as their siblings arrive, so few are ever held. */
public final class Ledger {
  private final Job job;
  private final JobPlan survey;
  private final PackedResults results;
  private final Map<Integer, Open> open = new HashMap<>();
  private int unfinished;

  /** A point that has some tallies, and the span that it must fill before it is next looked at. */
  private static final class Open {
    final Map<Span, Tally> tallies = new HashMap<>();
    Span goal;

    /** Resolved when its tolerance is first tested, and kept for each later test. */
    @Nullable Simulation simulation;

    Open(Span goal) {
      this.goal = goal;
    }
  }

  /** What follows from an outcome: a point's result, or more blocks for it, or neither. */
  public record Sequel(@Nullable Finished finished, @Nullable Span needed) {
    static final Sequel NONE = new Sequel(null, null);
  }

  public Ledger(Job job, JobPlan survey) {
    this(job, survey, new PackedResults(survey.size()));
  }

  public Ledger(Job job, JobPlan survey, PackedResults results) {
    this.job = job;
    this.survey = survey;
    this.results = results;
    for (int point = 0; point < survey.size(); point++) {
      unfinished += survey.blocks(point) > 0 ? 1 : 0;
    }
  }

  public Sequel accept(Outcome outcome) {
    if (finished(outcome.point())) {
      return Sequel.NONE;
    }
    if (outcome instanceof Finished finished) {
      results.put(finished.point(), finished.packed());
      open.remove(finished.point());
      unfinished--;
      return Sequel.NONE;
    }
    return merge((Partial) outcome);
  }

  /** Throws {@link IllegalArgumentException} for a stored outcome that this job cannot have had. */
  public Outcome checked(Outcome outcome) {
    long blocks = survey.blocks(outcome.point());
    if (outcome instanceof Finished finished) {
      Packing.estimate(finished.packed());
    } else if (outcome instanceof Partial partial && !partial.span().fits(blocks)) {
      throw new IllegalArgumentException("no such span");
    }
    return outcome;
  }

  private Sequel merge(Partial partial) {
    int point = partial.point();
    long blocks = survey.blocks(point);
    Open state = open.computeIfAbsent(point, same -> new Open(opening(point)));
    Span span = partial.span();
    Tally tally = partial.tally();
    // A worker that had the whole point has tested the tolerance on all shorter spans.
    state.goal = span.level() > state.goal.level() ? span : state.goal;
    while (span.level() < state.goal.level()) {
      Span sibling = span.sibling();
      Tally other = state.tallies.remove(sibling);
      if (other == null && sibling.size(blocks) > 0) {
        state.tallies.put(span, tally);
        return Sequel.NONE;
      }
      tally =
          other == null
              ? tally
              : sibling.first() < span.first() ? other.merge(tally) : tally.merge(other);
      span = span.parent();
    }
    Simulation simulation =
        state.simulation == null ? job.point(point).simulation() : state.simulation;
    if (simulation == null) {
      throw new IllegalArgumentException("a point that draws no paths has no tallies");
    }
    if (span.end() < blocks && !simulation.settled(tally)) {
      state.tallies.put(span, tally);
      state.goal = span.parent();
      state.simulation = simulation;
      return new Sequel(null, span.sibling());
    }
    Finished finished = Packing.finished(point, simulation.estimate(tally), job.book() != null);
    accept(finished);
    return new Sequel(finished, null);
  }

  Span opening(int point) {
    return Span.opening(survey.blocks(point), survey.adaptive(point));
  }

  /** Whether the point has its result, or is invalid and will get none. */
  public boolean finished(int point) {
    return results.has(point) || survey.blocks(point) == 0;
  }

  /** Whether the point has tallies, but no result yet. */
  public boolean started(int point) {
    return open.containsKey(point);
  }

  /** The spans that a started point still lacks. */
  List<Span> missing(int point) {
    Open state = requireNonNull(open.get(point));
    List<Span> spans = new ArrayList<>();
    Deque<Span> candidates = new ArrayDeque<>(List.of(state.goal));
    while (!candidates.isEmpty()) {
      Span span = candidates.pop();
      if (span.size(survey.blocks(point)) == 0 || state.tallies.containsKey(span)) {
        continue;
      }
      if (state.tallies.keySet().stream()
          .anyMatch(known -> known.first() >= span.first() && known.end() <= span.end())) {
        candidates.push(span.right());
        candidates.push(span.left());
      } else {
        spans.add(span);
      }
    }
    return spans;
  }

  /** Forgets the unfinished points' tallies. */
  public void restartUnfinished() {
    open.clear();
  }

  public int unfinished() {
    return unfinished;
  }

  public JobPlan survey() {
    return survey;
  }

  /** A point's row. */
  public Estimate estimate(int point) {
    byte[] packed = results.get(point);
    return survey.complete(point, packed == null ? null : Packing.estimate(packed));
  }
}

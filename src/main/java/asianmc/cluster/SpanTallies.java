package asianmc.cluster;

import asianmc.engine.Simulation;
import asianmc.result.Estimate;
import asianmc.result.Span;
import asianmc.result.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The tallies so far of one simulation: that of a point, or of one trial of its search.
 *
 * <p>Tallies arrive in any order. Each is merged with its sibling in the tree of spans as soon as
 * both are here, so few are held, and the sums do not depend on the order of arrival. Once the
 * target span is complete, the tolerance is tested: the simulation is either finished, or its
 * target doubles.
 */
final class SpanTallies {
  private final long blocks;
  private final Supplier<Simulation> resolver;
  private final Map<Span, Tally> tallies = new HashMap<>();

  /** The span that must be complete before the tolerance is next tested. */
  private Span target;

  /** Resolved when the tolerance is first tested, and kept for each later test. */
  private @Nullable Simulation simulation;

  /**
   * What a tally led to. Both parts are null while spans that are already scheduled are awaited.
   *
   * @param estimate the result, if this tally completed it
   * @param needed further blocks to simulate, if the tolerance is not met
   */
  record Merged(@Nullable Estimate estimate, @Nullable Span needed) {}

  SpanTallies(long blocks, boolean adaptive, Supplier<Simulation> resolver) {
    this.blocks = blocks;
    this.resolver = resolver;
    target = Span.opening(blocks, adaptive);
  }

  /** Throws {@link IllegalArgumentException} if the span is not one of this simulation's. */
  Merged add(Span arrived, Tally ofArrived) {
    if (!arrived.fits(blocks)) {
      throw new IllegalArgumentException("no such span");
    }
    Span span = arrived;
    Tally tally = ofArrived;
    // A span beyond the target comes from a worker that had the whole point, and has already
    // tested the tolerance on each shorter span.
    target = span.level() > target.level() ? span : target;
    while (span.level() < target.level()) {
      Span sibling = span.sibling();
      Tally other = tallies.remove(sibling);
      if (other == null && sibling.size(blocks) > 0) {
        tallies.put(span, tally);
        return new Merged(null, null);
      }
      tally =
          other == null
              ? tally
              : sibling.first() < span.first() ? other.merge(tally) : tally.merge(other);
      span = span.parent();
    }
    if (simulation == null) {
      simulation = resolver.get();
    }
    if (span.end() < blocks && !simulation.settled(tally)) {
      tallies.put(span, tally);
      target = span.parent();
      return new Merged(null, span.sibling());
    }
    return new Merged(simulation.estimate(tally), null);
  }

  /** The largest spans within the target for which there is no tally yet. */
  List<Span> missing() {
    List<Span> spans = new ArrayList<>();
    Deque<Span> candidates = new ArrayDeque<>(List.of(target));
    while (!candidates.isEmpty()) {
      Span span = candidates.pop();
      if (span.size(blocks) == 0 || tallies.containsKey(span)) {
        continue;
      }
      if (tallies.keySet().stream()
          .anyMatch(known -> known.first() >= span.first() && known.end() <= span.end())) {
        candidates.push(span.right());
        candidates.push(span.left());
      } else {
        spans.add(span);
      }
    }
    return spans;
  }
}

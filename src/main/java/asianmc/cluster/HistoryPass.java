package asianmc.cluster;

import asianmc.result.Span;
import asianmc.risk.HistorySums;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The progress of one pass over a history. Its pieces are the leaves of the fixed tree of {@link
 * Span}. Sums merge with their sibling as soon as both are here, so few are held, and the total
 * does not depend on the order of arrival.
 */
final class HistoryPass {
  final HistoryPieces pieces;
  private final Span root;
  private final Map<Span, HistorySums> held = new HashMap<>();

  /** Pieces that were in a task, and came back undone. */
  private final Deque<Integer> returned = new ArrayDeque<>();

  /** No piece from this one on has been in a task. */
  private int next;

  private long revaluationsDone;
  private double doneCost;

  HistoryPass(HistoryPieces pieces) {
    this.pieces = pieces;
    root = Span.covering(pieces.count());
  }

  /** Whether a piece is neither finished nor in a task. */
  boolean hasWaiting() {
    while (next < pieces.count() && covers(new Span(0, next))) {
      next++;
    }
    return !returned.isEmpty() || next < pieces.count();
  }

  /** Call this only after {@link #hasWaiting}. */
  int take() {
    return returned.isEmpty() ? next++ : returned.removeFirst();
  }

  void putBack(int piece) {
    returned.addLast(piece);
  }

  /** Records the sums of some pieces. Sums that are already here are ignored. */
  void add(Span finished, HistorySums sums) {
    if (!finished.fits(pieces.count()) || covers(finished)) {
      return;
    }
    for (long k = 0; k < finished.size(pieces.count()); k++) {
      revaluationsDone += pieces.revaluations((int) (finished.first() + k));
      doneCost += pieces.cost((int) (finished.first() + k));
    }
    Span span = finished;
    HistorySums merged = sums;
    for (; span.level() < root.level(); span = span.parent()) {
      Span sibling = span.sibling();
      HistorySums other = held.remove(sibling);
      if (other != null) {
        merged = sibling.first() < span.first() ? other.merge(merged) : merged.merge(other);
      } else if (sibling.size(pieces.count()) > 0) {
        break;
      }
    }
    held.put(span, merged);
  }

  private boolean covers(Span part) {
    for (Span span = part; span.level() <= root.level(); span = span.parent()) {
      if (held.containsKey(span)) {
        return true;
      }
    }
    return false;
  }

  /** All the finished work, in as few sums as the tree allows. */
  Map<Span, HistorySums> held() {
    return held;
  }

  /** Null until every piece is finished. */
  @Nullable HistorySums total() {
    return held.get(root);
  }

  long revaluationsDone() {
    return revaluationsDone;
  }

  double doneCost() {
    return doneCost;
  }
}

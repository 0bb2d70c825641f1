package asianmc.cluster;

import asianmc.cluster.Task.Item;
import asianmc.result.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The work that is not yet in any task: points that nobody has started, the missing spans of blocks
 * of the others, and after them all the pieces of any historical days. {@link TaskQueue} takes each
 * new task from here.
 *
 * <p>All costs are the job plan's estimates, in nanoseconds of one core.
 */
final class Backlog {
  /** The most items in one task, which keeps its messages small. */
  private static final int MAX_ITEMS = 20_000;

  /**
   * A lower limit for few threads: every garbage collection copies a running task's items and
   * outcomes.
   */
  private static final int MAX_ITEMS_PER_THREAD = 2_000;

  /** A segment's answer is a few hundred kilobytes, and with many buckets a few megabytes. */
  private static final int MAX_SEGMENTS_PER_THREAD = 4;

  /** The segments that were found to be begun or too costly. */
  private final BitSet dealtSingly = new BitSet();

  private final Ledger ledger;
  private final @Nullable HistoryLedger history;
  private final BitSet untouched;
  private final Deque<Item> spans = new ArrayDeque<>();

  /** No point below this index is untouched. */
  private int firstUntouched;

  private double cost;

  /** Starts with everything that the ledger lacks, so that a resumed run repeats no work. */
  Backlog(Ledger ledger, @Nullable HistoryLedger history) {
    this.history = history;
    this.ledger = ledger;
    untouched = ledger.untouched();
    for (int from = untouched.nextSetBit(0); from >= 0; ) {
      int to = untouched.nextClearBit(from);
      cost += ledger.openingCost(from, to);
      from = untouched.nextSetBit(to);
    }
    ledger.startedPoints().forEach(point -> ledger.missing(point).forEach(this::add));
  }

  /**
   * Adds work, or returns it from a task. Spans go to the front, so that started points finish
   * first.
   */
  void add(Item item) {
    if (history != null && item.point() < 0) {
      history.putBack(item);
      return;
    }
    if (item.isSegment()) {
      pointsOf(item).forEach(this::add);
      return;
    }
    cost += cost(item);
    if (item.span() == null) {
      untouched.set(item.point());
      firstUntouched = Math.min(firstUntouched, item.point());
    } else {
      spans.addFirst(item);
    }
  }

  /** A segment's valid points, each as an item of its own. */
  List<Item> pointsOf(Item segment) {
    return IntStream.range(segment.point(), end(segment.point()))
        .filter(point -> ledger.plan().blocks(point) > 0)
        .mapToObj(point -> new Item(point, null))
        .toList();
  }

  private int end(int firstOfSegment) {
    return Segments.end(firstOfSegment, ledger.plan().size());
  }

  /** Whether there is nothing to take now. */
  boolean isEmpty() {
    return !hasPoints() && (history == null || !history.ready());
  }

  private boolean hasPoints() {
    return !spans.isEmpty() || !untouched.isEmpty();
  }

  /** The estimated cost of everything here, including the days that must wait for the points. */
  double cost() {
    return (hasPoints() ? Math.max(0, cost) : 0) + (history == null ? 0 : history.waitingCost());
  }

  double cost(Item item) {
    if (item.isSegment()) {
      return ledger.openingCost(item.point(), end(item.point()));
    }
    return history != null && item.point() < 0
        ? history.cost(item.point())
        : blocks(item) * ledger.blockCost(item);
  }

  /**
   * Removes the items for one task: about {@code budget} nanoseconds of work, but at least one
   * block for each thread. A span that exceeds the rest of the budget is halved until it fits, and
   * the unused halves stay here.
   *
   * @param maxSegmentCost a costlier segment is dealt point by point
   */
  List<Item> take(double budget, int threads, double maxSegmentCost) {
    if (history != null && !hasPoints()) {
      return history.take(budget, threads);
    }
    List<Item> items = new ArrayList<>();
    double budgetLeft = budget;
    long blocksNeeded = threads;
    long maxItems = Math.min(MAX_ITEMS, (long) MAX_ITEMS_PER_THREAD * threads);
    int segments = 0;
    while (hasPoints() && (budgetLeft > 0 || blocksNeeded > 0) && items.size() < maxItems) {
      if (segments == MAX_SEGMENTS_PER_THREAD * threads) {
        break;
      }
      Item segment = spans.isEmpty() ? nextSegment(maxSegmentCost) : null;
      if (segment != null) {
        items.add(segment);
        segments++;
        budgetLeft -= cost(segment);
        blocksNeeded--;
        continue;
      }
      Item item = spans.isEmpty() ? nextPoint(budget / threads / 2) : spans.removeFirst();
      cost -= cost(item);
      Span span = item.span();
      // With over half of the budget used, leave a large span for the next task, rather than
      // splitting it into small pieces.
      if (span != null && cost(item) > budgetLeft && budgetLeft < budget / 2 && blocksNeeded <= 0) {
        add(item);
        break;
      }
      while (span != null && blocks(item) > Math.max(1, blocksNeeded) && cost(item) > budgetLeft) {
        if (span.right().size(ledger.blocks(item)) > 0) {
          add(item.with(span.right()));
        }
        span = span.left();
        item = item.with(span);
      }
      items.add(item);
      budgetLeft -= cost(item);
      blocksNeeded -= blocks(item);
    }
    return items;
  }

  /** The segment of the next untouched point, if all of it is untouched and it is cheap enough. */
  private @Nullable Item nextSegment(double maxCost) {
    Segments segments = ledger.segments();
    firstUntouched = untouched.nextSetBit(firstUntouched);
    int first = firstUntouched - firstUntouched % Segments.POINTS;
    if (segments == null || dealtSingly.get(first / Segments.POINTS)) {
      return null;
    }
    int end = end(first);
    boolean whole = true;
    for (int point = first; whole && point < end; point++) {
      whole = untouched.get(point) || ledger.plan().blocks(point) == 0;
    }
    double segmentCost = ledger.openingCost(first, end);
    if (!whole || segmentCost > maxCost) {
      dealtSingly.set(first / Segments.POINTS);
      return null;
    }
    untouched.clear(first, end);
    cost -= segmentCost;
    return new Item(first, null, segments.order(first).pack());
  }

  /**
   * The next untouched point. If it costs more than {@code maxWholeCost} it goes as a span, which
   * threads and ranks can share.
   */
  private Item nextPoint(double maxWholeCost) {
    firstUntouched = untouched.nextSetBit(firstUntouched);
    untouched.clear(firstUntouched);
    Item whole = new Item(firstUntouched, null);
    return blocks(whole) > 1 && cost(whole) > maxWholeCost
        ? new Item(firstUntouched, ledger.opening(firstUntouched))
        : whole;
  }

  /** For a whole point, counts only the blocks before its tolerance is first tested. */
  private long blocks(Item item) {
    Span span = item.span();
    return (span == null ? ledger.opening(item.point()) : span).size(ledger.blocks(item));
  }
}

package asianmc.cluster;

import asianmc.cluster.Task.Item;
import asianmc.job.JobPlan;
import asianmc.result.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The work that has not been dealt: untouched points, and spans of points that are under way. */
final class Backlog {
  private static final int MOST_ITEMS = 20_000;

  /** A task's items and outcomes are copied by each garbage collection until it ends. */
  private static final int MOST_ITEMS_A_THREAD = 2_000;

  private final Ledger ledger;
  private final JobPlan survey;
  private final BitSet untouched = new BitSet();
  private final Deque<Item> spans = new ArrayDeque<>();
  private int cursor;
  private double cost;

  Backlog(Ledger ledger) {
    this.ledger = ledger;
    survey = ledger.survey();
    for (int point = 0; point < survey.size(); point++) {
      if (ledger.started(point)) {
        for (Span span : ledger.missing(point)) {
          add(new Item(point, span));
        }
      } else if (!ledger.finished(point)) {
        add(new Item(point, null));
      }
    }
  }

  void add(Item item) {
    cost += cost(item);
    if (item.span() == null) {
      untouched.set(item.point());
      cursor = Math.min(cursor, item.point());
    } else {
      spans.addFirst(item);
    }
  }

  boolean isEmpty() {
    return spans.isEmpty() && untouched.isEmpty();
  }

  /** In estimated nanoseconds of one core. */
  double cost() {
    return isEmpty() ? 0 : Math.max(0, cost);
  }

  double cost(Item item) {
    return blocks(item) * survey.blockCost(item.point());
  }

  /**
   * Takes about {@code budget} of work, and at least a block for each thread. A point that is large
   * beside one thread's share goes as a span, which can be cut and shared.
   */
  List<Item> take(double budget, int threads) {
    List<Item> items = new ArrayList<>();
    double left = budget;
    long wanted = threads;
    long most = Math.min(MOST_ITEMS, (long) MOST_ITEMS_A_THREAD * threads);
    while (!isEmpty() && (left > 0 || wanted > 0) && items.size() < most) {
      Item item = spans.isEmpty() ? nextPoint(budget / threads / 2) : spans.removeFirst();
      cost -= cost(item);
      Span span = item.span();
      // Once most of the budget is spent, a large span waits for the next task instead of being cut
      // fine.
      if (span != null && cost(item) > left && left < budget / 2 && wanted <= 0) {
        add(item);
        break;
      }
      while (span != null && blocks(item) > Math.max(1, wanted) && cost(item) > left) {
        if (span.right().size(survey.blocks(item.point())) > 0) {
          add(new Item(item.point(), span.right()));
        }
        span = span.left();
        item = new Item(item.point(), span);
      }
      items.add(item);
      left -= cost(item);
      wanted -= blocks(item);
    }
    return items;
  }

  private Item nextPoint(double largest) {
    cursor = untouched.nextSetBit(cursor);
    untouched.clear(cursor);
    Item whole = new Item(cursor, null);
    return blocks(whole) > 1 && cost(whole) > largest
        ? new Item(cursor, ledger.opening(cursor))
        : whole;
  }

  private long blocks(Item item) {
    Span span = item.span();
    return (span == null ? ledger.opening(item.point()) : span).size(survey.blocks(item.point()));
  }
}

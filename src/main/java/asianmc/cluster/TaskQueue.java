package asianmc.cluster;

import asianmc.cluster.Task.Item;
import asianmc.job.JobPlan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Deals tasks sized to each rank's measured speed, smaller towards the end so that all finish
 * together. It is told the time, and does no I/O, so a simulation can drive it as it is.
 */
public final class TaskQueue {
  /** A rank holds one task to work on and one to start next, so that it never waits for a reply. */
  private static final int DEPTH = 2;

  /** A task takes at most this share of the time that is left. */
  private static final double SHARE_OF_REST = 1.0 / 6;

  private static final double SHORTEST_SECONDS = 0.002;

  /** A task that takes this many times its expected time is dealt again to an idle rank. */
  private static final double OVERDUE = 2.5;

  private final Ledger ledger;
  private final Backlog backlog;
  private final double taskSeconds;
  private final List<Rank> ranks = new ArrayList<>();
  private final Map<Long, Dealt> dealt = new LinkedHashMap<>();
  private double totalSpeed;
  private double dealtCost;
  private double doneCost;
  private long nextId;

  private static final class Rank {
    final int threads;
    final Set<Long> tasks = new HashSet<>();

    /** Estimated nanoseconds of work done per second. It starts low: a cold JVM is slow. */
    double speed;

    Rank(int threads) {
      this.threads = threads;
      speed = threads * 1e8;
    }
  }

  private static final class Dealt {
    final Task task;
    final double cost;
    double due;
    int holders;

    Dealt(Task task, double cost) {
      this.task = task;
      this.cost = cost;
    }
  }

  /** {@code taskSeconds} is how long a task should take while plenty of work is left. */
  public TaskQueue(Ledger ledger, double taskSeconds) {
    this.ledger = ledger;
    this.taskSeconds = taskSeconds;
    backlog = new Backlog(ledger);
    JobPlan survey = ledger.survey();
    for (int point = 0; point < survey.size(); point++) {
      doneCost += survey.blocks(point) == 0 ? 0 : backlog.cost(new Item(point, null));
    }
    doneCost = Math.max(0, doneCost - backlog.cost());
  }

  /** Adds a rank, and returns its number here. */
  public int join(int threads) {
    Rank rank = new Rank(threads);
    ranks.add(rank);
    totalSpeed += rank.speed;
    return ranks.size() - 1;
  }

  /** The rank's next task, or null if it has enough or there is none. {@code now} is in seconds. */
  public @Nullable Task next(int number, double now) {
    Rank rank = ranks.get(number);
    if (rank.tasks.size() >= DEPTH) {
      return null;
    }
    Dealt next = !backlog.isEmpty() ? cut(rank) : rank.tasks.isEmpty() ? overdue(now) : null;
    if (next == null) {
      return null;
    }
    double queued = next.cost;
    for (long id : rank.tasks) {
      queued += dealt.containsKey(id) ? dealt.get(id).cost : 0;
    }
    next.due = now + 0.1 + OVERDUE * queued / rank.speed;
    next.holders++;
    rank.tasks.add(next.task.id());
    return next.task;
  }

  private Dealt cut(Rank rank) {
    double seconds =
        Math.min(
            taskSeconds, Math.max(SHORTEST_SECONDS, SHARE_OF_REST * backlog.cost() / totalSpeed));
    List<Item> items = backlog.take(seconds * rank.speed, rank.threads);
    double cost = items.stream().mapToDouble(backlog::cost).sum();
    Dealt next = new Dealt(new Task(nextId++, items, seconds * rank.speed / rank.threads), cost);
    dealt.put(next.task.id(), next);
    dealtCost += cost;
    return next;
  }

  private @Nullable Dealt overdue(double now) {
    for (Dealt candidate : dealt.values()) {
      if (now > candidate.due) {
        return candidate;
      }
    }
    return null;
  }

  /** Takes a task's results, and returns what is new, for the journal. The first answer wins. */
  public List<Outcome> complete(int number, Message.Done done) {
    Rank rank = ranks.get(number);
    rank.tasks.remove(done.task());
    Dealt finished = dealt.remove(done.task());
    if (finished == null) {
      return List.of();
    }
    List<Outcome> news = new ArrayList<>();
    Set<Integer> reached = new HashSet<>();
    for (Outcome outcome : done.outcomes()) {
      Ledger.Sequel sequel = ledger.accept(outcome);
      Outcome conclusion = sequel.finished();
      news.add(conclusion != null ? conclusion : outcome);
      reached.add(outcome.point());
      if (sequel.needed() != null) {
        backlog.add(new Item(outcome.point(), sequel.needed()));
      }
    }
    double cost = finished.cost;
    for (Item item : finished.task.items()) {
      if (!reached.contains(item.point())) {
        backlog.add(item);
        cost -= backlog.cost(item);
      }
    }
    dealtCost -= finished.cost;
    doneCost += cost;
    // A speed may fall at once, but only doubles, so that one lucky task cannot make the next huge.
    double measured = cost * rank.threads / Math.max(1e-6, done.busyNanos() * 1e-9);
    setSpeed(rank, Math.max(1, Math.min(measured, 2 * rank.speed)));
    return news;
  }

  /** Takes back the tasks of a rank that has gone. */
  public void leave(int number) {
    Rank rank = ranks.get(number);
    for (long id : rank.tasks) {
      Dealt held = dealt.get(id);
      if (held != null && --held.holders == 0) {
        dealt.remove(id);
        dealtCost -= held.cost;
        held.task.items().forEach(backlog::add);
      }
    }
    rank.tasks.clear();
    setSpeed(rank, 0);
  }

  private void setSpeed(Rank rank, double speed) {
    totalSpeed += speed - rank.speed;
    rank.speed = speed;
  }

  public boolean finished() {
    return ledger.unfinished() == 0;
  }

  /** The share of the known work that is done. A tolerance may yet ask for more. */
  public double progress() {
    return finished() ? 1 : doneCost / (doneCost + dealtCost + backlog.cost());
  }

  /** At the speeds measured so far. */
  public double secondsLeft() {
    return finished() ? 0 : (dealtCost + backlog.cost()) / totalSpeed;
  }
}

package asianmc.cluster;

import asianmc.cluster.Task.Item;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which work each rank gets next. A task is sized to take {@code taskSeconds} at its rank's
 * measured speed, and tasks shrink towards the end of the job so that all ranks finish together.
 * When no new work is left, an idle rank gets a copy of an overdue task, and the first answer
 * counts.
 *
 * <p>Costs are the job plan's estimates, in nanoseconds of one core; a speed is cost per second.
 * The queue reads no clock and does no I/O, so a simulated cluster can drive it.
 */
public final class TaskQueue {
  /** A rank holds one task to work on and one to start next, so that it never waits for a reply. */
  private static final int TASKS_PER_RANK = 2;

  /** A task is sized to at most this fraction of the time that the whole backlog still needs. */
  private static final double MAX_SHARE_OF_TIME_LEFT = 1.0 / 6;

  /** Shorter tasks would cost more in messages than they gain in balance. */
  private static final double MIN_TASK_SECONDS = 0.002;

  /**
   * Nor is a task shorter than this share of the whole job's time, which bounds the wait at the
   * end. On many ranks, shorter ones would all come at once, and cut up points that the master must
   * then put together.
   */
  private static final double MIN_SHARE_OF_JOB = 1.0 / 2000;

  /** One thread does a whole segment, so it may cost only this share of a task's time. */
  private static final double MAX_SEGMENT_SHARE_OF_TASK = 0.25;

  /** Segments that cost over {@link #SMALL_SEGMENT_NANOS} must be this many for each thread. */
  private static final int MIN_SEGMENTS_PER_THREAD = 8;

  private static final double SMALL_SEGMENT_NANOS = 3e7;

  /** A task is overdue after this multiple of its expected time. */
  private static final double OVERDUE_FACTOR = 2.5;

  private final Ledger ledger;
  private final @Nullable HistoryLedger history;
  private final Backlog backlog;
  private final double taskSeconds;
  private final List<RankState> ranks = new ArrayList<>();
  private final Map<Long, PendingTask> pending = new LinkedHashMap<>();
  private int totalThreads;
  private double totalSpeed;
  private double pendingCost;
  private double doneCost;
  private long nextId;

  private static final class RankState {
    final int threads;
    final Set<Long> tasks = new HashSet<>();

    /** Estimated nanoseconds of work done per second. It starts low: a cold JVM is slow. */
    double speed;

    RankState(int threads) {
      this.threads = threads;
      speed = threads * 1e8;
    }
  }

  /** A task that has been sent out, and not yet answered. */
  private static final class PendingTask {
    final Task task;
    final double cost;

    /** The time in seconds after which the task is overdue. */
    double due;

    /** How many ranks have been sent the task. */
    int holders;

    PendingTask(Task task, double cost) {
      this.task = task;
      this.cost = cost;
    }
  }

  /** For a job without historical days. */
  public TaskQueue(Ledger ledger, double taskSeconds) {
    this(ledger, null, taskSeconds);
  }

  /** {@code taskSeconds} is how long a task should take while plenty of work is left. */
  public TaskQueue(Ledger ledger, @Nullable HistoryLedger history, double taskSeconds) {
    this.history = history;
    this.ledger = ledger;
    this.taskSeconds = taskSeconds;
    backlog = new Backlog(ledger, history);
    doneCost = ledger.openingCost(0, ledger.plan().size());
    doneCost += history == null ? 0 : history.doneCost() + history.waitingCost();
    doneCost = Math.max(0, doneCost - costLeft());
  }

  /** Adds a rank, and returns the number by which the other methods know it. */
  public int join(int threads) {
    RankState rank = new RankState(threads);
    ranks.add(rank);
    totalSpeed += rank.speed;
    totalThreads += threads;
    return ranks.size() - 1;
  }

  /** The rank's next task, or null if it has enough or there is none. {@code now} is in seconds. */
  public @Nullable Task next(int number, double now) {
    RankState rank = ranks.get(number);
    if (rank.tasks.size() >= TASKS_PER_RANK) {
      return null;
    }
    PendingTask next =
        !backlog.isEmpty() ? newTask(rank) : rank.tasks.isEmpty() ? firstOverdue(now) : null;
    if (next == null) {
      return null;
    }
    double queued = next.cost;
    for (long id : rank.tasks) {
      queued += pending.containsKey(id) ? pending.get(id).cost : 0;
    }
    next.due = now + 0.1 + OVERDUE_FACTOR * queued / rank.speed;
    next.holders++;
    rank.tasks.add(next.task.id());
    return next.task;
  }

  /** Makes a new task from the backlog, sized for this rank. */
  private PendingTask newTask(RankState rank) {
    double jobCost = doneCost + pendingCost + backlog.cost();
    double share = Math.max(MIN_SHARE_OF_JOB * jobCost, MAX_SHARE_OF_TIME_LEFT * backlog.cost());
    double seconds = Math.min(taskSeconds, Math.max(MIN_TASK_SECONDS, share / totalSpeed));
    double maxSegmentCost =
        Math.min(
            MAX_SEGMENT_SHARE_OF_TASK * taskSeconds * 1e9,
            Math.max(SMALL_SEGMENT_NANOS, jobCost / totalThreads / MIN_SEGMENTS_PER_THREAD));
    List<Item> items = backlog.take(seconds * rank.speed, rank.threads, maxSegmentCost);
    double cost = items.stream().mapToDouble(backlog::cost).sum();
    PendingTask next =
        new PendingTask(new Task(nextId++, items, seconds * rank.speed / rank.threads), cost);
    pending.put(next.task.id(), next);
    pendingCost += cost;
    return next;
  }

  private @Nullable PendingTask firstOverdue(double now) {
    for (PendingTask candidate : pending.values()) {
      if (now > candidate.due) {
        return candidate;
      }
    }
    return null;
  }

  /**
   * Records a rank's answer, returns unreached items to the backlog, and updates the rank's speed.
   *
   * @return the outcomes to write to the journal; none if another rank has already answered this
   *     task
   */
  public List<Outcome> complete(int number, Message.Done done) {
    RankState rank = ranks.get(number);
    rank.tasks.remove(done.task());
    PendingTask finished = pending.remove(done.task());
    if (finished == null) {
      return List.of();
    }
    List<Outcome> toJournal = new ArrayList<>();
    double cost = finished.cost;
    boolean handedBack = false;
    for (Outcome outcome : done.outcomes()) {
      if (history != null && outcome.point() < 0) {
        history.accept((Outcome.Finished) outcome);
        continue;
      }
      if (outcome instanceof Outcome.LongSearch) {
        cost -= backlog.cost(new Item(outcome.point(), null));
        handedBack = true;
      }
      Ledger.FollowUp followUp = ledger.accept(outcome);
      if (worthSaving(outcome, followUp)) {
        toJournal.add(outcome);
      }
      toJournal.addAll(followUp.finished());
      followUp.needed().forEach(backlog::add);
    }
    for (Item item : unreached(finished.task, done)) {
      backlog.add(item);
      cost -= backlog.cost(item);
    }
    pendingCost -= finished.cost;
    doneCost += cost;
    if (handedBack) {
      // The time that went into a search that was given up says nothing of the rank's speed.
      return toJournal;
    }
    // The speed may fall at once, but at most doubles, so that one task whose cost was
    // overestimated does not make the next one far too large.
    double measured = cost * rank.threads / Math.max(1e-6, done.busyNanos() * 1e-9);
    setSpeed(rank, Math.max(1, Math.min(measured, 2 * rank.speed)));
    return toJournal;
  }

  /**
   * A point's result makes its last tally needless. That of a trial is kept, since other rows may
   * need the same search.
   */
  private static boolean worthSaving(Outcome outcome, Ledger.FollowUp followUp) {
    return outcome instanceof Outcome.Partial partial
        ? partial.trial() != null || followUp.finished().isEmpty()
        : !(outcome instanceof Outcome.LongSearch);
  }

  /** An item has at most one outcome; but a segment that was broken off has those of its points. */
  private List<Item> unreached(Task task, Message.Done done) {
    if (done.outcomes().size() == task.items().size()
        && task.items().stream().noneMatch(Item::isSegment)) {
      return List.of();
    }
    Set<Integer> reached = new HashSet<>();
    Set<Integer> wholeSegments = new HashSet<>();
    for (Outcome outcome : done.outcomes()) {
      (outcome instanceof Outcome.WholeSegment ? wholeSegments : reached).add(outcome.point());
    }
    List<Item> unreached = new ArrayList<>();
    for (Item item : task.items()) {
      if (!item.isSegment()) {
        unreached.add(item);
      } else if (!wholeSegments.contains(item.point())) {
        unreached.addAll(backlog.pointsOf(item));
      }
    }
    unreached.removeIf(item -> reached.contains(item.point()));
    return unreached;
  }

  /** Removes a lost rank. Those of its tasks that no other rank holds return to the backlog. */
  public void leave(int number) {
    RankState rank = ranks.get(number);
    for (long id : rank.tasks) {
      PendingTask held = pending.get(id);
      if (held != null && --held.holders == 0) {
        pending.remove(id);
        pendingCost -= held.cost;
        held.task.items().forEach(backlog::add);
      }
    }
    rank.tasks.clear();
    setSpeed(rank, 0);
  }

  private void setSpeed(RankState rank, double speed) {
    totalSpeed += speed - rank.speed;
    rank.speed = speed;
  }

  /** Whether some work waits for a rank. */
  boolean hasBacklog() {
    return !backlog.isEmpty();
  }

  public boolean finished() {
    return ledger.unfinished() == 0 && (history == null || history.finished());
  }

  /**
   * The fraction of the known work that is done. It can fall, when a point needs more paths to meet
   * its tolerance.
   */
  public double progress() {
    return finished() ? 1 : doneCost / (doneCost + costLeft());
  }

  /** The time that the known work still needs, at the ranks' measured speeds. */
  public double secondsLeft() {
    return finished() ? 0 : costLeft() / totalSpeed;
  }

  private double costLeft() {
    return pendingCost + backlog.cost() + ledger.costOfLaterTrials();
  }
}

package asianmc.cluster;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The event loop of rank 0, which coordinates a run. It sends tasks from the {@link TaskQueue} to
 * every rank, passes their outcomes to the queue and the {@link Observer}, and gives a lost rank's
 * tasks to the others. All of this happens on one thread; links only put messages into its inbox.
 */
public final class Master {
  private static final Logger LOG = LoggerFactory.getLogger(Master.class);
  private static final long TICK_MILLIS = 50;

  private final TaskQueue queue;
  private final List<Member> members;
  private final Observer observer;
  private final BlockingQueue<Incoming> inbox = new LinkedBlockingQueue<>();

  /**
   * With a dedicated master, the number of workers still alive. The master prices only when this is
   * 0 or less.
   */
  private int liveWorkers;

  /**
   * Connects the loop to the journal, the progress display and stop signals. All calls come from
   * the master's thread.
   */
  public interface Observer {
    /** Called with each piece of newly finished work. */
    void record(Outcome outcome) throws IOException;

    /** Called many times a second. */
    void tick() throws IOException;

    boolean stopRequested();
  }

  /** A message, and the index in {@link #members} of its sender. */
  private record Incoming(int member, Message message) {}

  public Master(TaskQueue queue, List<Member> members, Observer observer) {
    this.queue = queue;
    this.members = members;
    this.observer = observer;
  }

  /**
   * Prices until every point is finished or a stop is requested.
   *
   * @param bundle the job's files by name, which each worker is sent, unless it has helped to check
   *     them
   * @param dedicated whether the first member, the master itself, prices only when no worker is
   *     left
   */
  public void run(Map<String, byte[]> bundle, boolean dedicated)
      throws IOException, InterruptedException {
    liveWorkers = dedicated ? members.size() - 1 : 0;
    for (Member member : members) {
      int number = queue.join(member.threads());
      member.attend(bundle, message -> inbox.add(new Incoming(number, message)));
    }
    long nextTick = System.nanoTime();
    while (!queue.finished() && !observer.stopRequested()) {
      if (System.nanoTime() >= nextTick) {
        offerTasksToAll();
        observer.tick();
        nextTick = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS);
      }
      Incoming incoming = inbox.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
      if (incoming != null) {
        boolean ranksMayBeIdle = !queue.hasBacklog();
        handle(incoming);
        if (ranksMayBeIdle && queue.hasBacklog()) {
          offerTasksToAll();
        } else {
          refill(incoming.member);
        }
      }
    }
    // Keep the results that arrived before a stop.
    for (Incoming incoming = inbox.poll(); incoming != null; incoming = inbox.poll()) {
      if (incoming.message instanceof Message.Done) {
        handle(incoming);
      }
    }
  }

  /** Offers each rank one task and then a second, so that even a small job reaches every rank. */
  private void offerTasksToAll() {
    for (int k = 0; k < 2 * members.size(); k++) {
      offerTask(k % members.size());
    }
  }

  /** Refills a rank's two slots: the task that it runs, and the one that it starts next. */
  private void refill(int number) {
    offerTask(number);
    offerTask(number);
  }

  /** Sends the rank a task, if it may work and the queue has one for it. */
  private void offerTask(int number) {
    Member member = members.get(number);
    Task task =
        member.lost() || (number == 0 && liveWorkers > 0)
            ? null
            : queue.next(number, System.nanoTime() * 1e-9);
    if (task != null) {
      member.link.send(task);
    }
  }

  private void handle(Incoming incoming) throws IOException {
    Member member = members.get(incoming.member);
    if (member.lost()) {
      return;
    }
    if (incoming.message instanceof Message.Done done) {
      member.countTask(done);
      for (Outcome outcome : queue.complete(incoming.member, done)) {
        observer.record(outcome);
      }
    } else if (incoming.message instanceof Message.Failure failure) {
      throw new RunFailure(member + " failed: " + failure.reason());
    } else if (incoming.message instanceof Message.Lost lost) {
      LOG.warn("{} is lost: {}. The others take over its tasks.", member, lost.reason());
      member.markLost();
      liveWorkers--;
      queue.leave(incoming.member);
    }
  }
}

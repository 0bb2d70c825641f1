package asianmc.cluster;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps every rank supplied with tasks, and records what comes back. */
public final class Master {
  private static final Logger LOG = LoggerFactory.getLogger(Master.class);
  private static final long TICK_MILLIS = 50;

  private final TaskQueue queue;
  private final List<Member> members;
  private final Observer observer;
  private final BlockingQueue<Letter> inbox = new LinkedBlockingQueue<>();

  /** How many workers must be lost before the master prices. */
  private int reserves;

  /** The master's view of the world outside the queue. All calls come from its one thread. */
  public interface Observer {
    void record(Outcome outcome) throws IOException;

    /** Called many times a second. */
    void tick() throws IOException;

    boolean stopRequested();
  }

  private record Letter(int member, Message message) {}

  public Master(TaskQueue queue, List<Member> members, Observer observer) {
    this.queue = queue;
    this.members = members;
    this.observer = observer;
  }

  /**
   * Returns when every point is finished or a stop is requested.
   *
   * @param dedicated whether the first member, the master itself, prices only when no other is left
   */
  public void run(Map<String, byte[]> bundle, boolean dedicated)
      throws IOException, InterruptedException {
    reserves = dedicated ? members.size() - 1 : 0;
    for (Member member : members) {
      int number = queue.join(member.threads());
      member.link.open(message -> inbox.add(new Letter(number, message)));
      member.link.send(new Message.Start(bundle, member.threads()));
    }
    long nextTick = System.nanoTime();
    while (!queue.finished() && !observer.stopRequested()) {
      if (System.nanoTime() >= nextTick) {
        dealRound();
        observer.tick();
        nextTick = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS);
      }
      Letter letter = inbox.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
      if (letter != null) {
        read(letter);
        supply(letter.member);
      }
    }
    for (Letter letter = inbox.poll(); letter != null; letter = inbox.poll()) {
      if (letter.message instanceof Message.Done) {
        read(letter);
      }
    }
  }

  /** One task each, twice over, so that a small job is spread too. */
  private void dealRound() {
    for (int k = 0; k < 2 * members.size(); k++) {
      deal(k % members.size());
    }
  }

  private void supply(int number) {
    deal(number);
    deal(number);
  }

  private void deal(int number) {
    Member member = members.get(number);
    Task task =
        member.lost() || (number == 0 && reserves > 0)
            ? null
            : queue.next(number, System.nanoTime() * 1e-9);
    if (task != null) {
      member.link.send(task);
    }
  }

  private void read(Letter letter) throws IOException {
    Member member = members.get(letter.member);
    if (member.lost()) {
      return;
    }
    if (letter.message instanceof Message.Done done) {
      member.credit(done);
      for (Outcome outcome : queue.complete(letter.member, done)) {
        observer.record(outcome);
      }
    } else if (letter.message instanceof Message.Failure failure) {
      throw new RunFailure(member + " failed: " + failure.reason());
    } else if (letter.message instanceof Message.Lost lost) {
      LOG.warn("{} is lost: {}. The others take over its tasks.", member, lost.reason());
      member.lose();
      reserves--;
      queue.leave(letter.member);
    }
  }
}

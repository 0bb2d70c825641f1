package asianmc.cluster;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A rank that has joined the run, as the master sees it: where it runs, the link to it, and how
 * much work it has done.
 */
public final class Member {
  final Link link;
  private final int rank;
  private final String host;
  private final long pid;
  private final int threads;
  private long tasks;
  private long busyNanos;
  private boolean lost;
  private @Nullable Consumer<Message> listener;

  /** The rank's failure or loss, which a later listener must hear of too. */
  private @Nullable Message ending;

  /**
   * One rank's entry in {@code run.json}. The components' names are part of that file's format.
   *
   * @param state {@code joined}, {@code lost}, or {@code missing} if it never joined
   * @param busySeconds the time spent pricing, summed over its threads
   */
  public record Load(
      int rank, String host, long pid, int threads, String state, long tasks, double busySeconds) {}

  public Member(int rank, String host, long pid, int threads, Link link) {
    this.rank = rank;
    this.host = host;
    this.pid = pid;
    this.threads = threads;
    this.link = link;
  }

  public Load load() {
    return new Load(
        rank,
        host,
        pid,
        threads,
        lost ? "lost" : "joined",
        tasks,
        Math.round(busyNanos / 1e6) / 1e3);
  }

  public int threads() {
    return threads;
  }

  /** Closes the link, at which the rank's process ends by itself. */
  public void dismiss() {
    link.close();
  }

  /**
   * Passes the rank's messages to this listener from now on. The first call also sends it the job.
   *
   * @param bundle the job's files by name
   */
  synchronized void attend(Map<String, byte[]> bundle, Consumer<Message> next) {
    boolean started = listener != null;
    listener = next;
    if (!started) {
      link.open(this::deliver);
      link.send(new Message.Start(bundle, threads));
    } else if (ending != null) {
      next.accept(ending);
    }
  }

  private synchronized void deliver(Message message) {
    if (ending == null && (message instanceof Message.Failure || message instanceof Message.Lost)) {
      ending = message;
    }
    Objects.requireNonNull(listener).accept(message);
  }

  /** Counts a finished task towards this rank's load. */
  void countTask(Message.Done done) {
    tasks++;
    busyNanos += done.busyNanos();
  }

  boolean lost() {
    return lost;
  }

  void markLost() {
    lost = true;
    link.close();
  }

  @Override
  public String toString() {
    return "rank " + rank + " on " + host;
  }
}

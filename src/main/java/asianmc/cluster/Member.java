package asianmc.cluster;

/** A rank that has joined the run, and what it has done. */
public final class Member {
  final Link link;
  private final int rank;
  private final String host;
  private final long pid;
  private final int threads;
  private long tasks;
  private long busyNanos;
  private boolean lost;

  /** One rank's line in the manifest. */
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

  public void dismiss() {
    link.close();
  }

  void credit(Message.Done done) {
    tasks++;
    busyNanos += done.busyNanos();
  }

  boolean lost() {
    return lost;
  }

  void lose() {
    lost = true;
    link.close();
  }

  @Override
  public String toString() {
    return "rank " + rank + " on " + host;
  }
}

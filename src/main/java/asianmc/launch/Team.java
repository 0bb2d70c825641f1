package asianmc.launch;

import asianmc.cluster.Link;
import asianmc.cluster.Member;
import asianmc.job.Cores;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The ranks of one run, and the way in which they are started. Closing the team ends its workers.
 */
public interface Team extends AutoCloseable {
  /** Describes rank 0, this process, whose own threads are reached through {@code link}. */
  Member master(Link link);

  /** The threads of rank 0. */
  int ownThreads();

  /** Whether there are other ranks to start. */
  boolean hasWorkers();

  /**
   * The threads of all its ranks on this machine. Before the workers start and after they end, the
   * master may use as many.
   */
  int localThreads();

  /** Those of {@link #localThreads} that can run at once. */
  default Cores cores() {
    return new Cores(Math.min(localThreads(), Runtime.getRuntime().availableProcessors()));
  }

  /** Starts the workers, and returns those that joined. */
  List<Member> assemble(BooleanSupplier stopRequested) throws IOException, InterruptedException;

  /** The ranks that were expected, and did not join. */
  List<Member.Load> missing();

  /**
   * The name under which {@code run.json} records how messages travel, such as {@code threads} or
   * {@code mpj-niodev}.
   */
  String transport();

  @Override
  void close();
}

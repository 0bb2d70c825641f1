package asianmc.launch;

import asianmc.cluster.Link;
import asianmc.cluster.Member;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The other ranks of a run. Closing it ends them. */
public interface Team extends AutoCloseable {
  /** This process's own share. */
  Member master(Link link);

  /** Starts the workers, and returns those that joined. */
  List<Member> assemble(BooleanSupplier stopRequested) throws IOException, InterruptedException;

  /** The ranks that were expected, and did not join. */
  List<Member.Load> missing();

  /** What carries the messages, for the record. */
  String transport();

  @Override
  void close();
}

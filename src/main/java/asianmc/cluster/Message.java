package asianmc.cluster;

import java.util.List;
import java.util.Map;

/** What the master and its workers say to each other. */
public sealed interface Message
    permits Task, Message.Start, Message.Done, Message.Failure, Message.Lost {
  /** The job's files, sent once, so that a worker needs none of its own. */
  record Start(Map<String, byte[]> bundle, int threads) implements Message {}

  /** A task's results. Points that were not reached in time are left out, and dealt again. */
  record Done(long task, long busyNanos, List<Outcome> outcomes) implements Message {}

  /** An exception on a rank, which ends the run. */
  record Failure(String reason) implements Message {}

  /** Never sent: a link makes it up when its peer has gone. */
  record Lost(String reason) implements Message {}
}

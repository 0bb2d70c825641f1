package asianmc.cluster;

import java.util.List;
import java.util.Map;

/**
 * A message between the master and a worker. The master sends one {@link Start} and then {@link
 * Task}s; the worker answers each task with {@link Done} or {@link Failure}. Before the tasks of a
 * large job, it answers each {@link Check} with {@link Checked}.
 */
public sealed interface Message
    permits Task,
        Message.Start,
        Message.Check,
        Message.Checked,
        Message.Done,
        Message.Failure,
        Message.Lost {
  /** The job's files, sent once, so that a worker needs none of its own. */
  record Start(Map<String, byte[]> bundle, int threads) implements Message {}

  /**
   * The outcomes of the task with this id. Points that the worker did not reach in time are left
   * out, and scheduled again.
   */
  record Done(long task, long busyNanos, List<Outcome> outcomes) implements Message {}

  /** Asks for the job's ranges from {@code first} up to, but without, {@code end} to be checked. */
  record Check(int first, int end) implements Message {}

  /** The {@link asianmc.job.RangeFindings} of successive ranges. */
  record Checked(int first, List<byte[]> findings) implements Message {}

  /** An exception on a rank, which ends the run. */
  record Failure(String reason) implements Message {}

  /**
   * Never sent over the network: a link delivers it to its own side when the peer has died or
   * fallen silent.
   */
  record Lost(String reason) implements Message {}
}

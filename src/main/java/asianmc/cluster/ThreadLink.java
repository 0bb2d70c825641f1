package asianmc.cluster;

import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The link from the master to the {@link Worker} in its own process. Messages are passed as method
 * calls, and the worker shares the master's parsed job.
 */
public final class ThreadLink implements Link {
  private final Job job;
  private final SegmentWriter writer;
  private @Nullable Worker worker;

  public ThreadLink(Job job, SegmentWriter writer) {
    this.writer = writer;
    this.job = job;
  }

  @Override
  public void open(Consumer<Message> receiver) {
    worker = new Worker(bundle -> job, same -> writer, receiver);
  }

  @Override
  public void send(Message message) {
    requireNonNull(worker).accept(message);
  }

  @Override
  public void close() {
    if (worker != null) {
      worker.close();
    }
  }
}

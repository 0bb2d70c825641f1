package asianmc.cluster;

import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The link to the master's own threads. */
public final class ThreadLink implements Link {
  private final Job job;
  private @Nullable Worker worker;

  public ThreadLink(Job job) {
    this.job = job;
  }

  @Override
  public void open(Consumer<Message> receiver) {
    worker = new Worker(bundle -> job, receiver);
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

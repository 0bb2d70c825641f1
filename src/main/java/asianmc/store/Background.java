package asianmc.store;

import asianmc.job.Cores;
import asianmc.job.SerialClock;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A thread that does a run's slow file operations in turn, so that the master goes on dealing. The
 * first failure ends its work, and is thrown to whoever calls next.
 */
public final class Background implements Closeable {
  private final int capacity;
  private final Semaphore room;
  private final ExecutorService thread;
  private volatile @Nullable Throwable failure;

  /** {@code capacity} is how many chores may be unfinished before a caller must wait. */
  public Background(String name, int capacity) {
    this.capacity = capacity;
    room = new Semaphore(capacity);
    thread =
        Executors.newSingleThreadExecutor(
            work -> {
              Thread daemon = new Thread(work, name);
              daemon.setDaemon(true);
              return daemon;
            });
  }

  public void submit(Cores.Chore<IOException> chore) throws IOException {
    throwAnyFailure();
    room.acquireUninterruptibly();
    thread.execute(
        () -> {
          try {
            if (failure == null) {
              chore.run();
            }
          } catch (IOException | RuntimeException | Error e) {
            failure = e;
          } finally {
            SerialClock.addOwnThread();
            room.release();
          }
        });
  }

  public boolean isIdle() {
    return room.availablePermits() == capacity;
  }

  /** Returns once every chore is done. */
  public void await() throws IOException {
    waitUntilIdle();
    throwAnyFailure();
  }

  private void waitUntilIdle() {
    room.acquireUninterruptibly(capacity);
    room.release(capacity);
  }

  private void throwAnyFailure() throws IOException {
    Throwable thrown = failure;
    if (thrown instanceof IOException e) {
      throw e;
    } else if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    }
  }

  /** Lets the chores finish, since an interrupt would close the channel that one is using. */
  @Override
  public void close() {
    waitUntilIdle();
    thread.shutdown();
  }
}

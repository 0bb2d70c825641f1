package asianmc.store;

import asianmc.text.BadInput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;

/**
 * Keeps a second master out of a run directory. The lock ends with its process, however that ends.
 * Where the file system has no locks, a manifest that is still being rewritten stands in for one.
 */
public final class RunLock implements Closeable {
  private static final String FILE = ".lock";
  private static final int ATTEMPTS = 10;

  private final FileChannel channel;

  private RunLock(FileChannel channel) {
    this.channel = channel;
  }

  public static RunLock acquire(RunDirectory directory, String host) throws InterruptedException {
    try {
      FileChannel channel =
          FileChannel.open(
              directory.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      // The status command holds the lock for an instant.
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (free(channel, false, directory, host)) {
          return new RunLock(channel);
        }
        Thread.sleep(100);
      }
      channel.close();
    } catch (IOException e) {
      throw RunDirectory.unwritable(directory.path(), e);
    }
    throw new BadInput(
        directory.path().toString(),
        "another master is running in this directory; wait for it, or stop it first");
  }

  /** Whether a master is at work there. */
  public static boolean held(RunDirectory directory, String host) {
    try (FileChannel channel = FileChannel.open(directory.resolve(FILE), StandardOpenOption.READ)) {
      return !free(channel, true, directory, host);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean free(
      FileChannel channel, boolean shared, RunDirectory directory, String host) {
    try {
      if (channel.tryLock(0, Long.MAX_VALUE, shared) == null) {
        return false;
      }
      // Some cluster file systems keep locks to one node.
      return Manifest.find(directory)
          .filter(manifest -> manifest.fresh() && !manifest.masterHost().equals(host))
          .isEmpty();
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      return Manifest.find(directory).filter(Manifest::fresh).isEmpty();
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

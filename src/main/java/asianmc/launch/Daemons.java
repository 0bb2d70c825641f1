package asianmc.launch;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Threads that never keep the process alive. */
final class Daemons {
  /** The threads of MPJ, which print a stack trace for each fault that this program reports. */
  private static final ThreadGroup MUTED = new ThreadGroup("mpj");

  private static boolean filtering;

  private Daemons() {}

  static void start(String name, Runnable work) {
    start(new Thread(work, name));
  }

  /** What the work, and any thread that it starts, prints to standard error is dropped. */
  static synchronized void startMuted(String name, Runnable work) {
    if (!filtering) {
      filtering = true;
      System.setErr(
          new PrintStream(System.err, true) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
              if (Thread.currentThread().getThreadGroup() != MUTED) {
                super.write(bytes, offset, length);
              }
            }
          });
    }
    start(new Thread(MUTED, work, name));
  }

  private static void start(Thread thread) {
    thread.setDaemon(true);
    thread.start();
  }

  static void closeQuietly(@Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException e) {
      // It is being abandoned, and nothing more is wanted of it.
      return;
    }
  }
}

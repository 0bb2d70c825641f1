package asianmc.store;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/**
 * A file of the run that is being written under a temporary name, so that neither a reader nor a
 * crash ever meets half of it. Closing it before {@link #commit} deletes it.
 */
final class PartialFile implements Closeable {
  final OutputStream out;
  private final RunDirectory directory;
  private final Path target;
  private final Path partial;
  private final FileChannel channel;
  private boolean committed;

  PartialFile(RunDirectory directory, String name) throws IOException {
    this.directory = directory;
    directory.guard().check();
    target = directory.resolve(name);
    partial = target.resolveSibling("." + target.getFileName() + RunDirectory.PARTIAL);
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    channel =
        FileChannel.open(
            partial,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING);
    out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
  }

  /** Forces to disk what has left the buffer. Another thread may write meanwhile. */
  void force() throws IOException {
    channel.force(false);
  }

  /** Gives the file its name. */
  void commit() throws IOException {
    out.flush();
    force();
    channel.close();
    directory.guard().check();
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    committed = true;
  }

  @Override
  public void close() throws IOException {
    channel.close();
    if (!committed) {
      // A master that has taken over may be writing a file of the same name.
      directory.guard().check();
      Files.deleteIfExists(partial);
    }
  }
}

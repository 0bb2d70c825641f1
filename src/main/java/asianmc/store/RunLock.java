package asianmc.store;

import asianmc.store.Claim.Sign;
import asianmc.text.BadInput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a second master out of a run directory. On one host a file lock does so, which ends with
 * its process. Cluster file systems may have no locks, or keep them to one node, so between hosts a
 * {@link Claim} does, which lapses when it is not renewed.
 */
public final class RunLock implements Closeable {
  private static final String FILE = ".lock";

  /** Long enough for a busy file server to delay many beats. */
  static final Duration LAPSE = Duration.ofSeconds(20);

  /** Even a claim that looks old is watched for this long, since the hosts' clocks may differ. */
  private static final Duration WATCH = Claim.BEAT.multipliedBy(3);

  /** The status command holds the file lock for an instant. */
  private static final Duration INSTANT = Duration.ofSeconds(1);

  private static final long POLL_MILLIS = 100;

  private final FileChannel channel;
  private final Claim claim;
  private final RunDirectory directory;
  private volatile boolean closed;

  /** This master was silent for so long that another took its place. It must write no more. */
  public static final class Lost extends IOException {
    private static final long serialVersionUID = 1;

    Lost() {
      super("another master has taken over the run directory");
    }
  }

  /** What trying the file lock shows about other masters on this host. */
  private enum Neighbour {
    NONE,
    ALIVE,
    UNKNOWN
  }

  private RunLock(FileChannel channel, Claim claim, Path path) {
    this.channel = channel;
    this.claim = claim;
    directory = new RunDirectory(path, claim::confirm);
    Thread heart = new Thread(this::renew, "claim");
    heart.setDaemon(true);
    heart.start();
  }

  /**
   * Waits for a dead master's claim to lapse. Throws {@link BadInput} if a master is alive there.
   *
   * @param patience how long a living master is given to leave
   * @return empty if a stop was requested during the wait
   */
  public static Optional<RunLock> acquire(
      RunDirectory directory, String host, Duration patience, BooleanSupplier stopRequested)
      throws InterruptedException {
    try {
      FileChannel channel =
          FileChannel.open(
              directory.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      Optional<Claim> claim = Optional.empty();
      try {
        claim = await(channel, directory, host, patience, stopRequested);
        return claim.map(won -> new RunLock(channel, won, directory.path()));
      } finally {
        if (claim.isEmpty()) {
          channel.close();
        }
      }
    } catch (IOException e) {
      throw RunDirectory.unwritable(directory.path(), e);
    }
  }

  private static Optional<Claim> await(
      FileChannel channel,
      RunDirectory directory,
      String host,
      Duration patience,
      BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    long changed = start;
    List<Sign> seen = List.of();
    Neighbour neighbour = Neighbour.ALIVE;
    do {
      neighbour = neighbour == Neighbour.ALIVE ? tryLock(channel, false) : neighbour;
      long number = Claim.latest(directory.path());
      List<Sign> signs = signs(directory, number, host, neighbour);
      boolean alive = neighbour == Neighbour.ALIVE || (!seen.isEmpty() && !seen.containsAll(signs));
      if (alive && since(start).compareTo(patience.plus(INSTANT)) > 0) {
        throw new BadInput(
            directory.path().toString(),
            "another master is running in this directory; wait for it, or stop it first");
      }
      if (seen.isEmpty() && !signs.isEmpty()) {
        log()
            .info(
                "a master on {} has claimed {}; waiting up to {} s for that to lapse",
                signs.get(0).host(),
                directory.path(),
                LAPSE.toSeconds());
      }
      changed = seen.containsAll(signs) ? changed : System.nanoTime();
      seen = signs;
      if (!alive && (signs.isEmpty() || lapsed(signs, since(changed)))) {
        Optional<Claim> claim = Claim.succeed(directory.path(), number, host);
        if (claim.isPresent()) {
          if (!signs.isEmpty()) {
            fence(directory);
          }
          return claim;
        }
      }
      Thread.sleep(POLL_MILLIS);
    } while (!stopRequested.getAsBoolean());
    return Optional.empty();
  }

  /** Not a constant, so that the status command need not start the logging. */
  private static Logger log() {
    return LoggerFactory.getLogger(RunLock.class);
  }

  private static Duration since(long nanos) {
    return Duration.ofNanos(System.nanoTime() - nanos);
  }

  private static boolean lapsed(List<Sign> signs, Duration unchanged) {
    return unchanged.compareTo(LAPSE) > 0
        || (unchanged.compareTo(WATCH) > 0 && signs.stream().noneMatch(RunLock::recent));
  }

  private static boolean recent(Sign sign) {
    return sign.time().plus(LAPSE).isAfter(Instant.now());
  }

  /**
   * The signs of masters that the file lock says nothing about. Release 1.0.0 makes no claim, so a
   * manifest that says "running" is a sign too.
   */
  private static List<Sign> signs(
      RunDirectory directory, long number, String host, Neighbour neighbour) throws IOException {
    return Stream.concat(
            Claim.sign(directory.path(), number).stream(),
            Manifest.find(directory).flatMap(Manifest::sign).stream())
        .filter(sign -> neighbour == Neighbour.UNKNOWN || !sign.host().equals(host))
        .toList();
  }

  /**
   * The last master may be frozen and not dead. It trusts its claim for a beat, so that is waited
   * out; and the files that it may have open are replaced, so that its late writes go nowhere.
   */
  private static void fence(RunDirectory directory) throws IOException, InterruptedException {
    Thread.sleep(Claim.BEAT.toMillis());
    try (DirectoryStream<Path> partials =
        Files.newDirectoryStream(directory.path(), ".*" + RunDirectory.PARTIAL)) {
      for (Path partial : partials) {
        Files.deleteIfExists(partial);
      }
    }
    Path journal = directory.resolve(RunDirectory.JOURNAL);
    if (Files.exists(journal)) {
      directory.write(RunDirectory.JOURNAL, out -> Files.copy(journal, out));
    }
  }

  /** Whether a master is at work there, as far as one look can tell. */
  public static boolean held(RunDirectory directory, String host) {
    try (FileChannel channel = FileChannel.open(directory.resolve(FILE), StandardOpenOption.READ)) {
      Neighbour neighbour = tryLock(channel, true);
      return neighbour == Neighbour.ALIVE
          || signs(directory, Claim.latest(directory.path()), host, neighbour).stream()
              .anyMatch(RunLock::recent);
    } catch (IOException e) {
      return false;
    }
  }

  private static Neighbour tryLock(FileChannel channel, boolean shared) {
    try {
      return channel.tryLock(0, Long.MAX_VALUE, shared) == null ? Neighbour.ALIVE : Neighbour.NONE;
    } catch (OverlappingFileLockException e) {
      return Neighbour.ALIVE;
    } catch (IOException e) {
      return Neighbour.UNKNOWN;
    }
  }

  /** The directory, which refuses every write once this lock is {@link Lost}. */
  public RunDirectory directory() {
    return directory;
  }

  private void renew() {
    while (!closed) {
      try {
        Thread.sleep(POLL_MILLIS);
        claim.confirm();
      } catch (Lost | InterruptedException e) {
        return;
      } catch (IOException e) {
        log().debug("the claim was not renewed", e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    try (channel) {
      claim.release();
    } catch (IOException e) {
      log().debug("the claim is left to lapse", e);
    }
  }
}

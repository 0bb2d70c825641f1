package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A master's hold on a run directory, as other hosts see it: a file {@code .claim-N} that it
 * rewrites every second. The highest N counts, and only one master can create N + 1. That master
 * then deletes the earlier files, which tells their owners to stop.
 */
final class Claim {
  static final Duration BEAT = Duration.ofSeconds(1);

  private static final String PREFIX = ".claim-";
  private static final String RELEASED = "released\n";

  private final Path file;
  private final String host;
  private long beats;
  private long renewedNanos;
  private long renewedMillis;
  private boolean released;

  /**
   * What a master last wrote to show that it lives.
   *
   * @param text differs each time
   */
  record Sign(String host, Instant time, String text) {}

  private Claim(Path file, String host) {
    this.file = file;
    this.host = host;
  }

  /** The number of the claim that counts, or 0 if there has been none. */
  static long latest(Path directory) throws IOException {
    return numbers(directory).stream().max(Long::compare).orElse(0L);
  }

  /** Empty if that claim was released, or is gone. */
  static Optional<Sign> sign(Path directory, long number) throws IOException {
    Path file = directory.resolve(PREFIX + number);
    try {
      String text = new String(Files.readAllBytes(file), UTF_8);
      return text.equals(RELEASED)
          ? Optional.empty()
          : Optional.of(
              new Sign(text.split(" ", -1)[0], Files.getLastModifiedTime(file).toInstant(), text));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** Replaces the claim with that number. Empty if another master was quicker. */
  static Optional<Claim> succeed(Path directory, long number, String host) throws IOException {
    Claim claim = new Claim(directory.resolve(PREFIX + (number + 1)), host);
    try {
      claim.beat(StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      return Optional.empty();
    }
    if (latest(directory) != number + 1) {
      Files.deleteIfExists(claim.file);
      return Optional.empty();
    }
    for (long earlier : numbers(directory)) {
      if (earlier <= number) {
        Files.deleteIfExists(directory.resolve(PREFIX + earlier));
      }
    }
    return Optional.of(claim);
  }

  private static List<Long> numbers(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .map(path -> path.getFileName().toString())
          .filter(name -> name.matches("\\" + PREFIX + "[1-9]\\d{0,17}"))
          .map(name -> Long.valueOf(name.substring(PREFIX.length())))
          .toList();
    }
  }

  /**
   * Renews the claim if a beat has passed, and throws if it has been replaced. Either clock will
   * do: one stands still while a machine sleeps, and the other can be set back.
   */
  synchronized void confirm() throws IOException {
    if (!released
        && (System.nanoTime() - renewedNanos >= BEAT.toNanos()
            || System.currentTimeMillis() - renewedMillis >= BEAT.toMillis())) {
      try {
        beat(StandardOpenOption.WRITE);
      } catch (NoSuchFileException e) {
        throw new RunLock.Lost();
      }
    }
  }

  private void beat(StandardOpenOption how) throws IOException {
    long nanos = System.nanoTime();
    long millis = System.currentTimeMillis();
    Files.writeString(file, host + " " + beats++ + "\n", how);
    renewedNanos = nanos;
    renewedMillis = millis;
  }

  synchronized void release() throws IOException {
    released = true;
    Files.writeString(
        file, RELEASED, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
  }
}

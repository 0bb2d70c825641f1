package asianmc.store;

import asianmc.cluster.Member;
import asianmc.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The content of {@code run.json}: how a run is going, or went. It is rewritten while the run
 * lasts.
 *
 * @param status running, finished, stopped or failed
 * @param elapsedSeconds over all attempts
 * @param pricingSeconds of the latest attempt, from its first task to its last
 * @param ranks of the latest attempt
 * @param schedulerJob by which a requeued job knows its own run
 * @param schedulerStart by which it knows that it was requeued
 */
public record Manifest(
    int formatVersion,
    String version,
    String name,
    String status,
    String message,
    String jvm,
    String transport,
    String masterHost,
    List<String> hosts,
    String schedulerJob,
    String schedulerStart,
    String started,
    String updated,
    int attempts,
    double elapsedSeconds,
    double pricingSeconds,
    int points,
    int pointsDone,
    int pointsFailed,
    double progress,
    double etaSeconds,
    List<Member.Load> ranks) {
  public static final int FORMAT_VERSION = 2;
  public static final String RUNNING = "running";
  public static final String FINISHED = "finished";
  public static final String STOPPED = "stopped";
  public static final String FAILED = "failed";

  /** All that every format has in common. */
  record Format(int formatVersion) {}

  /** Empty if there is none, or it is damaged: the job and the journal are enough to resume. */
  public static Optional<Manifest> find(RunDirectory directory) {
    Path path = directory.resolve(RunDirectory.MANIFEST);
    try {
      byte[] text = Files.readAllBytes(path);
      int format = RecordJson.read(Format.class, text).formatVersion;
      if (format > FORMAT_VERSION) {
        throw new BadInput(
            path.toString(),
            "it has format_version " + format + ", from a later release; upgrade asianmc");
      }
      return Optional.of(RecordJson.read(Manifest.class, text))
          .filter(manifest -> !manifest.status.isEmpty());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public void write(RunDirectory directory) throws IOException {
    directory.write(RunDirectory.MANIFEST, out -> RecordJson.write(this, out));
  }

  /** The share of the latest attempt for which a rank's threads were pricing. */
  public double utilisation(Member.Load rank) {
    return pricingSeconds > 0 && rank.threads() > 0
        ? Math.min(1, rank.busySeconds() / rank.threads() / pricingSeconds)
        : 0;
  }

  /** Empty unless it says that a master is at work. */
  Optional<Claim.Sign> sign() {
    try {
      return status.equals(RUNNING)
          ? Optional.of(new Claim.Sign(masterHost, Instant.parse(updated), updated))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}

package asianmc.store;

import asianmc.cluster.Member;
import asianmc.diagnostic.BadInput;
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
 * @param attempts how many times the run has been started or resumed
 * @param elapsedSeconds the wall time, summed over all attempts
 * @param pricingSeconds of the latest attempt, from its first task to its last
 * @param revaluations the trades times the historical days
 * @param ranks the work of each rank in the latest attempt
 * @param schedulerJob the batch job's id, by which a requeued job finds its own run; or empty
 * @param schedulerStart differs for each start of that batch job, which shows that it was requeued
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
    int historicalDays,
    long revaluations,
    long revaluationsDone,
    long revaluationsFailed,
    double progress,
    double etaSeconds,
    List<Member.Load> ranks) {
  public static final int FORMAT_VERSION = 2;
  public static final String RUNNING = "running";
  public static final String FINISHED = "finished";
  public static final String STOPPED = "stopped";
  public static final String FAILED = "failed";

  /** The one field that every version of the file has, which is read first. */
  record VersionOnly(int formatVersion) {}

  /**
   * Reads the run's manifest. Empty if it is missing or damaged, since a run can resume without it.
   * Throws {@link BadInput} if a later release wrote it.
   */
  public static Optional<Manifest> find(RunDirectory directory) {
    Path path = directory.resolve(RunDirectory.MANIFEST);
    try {
      byte[] text = Files.readAllBytes(path);
      int format = RecordJson.read(VersionOnly.class, text).formatVersion;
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

  public Manifest withStatus(String newStatus, String newMessage) {
    return new Manifest(
        formatVersion,
        version,
        name,
        newStatus,
        newMessage,
        jvm,
        transport,
        masterHost,
        hosts,
        schedulerJob,
        schedulerStart,
        started,
        updated,
        attempts,
        elapsedSeconds,
        pricingSeconds,
        points,
        pointsDone,
        pointsFailed,
        historicalDays,
        revaluations,
        revaluationsDone,
        revaluationsFailed,
        progress,
        etaSeconds,
        ranks);
  }

  public void write(RunDirectory directory) throws IOException {
    directory.write(RunDirectory.MANIFEST, out -> RecordJson.write(this, out));
  }

  /** The fraction of the latest attempt's pricing time for which a rank's threads were busy. */
  public double utilisation(Member.Load rank) {
    return pricingSeconds > 0 && rank.threads() > 0
        ? Math.min(1, rank.busySeconds() / rank.threads() / pricingSeconds)
        : 0;
  }

  /** The time of the last update as a sign of a live master, if the status is "running". */
  Optional<Claim.Heartbeat> heartbeat() {
    try {
      return status.equals(RUNNING)
          ? Optional.of(new Claim.Heartbeat(masterHost, Instant.parse(updated), updated))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}

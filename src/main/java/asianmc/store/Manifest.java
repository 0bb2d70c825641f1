package asianmc.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.Member;
import asianmc.text.BadInput;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The content of {@code run.json}: how a run is going, or went. It is rewritten while the run
 * lasts.
 *
 * @param status running, finished, stopped or failed
 * @param elapsedSeconds over all attempts
 * @param pricingSeconds of the latest attempt, from its first task to its last
 * @param ranks of the latest attempt
 * @param schedulerJob by which a requeued job knows its own run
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
  public static final int FORMAT_VERSION = 1;
  public static final String RUNNING = "running";
  public static final String FINISHED = "finished";
  public static final String STOPPED = "stopped";
  public static final String FAILED = "failed";

  /** Many times the interval at which a master rewrites the manifest. */
  private static final Duration STALE = Duration.ofSeconds(20);

  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .setPrettyPrinting()
          .create();

  /** Empty if there is none, or it is damaged: the job and the journal are enough to resume. */
  public static Optional<Manifest> find(RunDirectory directory) {
    Manifest manifest;
    try {
      manifest =
          GSON.fromJson(Files.readString(directory.resolve(RunDirectory.MANIFEST)), Manifest.class);
    } catch (IOException | JsonParseException e) {
      return Optional.empty();
    }
    if (manifest != null && manifest.formatVersion > FORMAT_VERSION) {
      throw new BadInput(
          directory.resolve(RunDirectory.MANIFEST).toString(),
          "it has format_version "
              + manifest.formatVersion
              + ", from a later release; upgrade asianmc");
    }
    return Optional.ofNullable(manifest).filter(Manifest::whole);
  }

  private boolean whole() {
    return Stream.of(
            version,
            name,
            status,
            message,
            jvm,
            transport,
            masterHost,
            schedulerJob,
            started,
            updated,
            ranks)
        .allMatch(Objects::nonNull);
  }

  public void write(RunDirectory directory) throws IOException {
    directory.write(
        RunDirectory.MANIFEST, out -> out.write((GSON.toJson(this) + "\n").getBytes(UTF_8)));
  }

  /** The share of the latest attempt for which a rank's threads were pricing. */
  public double utilisation(Member.Load rank) {
    return pricingSeconds > 0 && rank.threads() > 0
        ? Math.min(1, rank.busySeconds() / rank.threads() / pricingSeconds)
        : 0;
  }

  boolean fresh() {
    try {
      return status.equals(RUNNING) && Instant.parse(updated).plus(STALE).isAfter(Instant.now());
    } catch (DateTimeException e) {
      return false;
    }
  }
}

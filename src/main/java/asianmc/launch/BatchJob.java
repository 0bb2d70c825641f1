package asianmc.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.zip.CRC32;

/**
 * The scheduler's job that this process is part of. Outside one, both parts are empty.
 *
 * @param id stays the same when the job is requeued
 * @param start is the same throughout the job's script, and differs once the job is requeued
 */
public record BatchJob(String id, String start) {
  public static BatchJob of(Map<String, String> environment) {
    return switch (Scheduler.of(environment)) {
      case NONE -> new BatchJob("", "");
      case SLURM ->
          new BatchJob(
              "slurm:" + environment.get("SLURM_JOB_ID"),
              environment.getOrDefault("SLURM_RESTART_COUNT", "0"));
      case PBS -> {
        // PBS draws a new cookie for each start. It is a password, so only its checksum is kept.
        CRC32 checksum = new CRC32();
        checksum.update(environment.getOrDefault("PBS_JOBCOOKIE", "").getBytes(UTF_8));
        yield new BatchJob(
            "pbs:" + environment.get("PBS_JOBID"), Long.toHexString(checksum.getValue()));
      }
    };
  }

  /** Whether that was an earlier start of this job. */
  public boolean follows(String otherId, String otherStart) {
    return !id.isEmpty() && id.equals(otherId) && !start.equals(otherStart);
  }
}

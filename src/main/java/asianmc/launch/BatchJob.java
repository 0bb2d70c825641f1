package asianmc.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.zip.CRC32;

/**
 * Identifies the batch job that this process runs in, so that a requeued job can recognise its own
 * run directory and resume it. Outside a batch job both parts are empty.
 *
 * @param id the scheduler's job id, which stays the same when the job is requeued
 * @param start identifies one execution of the job's script, and so changes when the job is
 *     requeued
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
            "pbs:" + environment.getOrDefault(PbsSuccessor.FIRST_JOB, environment.get("PBS_JOBID")),
            Long.toHexString(checksum.getValue()));
      }
      case GRID_ENGINE ->
          new BatchJob(
              "grid-engine:"
                  + environment.get("JOB_ID")
                  + "."
                  + environment.getOrDefault("SGE_TASK_ID", ""),
              environment.getOrDefault("RESTARTED", "0"));
      case LSF ->
          new BatchJob(
              "lsf:"
                  + environment.get("LSB_JOBID")
                  + "."
                  + environment.getOrDefault("LSB_JOBINDEX", "0"),
              environment.getOrDefault("LSB_JOBPID", ""));
    };
  }

  /** Whether this process is a later start of the given job: the same id, but another start. */
  public boolean isRestartOf(String otherId, String otherStart) {
    return !id.isEmpty() && id.equals(otherId) && !start.equals(otherStart);
  }
}

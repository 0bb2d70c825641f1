package asianmc.launch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Slurm puts the job itself back in its queue, and later runs its whole script again. */
record SlurmRequeue(Map<String, String> environment) implements Requeue.Continuation {
  @Override
  public int earlierStarts() {
    return (int) Slurm.number(environment, "SLURM_RESTART_COUNT");
  }

  @Override
  public @Nullable Duration timeLeft() throws IOException {
    // One task of an array lists the others too, so the line is chosen by its own id.
    String answer =
        Commands.output(
            List.of("squeue", "--noheader", "--states=RUNNING", "--jobs=" + id(), "--format=%A %L"),
            "");
    for (String line : answer.lines().toList()) {
      if (line.startsWith(id() + " ")) {
        return Requeue.clockTime(line.substring(id().length()));
      }
    }
    throw new IOException("squeue does not list job " + id());
  }

  @Override
  public String submit() throws IOException {
    String task = environment.get("SLURM_ARRAY_TASK_ID");
    // One task of an array has the array's own id, which alone would requeue them all.
    String job = task == null ? id() : environment.get("SLURM_ARRAY_JOB_ID") + "_" + task;
    Commands.output(List.of("scontrol", "requeue", job), "");
    return job;
  }

  private String id() {
    return requireNonNull(environment.get("SLURM_JOB_ID"));
  }
}

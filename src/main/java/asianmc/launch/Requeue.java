package asianmc.launch;

import asianmc.diagnostic.BadInput;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a batch job that runs out of walltime go on by itself, a bounded number of times. The job
 * stops a little before its end, and has the scheduler run the same command again. That finds its
 * own run directory, by its {@link BatchJob}, and resumes it.
 */
public final class Requeue {
  private static final Logger LOG = LoggerFactory.getLogger(Requeue.class);

  /** The time kept for saving the run: this much, or a quarter of a shorter job. */
  private static final Duration MARGIN = Duration.ofMinutes(1);

  /** What differs between schedulers. */
  interface Continuation {
    /** How often this job has been started before. */
    int earlierStarts();

    /** The rest of the walltime, or null if it has no limit. */
    @Nullable Duration timeLeft() throws IOException;

    /** Asks for the next start, and gives the id of its job. */
    String submit() throws IOException;
  }

  private final Continuation continuation;
  private final int most;

  private Requeue(Continuation continuation, int most) {
    this.continuation = continuation;
    this.most = most;
  }

  /**
   * @param most how many further starts the job may have
   * @param arguments the command line, after the program's name
   */
  public static Requeue of(Map<String, String> environment, int most, List<String> arguments) {
    return switch (Scheduler.of(environment)) {
      case SLURM -> new Requeue(new SlurmRequeue(environment), most);
      case PBS -> new Requeue(new PbsSuccessor(environment, arguments), most);
      default ->
          throw new BadInput(
              "--requeue works only in a job of Slurm or PBS; leave it out, and finish a stopped"
                  + " run with resume");
    };
  }

  /** When to stop, from now; null if the job has no limit. */
  public @Nullable Duration timeLimit() {
    try {
      Duration left = continuation.timeLeft();
      return left == null ? null : left.minus(Collections.min(List.of(MARGIN, left.dividedBy(4))));
    } catch (IOException e) {
      throw new BadInput(
          "--requeue cannot learn the job's walltime ("
              + BadInput.describe(e)
              + "); add --time-limit, a minute short of it");
    }
  }

  /** Asks for the next start if one is left, and logs what became of that. */
  public void submit() {
    int next = continuation.earlierStarts() + 1;
    if (next > most) {
      LOG.warn("the job is not queued again, since --requeue allows only {}", most);
      return;
    }
    try {
      LOG.info("queueing the job again, for restart {} of at most {}", next, most);
      LOG.info("it goes on as job {}", continuation.submit());
    } catch (IOException e) {
      LOG.error("the job cannot be queued again ({}); finish it with resume", e.getMessage());
    }
  }

  /** A time as schedulers print it, {@code [[days-]hours:]minutes:seconds}; otherwise null. */
  static @Nullable Duration clockTime(String text) {
    Matcher time =
        Pattern.compile("(?:(?:(\\d{1,6})-)?(\\d{1,9}):)?(\\d\\d?):(\\d\\d)").matcher(text.strip());
    return time.matches()
        ? Duration.parse(
            "P%sDT%sH%sM%sS"
                .formatted(
                    Objects.toString(time.group(1), "0"),
                    Objects.toString(time.group(2), "0"),
                    time.group(3),
                    time.group(4)))
        : null;
  }
}

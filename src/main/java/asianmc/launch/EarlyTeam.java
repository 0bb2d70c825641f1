package asianmc.launch;

import asianmc.cluster.CheckDealer;
import asianmc.cluster.Link;
import asianmc.cluster.Member;
import asianmc.job.CheckHelpers;
import asianmc.job.Cores;
import asianmc.job.Job;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A team whose workers start while the master checks a large job, and help with that as soon as
 * they have joined. For a small job they would come too late, so they start only once it is known
 * to be valid.
 */
public final class EarlyTeam implements Team {
  /** One core checks so many cheap points in about the time that a worker needs to join. */
  private static final int MIN_POINTS = 20_000;

  private static final long POLL_MILLIS = 50;

  private final Team team;
  private @Nullable FutureTask<List<Member>> assembly;
  private volatile boolean abandoned;

  public EarlyTeam(Team team) {
    this.team = team;
  }

  /**
   * Starts the workers in the background, if the job is large and there are any. Otherwise null.
   *
   * @param bundle gives the job's files by name
   */
  public synchronized @Nullable CheckHelpers helpersFor(
      Job job, Supplier<Map<String, byte[]>> bundle) {
    if (job.size() < MIN_POINTS || !team.hasWorkers() || abandoned) {
      return null;
    }
    CheckDealer check =
        new CheckDealer(
            new Cores(Math.min(team.ownThreads(), Runtime.getRuntime().availableProcessors())));
    Map<String, byte[]> files = bundle.get();
    assembly =
        new FutureTask<>(
            () -> {
              List<Member> workers = team.assemble(() -> abandoned);
              check.join(workers, files);
              return workers;
            });
    Daemons.start("assemble", assembly);
    return check;
  }

  @Override
  public synchronized List<Member> assemble(BooleanSupplier stopRequested)
      throws IOException, InterruptedException {
    if (assembly == null) {
      return team.assemble(stopRequested);
    }
    while (true) {
      try {
        abandoned |= stopRequested.getAsBoolean();
        return assembly.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillJoining) {
        continue;
      } catch (ExecutionException e) {
        throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
      }
    }
  }

  @Override
  public synchronized void close() {
    abandoned = true;
    try {
      if (assembly != null) {
        assembly.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      LoggerFactory.getLogger(EarlyTeam.class).debug("the workers did not assemble", e);
    }
    team.close();
  }

  @Override
  public Member master(Link link) {
    return team.master(link);
  }

  @Override
  public int ownThreads() {
    return team.ownThreads();
  }

  @Override
  public int localThreads() {
    return team.localThreads();
  }

  @Override
  public boolean hasWorkers() {
    return team.hasWorkers();
  }

  @Override
  public List<Member.Load> missing() {
    return team.missing();
  }

  @Override
  public String transport() {
    return team.transport();
  }
}

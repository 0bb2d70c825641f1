package asianmc.cli;

import asianmc.job.CheckHelpers;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.launch.EarlyTeam;
import asianmc.launch.Multicore;
import asianmc.launch.Team;
import asianmc.store.RunDirectory;
import asianmc.store.RunLock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * The {@code resume} command. It finishes stopped runs from their directories alone, and needs none
 * of the original input files.
 */
@Command(
    description = "Finishes a stopped run, on any number of threads and ranks.",
    footer = {"", "Example:", "  asianmc resume eval/share-price-grid-20270104T091500Z"})
final class ResumeCommand implements Callable<Integer> {
  private final @Nullable Multicore multicore;

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The run directory. Several are finished one after the other.")
  private List<Path> paths;

  @Mixin private ResourceOptions resources;

  ResumeCommand(@Nullable Multicore multicore) {
    this.multicore = multicore;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    return resources.supervise(this::resumeAll);
  }

  private int resumeAll(StopSignal stop) throws IOException, InterruptedException {
    Supplier<Team> teams = resources.teams(multicore, paths.size());
    List<RunDirectory> directories = paths.stream().map(RunDirectory::existing).toList();
    int worst = Exit.PRICED;
    for (int k = 0; k < directories.size() && worst != Exit.FAILED && worst != Exit.STOPPED; k++) {
      worst = Exit.worse(worst, resume(directories.get(k), teams.get(), stop));
    }
    return worst;
  }

  private int resume(RunDirectory directory, Team team, StopSignal stop)
      throws IOException, InterruptedException {
    Optional<RunLock> taken = Attempt.lock(directory, stop);
    if (taken.isEmpty()) {
      return Exit.STOPPED;
    }
    try (RunLock lock = taken.get();
        EarlyTeam early = new EarlyTeam(team)) {
      Map<String, byte[]> bundle = directory.bundle();
      Job job = stop.whileChecking(() -> Job.unbundle(bundle));
      Phases.end("reading");
      CheckHelpers helpers = early.helpersFor(job, () -> bundle);
      JobPlan plan = stop.whileChecking(() -> JobPlan.of(job, team.cores(), helpers));
      Phases.end("checking");
      return new Attempt(lock.directory(), job, plan, bundle, resources, stop).run(early);
    }
  }
}

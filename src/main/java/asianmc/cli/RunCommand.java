package asianmc.cli;

import asianmc.diagnostic.BadInput;
import asianmc.job.CheckHelpers;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.launch.BatchJob;
import asianmc.launch.EarlyTeam;
import asianmc.launch.Hosts;
import asianmc.launch.Multicore;
import asianmc.launch.Team;
import asianmc.store.Manifest;
import asianmc.store.RunDirectory;
import asianmc.store.RunLock;
import asianmc.text.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The {@code run} command. It validates every job first, and then runs each into its own directory.
 * A requeued batch job resumes the directory that it had begun.
 */
@Command(
    description = {
      "Runs a job: a trade, a sweep or a book.",
      "Writes prices, Greeks and a page, and for a book its totals and a workbook.",
      "The keys risk, scenarios and historical_days add hedges, stresses and value at",
      "risk. The last line of output is the run directory."
    },
    footer = {
      "",
      "Examples:",
      "  asianmc run conf/nightly.toml --set historical_days=250",
      "  asianmc run conf/share-price-grid.toml --set volatility=0.3",
      "  asianmc run conf/volatility-bracket.toml --ranks 3 --out bracket"
    })
final class RunCommand implements Callable<Integer> {
  private final @Nullable Multicore multicore;

  @Parameters(
      arity = "1..*",
      paramLabel = "JOB.toml",
      description = "Several jobs run one after the other.")
  private List<Path> files;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The run directory; for several jobs, the directory above theirs. Default:"
              + " eval/NAME-TIME.")
  private @Nullable Path out;

  @Mixin private JobOptions options;
  @Mixin private ResourceOptions resources;

  RunCommand(@Nullable Multicore multicore) {
    this.multicore = multicore;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    return resources.supervise(this::runAll);
  }

  private int runAll(StopSignal stop) throws IOException, InterruptedException {
    Supplier<Team> teams = resources.teams(multicore, files.size());
    Cores cores = teams.get().cores();
    List<Job> jobs =
        stop.whileChecking(() -> files.stream().map(file -> options.load(file, cores)).toList());
    if (out != null
        && jobs.stream().map(job -> Names.fileName(job.name())).distinct().count() < jobs.size()) {
      throw new BadInput(
          "two jobs have the same name, and so the same directory under --out; rename one");
    }
    Phases.end("reading");
    Logs.toConsole();
    // Only the first job's workers can start early: each job has its own, on the same cores.
    try (EarlyTeam first = new EarlyTeam(teams.get())) {
      List<JobPlan> plans = new ArrayList<>();
      for (Job job : jobs) {
        CheckHelpers helpers =
            plans.isEmpty() ? first.helpersFor(job, () -> job.bundle(null)) : null;
        plans.add(stop.whileChecking(() -> JobOptions.plan(job, cores, helpers)));
      }
      Phases.end("checking");
      int worst = Exit.PRICED;
      // After a stop, later jobs still get their directories, so that each can be resumed.
      for (int k = 0; k < jobs.size() && worst != Exit.FAILED; k++) {
        worst =
            Exit.worse(worst, run(jobs.get(k), plans.get(k), k == 0 ? first : teams.get(), stop));
      }
      return worst;
    }
  }

  private int run(Job job, JobPlan plan, Team team, StopSignal stop)
      throws IOException, InterruptedException {
    Path chosen = out == null || files.size() == 1 ? out : out.resolve(Names.fileName(job.name()));
    return start(job, plan, job.bundle(plan), chosen, team, resources, stop);
  }

  /** Runs a job into the chosen directory, or else into a new one, and returns the exit status. */
  static int start(
      Job job,
      JobPlan plan,
      Map<String, byte[]> bundle,
      @Nullable Path chosen,
      Team team,
      ResourceOptions resources,
      StopSignal stop)
      throws IOException, InterruptedException {
    Optional<RunDirectory> own =
        (chosen == null ? RunDirectory.earlier(job.name()) : List.of(new RunDirectory(chosen)))
            .stream().filter(directory -> shouldResume(directory, bundle)).findFirst();
    RunDirectory directory =
        own.orElseGet(
            () -> chosen == null ? RunDirectory.timestamped(job.name()) : RunDirectory.at(chosen));
    Optional<RunLock> taken = Attempt.lock(directory, stop);
    if (taken.isEmpty()) {
      return Exit.STOPPED;
    }
    try (RunLock lock = taken.get()) {
      if (own.isEmpty()) {
        lock.directory().initialise(job, bundle);
      }
      return new Attempt(lock.directory(), job, plan, bundle, resources, stop).run(team);
    }
  }

  /**
   * Whether to resume this directory in place of starting a new run. It must hold the identical
   * job, and come from the same batch job: either from before a requeue, or from an earlier command
   * of its script that did not finish.
   */
  private static boolean shouldResume(RunDirectory directory, Map<String, byte[]> bundle) {
    BatchJob own = BatchJob.of(System.getenv());
    Manifest found = own.id().isEmpty() ? null : Manifest.find(directory).orElse(null);
    if (found == null || !found.schedulerJob().equals(own.id())) {
      return false;
    }
    // A script may run the same job twice in parallel, and the second must not take over the first.
    boolean stillRunning =
        found.masterHost().equals(Hosts.name()) && RunLock.held(directory, Hosts.name());
    if (!own.isRestartOf(found.schedulerJob(), found.schedulerStart())
        && (found.status().equals(Manifest.FINISHED) || stillRunning)) {
      return false;
    }
    Map<String, byte[]> stored = directory.bundle();
    return bundle.entrySet().stream()
        .allMatch(file -> Arrays.equals(file.getValue(), stored.get(file.getKey())));
  }
}

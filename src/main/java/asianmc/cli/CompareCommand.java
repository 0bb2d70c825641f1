package asianmc.cli;

import asianmc.job.CheckHelpers;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.job.keys.JobKeys;
import asianmc.launch.EarlyTeam;
import asianmc.launch.Multicore;
import asianmc.launch.Team;
import asianmc.store.ComparedRuns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The {@code compare} command. It makes a job of two finished runs, and runs that into a third
 * directory.
 */
@Command(
    description = {
      "Explains why a book's value changed between two runs.",
      "The steps are time, fixings, prices, volatilities, rates, exchange rates,",
      "other keys, trades and payments. Writes pnl-explain.csv, a page and a workbook."
    },
    footer = {"", "Example:", "  asianmc compare monday tuesday --out why"})
final class CompareCommand implements Callable<Integer> {
  private final @Nullable Multicore multicore;

  @Parameters(index = "0", paramLabel = "OLD", description = "The earlier run's directory.")
  private Path before;

  @Parameters(index = "1", paramLabel = "NEW", description = "The later run's directory.")
  private Path after;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The comparison's directory. Default: eval/NAME-compare-TIME.")
  private @Nullable Path out;

  @Mixin private JobOptions options;

  @Mixin private ResourceOptions resources;

  CompareCommand(@Nullable Multicore multicore) {
    this.multicore = multicore;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    return resources.supervise(this::compare);
  }

  private int compare(StopSignal stop) throws IOException, InterruptedException {
    Supplier<Team> teams = resources.teams(multicore, 1);
    Map<String, String> keys = options.keys();
    // A comparison always goes on past a trade that fails.
    keys.remove(JobKeys.KEEP_GOING.name());
    Map<String, byte[]> bundle = ComparedRuns.bundle(before, after, keys);
    Job job = stop.whileChecking(() -> Job.unbundle(bundle));
    Phases.end("reading");
    Logs.toConsole();
    try (EarlyTeam team = new EarlyTeam(teams.get())) {
      CheckHelpers helpers = team.helpersFor(job, () -> bundle);
      JobPlan plan = stop.whileChecking(() -> JobPlan.of(job, team.cores(), helpers));
      Phases.end("checking");
      return RunCommand.start(job, plan, bundle, out, team, resources, stop);
    }
  }
}

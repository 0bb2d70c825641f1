package asianmc.cli;

import asianmc.diagnostic.BadInput;
import asianmc.job.CheckHelpers;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options, shared by {@code run}, {@code compare}, {@code check} and {@code explain}, that
 * override keys of a job file.
 */
final class JobOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key, or a swept axis. An empty value removes the key.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  @Option(names = "--keep-going", description = "Prices the valid rows even if some are invalid.")
  private boolean keepGoing;

  @Option(names = "--quick", description = "Caps each point at 8192 paths, for a trial.")
  private boolean quick;

  /** Reads the job, with these overrides applied. */
  Job load(Path file) {
    return load(file, Cores.ONE);
  }

  Job load(Path file, Cores cores) {
    return Job.load(file, keys(), cores);
  }

  /** The overrides, by the names of their keys. */
  Map<String, String> keys() {
    Map<String, String> all = new LinkedHashMap<>(overrides);
    if (keepGoing) {
      all.put("keep_going", "true");
    }
    if (quick) {
      all.put("quick", "true");
    }
    return all;
  }

  /**
   * Plans a job. If that fails, the warnings on its files come first, since one may be the cause.
   */
  static JobPlan plan(Job job, Cores cores) {
    return plan(job, cores, null);
  }

  /** The same, with any other ranks that help. */
  static JobPlan plan(Job job, Cores cores, @Nullable CheckHelpers helpers) {
    try {
      HistoryRun.refuseMixedCurrencies(job);
      return JobPlan.of(job, cores, helpers);
    } catch (BadInput fault) {
      job.warnings().forEach(warning -> System.err.println("warning: " + warning));
      throw fault;
    }
  }
}

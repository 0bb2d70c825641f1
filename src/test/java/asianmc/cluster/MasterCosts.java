package asianmc.cluster;

import asianmc.job.CheckHelpers;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.job.RangeFindings;
import asianmc.job.SerialClock;
import asianmc.report.Report;
import asianmc.store.Journal;
import asianmc.store.Outputs;
import asianmc.store.RowFiles;
import asianmc.store.RunDirectory;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Measures what each point costs the master, by running the master's real code, files and page
 * included, on jobs whose checks and results are {@link StandIns}. The cost of a point is the
 * difference of a large job and a much smaller one, once the code is warm.
 */
final class MasterCosts {
  /** The stages of a run, in order. */
  enum MasterStage {
    /** Taking in the workers' findings. */
    CHECKING,
    /** Storing the job, and making the ledger and the queue. */
    OPENING,
    /** Storing and journalling the results, on the thread that deals. */
    JOURNALLING,
    /** Formatting and writing the rows, on the thread that does so during the pricing. */
    FILING,
    TOTALS,
    /** The page, its figures and the workbook. */
    PAGE
  }

  /**
   * Processor seconds: those of one thread or with all stopped to collect garbage, and the rest.
   */
  record StageCost(double serial, double shared) {
    double on(int cores) {
      return serial + shared / cores;
    }
  }

  private static final int OUTCOMES_IN_A_TASK = 64;

  final StandIns standIns;

  /** A worker's seconds to check one point. */
  final double checkSeconds;

  private final List<byte[]> findings = new ArrayList<>();
  private final Map<MasterStage, StageCost> perPoint = new EnumMap<>(MasterStage.class);
  private StageCost last = new StageCost(0, 0);

  /** The jobs differ only in their scenarios, which must be a whole number of ranges. */
  MasterCosts(Job smaller, Job larger, Path scratch) throws IOException {
    standIns = new StandIns(smaller, 3);
    int rangesPerTrade = smaller.scenarios() / Cores.ROWS_IN_A_RANGE;
    double start = threadSeconds();
    for (int trade = 0; trade < smaller.trades(); trade++) {
      findings.add(RangeFindings.of(smaller, trade * rangesPerTrade));
      if (findings.get(trade).length == 0) {
        throw new IllegalStateException("a worker would leave this job's check to the master");
      }
    }
    checkSeconds = (threadSeconds() - start) / smaller.trades() / Cores.ROWS_IN_A_RANGE;
    run(larger, scratch);
    Map<MasterStage, StageCost> few = run(smaller, scratch);
    double points = larger.size() - smaller.size();
    run(larger, scratch)
        .forEach(
            (stage, many) ->
                perPoint.put(
                    stage,
                    new StageCost(
                        Math.max(0, many.serial - few.get(stage).serial) / points,
                        Math.max(0, many.shared - few.get(stage).shared) / points)));
  }

  StageCost perPoint(MasterStage stage) {
    return perPoint.get(stage);
  }

  /** The plan that the master makes when workers have checked every range. */
  JobPlan plan(Job job, Cores cores) {
    if (job.scenarios() % Cores.ROWS_IN_A_RANGE != 0) {
      throw new IllegalArgumentException("the scenarios are no whole number of ranges");
    }
    return JobPlan.of(
        job,
        cores,
        new CheckHelpers() {
          private int rangesPerTrade;

          @Override
          public Cores ownCores() {
            return cores;
          }

          @Override
          public void begin(int ranges) {
            rangesPerTrade = ranges / job.trades();
          }

          @Override
          public byte[] take(int range) {
            return findings.get(range / rangesPerTrade);
          }
        });
  }

  /**
   * Uses two cores, so that handing work to another is counted, and keeps no result in memory, as a
   * huge job cannot.
   */
  private Map<MasterStage, StageCost> run(Job job, Path scratch) throws IOException {
    Map<MasterStage, StageCost> costs = new EnumMap<>(MasterStage.class);
    RunDirectory directory = new RunDirectory(Files.createTempDirectory(scratch, "run"));
    System.gc();
    lap();
    JobPlan plan = plan(job, new Cores(2));
    costs.put(MasterStage.CHECKING, lap());
    Map<String, byte[]> bundle = job.bundle(plan);
    directory.initialise(job, bundle);
    try (PackedResults results = new PackedResults(job.size(), 0, directory.path());
        RowFiles rows = new RowFiles(directory, job, plan)) {
      Ledger ledger = new Ledger(job, plan, results, rows.segments());
      new TaskQueue(ledger, 1);
      try (Journal journal =
          Journal.open(directory.resolve(RunDirectory.JOURNAL), bundle, ledger, 0)) {
        costs.put(MasterStage.OPENING, lap());
        for (int point = 0; point < job.size(); point++) {
          Outcome outcome = standIns.outcome(job, plan, new Task.Item(point, null));
          ledger.accept(outcome);
          journal.append(outcome);
          if (point % OUTCOMES_IN_A_TASK == 0) {
            journal.flush();
          }
        }
      }
      costs.put(MasterStage.JOURNALLING, lap());
      while (rows.catchUp(ledger)) {
        LockSupport.parkNanos(2_000_000);
      }
      costs.put(MasterStage.FILING, lap());
      Outputs.write(directory, job, ledger, rows);
      Outputs.mixedDeltas(directory, job);
      costs.put(MasterStage.TOTALS, lap());
    }
    Report.write(directory, job, false, plan.cores());
    costs.put(MasterStage.PAGE, lap());
    try (Stream<Path> files = Files.walk(directory.path())) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    return costs;
  }

  /** The cost since the last call. */
  private StageCost lap() {
    double serial = 1e-9 * SerialClock.addOwnThread();
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      serial += 1e-3 * collector.getCollectionTime();
    }
    double all = 1e-9 * ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    StageCost before = last;
    last = new StageCost(serial, all - serial);
    return new StageCost(last.serial - before.serial, last.shared - before.shared);
  }

  static double threadSeconds() {
    return 1e-9 * ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}

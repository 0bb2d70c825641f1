package asianmc.cluster;

import asianmc.cluster.ClusterSimulation.DealingCosts;
import asianmc.cluster.MasterCosts.MasterStage;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Predicts a job's time from its submission to its last file, for {@code eval/benchmark model}.
 * With n points on N nodes of c cores, it is the sum of
 *
 * <ul>
 *   <li>start-up: all that a job of one scenario takes but for its share of pricing, which includes
 *       starting the JVMs, compiling, the page's figures and ending;
 *   <li>admitting the ranks: a / c for each after the first worker, where a is the master's
 *       processor time for one;
 *   <li>checking: n k / (N c) on all cores, where k is the time for a point, and the master's
 *       taking the findings in;
 *   <li>opening the run;
 *   <li>pricing: the ideal time, over the efficiency of the {@link ClusterSimulation}, which counts
 *       dealing, merging and journalling;
 *   <li>writing the rows that one thread has not filed by then, the totals, and the page.
 * </ul>
 *
 * <p>The master's stages take n (s + p / c), with the serial and shared times of {@link
 * MasterCosts}. Nothing is taken to overlap but the filing of rows. The model knows nothing of a
 * scheduler's delay in starting ranks, or of a network or a file system slower than this machine's.
 */
public final class WholeJobModel {
  private WholeJobModel() {}

  /**
   * The arguments are two jobs for {@link MasterCosts}, a scratch folder, the master's seconds for
   * a task, and its processor seconds to admit a rank. Each line of input is a case: a job file,
   * the nodes, the cores of each, the job's core-seconds of pricing, and the seconds of start-up.
   * For each it prints a line of the stages' names and seconds.
   */
  public static void main(String[] arguments) throws IOException {
    MasterCosts costs =
        new MasterCosts(load(arguments[0]), load(arguments[1]), Path.of(arguments[2]));
    for (MasterStage stage : MasterStage.values()) {
      System.err.println(stage + " " + costs.perPoint(stage));
    }
    for (String line :
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
            .lines()
            .toList()) {
      String[] words = line.split("\t");
      Map<String, Double> stages = new LinkedHashMap<>();
      int nodes = Integer.parseInt(words[1]);
      int cores = Integer.parseInt(words[2]);
      stages.put("start-up", Double.parseDouble(words[4]));
      // Start-up includes the first worker's admission.
      stages.put("admitting", Math.max(0, nodes - 2) * Double.parseDouble(arguments[4]) / cores);
      addStages(
          load(words[0]),
          costs,
          nodes,
          cores,
          Double.parseDouble(words[3]),
          Double.parseDouble(arguments[3]),
          stages);
      StringBuilder answer = new StringBuilder("predicted");
      stages.forEach(
          (name, seconds) -> answer.append('\t').append(name).append('=').append(seconds));
      System.out.println(answer);
    }
  }

  private static Job load(String file) {
    return Job.load(Path.of(file), Map.of());
  }

  private static void addStages(
      Job job,
      MasterCosts costs,
      int nodes,
      int cores,
      double work,
      double perTask,
      Map<String, Double> stages) {
    JobPlan plan =
        job.scenarios() < Cores.ROWS_IN_A_RANGE ? JobPlan.of(job) : costs.plan(job, Cores.ONE);
    double points = job.size();
    double allCores = (double) nodes * cores;
    double estimate = 1e-9 * new Ledger(job, plan).openingCost(0, job.size());
    DealingCosts dealing =
        new DealingCosts(
            perTask,
            costs.perPoint(MasterStage.JOURNALLING).on(1),
            work / estimate,
            MasterCosts::threadSeconds);
    double efficiency =
        new ClusterSimulation(job, plan, costs.standIns, dealing)
            .efficiency(Collections.nCopies(nodes, 1.0), cores);
    double pricing = work / allCores / efficiency;
    stages.put(
        "checking",
        points * (costs.checkSeconds / allCores + costs.perPoint(MasterStage.CHECKING).on(cores)));
    stages.put("opening", points * costs.perPoint(MasterStage.OPENING).on(cores));
    stages.put("pricing", pricing);
    stages.put("rows", Math.max(0, points * costs.perPoint(MasterStage.FILING).on(1) - pricing));
    stages.put("totals", points * costs.perPoint(MasterStage.TOTALS).on(cores));
    stages.put("page", points * costs.perPoint(MasterStage.PAGE).on(cores));
  }
}

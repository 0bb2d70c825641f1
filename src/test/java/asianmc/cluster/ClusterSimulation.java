package asianmc.cluster;

import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
import asianmc.job.JobPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Drives the real queue and ledger in simulated time. The master takes time for each task and each
 * outcome, and for whatever its own code spends on them, such as merging a point's tallies.
 */
final class ClusterSimulation {
  private static final double LATENCY = 2e-4;
  private static final double TICK = 0.05;

  /** A task costs from 1/MISS to MISS times the queue's estimate, evenly in the logarithm. */
  private static final double MISS = 2;

  /** The mean of that factor: (m - 1/m) / (2 ln m). */
  private static final double MEAN_MISS = (MISS - 1 / MISS) / (2 * Math.log(MISS));

  private final Job job;
  private final JobPlan plan;
  private final StandIns standIns;
  private final DealingCosts costs;
  private final Random random = new Random(1);
  private final PriorityQueue<Answer> answers =
      new PriorityQueue<>(Comparator.comparingDouble(Answer::time));

  /** Each task's true seconds, which stay the same if it is dealt again. */
  private final Map<Long, Double> trueSeconds = new HashMap<>();

  private double work;

  /**
   * @param perTask the master's seconds for a task's two messages
   * @param perOutcome its seconds to store and journal one outcome
   * @param perEstimate a core's true seconds for each second that the plan estimates
   * @param masterClock the seconds that this thread has worked; constant to leave them out
   */
  record DealingCosts(
      double perTask, double perOutcome, double perEstimate, DoubleSupplier masterClock) {}

  private record Answer(double time, int rank, Task task, double busy) {}

  ClusterSimulation(Job job, JobPlan plan, StandIns standIns, DealingCosts costs) {
    this.job = job;
    this.plan = plan;
    this.standIns = standIns;
    this.costs = costs;
  }

  /** The ideal time over the simulated one, for nodes of these relative speeds. */
  double efficiency(List<Double> speeds, int cores) {
    TaskQueue queue = new TaskQueue(new Ledger(job, plan), 1);
    speeds.forEach(speed -> queue.join(cores));
    double[] free = new double[speeds.size()];
    List<Integer> everyRankTwice =
        IntStream.range(0, 2 * speeds.size()).map(k -> k % speeds.size()).boxed().toList();
    double now = 0;
    double nextRound = 0;
    while (!queue.finished()) {
      List<Integer> asking = everyRankTwice;
      if (answers.isEmpty() || Math.max(now, answers.peek().time) > nextRound) {
        now = Math.max(now, nextRound);
      } else {
        Answer answer = answers.remove();
        now = Math.max(now, answer.time) + complete(queue, answer);
        asking = List.of(answer.rank, answer.rank);
      }
      double start = costs.masterClock.getAsDouble();
      List<Map.Entry<Integer, Task>> dealt = new ArrayList<>();
      for (int rank : asking) {
        Task task = queue.next(rank, now);
        if (task != null) {
          dealt.add(Map.entry(rank, task));
        }
      }
      now += costs.masterClock.getAsDouble() - start;
      for (Map.Entry<Integer, Task> each : dealt) {
        int rank = each.getKey();
        now += costs.perTask;
        double busy = seconds(each.getValue()) / speeds.get(rank);
        free[rank] = Math.max(free[rank], now + LATENCY) + busy / cores;
        answers.add(new Answer(free[rank] + LATENCY, rank, each.getValue(), busy));
      }
      nextRound = asking == everyRankTwice ? now + TICK : nextRound;
    }
    return work / cores / speeds.stream().mapToDouble(Double::doubleValue).sum() / now;
  }

  /** Gives the queue an answer, and returns the master's seconds for that. */
  private double complete(TaskQueue queue, Answer answer) {
    List<Outcome> outcomes =
        answer.task.items().stream().map(item -> standIns.outcome(job, plan, item)).toList();
    Message.Done done = new Message.Done(answer.task.id(), (long) (1e9 * answer.busy), outcomes);
    double start = costs.masterClock.getAsDouble();
    int journalled = queue.complete(answer.rank, done).size();
    return costs.masterClock.getAsDouble() - start + journalled * costs.perOutcome;
  }

  private double seconds(Task task) {
    if (!trueSeconds.containsKey(task.id())) {
      double estimate = 0;
      for (Task.Item item : task.items()) {
        long blocks = plan.blocks(item.point());
        estimate +=
            plan.blockCost(item.point())
                * (item.span() == null ? blocks : item.span().size(blocks));
      }
      double miss = Math.pow(MISS, 2 * random.nextDouble() - 1) / MEAN_MISS;
      trueSeconds.put(task.id(), 1e-9 * estimate * costs.perEstimate * miss);
      work += trueSeconds.get(task.id());
    }
    return requireNonNull(trueSeconds.get(task.id()));
  }
}

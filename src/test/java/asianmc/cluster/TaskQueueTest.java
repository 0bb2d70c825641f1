package asianmc.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.store.RowFormatter;
import asianmc.support.Jobs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskQueueTest {
  private static final String MIXED =
      Jobs.MONTHLY
          + "paths = 30000\n"
          + "greeks = \"all\"\n"
          + "[sweep]\n"
          + "estimator = [\"auto\", \"plain\"]\n"
          + "tolerance = [1e-9, 0.03, 1]\n"
          + "volatility = [0, 0.2]";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void anyCutOrderAndLossOfRanksGivesTheSameBytes(int seed)
      throws IOException, InterruptedException {
    Job job = Jobs.of(MIXED);
    Ledger ledger = new Ledger(job, JobPlan.of(job));
    Random random = new Random(seed);
    TaskQueue queue = new TaskQueue(ledger, Math.pow(10, -seed));
    List<Integer> ranks = new ArrayList<>(List.of(queue.join(1), queue.join(3), queue.join(2)));
    List<Map.Entry<Integer, Task>> held = new ArrayList<>();
    for (double now = 0; !queue.finished(); now += random.nextDouble()) {
      int rank = ranks.get(random.nextInt(ranks.size()));
      Task task = queue.next(rank, now);
      if (task != null) {
        held.add(Map.entry(rank, task));
      } else if (random.nextInt(20) == 0) {
        queue.leave(rank);
        held.removeIf(entry -> entry.getKey() == rank);
        ranks.set(ranks.indexOf(rank), queue.join(1));
      } else if (!held.isEmpty()) {
        Map.Entry<Integer, Task> next = held.remove(random.nextInt(held.size()));
        queue.complete(next.getKey(), Jobs.perform(job, next.getValue()));
      }
    }
    assertThat(Jobs.results(job, ledger, folder))
        .isEqualTo(Jobs.results(job, Jobs.priced(job), folder));
  }

  @Test
  void aStalledRanksTaskIsDealtAgainOnceItIsOverdue() {
    Job job = Jobs.of(Jobs.MONTHLY + "paths = 64");
    TaskQueue queue = new TaskQueue(new Ledger(job, JobPlan.of(job)), 1);
    int stalled = queue.join(1);
    int idle = queue.join(1);
    Task task = queue.next(stalled, 0);
    assertThat(queue.next(idle, 0)).isNull();
    assertThat(queue.next(idle, 5)).isEqualTo(task);
  }

  @Test
  void anExceptionInAWorkerEndsTheRun() {
    Job job = Jobs.of(Jobs.MONTHLY + "[sweep]\nspot = [90, 100]");
    Member broken =
        new Member(3, "far", 0, 1, new ThreadLink(Jobs.of("spot = 1"), new RowFormatter(job)));
    Master master =
        new Master(
            new TaskQueue(new Ledger(job, JobPlan.of(job)), 1),
            List.of(broken),
            new Master.Observer() {
              @Override
              public void record(Outcome outcome) {
                throw new AssertionError("nothing can be priced");
              }

              @Override
              public void tick() {
                assertThat(broken.load().tasks()).isZero();
              }

              @Override
              public boolean stopRequested() {
                return false;
              }
            });
    assertThatThrownBy(() -> master.run(Map.of(), false))
        .isInstanceOf(RunFailure.class)
        .hasMessageContaining("rank 3 on far failed");
  }

  /** Simulated time is not a clock's, so these bounds hold on any machine. */
  @Test
  void simulatedClustersStayBusyWithOneHugePointOrASlowRank() {
    Job huge = Jobs.of(Jobs.MONTHLY + "estimator = \"plain\"\npaths = 1e11");
    assertThat(simulation(huge).efficiency(Collections.nCopies(20, 1.0), 8)).isGreaterThan(0.95);
    assertThat(simulation(huge).efficiency(List.of(1.0, 1.0, 0.25), 8)).isGreaterThan(0.95);
  }

  private static ClusterSimulation simulation(Job job) {
    return new ClusterSimulation(
        job,
        JobPlan.of(job),
        new StandIns(job, 0),
        new ClusterSimulation.DealingCosts(1e-4, 0, 1, () -> 0));
  }
}

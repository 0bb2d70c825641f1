package asianmc.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import asianmc.diagnostic.BadInput;
import asianmc.job.CheckHelpers;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.store.RowFormatter;
import asianmc.support.MarketJobs;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckDealerTest {
  /** The stored job lists a market's keys in another order. */
  private static final String JOB =
      "book = 'book.csv';maturity = 1;fixings = 2;rate = 0.05;method = 'levy';%s;"
          + "[market.b];volatility = 0.35;spot = 76;[market.a];volatility = 0.3;spot = 80;"
          + "[sweep];spot_shift = { from = 0.001, to = %s, step = 0.001 }";

  private final AtomicInteger adopted = new AtomicInteger();

  /** Only the last trade reads the market a, and only it is sampled. */
  private static Job job(String keys, int scenarios, String cellsOfMiddleTrade) {
    int trades = 1200 / scenarios;
    StringBuilder book = new StringBuilder("quantity,side,underlying,strike,method,paths");
    for (int k = 0; k < trades - 1; k++) {
      book.append(";" + (k % 3 - 1) + ",Buy,b," + (k == trades / 2 ? cellsOfMiddleTrade : "70,,"));
    }
    book.append(";5,Buy,a,80,monte-carlo,2048");
    return MarketJobs.of(JOB.formatted(keys, scenarios / 1000.0), "book.csv", book.toString());
  }

  /** A worker with its own copy of the job checks all that it is dealt before the master starts. */
  private JobPlan withWorker(Job job) {
    CheckDealer check = new CheckDealer(Cores.ONE);
    Queue<Message> toWorker = new ArrayDeque<>();
    BlockingQueue<Message> toMaster = new LinkedBlockingQueue<>();
    List<Consumer<Message>> master = new ArrayList<>();
    Link link =
        new Link() {
          @Override
          public void open(Consumer<Message> receiver) {
            master.add(receiver);
          }

          @Override
          public void send(Message message) {
            toWorker.add(Wire.decode(Wire.encode(message)));
          }

          @Override
          public void close() {
            toWorker.clear();
          }
        };
    check.join(List.of(new Member(1, "far", 0, 1, link)), job.bundle(null));
    try (Worker worker = new Worker(Job::unbundle, RowFormatter::new, toMaster::add)) {
      worker.accept(toWorker.remove());
      return JobPlan.of(
          job,
          Cores.ONE,
          new CheckHelpers() {
            @Override
            public Cores ownCores() {
              return Cores.ONE;
            }

            @Override
            public void begin(int ranges) {
              check.begin(ranges);
              while (!toWorker.isEmpty()) {
                worker.accept(toWorker.remove());
                master.get(0).accept(Wire.decode(Wire.encode(next(toMaster))));
              }
            }

            @Override
            public byte[] take(int range) {
              byte[] findings = Objects.requireNonNull(check.take(range));
              adopted.addAndGet(findings.length > 0 ? 1 : 0);
              return findings;
            }
          });
    }
  }

  private static Message next(BlockingQueue<Message> messages) {
    try {
      return messages.take();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Object> everything(Job job, JobPlan plan) {
    List<Object> all = new ArrayList<>();
    Collections.addAll(
        all, plan.measures(), plan.extras(), plan.notes(), plan.complaints(), plan.sampled());
    Collections.addAll(all, plan.threadMemory(), plan.confidence(0), plan.first().effort());
    all.add(new String(job.bundle(plan).get(Job.FILE), StandardCharsets.UTF_8));
    for (int k = 0; k < job.size(); k++) {
      Collections.addAll(
          all,
          plan.blocks(k),
          plan.blockCost(k),
          plan.stream(k),
          plan.adaptive(k),
          plan.corrected(k));
      Collections.addAll(all, plan.quantity(k / job.scenarios()), job.bookMarkets().of(k));
      all.add(plan.complete(k, Estimate.failed("")).warning() + plan.complete(k, null).error());
    }
    return all;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 300})
  void aWorkersFindingsGiveTheMastersOwnPlan(int scenarios) {
    Job alone = job("keep_going = true", scenarios, "-1,,");
    Job helped = job("keep_going = true", scenarios, "-1,,");
    JobPlan plan = JobPlan.of(alone);
    assertThat(plan.notes()).isNotEmpty();
    assertThat(everything(helped, withWorker(helped))).isEqualTo(everything(alone, plan));
    assertThat(adopted.get()).isGreaterThanOrEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 300})
  void badRowsAndUnreadKeysAreRefusedInTheSameWords(int scenarios) {
    for (String cells : List.of("-1,,", "70,,64")) {
      assertThat(catchThrowable(() -> withWorker(job("", scenarios, cells))))
          .isInstanceOf(BadInput.class)
          .hasMessage(catchThrowable(() -> JobPlan.of(job("", scenarios, cells))).getMessage());
    }
    assertThat(withWorker(job("", scenarios, "70,,")).complaints()).isEmpty();
  }

  @Test
  void aFailureWhileCheckingIsReportedWhenPricingStarts() {
    List<Message> heard = new ArrayList<>();
    Job job = job("", 2, "70,,");
    try (ThreadLink link = new ThreadLink(job, new RowFormatter(job))) {
      // A worker without threads fails as it starts.
      Member member = new Member(1, "far", 0, 0, link);
      new CheckDealer(Cores.ONE).join(List.of(member), Map.of());
      member.attend(Map.of(), heard::add);
    }
    assertThat(heard).singleElement().isInstanceOf(Message.Failure.class);
  }
}

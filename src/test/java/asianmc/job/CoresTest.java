package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.diagnostic.BadInput;
import asianmc.support.MarketJobs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresTest {
  private static final String OPTION = "spot = 100;rate = 0.05;maturity = 1;fixings = 4;";

  private final Cores cores = new Cores(4);

  @Test
  void choresRunAtOnceAndEachGetsItsOwnRangesInOrder() throws Exception {
    CyclicBarrier together = new CyclicBarrier(3);
    Cores.Chore<Exception> chore =
        () -> {
          together.await(1, TimeUnit.MINUTES);
          List<Integer> items = new ArrayList<>();
          cores.inRanges(
              1000, 7, (from, to) -> IntStream.range(from, to).boxed().toList(), items::addAll);
          assertThat(items).isEqualTo(IntStream.range(0, 1000).boxed().toList());
        };
    cores.all(Collections.nCopies(3, chore));
  }

  @Test
  void theEarliestFailureIsThrownOnceNothingRunsAnyMore() {
    AtomicInteger running = new AtomicInteger();
    Cores.RangeWork<Integer, IOException> work =
        (from, to) -> {
          running.incrementAndGet();
          IntStream.range(0, 100).forEach(turn -> Thread.yield());
          running.decrementAndGet();
          if (from >= 40) {
            throw new IOException("at " + from);
          }
          return from;
        };
    assertThatThrownBy(() -> cores.inRanges(1000, 1, work, from -> {})).hasMessage("at 40");
    assertThat(running).hasValue(0);
  }

  /** All that a plan tells. */
  private static List<Object> contents(Job job, Cores cores) {
    JobPlan plan = JobPlan.of(job, cores);
    List<Object> all = new ArrayList<>();
    all.addAll(List.of(plan.complaints(), plan.notes(), plan.measures(), plan.defaults()));
    for (int index = 0; index < plan.size(); index++) {
      all.addAll(List.of(plan.blocks(index), plan.stream(index), plan.complete(index, null)));
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource({"300, 2", "6, 90"})
  void aPlanIsTheSameOnAnyCoresWithItsBadRowsInOrder(int trades, int scenarios) {
    // In turn: sound; a negative strike; a warning; a cell that nothing reads; another Greek.
    List<String> rows = List.of("0.2,%d,,", "0.2,-1%d,,", "20,%d,,", "0.2,%d,3,", "0.2,%d,,vega");
    Supplier<Job> job =
        () ->
            MarketJobs.of(
                OPTION
                    + "keep_going = true;book = 'book.csv';[sweep];spot_shift = { from = 0.001, to"
                    + " = %s, step = 0.001 }".formatted(scenarios / 1000.0),
                "book.csv",
                IntStream.range(0, trades)
                    .mapToObj(trade -> rows.get(trade % 5).formatted(trade))
                    .collect(Collectors.joining(";", "volatility,strike,v0,greeks;", "")));
    assertThat(contents(job.get(), cores)).isEqualTo(contents(job.get(), Cores.ONE));
    assertThat(JobPlan.of(job.get(), cores).complaints().subList(0, 2))
        .satisfiesExactly(
            first -> assertThat(first).contains("book.csv:3: strike must not be negative"),
            second -> assertThat(second).contains("book.csv:5: v0 would be ignored"));
  }

  @Test
  void aSweepIsRefusedAtItsFirstBadPoint() {
    Job job =
        MarketJobs.of(
            OPTION + "volatility = 0.2;[sweep];strike = { from = 300, to = -300, step = -1 }");
    assertThatThrownBy(() -> JobPlan.of(job, cores))
        .isInstanceOf(BadInput.class)
        .hasMessageEndingWith("(at strike = -1)");
  }
}

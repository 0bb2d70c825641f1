package asianmc.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.engine.Point;
import asianmc.engine.Trial;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.store.Journal;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A sampled {@code solve} is shared among ranks and saved, and has the bytes of one thread. */
class SpreadSearchTest {
  private static final String MARKET = "spot=80;rate=0.04;estimator='plain';paths=20000;";
  private static final String YEAR = MARKET + "maturity=1;fixings=24;";
  private static final String STRIKE =
      YEAR + "volatility=0.3;solve='strike';target_price=3;greeks='all'";
  private static final String STRIP =
      MARKET
          + "volatility=0.3;valuation_date=2026-12-21;period='Q1-27';strip='monthly';"
          + "solve='flat-strike';target_price=2;risk=true";

  @TempDir Path folder;

  /** One block of one trial, which no run should sample twice. */
  private record SampledBlock(int point, Trial trial, long block) {}

  static Stream<String> searches() {
    return Stream.of(
        STRIKE,
        STRIP,
        MARKET
            + "maturity=1;fixings=120;strike=85;solve='volatility';target_price=3;tolerance=0.12;sampler='pseudo'",
        YEAR + "volatility=0.3;solve='strike';legs='put 70 - call ? + swap 80';greeks='delta'",
        // No strike gives so much.
        YEAR + "volatility=0.3;solve='strike';target_price=500");
  }

  /** One start of a job, by a master and ranks that share nothing but the journal and messages. */
  private final class Start {
    final List<SampledBlock> sampled = new ArrayList<>();
    final Set<Integer> busyRanks = new HashSet<>();
    final Job job;
    final Ledger ledger;
    final double progressAtFirst;

    Start(String keys, int tasks, Random random) throws IOException, InterruptedException {
      job = MarketJobs.of(keys);
      ledger = new Ledger(job, JobPlan.of(job));
      try (Journal journal = Journal.open(journal(), Map.of(), ledger, Point.NUMERICS)) {
        TaskQueue queue = new TaskQueue(ledger, 0.005);
        progressAtFirst = queue.progress();
        List<Job> copies = List.of(MarketJobs.of(keys), MarketJobs.of(keys));
        copies.forEach(copy -> queue.join(2));
        List<Map.Entry<Integer, Task>> held = new ArrayList<>();
        for (int done = 0; done < tasks && !queue.finished(); done++) {
          for (int rank = 0; rank < copies.size(); rank++) {
            Task task = queue.next(rank, 0);
            if (task != null) {
              held.add(Map.entry(rank, task));
            }
          }
          Map.Entry<Integer, Task> next = held.remove(random.nextInt(held.size()));
          List<Outcome> outcomes =
              Jobs.perform(copies.get(next.getKey()), next.getValue()).outcomes();
          note(next.getKey(), outcomes);
          for (Outcome outcome :
              queue.complete(
                  next.getKey(), new Message.Done(next.getValue().id(), 5_000_000, outcomes))) {
            journal.append(outcome);
          }
        }
      }
    }

    private void note(int rank, List<Outcome> outcomes) {
      for (Outcome outcome : outcomes) {
        if (outcome instanceof Outcome.Partial partial) {
          busyRanks.add(rank);
          Trial trial = Objects.requireNonNull(partial.trial());
          LongStream.range(partial.span().first(), Math.min(40, partial.span().end()))
              .forEach(block -> sampled.add(new SampledBlock(partial.point(), trial, block)));
        }
      }
    }

    String results() throws IOException {
      return Jobs.results(job, ledger, folder);
    }
  }

  private Path journal() {
    return folder.resolve("journal");
  }

  private String onOneThread(String keys) throws IOException {
    Job job = MarketJobs.of(keys);
    return Jobs.results(job, Jobs.priced(job), folder);
  }

  @ParameterizedTest
  @MethodSource("searches")
  void shortStartsFinishASearchAndRepeatNoBlock(String keys)
      throws IOException, InterruptedException {
    Random random = new Random(1);
    List<Start> starts = new ArrayList<>();
    do {
      starts.add(new Start(keys, 25, random));
      assertThat(starts).hasSizeLessThan(100);
    } while (starts.get(starts.size() - 1).ledger.unfinished() > 0);
    assertThat(starts).hasSizeGreaterThan(1);
    assertThat(starts.get(0).busyRanks).hasSize(2);
    assertThat(starts.get(1).progressAtFirst).isStrictlyBetween(0.0, 1.0);
    assertThat(starts.stream().flatMap(start -> start.sampled.stream())).doesNotHaveDuplicates();
    assertThat(starts.get(starts.size() - 1).results()).isEqualTo(onOneThread(keys));
  }

  @Test
  void aStripIsSearchedOnceAndItsJournalMayBeCutAnywhere()
      throws IOException, InterruptedException {
    Random random = new Random(2);
    Start whole = new Start(STRIP, Integer.MAX_VALUE, random);
    assertThat(
            whole.sampled.stream()
                .filter(block -> block.trial().month() != Trial.OWN_TRADE)
                .map(SampledBlock::point)
                .distinct())
        .hasSize(1);
    String expected = whole.results();
    byte[] bytes = Files.readAllBytes(journal());
    for (double share : new double[] {0.5, 0.8, 0.9, 0.95, 0.999}) {
      Files.write(journal(), Arrays.copyOf(bytes, (int) (share * bytes.length)));
      Start resumed = new Start(STRIP, Integer.MAX_VALUE, random);
      assertThat(resumed.sampled).hasSizeLessThan(whole.sampled.size());
      assertThat(resumed.results()).isEqualTo(expected);
    }
  }

  @Test
  void aCheapSearchIsOneTask() throws IOException, InterruptedException {
    Start start = new Start(STRIKE.replace("20000", "1024"), 1, new Random(3));
    assertThat(start.ledger.unfinished()).isZero();
  }

  @ParameterizedTest
  @MethodSource("searches")
  void theThreadsOfOnePriceGiveTheBitsOfOne(String keys) {
    assertThat(packed(keys, 3)).isEqualTo(packed(keys, 1));
  }

  private static byte[] packed(String keys, int threads) {
    return Packing.finished(0, Crew.price(MarketJobs.of(keys).point(0), threads), true).packed();
  }
}

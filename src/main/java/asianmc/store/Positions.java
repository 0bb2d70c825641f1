package asianmc.store;

import asianmc.cluster.Ledger;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.job.files.Book;
import asianmc.result.Estimate;
import asianmc.risk.CurrencyConversion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The results of a book's trades, with their quantities, as input to the files of totals. It visits
 * them grouped by random stream, as {@link Sum} requires.
 */
final class Positions {
  final Job job;
  final Book book;
  final JobPlan plan;
  private final Ledger ledger;
  private final int[] trades;

  /**
   * One priced trade in one scenario.
   *
   * @param point its row in the results
   * @param stream the key of its random numbers; trades on the same stream have correlated errors
   * @param estimate in the job's currency
   */
  record Position(int point, long stream, double quantity, Estimate estimate) {}

  Positions(Job job, Book book, Ledger ledger) {
    this(job, book, ledger, IntStream.range(0, book.size()).toArray());
  }

  /** Only the trades with these indices, which ascend. */
  Positions(Job job, Book book, Ledger ledger, int[] trades) {
    this.trades = trades;
    this.job = job;
    this.book = book;
    this.ledger = ledger;
    plan = ledger.plan();
  }

  /** The indices in the book of all these trades. */
  int[] all() {
    return trades;
  }

  /** Groups the trades' indices by a key, in the given order of keys. */
  <K> Map<K, int[]> partition(IntFunction<K> key, Comparator<K> order) {
    Map<K, IntStream.Builder> builders = new TreeMap<>(order);
    plan.cores()
        .inRanges(
            trades.length,
            Cores.ROWS_IN_A_RANGE,
            (from, to) -> {
              Map<K, IntStream.Builder> range = new TreeMap<>(order);
              for (int k = from; k < to; k++) {
                range
                    .computeIfAbsent(key.apply(trades[k]), first -> IntStream.builder())
                    .add(trades[k]);
              }
              return range;
            },
            range ->
                range.forEach(
                    (name, indices) ->
                        indices
                            .build()
                            .forEach(
                                builders.computeIfAbsent(name, first -> IntStream.builder()))));
    Map<K, int[]> parts = new TreeMap<>(order);
    builders.forEach((name, indices) -> parts.put(name, indices.build().toArray()));
    return parts;
  }

  /**
   * Visits those of the trades that have a price in this scenario, ordered by stream and then by
   * their place in the book. All the cores unpack them, and the calling thread does the action.
   */
  void forEach(int[] trades, int scenario, Consumer<Position> action) {
    long[] streams = new long[trades.length];
    Arrays.setAll(streams, k -> plan.stream(trades[k] * job.scenarios() + scenario));
    long[] sorted = streams.clone();
    Arrays.sort(sorted);
    // Sort without boxing: each long holds its stream's rank above the trade's position.
    long[] order = new long[trades.length];
    Arrays.setAll(order, k -> (long) Arrays.binarySearch(sorted, streams[k]) << Integer.SIZE | k);
    Arrays.sort(order);
    // A few trades are not worth cutting up: the cores then share the scenarios or the groups.
    (order.length > Cores.ROWS_IN_A_RANGE ? plan.cores() : Cores.ONE)
        .inRanges(
            order.length,
            Cores.ROWS_IN_A_RANGE,
            (from, to) -> {
              List<Position> priced = new ArrayList<>(to - from);
              for (int place = from; place < to; place++) {
                addIfPriced(trades[(int) order[place]], scenario, priced);
              }
              return priced;
            },
            priced -> priced.forEach(action));
  }

  /** Visits likewise those that draw random numbers, which {@link Subtotals} leave out. */
  private void forEachSampled(int scenario, Consumer<Position> action) {
    if (plan.sampled()) {
      forEach(
          IntStream.of(trades)
              .filter(trade -> plan.stream(trade * job.scenarios() + scenario) != 0)
              .toArray(),
          scenario,
          action);
    }
  }

  /**
   * The sums of all these trades in one scenario.
   *
   * @param subtotals by scenario; empty if the segments had none for this file
   */
  <S extends Subtotals.PartialSums> S sum(int scenario, List<S> subtotals, Supplier<S> empty) {
    S sums = subtotals.isEmpty() ? empty.get() : subtotals.get(scenario);
    if (subtotals.isEmpty()) {
      forEach(trades, scenario, sums::add);
    } else {
      forEachSampled(scenario, sums::add);
    }
    return sums;
  }

  private void addIfPriced(int trade, int scenario, List<Position> priced) {
    int point = trade * job.scenarios() + scenario;
    Estimate estimate = ledger.estimate(point);
    if (estimate.error().isEmpty()) {
      priced.add(
          new Position(
              point,
              plan.stream(point),
              plan.quantity(trade),
              CurrencyConversion.converted(estimate)));
    }
  }
}

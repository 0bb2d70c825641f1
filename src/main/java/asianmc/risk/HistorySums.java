package asianmc.risk;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What is kept of revaluing some trades on some historical days. Its size does not grow with the
 * number of trades.
 *
 * @param byGroup the profit and loss of each group of the book that these trades are in
 * @param losers for each day of the second pass, the trades that lose most, the worst first
 * @param failures the first {@link #MOST_FAILURES_LISTED} revaluations that gave no value
 * @param failureCount how many there were in all
 */
public record HistorySums(
    SortedMap<Integer, DailyPnl> byGroup,
    SortedMap<Integer, List<TradeLoss>> losers,
    List<FailedRevaluation> failures,
    long failureCount) {
  public static final int MOST_FAILURES_LISTED = 1000;
  private static final int LOSERS_PER_DAY = 10;

  /** One trade's change of value, which is negative, on one day. */
  public record TradeLoss(int trade, double pnl) {}

  /** A trade without a value on one day, or on {@link #EVERY_DAY} if it has none today. */
  public record FailedRevaluation(int trade, int day, String reason) {
    public static final int EVERY_DAY = -1;
  }

  /** Of two equal losses, the trade that is earlier in the book comes first. */
  public static List<TradeLoss> largest(List<TradeLoss> some, List<TradeLoss> others) {
    return Stream.concat(some.stream(), others.stream())
        .sorted(Comparator.comparingDouble(TradeLoss::pnl).thenComparingInt(TradeLoss::trade))
        .limit(LOSERS_PER_DAY)
        .toList();
  }

  /** Not associative in its last bits: callers must merge in a fixed tree. */
  public HistorySums merge(HistorySums later) {
    SortedMap<Integer, DailyPnl> sums = new TreeMap<>(byGroup);
    later.byGroup.forEach((group, pnl) -> sums.merge(group, pnl, DailyPnl::plus));
    SortedMap<Integer, List<TradeLoss>> worst = new TreeMap<>(losers);
    later.losers.forEach((day, trades) -> worst.merge(day, trades, HistorySums::largest));
    return new HistorySums(
        sums,
        worst,
        Stream.concat(failures.stream(), later.failures.stream())
            .limit(MOST_FAILURES_LISTED)
            .toList(),
        failureCount + later.failureCount);
  }

  /** The sum of all the groups, in their order. */
  public DailyPnl wholeBook() {
    return byGroup.values().stream().reduce(DailyPnl::plus).orElseThrow();
  }
}

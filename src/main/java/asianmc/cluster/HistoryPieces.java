package asianmc.cluster;

import asianmc.random.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts one pass over a history into numbered pieces of about a fifth of a second: many cheap trades
 * on all the days, or one costly trade on some of them. The cut depends on the job alone, and not
 * on the ranks or their speeds, so every run adds the same numbers in the same order.
 */
final class HistoryPieces {
  private static final double PIECE_NANOS = 2e8;

  /** Bounds a piece's sums when each trade is a group of its own. */
  private static final int MOST_TRADES = 256;

  /** Pieces grow longer before their numbers could overflow. */
  private static final long MOST_PIECES = 1 << 28;

  /**
   * Consecutive trades, whose days are cut alike.
   *
   * @param from the first one's position in {@link #trades}
   * @param to one past the last
   * @param dayCost of revaluing them all on one day
   */
  private record TradeRange(int from, int to, double dayCost, int daysPerPiece) {}

  /** The book's trades, group by group. */
  private final int[] trades;

  private final int[] days;
  private final List<TradeRange> ranges = new ArrayList<>();

  /** The number of each range's first piece, and then the count of all pieces. */
  private final int[] firstPieces;

  /** {@code dayCosts} has the nanoseconds of one revaluation of each trade of the book. */
  HistoryPieces(int[] trades, double[] dayCosts, int[] days) {
    this.trades = trades;
    this.days = days;
    double fewestDays = 1 + (long) trades.length * days.length / MOST_PIECES;
    for (int from = 0, to; from < trades.length; from = to) {
      double cost = dayCosts[trades[from]];
      for (to = from + 1; to < Math.min(trades.length, from + MOST_TRADES); to++) {
        if ((cost + dayCosts[trades[to]]) * days.length > PIECE_NANOS) {
          break;
        }
        cost += dayCosts[trades[to]];
      }
      double daysPerPiece = Math.min(days.length, Math.max(fewestDays, PIECE_NANOS / cost));
      ranges.add(new TradeRange(from, to, cost, (int) daysPerPiece));
    }
    firstPieces = new int[ranges.size() + 1];
    for (int r = 0; r < ranges.size(); r++) {
      firstPieces[r + 1] = firstPieces[r] + 1 + (days.length - 1) / ranges.get(r).daysPerPiece;
    }
  }

  int count() {
    return firstPieces[ranges.size()];
  }

  int[] trades(int piece) {
    TradeRange range = ranges.get(rangeOf(piece));
    return Arrays.copyOfRange(trades, range.from, range.to);
  }

  int[] days(int piece) {
    int range = rangeOf(piece);
    int length = ranges.get(range).daysPerPiece;
    int first = (piece - firstPieces[range]) * length;
    return Arrays.copyOfRange(days, first, Math.min(days.length, first + length));
  }

  double cost(int piece) {
    return ranges.get(rangeOf(piece)).dayCost * days(piece).length;
  }

  long revaluations(int piece) {
    return (long) trades(piece).length * days(piece).length;
  }

  /** Differs between two cuts, so that stored sums are never taken for those of other pieces. */
  long fingerprint() {
    return Keys.fingerprint(
        sink -> {
          Arrays.stream(days).forEach(sink::accept);
          for (TradeRange range : ranges) {
            sink.accept(range.to);
            sink.accept(range.daysPerPiece);
          }
        });
  }

  private int rangeOf(int piece) {
    int found = Arrays.binarySearch(firstPieces, piece);
    return found >= 0 ? found : -found - 2;
  }
}

package asianmc.cluster;

import asianmc.job.HistoricalBook;
import asianmc.job.HistoricalBook.RevaluedTrade;
import asianmc.job.Job;
import asianmc.math.Workspace;
import asianmc.risk.DailyPnl;
import asianmc.risk.HistorySums;
import asianmc.risk.HistorySums.FailedRevaluation;
import asianmc.risk.HistorySums.TradeLoss;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Answers the {@link HistoryRequest}s of one rank, on any of its threads. */
final class HistoryWorker {
  private final Job job;

  /** Made at the first request, which brings the dates. */
  private @Nullable HistoricalBook book;

  /** The days of a costly trade come in many requests, and it is prepared only at the first. */
  private final ThreadLocal<@Nullable NumberedTrade> lastTrade = new ThreadLocal<>();

  private record NumberedTrade(int index, RevaluedTrade trade) {}

  HistoryWorker(Job job) {
    this.job = job;
  }

  /** Takes a packed request, and gives the packed sums. */
  byte[] answer(byte[] packed, Workspace space) {
    HistoryRequest request = HistoryPacking.readRequest(ByteBuffer.wrap(packed));
    PieceOfHistory piece = new PieceOfHistory(request.days(), job.keepsGoing());
    for (int k = 0; k < request.trades().length; k++) {
      int index = request.trades()[k];
      String error = request.errors().get(k);
      if (error.isEmpty() && request.losers()) {
        piece.addLosses(index, prepared(index, request.dates(), space), space);
      } else if (error.isEmpty()) {
        piece.add(index, request.groups()[k], prepared(index, request.dates(), space), space);
      } else if (!request.losers()) {
        piece.addUnpriced(index, request.groups()[k], error);
      }
    }
    return Packing.bytes(out -> HistoryPacking.write(piece.sums(), out));
  }

  private RevaluedTrade prepared(int index, List<LocalDate> dates, Workspace space) {
    NumberedTrade last = lastTrade.get();
    if (last == null || last.index != index) {
      last = new NumberedTrade(index, book(dates).prepare(index, space));
      lastTrade.set(last);
    }
    return last.trade;
  }

  private synchronized HistoricalBook book(List<LocalDate> dates) {
    if (book == null) {
      book = new HistoricalBook(job, dates);
    }
    return book;
  }

  /** The sums of one request, to which its trades are added in order. */
  private static final class PieceOfHistory {
    private final int[] days;

    /** Whether a total may leave out a trade that has no value. Otherwise it is left empty. */
    private final boolean keepsGoing;

    private final SortedMap<Integer, DailyPnl> byGroup = new TreeMap<>();
    private final SortedMap<Integer, List<TradeLoss>> losers = new TreeMap<>();
    private final List<FailedRevaluation> failures = new ArrayList<>();
    private long failureCount;

    PieceOfHistory(int[] days, boolean keepsGoing) {
      this.days = days;
      this.keepsGoing = keepsGoing;
    }

    void add(int index, int group, RevaluedTrade trade, Workspace space) {
      DailyPnl pnl = sumsOf(group);
      for (int day : days) {
        String error = trade.addTo(pnl, day, space);
        if (!error.isEmpty()) {
          fail(new FailedRevaluation(index, day, error));
          leaveOut(pnl, day);
        }
      }
    }

    /** A trade without a price today is listed once, by the piece that has its first day. */
    void addUnpriced(int index, int group, String error) {
      if (days[0] == 0) {
        fail(new FailedRevaluation(index, FailedRevaluation.EVERY_DAY, error));
      }
      for (int day : days) {
        leaveOut(sumsOf(group), day);
      }
    }

    /** The first pass has already listed each failure, which counts as no loss here. */
    void addLosses(int index, RevaluedTrade trade, Workspace space) {
      for (int day : days) {
        DailyPnl own = new DailyPnl(day, 1);
        if (trade.addTo(own, day, space).isEmpty() && own.pnl(day) < 0) {
          losers.merge(day, List.of(new TradeLoss(index, own.pnl(day))), HistorySums::largest);
        }
      }
    }

    private DailyPnl sumsOf(int group) {
      return byGroup.computeIfAbsent(group, first -> new DailyPnl(days[0], days.length));
    }

    private void leaveOut(DailyPnl pnl, int day) {
      if (!keepsGoing) {
        pnl.markUnknown(day);
      }
    }

    private void fail(FailedRevaluation failure) {
      if (failureCount++ < HistorySums.MOST_FAILURES_LISTED) {
        failures.add(failure);
      }
    }

    HistorySums sums() {
      return new HistorySums(byGroup, losers, failures, failureCount);
    }
  }
}

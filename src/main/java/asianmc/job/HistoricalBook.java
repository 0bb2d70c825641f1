package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.engine.Repricer;
import asianmc.job.files.BookRow;
import asianmc.job.history.MarketHistories;
import asianmc.job.history.PastMoves;
import asianmc.job.history.TradeMoves;
import asianmc.market.Snapshot;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.risk.DailyPnl;
import java.time.LocalDate;
import java.util.List;

/** A job's trades, as a rank revalues them under the days of a history. Threads may share it. */
public final class HistoricalBook {
  private final Job job;
  private final PastMoves moves;

  /** The dates are those of the job's {@link HistoryPlan}, which has given all the warnings. */
  public HistoricalBook(Job job, List<LocalDate> dates) {
    this.job = job;
    MarketHistories histories = new MarketHistories(job.markets(), BaseTrade.jobKeys(job));
    moves = new PastMoves(histories, dates, alreadyGiven -> {});
  }

  /** Resolves a trade that has a price today, and prepares it for the days. */
  public RevaluedTrade prepare(int index, Workspace space) {
    BaseTrade base = BaseTrade.of(job, index);
    if (base == null) {
      return (pnl, day, own) -> "";
    }
    BookRow row = job.trade(index);
    double quantity = row == null ? 1 : row.quantity();
    TradeMoves days = new TradeMoves(moves, base.quoted(), base.keys());
    Repricer repricer = base.point().engine().repricer(base.point(), space);
    Estimate today = repricer.price(base.quoted(), space);
    Reading price = price(today);
    double weight = quantity * base.quoted().exchangeRate();
    return (pnl, day, own) -> {
      if (!today.error().isEmpty()) {
        return today.error();
      }
      try {
        Snapshot moved = days.day(day).apply(base.quoted());
        Estimate then = repricer.price(moved, own);
        if (then.error().isEmpty()) {
          pnl.add(day, quantity * moved.exchangeRate(), price(then), weight, price);
        }
        return then.error();
      } catch (BadInput fault) {
        return fault.reason();
      }
    };
  }

  /** One trade, ready to be revalued on one thread. */
  public interface RevaluedTrade {
    /** Adds its change of value on a day, in the job's currency. Gives why it has none, or "". */
    String addTo(DailyPnl pnl, int day, Workspace space);
  }

  /** Where the truth lies between two bounds may change by the day, so that error cannot cancel. */
  private static Reading price(Estimate estimate) {
    Reading price = estimate.get(Measure.PRICE);
    return estimate.isBetweenBounds() ? new Reading(price.value(), price.error()) : price;
  }
}

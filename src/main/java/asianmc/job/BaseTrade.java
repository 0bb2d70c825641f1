package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.engine.Point;
import asianmc.job.files.BookRow;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SmileKeys;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.Trace;
import asianmc.job.resolve.MarketWarnings;
import asianmc.market.Snapshot;
import asianmc.risk.GreekDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One trade in the job's base scenario, with what a historical day needs of it.
 *
 * @param point without Greeks
 * @param quoted its markets, before it has read a smile
 */
record BaseTrade(Point point, Snapshot quoted, Settings keys) {
  private static final List<Setting> PRICE_ALONE =
      List.of(
          Setting.typed(MethodKeys.GREEKS, new GreekDefinition[0], Setting.Level.BOOK),
          Setting.typed(MethodKeys.RISK, false, Setting.Level.BOOK));

  /**
   * Null for a month of a strip that has been paid, which no day moves. Throws {@link BadInput} if
   * the trade is invalid.
   */
  static @Nullable BaseTrade of(Job job, int trade) {
    BookRow row = job.trade(trade);
    List<Setting> cells = new ArrayList<>(row == null ? List.of() : row.settings());
    cells.addAll(PRICE_ALONE);
    int index = trade * job.scenarios() + job.baseScenario();
    Settings keys = new Settings();
    Point point = job.review(index, null, cells, keys);
    if (keys.notes.contains(MarketWarnings.MONTH_PAID.with())) {
      return null;
    }
    if (keys.has(SolveKeys.SOLVE)) {
      throw keys.fault(
          SolveKeys.SOLVE,
          "cannot be given with historical_days, which revalues trades as they were dealt; solve"
              + " first, and write the answer into the trade");
    }
    Snapshot quoted = point.problem().snapshot();
    if (QuotedMarkets.attached(job, SmileKeys.SMILE)) {
      // The problem may have read a smile at its strike. Only a trace, which is slow, keeps it
      // whole.
      Settings traced = new Settings();
      Trace trace = new Trace();
      traced.trace = trace;
      job.review(index, null, cells, traced);
      quoted = Objects.requireNonNull(trace.snapshot);
    }
    return new BaseTrade(point.greeks().isEmpty() ? point : point.in(quoted), quoted, keys);
  }

  /** The keys of the base scenario, without any row of the book. */
  static Settings jobKeys(Job job) {
    Settings keys = new Settings();
    job.file().settings.values().forEach(keys::put);
    job.sweptKeys(job.baseScenario()).forEach(keys::put);
    return keys;
  }
}

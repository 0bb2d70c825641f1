package asianmc.job.compare;

import asianmc.job.files.MarketData;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds the two runs of a comparison, and makes each trade's chain. Several threads may use it. */
public final class TradeRevaluer {
  private final ComparedRun before;
  private final ComparedRun after;
  private final List<Setting> options;
  private final MixedKeys mixed;
  private final TradePairs pairs;
  private final @Nullable LocalDate latestDateOfRows;

  /** {@code options} are keys of the method, which replace those of both runs. */
  public TradeRevaluer(ComparedRun before, ComparedRun after, List<Setting> options) {
    this.before = before;
    this.after = after;
    this.options = options;
    mixed = new MixedKeys(before, after);
    pairs = new TradePairs(before.book(), after.book());
    latestDateOfRows = after.valuationDate() == null ? after.latestDateOfRows() : null;
  }

  public TradePairs pairs() {
    return pairs;
  }

  public TradeChain chain(int pair) {
    return new ChainBuilder(this, pairs, pair).build();
  }

  ComparedRun before() {
    return before;
  }

  ComparedRun after() {
    return after;
  }

  MixedKeys mixed() {
    return mixed;
  }

  /** The new run's date for a trade that it lacks, where only its rows give dates. */
  @Nullable LocalDate latestDateOfRows() {
    return latestDateOfRows;
  }

  Revaluation resolve(Settings keys, MarketData markets, boolean traced) {
    return Revaluation.of(keys, markets, options, traced);
  }
}

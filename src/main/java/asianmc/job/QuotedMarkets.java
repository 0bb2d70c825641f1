package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.job.files.BookRow;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Trace;
import asianmc.job.values.Key;
import asianmc.market.Market;
import java.util.List;

/** The markets that a job's trades read, in the scenario that moves them least. */
public final class QuotedMarkets {
  private final Job job;
  private final int scenario;

  public QuotedMarkets(Job job) {
    this.job = job;
    int least = 0;
    for (int k = 1; k < job.scenarios() && moves(least) > 0; k++) {
      least = moves(k) < moves(least) ? k : least;
    }
    scenario = least;
  }

  /** Whether any market has a table under this key. */
  public static boolean attached(Job job, Key<?> key) {
    return job.file().attachments.sources().keySet().stream()
        .anyMatch(named -> named.name().endsWith(key.name()));
  }

  /** The scenario in words; empty if it moves nothing. */
  public String scenario() {
    return moves(scenario) > 0 ? job.describe(scenario) : "";
  }

  /** None if the trade cannot be priced. */
  public List<Market> of(int trade) {
    Settings settings = new Settings();
    Trace trace = new Trace();
    settings.trace = trace;
    BookRow row = job.trade(trade);
    try {
      job.review(
          trade * job.scenarios() + scenario,
          null,
          row == null ? List.of() : row.settings(),
          settings);
    } catch (BadInput failed) {
      return List.of();
    }
    return trace.snapshot == null ? List.of() : trace.snapshot.markets();
  }

  private double moves(int index) {
    double sum = 0;
    for (Setting setting : job.sweptKeys(index)) {
      if (job.markets().keys().isShift(setting.key())) {
        sum += job.markets().keys().shiftSize(setting);
      }
    }
    return sum;
  }
}

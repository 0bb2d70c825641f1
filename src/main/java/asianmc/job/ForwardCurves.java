package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.job.estimate.HistoryEstimates;
import asianmc.job.files.Book;
import asianmc.job.files.MarketData;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.GabillonKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Settings;
import asianmc.job.resolve.FittedCurve;
import asianmc.job.values.Key;
import java.util.ArrayList;
import java.util.List;

/** What a job's futures say of its markets' curves: their fits, and their histories' estimates. */
public final class ForwardCurves {
  /** Only so many points of a sweep are searched for one that has Gabillon's model. */
  private static final int MOST_SCENARIOS = 1000;

  private ForwardCurves() {}

  /**
   * The curve of each market that has Gabillon's model and quoted volatilities, in the base
   * scenario or else the first that has that model. No shift and no row of the book changes it.
   */
  public static List<FittedCurve> fits(Job job) {
    List<FittedCurve> curves = new ArrayList<>();
    for (String market : markets(job)) {
      Settings keys = job.markets().view(BaseTrade.jobKeys(job), market);
      if (!keys.has(FuturesKeys.FUTURES)) {
        continue;
      }
      int scenarios = Math.min(job.scenarios(), MOST_SCENARIOS);
      for (int scenario = 0; scenario < scenarios && !hasCurve(job, market, keys); scenario++) {
        Settings swept = new Settings();
        job.file().settings.values().forEach(swept::put);
        swept.putAll(job.sweptKeys(scenario));
        keys = job.markets().view(swept, market);
      }
      try {
        if (hasCurve(job, market, keys)) {
          curves.add(FittedCurve.of(market, keys));
        }
      } catch (BadInput reportedByTheTradesThatReadIt) {
        continue;
      }
    }
    curves.removeIf(curve -> curve.contracts().isEmpty());
    return curves;
  }

  private static boolean hasCurve(Job job, String market, Settings keys) {
    Book book = job.book();
    Key<?> ownModel =
        job.markets().keys().of(market).getOrDefault(ModelKeys.MODEL, ModelKeys.MODEL);
    boolean byRow = book != null && (book.gives(ModelKeys.MODEL) || book.gives(ownModel));
    return keys.has(GabillonKeys.REVERSION) && (byRow || GabillonKeys.chosen(keys));
  }

  /** Lines of TOML with the keys that the histories of futures imply; none without a history. */
  public static List<String> estimates(Job job) {
    return HistoryEstimates.lines(job.markets(), BaseTrade.jobKeys(job), markets(job));
  }

  /** The job's own market comes first, if it has futures that no named market takes over. */
  private static List<String> markets(Job job) {
    List<String> markets = new ArrayList<>(job.markets().keys().markets());
    NamedKeys keys = job.markets().keys();
    boolean takenOver =
        markets.stream()
            .anyMatch(name -> MarketData.PRICES.stream().noneMatch(keys.of(name)::containsKey));
    if (job.file().settings.containsKey(FuturesKeys.FUTURES) && !takenOver) {
      markets.add(0, "");
    }
    return markets;
  }
}

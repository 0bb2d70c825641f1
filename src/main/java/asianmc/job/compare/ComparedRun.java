package asianmc.job.compare;

import static asianmc.job.keys.Setting.Level.BOOK;

import asianmc.diagnostic.BadInput;
import asianmc.engine.solve.Unknown;
import asianmc.job.files.Book;
import asianmc.job.files.JobFile;
import asianmc.job.files.MarketData;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SolveKeys;
import asianmc.job.values.Strike;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the two runs of a comparison, in its base scenario.
 *
 * @param swept the keys that the sweep sets in that scenario
 * @param results of each trade of the book
 */
public record ComparedRun(
    JobFile file, MarketData markets, Book book, List<Setting> swept, List<RunResult> results) {
  /**
   * What a run stored for one trade.
   *
   * @param value in the job's currency; NaN if the trade failed
   * @param solved the strike or volatility that it found; NaN if it sought none
   */
  public record RunResult(double value, double solved, String error) {}

  /**
   * A trade's cells. A strip's flat strike depends on its other months, which a revaluation lacks,
   * so each month is given the strike that the run found, as if its row had it.
   */
  List<Setting> cells(int trade) {
    List<Setting> cells = book.trade(trade).settings();
    Settings keys = keys(cells);
    double strike = results.get(trade).solved;
    if (keys.peek(SolveKeys.SOLVE) != Unknown.FLAT_STRIKE || Double.isNaN(strike)) {
      return cells;
    }
    List<Setting> struck = new ArrayList<>(cells);
    struck.add(
        keys.has(ContractKeys.LEGS)
                && keys.prevails(ContractKeys.LEGS, ContractKeys.TYPE, ContractKeys.STRIKE)
            ? Setting.typed(ContractKeys.LEGS, keys.get(ContractKeys.LEGS).solved(strike), BOOK)
            : Setting.typed(ContractKeys.STRIKE, new Strike(false, strike), BOOK));
    return struck;
  }

  /** The keys of a trade with these cells. */
  Settings keys(List<Setting> cells) {
    Settings keys = new Settings();
    file.settings.values().forEach(keys::put);
    cells.forEach(keys::put);
    swept.forEach(keys::put);
    return keys;
  }

  /** Of the trades whose rows give none. */
  public @Nullable LocalDate valuationDate() {
    return keys(List.of()).peek(ContractKeys.VALUATION_DATE);
  }

  /** The latest valuation date that a row of the book gives. */
  @Nullable LocalDate latestDateOfRows() {
    LocalDate latest = null;
    for (int trade = 0; book.gives(ContractKeys.VALUATION_DATE) && trade < book.size(); trade++) {
      if (results.get(trade).error.isEmpty()) {
        try {
          LocalDate date = keys(book.trade(trade).settings()).peek(ContractKeys.VALUATION_DATE);
          latest = date != null && (latest == null || date.isAfter(latest)) ? date : latest;
        } catch (BadInput reportedWithItsTrade) {
          continue;
        }
      }
    }
    return latest;
  }
}

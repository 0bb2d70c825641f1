package asianmc.job;

import asianmc.calendar.CalendarWarnings;
import asianmc.calendar.ListingWarnings;
import asianmc.contract.TradeWarnings;
import asianmc.diagnostic.Diagnostic;
import asianmc.diagnostic.KindCatalogue;
import asianmc.engine.EngineWarnings;
import asianmc.engine.exercise.ExerciseWarnings;
import asianmc.engine.montecarlo.MonteCarloWarnings;
import asianmc.job.compare.CompareWarnings;
import asianmc.job.files.BookWarnings;
import asianmc.job.files.JobFileWarnings;
import asianmc.job.history.HistoryWarnings;
import asianmc.job.keys.ModelWarnings;
import asianmc.job.quotes.QuoteWarnings;
import asianmc.job.quotes.SmileWarnings;
import asianmc.job.resolve.MarketWarnings;
import asianmc.table.TableWarnings;
import asianmc.text.TextWarnings;
import java.util.List;
import java.util.Map;

/**
 * Turns stored warnings back into values, so that the page can group them by kind and order them by
 * severity. The run's files and the messages between ranks hold them as text.
 */
public final class KnownWarnings {
  /** The last text that was read. Neighbouring rows mostly have the same. */
  private static volatile Map.Entry<String, List<Diagnostic>> last = Map.entry("", List.of());

  private KnownWarnings() {}

  /** Loaded on first use, so that a job without warnings does not pay for it. */
  static final class Subjects {
    /** Every class that declares kinds of warning. A test fails if one is missing. */
    static final KindCatalogue CATALOGUE =
        new KindCatalogue(
            List.of(
                CalendarWarnings.class,
                TradeWarnings.class,
                MarketWarnings.class,
                TextWarnings.class,
                JobFileWarnings.class,
                TableWarnings.class,
                SmileWarnings.class,
                BookWarnings.class,
                CompareWarnings.class,
                ListingWarnings.class,
                QuoteWarnings.class,
                HistoryWarnings.class,
                EngineWarnings.class,
                ModelWarnings.class,
                MonteCarloWarnings.class,
                ExerciseWarnings.class));

    private Subjects() {}
  }

  /** The inverse of {@link Diagnostic#join}. Text of no known kind is kept as it is. */
  public static List<Diagnostic> read(String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    Map.Entry<String, List<Diagnostic>> entry = last;
    if (!entry.getKey().equals(text)) {
      entry = Map.entry(text, Subjects.CATALOGUE.read(text));
      last = entry;
    }
    return entry.getValue();
  }
}

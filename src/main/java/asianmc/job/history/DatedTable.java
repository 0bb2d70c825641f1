package asianmc.job.history;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.keys.Setting;
import asianmc.table.QuoteHistory;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A history of curves or smiles, and the market whose conventions read it. On each date of the
 * prices it gives its latest quotes, as it would to a job of that date.
 */
record DatedTable(String market, Setting setting) {
  /** Quotes older than this would put more than a week's change into one day. */
  private static final int MOST_DAYS_OLD = 7;

  /** Null unless the key's value is a table of several dates. Any other stays as it is. */
  static @Nullable DatedTable of(String market, @Nullable Setting setting) {
    return setting != null && isHistory(setting) ? new DatedTable(market, setting) : null;
  }

  static boolean isHistory(Setting setting) {
    return setting.value() instanceof QuoteHistory<?> table && table.dates().size() > 1;
  }

  String key() {
    return setting.key().name();
  }

  /**
   * Reads the table as of each date. Throws {@link BadInput}, with the date, if it starts too late,
   * has a long gap, or has faulty quotes.
   */
  <T> List<T> onEach(
      List<LocalDate> dates, Function<LocalDate, T> reader, Consumer<Diagnostic> warnings) {
    NavigableSet<LocalDate> own = ((QuoteHistory<?>) setting.value()).dates();
    List<LocalDate> carried = new ArrayList<>();
    List<T> quotes = new ArrayList<>();
    for (LocalDate date : dates) {
      LocalDate latest = own.floor(date);
      if (latest == null || ChronoUnit.DAYS.between(latest, date) > MOST_DAYS_OLD) {
        throw gap(date, latest, own.higher(date));
      }
      if (!latest.equals(date)) {
        carried.add(date);
      }
      try {
        quotes.add(reader.apply(date));
      } catch (BadInput fault) {
        throw fault.at(setting.place()).prefixed("on the historical day " + date + ", ");
      }
    }
    if (!carried.isEmpty()) {
      warnings.accept(
          HistoryWarnings.QUOTES_CARRIED
              .with(key(), HistoryWarnings.firstOf(carried))
              .at(setting.place()));
    }
    return quotes;
  }

  private BadInput gap(LocalDate needed, @Nullable LocalDate latest, @Nullable LocalDate next) {
    String missing =
        latest == null
            ? "before " + next
            : next == null ? "after " + latest : "between " + latest + " and " + next;
    return new BadInput(
        setting.place(),
        key()
            + " has no quotes "
            + missing
            + ", but the history needs those of "
            + needed
            + "; add them, lower historical_days, or to hold it still, keep only today's rows");
  }
}

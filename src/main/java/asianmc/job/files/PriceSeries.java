package asianmc.job.files;

import asianmc.diagnostic.BadInput;
import asianmc.job.values.Parsers;
import asianmc.text.Conventions;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.time.LocalDate;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One column of a price history, on its own dates.
 *
 * @param name what {@code history_column} calls it
 * @param rows by date; a month is dated by its first day
 */
public record PriceSeries(
    String name, int column, Map<LocalDate, Row> rows, Dating dating, Conventions conventions) {
  /** What a row's date stands for. */
  public enum Dating {
    DAYS,
    MONTHS,
    /** Probably months: FRED, and a spreadsheet that is given 2026-11, date them so. */
    FIRST_DAYS
  }

  /** This series with each price for its own day alone. */
  public PriceSeries byDay() {
    return new PriceSeries(name, column, rows, Dating.DAYS, conventions);
  }

  /** Throws if there is no price for the date, or it is no number. */
  public double on(LocalDate date) {
    Row row = row(date);
    if (row == null || !hasEntry(date)) {
      throw new BadInput(
          "price_history has no price for the fixing on "
              + date
              + "; add it, or if the market was closed, check the calendar or list it in holidays");
    }
    try {
      return Parsers.Range.ANY.read(row.value(column), conventions);
    } catch (BadInput e) {
      throw new BadInput("the price on line " + row.line() + " of price_history " + e.reason());
    }
  }

  /** Whether the date's cell holds anything but a mark for no price. */
  public boolean hasEntry(LocalDate date) {
    Row row = row(date);
    return row != null && !HistoryLayout.isGap(row.cell(column));
  }

  /** The price for the date, if there is a sound one. */
  public OptionalDouble published(LocalDate date) {
    Row row = row(date);
    try {
      return row != null && Numbers.looksLikeOne(row.cell(column))
          ? OptionalDouble.of(on(date))
          : OptionalDouble.empty();
    } catch (BadInput ambiguous) {
      return OptionalDouble.empty();
    }
  }

  /** Where the price for a date stands, in words. */
  public String source(LocalDate date) {
    Row row = row(date);
    return "price_history, " + name + (row == null ? "" : ", line " + row.line());
  }

  private @Nullable Row row(LocalDate date) {
    return rows.get(dating == Dating.DAYS ? date : date.withDayOfMonth(1));
  }
}

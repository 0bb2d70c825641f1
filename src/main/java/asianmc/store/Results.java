package asianmc.store;

import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.job.files.BookRow;
import asianmc.job.resolve.MarketWarnings;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.risk.CurrencyConversion;
import asianmc.text.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lays out {@code results.csv}, with a row for each point in job order. A row has the trade's id if
 * there is a book, the swept keys, the result's {@link Columns}, and the book's quantity, value and
 * copied columns. In a job with currencies, the value in the job's comes last.
 */
public final class Results {
  private Results() {}

  /** How many rows have a warning, and how many failed and have no price. */
  public record Counts(int warned, int failed) {}

  static List<String> header(Job job, Columns columns) {
    Book book = job.book();
    List<String> names = new ArrayList<>(book == null ? List.of() : List.of("id"));
    job.axes().forEach(axis -> names.add(axis.name()));
    names.addAll(columns.names());
    if (book != null) {
      List<String> converted =
          job.currency() == null ? List.of() : List.of("converted_value", "exchange_rate");
      names.addAll(names.size() - columns.trailing(), List.of("quantity", "value"));
      for (String other : book.otherColumns()) {
        names.add(
            names.size() - columns.trailing(),
            names.contains(Names.normal(other)) || converted.contains(Names.normal(other))
                ? "book_" + other
                : other);
      }
      names.addAll(converted);
    }
    return names;
  }

  /** {@code trade} is null without a book. */
  static List<Object> row(
      Job job, int point, @Nullable BookRow trade, Columns columns, Estimate estimate) {
    List<Object> cells = new ArrayList<>(trade == null ? List.of() : List.of(trade.id()));
    job.swept(point).forEach(value -> cells.add(value.display()));
    cells.addAll(columns.values(estimate));
    if (trade != null) {
      double quantity = estimate.error().isEmpty() ? trade.quantity() : Double.NaN;
      cells.addAll(
          cells.size() - columns.trailing(),
          List.of(quantity, quantity * estimate.get(Measure.PRICE).value()));
      cells.addAll(cells.size() - columns.trailing(), trade.otherCells());
      if (job.currency() != null) {
        double rate = CurrencyConversion.rate(estimate);
        cells.add(quantity * (rate * estimate.get(Measure.PRICE).value()));
        cells.add(readsMarkets(estimate) ? rate : Double.NaN);
      }
    }
    return cells;
  }

  /** A row that failed reads no exchange rate, and nor does a month that has been paid. */
  private static boolean readsMarkets(Estimate estimate) {
    return estimate.error().isEmpty()
        && estimate.warnings().stream().noneMatch(note -> note.kind() == MarketWarnings.MONTH_PAID);
  }
}

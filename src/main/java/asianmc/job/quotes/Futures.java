package asianmc.job.quotes;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A strip of futures as it is quoted on one day.
 *
 * @param contracts by rising expiry; all expiries are dates, or none is
 * @param names what the table calls each contract, such as Mar27, by the label of its expiry
 */
public record Futures(List<QuotedFuture> contracts, Map<String, String> names) {
  /** Contracts that are known only by their expiries. */
  public Futures(List<QuotedFuture> contracts) {
    this(contracts, Map.of());
  }

  /** These prices, each with the volatility of the other strip's contract of the nearest expiry. */
  public Futures withVolatilitiesOf(Futures other) {
    List<QuotedFuture> mixed = new ArrayList<>();
    for (QuotedFuture own : contracts) {
      QuotedFuture nearest =
          Collections.min(
              other.contracts,
              Comparator.comparingDouble(contract -> Math.abs(years(contract) - years(own))));
      mixed.add(
          new QuotedFuture(
              own.expiry(),
              own.label(),
              own.quote(),
              nearest.volatility(),
              nearest.inPercent(),
              own.place(),
              own.doubts()));
    }
    return new Futures(mixed, names);
  }

  /** From today, or for a date from any fixed day. */
  private static double years(QuotedFuture contract) {
    LocalDate date = contract.expiry().date();
    return date == null ? contract.expiry().years() : date.toEpochDay() / 365.0;
  }
}

package asianmc.job.keys;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One fixing as it was understood, for {@code explain}.
 *
 * @param time in years; NaN if it is fixed
 * @param price NaN unless it is fixed
 * @param source where a fixed price comes from
 */
public record Fixing(
    @Nullable LocalDate date, double time, double weight, double price, String source) {
  /** Whether the price is one market's, from its history, and not from the trade's keys. */
  public boolean fromHistory() {
    return source.startsWith(ContractKeys.PRICE_HISTORY.name());
  }

  public boolean fixed() {
    return !Double.isNaN(price);
  }
}

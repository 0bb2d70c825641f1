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
  public boolean fixed() {
    return !Double.isNaN(price);
  }
}

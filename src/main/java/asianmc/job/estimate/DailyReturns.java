package asianmc.job.estimate;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a market's contracts moved from one date of its history to the next.
 *
 * @param contracts by rising expiry
 */
record DailyReturns(LocalDate from, LocalDate to, List<ContractReturn> contracts) {
  /**
   * One contract's move against its own earlier price.
   *
   * @param contract numbers the market's contracts by rising expiry
   * @param yearsLeft to its expiry, halfway through the move; NaN for a spot
   * @param value the log-return, or under a normal model the difference, over the root of the
   *     weekdays that it took
   * @param rounding the variance that rounding the two prices to ticks adds to that value
   */
  record ContractReturn(int contract, double yearsLeft, double value, double rounding) {}

  /** Null if that contract has no return on this day. */
  @Nullable ContractReturn of(int contract) {
    for (ContractReturn each : contracts) {
      if (each.contract == contract) {
        return each;
      }
    }
    return null;
  }
}

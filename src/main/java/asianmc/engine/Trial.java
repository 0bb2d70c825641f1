package asianmc.engine;

/**
 * Names one of the prices that a {@link Search} needs, so that another process or a later run can
 * make its point.
 *
 * @param value the strike or the volatility that is tried
 * @param month which of a strip's unpaid months is priced, from 0; or {@link #OWN_TRADE}
 * @param greeks whether the row's Greeks and buckets are wanted too
 */
public record Trial(double value, int month, boolean greeks) {
  /** In place of a month: the trade of the row that is being solved. */
  public static final int OWN_TRADE = -1;
}

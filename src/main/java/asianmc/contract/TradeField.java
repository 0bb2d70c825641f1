package asianmc.contract;

import asianmc.diagnostic.BadInput;
import java.util.Locale;

/**
 * A term of a trade, or of a market's roll, that a fault can point to. Each is named as its key is.
 */
public enum TradeField {
  STRIKE,
  BARRIER,
  MATURITY,
  PAYMENT_LAG,
  PERIOD,
  FIXINGS,
  FIRST_FIXING,
  LAST_FIXING,
  FIXING_TIMES,
  FIXING_DAYS,
  STRIKE_PERIOD,
  STRIKE_FIXING_TIMES,
  WEIGHTS,
  PAST_FIXINGS,
  PAST_AVERAGE,
  PAST_COUNT,
  TODAYS_FIXING,
  PRICE_HISTORY,
  FUTURES,
  ROLL_DAYS;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** {@code rest} continues a sentence that starts with this field's name. */
  TradeFault fault(String rest) {
    return fault("", rest);
  }

  /** A fault that concerns one of the trade's markets. */
  TradeFault fault(String market, String rest) {
    return new TradeFault(this, market, new BadInput(rest).diagnostic());
  }
}

package asianmc.job.resolve;

import asianmc.diagnostic.DiagnosticKind;

/** What can be doubtful, or is assumed, in the keys of a trade's markets. */
public final class MarketWarnings {
  public static final DiagnosticKind TODAY_IS_SPOT =
      DiagnosticKind.warning(
          "today's fixing is taken to be the spot, but price_history has {}: set todays_fixing to"
              + " history or spot");

  public static final DiagnosticKind FIRST_DAYS_ARE_MONTHS =
      DiagnosticKind.warning(
          "price_history has only first days of months, so each price is taken for its whole"
              + " month");

  public static final DiagnosticKind PRICE_ON_HOLIDAY =
      DiagnosticKind.warning(
          "{} has a price for {}, which the average leaves out, since {} {} is closed then: the"
              + " calendar may be wrong, or if nothing fixed, list the date in holidays");

  public static final DiagnosticKind KEY_OF_ALL_MARKETS =
      DiagnosticKind.warning("{} is given to {} alike: if one is meant, name it, as in {}");

  public static final DiagnosticKind SHIFT_OF_ALL_MARKETS =
      DiagnosticKind.warning("{} moves {} alike: if one is meant, name it, as in {}");

  public static final DiagnosticKind VARIANCE_KEPT_LEVEL =
      DiagnosticKind.warning(
          "{} would make the total variance fall, so it is kept level there: the later volatilities"
              + " are higher than the curve says");
  public static final DiagnosticKind PAIR_LEFT_ALONE =
      DiagnosticKind.warning("{} leaves a pair alone: if the pair's is meant, write {}");
  public static final DiagnosticKind LISTED_IN_OTHER_CURRENCY =
      DiagnosticKind.warning(
          "{} names no currency, so it is taken to be in {}, but its listing is quoted in {}: give"
              + " it its currency");
  public static final DiagnosticKind ROW_RATE_SETS_FORWARDS =
      DiagnosticKind.warning(
          "the row's rate sets the forwards of {} too, since the job has none: give that market a"
              + " rate of its own");

  public static final DiagnosticKind LIKE_DISCOUNT_FACTOR =
      DiagnosticKind.warning(
          "{} is read as {}% a year, but looks like a discount factor: give -log(factor) / years{},"
              + " or write a rate with %");

  public static final DiagnosticKind LIKE_PER_CENT =
      DiagnosticKind.warning("{} {} is {}%: if {}% is meant, write it so");

  public static final DiagnosticKind FORWARD_FOR_SPOT =
      DiagnosticKind.note("there is no spot, so the first forward price stands in for it");

  public static final DiagnosticKind SMILE_IGNORED_AT_BARRIER =
      DiagnosticKind.warning(
          "black-scholes reads the smile where the option without its barrier does, and so ignores"
              + " the skew at the barrier: use model = \"local-volatility\"");

  public static final DiagnosticKind SMILE_MOVES_THE_MEAN =
      DiagnosticKind.warning(
          "under the smile's shortcut, the mean of a geometric average or a quanto moves with the"
              + " strike, so a digital call and put do not add up to the payout: give a volatility,"
              + " or for a geometric average use model = \"local-volatility\"");

  public static final DiagnosticKind NO_GREEKS_OF_A_JUMP =
      DiagnosticKind.warning("plain sampling gives no Greeks of a barrier: {}");

  public static final DiagnosticKind SMILE_AT_THE_MONEY =
      DiagnosticKind.note(
          "a spread or a floating strike has no strike at which to read the smile, so black-scholes"
              + " reads it at the money; local-volatility takes all of it");

  public static final DiagnosticKind AVERAGE_FORWARD_OF_SEVERAL =
      DiagnosticKind.warning(
          "average_forward is not used, since it cannot say which market's forwards to scale; give"
              + " each market its forwards");

  public static final DiagnosticKind AVERAGE_FORWARD_OF_GEOMETRIC =
      DiagnosticKind.warning(
          "average_forward is not used, since it is the quote of an arithmetic average; give"
              + " forward_curve for a geometric one");

  public static final DiagnosticKind AVERAGE_FORWARD_OF_STRIP =
      DiagnosticKind.warning(
          "average_forward is not used, since it is the quote of one average, but a strip has one"
              + " for each month; give each month a row");

  public static final DiagnosticKind AVERAGE_FORWARD_OF_PAST =
      DiagnosticKind.warning(
          "average_forward is not used, since every fixing is past: they average {}");

  public static final DiagnosticKind MONTH_PAID =
      DiagnosticKind.note("this month has been paid by the valuation date, so it is worth nothing");

  /** A job gives this once for each market, and puts it in no row. */
  public static final DiagnosticKind AVERAGE_LONG_BEFORE_EXPIRY =
      DiagnosticKind.warning(
          "an average{} ends {} months before its future, which expires {}: a future is calmer far"
              + " from expiry, so its constant volatility may overprice options by far more than"
              + " their errors; use model = \"gabillon\", or give the row its own volatility");

  /** Its last argument gives the largest correlations that the trade's futures allow. */
  public static final DiagnosticKind IMPOSSIBLE_WITH_DECAYS =
      DiagnosticKind.error(
          "the correlations of {} are impossible with their correlation_decay, which is {}; {}, or"
              + " lower the correlation: for this trade the decays allow at most {}");

  private MarketWarnings() {}
}

package asianmc.contract;

import asianmc.diagnostic.DiagnosticKind;

/** What can be doubtful in a trade's dates and past prices. */
public final class TradeWarnings {
  public static final DiagnosticKind ENDS_ON_HOLIDAY =
      DiagnosticKind.warning(
          "last_fixing, {}, is a holiday, so the daily fixings end on the business day before it");

  public static final DiagnosticKind OFF_THE_ROLL =
      DiagnosticKind.warning(
          "the last fixing, {}, is off the {} roll and adds a fixing: set last_fixing if that is"
              + " not meant");

  public static final DiagnosticKind IMPLAUSIBLE_PRICE =
      DiagnosticKind.warning("a past fixing is far from the spot: check its units and separators");
  public static final DiagnosticKind BARRIER_TOUCHED =
      DiagnosticKind.warning("the option has knocked {}: its barrier was touched ({})");

  public static final DiagnosticKind NEVER_PAYS =
      DiagnosticKind.warning(
          "the barrier leaves no final average at which the trade pays: check barrier_type");

  public static final DiagnosticKind SECOND_IS_THE_RATE =
      DiagnosticKind.warning(
          "{} is taken for the exchange rate that converts {}: if it is the other way round, write"
              + " the rate last, or give currency and pair");
  public static final DiagnosticKind PAST_OF_RECIPROCAL =
      DiagnosticKind.warning(
          "the trade's past prices are read as those of {} / {}, but lie nearer to the rate itself:"
              + " if they are rates, invert them, or give price_history");

  private TradeWarnings() {}
}

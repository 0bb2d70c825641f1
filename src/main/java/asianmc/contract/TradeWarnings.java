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

  private TradeWarnings() {}
}

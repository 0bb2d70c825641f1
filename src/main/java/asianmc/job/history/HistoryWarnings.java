package asianmc.job.history;

import asianmc.diagnostic.DiagnosticKind;
import java.time.LocalDate;
import java.util.List;

/** What can be doubtful in the historical days of a job. */
public final class HistoryWarnings {
  public static final DiagnosticKind DAYS_MISSING =
      DiagnosticKind.warning(
          "{} has no prices for {}, so the next historical move spans more than a day: add them, or"
              + " if the market was closed, check its calendar or list the date in holidays");
  public static final DiagnosticKind QUOTES_CARRIED =
      DiagnosticKind.warning(
          "{} has no quotes of {}, so the history takes its latest earlier ones: add them, unless"
              + " none were published");
  public static final DiagnosticKind VOLATILITY_OF_NEIGHBOUR =
      DiagnosticKind.warning(
          "{} lacks a future's volatility for the move of {}, so that of the nearest future stands"
              + " in for it");
  public static final DiagnosticKind VARIANCE_HELD =
      DiagnosticKind.warning(
          "the move of {} on {} would make total variance fall, so it is kept level there");
  public static final DiagnosticKind LEAP =
      DiagnosticKind.warning(
          "a price in {} more than doubles or halves on {}: check it, since one wrong price can set"
              + " the value at risk");
  public static final DiagnosticKind SHORT_FOR_CONFIDENCE =
      DiagnosticKind.warning(
          "{} historical days are too few for var_confidence {}, whose value at risk is just the"
              + " worst day: raise historical_days");
  public static final DiagnosticKind NO_DAYS =
      DiagnosticKind.warning(
          "there is no value at risk, since var_confidence needs historical_days");
  public static final DiagnosticKind ONE_SCENARIO =
      DiagnosticKind.note("the historical days revalue one scenario of the sweep: {}");

  private HistoryWarnings() {}

  /** As in "2026-04-03 and 2 more days". */
  static String firstOf(List<LocalDate> days) {
    int more = days.size() - 1;
    return days.get(0)
        + (more == 0 ? "" : " and " + more + (more == 1 ? " more day" : " more days"));
  }
}

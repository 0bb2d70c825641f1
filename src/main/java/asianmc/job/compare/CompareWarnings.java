package asianmc.job.compare;

import asianmc.diagnostic.DiagnosticKind;

/** What a comparison had to assume. */
public final class CompareWarnings {
  public static final DiagnosticKind NOT_ALONE =
      DiagnosticKind.warning(
          "a trade cannot be revalued for {} alone, so that change counts under a later step: {}");
  public static final DiagnosticKind NO_REAL_PRICE =
      DiagnosticKind.warning(
          "a trade that has left the book keeps the old forward for its fixing on {}, since the new"
              + " run has no price for that day: give that run a price_history that has it");
  public static final DiagnosticKind NOT_REPRODUCED =
      DiagnosticKind.warning(
          "the run stored {}, by another release or other options, so the difference counts under"
              + " other");
  public static final DiagnosticKind EXPIRED_IN_BOTH =
      DiagnosticKind.note("this trade was paid before either run held it, so it has no value");
  public static final DiagnosticKind UNSURE_MATCH =
      DiagnosticKind.warning(
          "{} trades that differ between the runs have no id of their own, such as {}, and were"
              + " paired by their order: give each trade a unique id");

  private CompareWarnings() {}
}

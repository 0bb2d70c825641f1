package asianmc.job.files;

import asianmc.diagnostic.DiagnosticKind;

/** What a job file or a market file says in vain. */
public final class JobFileWarnings {
  public static final DiagnosticKind ONLY_MARKETS_READ =
      DiagnosticKind.warning("only its markets are read, and not {}");
  public static final DiagnosticKind FIGURE_LEFT_OUT =
      DiagnosticKind.warning("this figure is left out, because its axis is no longer swept");
  public static final DiagnosticKind SHORT_RANGE =
      DiagnosticKind.warning(
          "the step of {} does not divide its range, so it stops short of the end");

  public static final DiagnosticKind LARGE_SHIFT =
      DiagnosticKind.warning("{} {} is a move of over 100%: if per cent is meant, write it with %");

  private JobFileWarnings() {}
}

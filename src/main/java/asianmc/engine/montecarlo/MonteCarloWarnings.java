package asianmc.engine.montecarlo;

import asianmc.diagnostic.DiagnosticKind;

/** The warnings of a sampled price. {@link SampleWarnings} and {@link ErrorAnalysis} give them. */
public final class MonteCarloWarnings {
  public static final DiagnosticKind NO_PATH_PAYS =
      DiagnosticKind.warning("no path pays, so the error is a guess: {}");
  public static final DiagnosticKind FEW_PATHS =
      DiagnosticKind.warning("a few paths carry the estimate ({}), so the error is unreliable: {}");
  static final DiagnosticKind MISSED_MEAN =
      DiagnosticKind.warning("the sample misses the known mean of the average by {}%: {}");
  static final DiagnosticKind STEP_BIAS =
      DiagnosticKind.warning(
          "the time steps bias the price by about {}, which the error includes: raise steps");
  public static final DiagnosticKind BIAS_EXCEEDS_TOLERANCE =
      DiagnosticKind.warning(
          "the tolerance was not met, for the bias of the time steps: give more steps");
  public static final DiagnosticKind PATHS_RAN_OUT =
      DiagnosticKind.warning("the tolerance was not met when the paths ran out: raise paths");

  private MonteCarloWarnings() {}
}

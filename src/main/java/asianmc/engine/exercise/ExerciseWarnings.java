package asianmc.engine.exercise;

import asianmc.diagnostic.DiagnosticKind;

/** The warnings of a Bermudan that is priced between two bounds. */
public final class ExerciseWarnings {
  static final DiagnosticKind GAP_EXCEEDS_TOLERANCE =
      DiagnosticKind.warning(
          "the tolerance was not met, for the Bermudan's two bounds are {} apart: raise tolerance");

  private ExerciseWarnings() {}
}

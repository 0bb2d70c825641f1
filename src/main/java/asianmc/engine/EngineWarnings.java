package asianmc.engine;

import asianmc.diagnostic.DiagnosticKind;

/** The warnings of the methods that sample nothing, and those that any method may give. */
public final class EngineWarnings {
  public static final DiagnosticKind NOT_FINITE =
      DiagnosticKind.warning("{} has no finite value here");
  public static final DiagnosticKind APPROXIMATION =
      DiagnosticKind.note("{} is an approximation, and has no error bar");
  public static final DiagnosticKind COARSE_GRID =
      DiagnosticKind.warning("the grid is too coarse for this much variance: use monte-carlo");
  public static final DiagnosticKind TOLERANCE_OUT_OF_REACH =
      DiagnosticKind.warning(
          "the tolerance of {} is out of quadrature's reach here: the error is at most {}");
  public static final DiagnosticKind HANDED_OVER =
      DiagnosticKind.note("quadrature cannot meet its tolerance here, so this row is sampled");
  public static final DiagnosticKind VAGUE_SOLUTION =
      DiagnosticKind.warning("within its error the price hardly moves with the {}: see solved_se");
  public static final DiagnosticKind SECOND_SOLUTION =
      DiagnosticKind.warning("a higher {} gives this price too: about {}");

  private EngineWarnings() {}
}

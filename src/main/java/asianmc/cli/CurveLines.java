package asianmc.cli;

import asianmc.job.ForwardCurves;
import asianmc.job.Job;
import asianmc.job.resolve.FittedCurve;
import asianmc.model.GabillonParameters;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What {@code check} prints of the markets' forward curves. */
final class CurveLines {
  private static final int MISSES_LISTED = 3;
  private static final String INDENT = " ".repeat(12);

  private CurveLines() {}

  static void printFits(Job job) {
    ForwardCurves.fits(job).forEach(curve -> System.out.println(describe(curve)));
  }

  /** After a blank line, so that all that follows is TOML. */
  static void printEstimates(Job job) {
    List<String> lines = ForwardCurves.estimates(job);
    if (!lines.isEmpty()) {
      System.out.println();
      lines.forEach(System.out::println);
    }
  }

  static String describe(FittedCurve curve) {
    GabillonParameters parameters = curve.parameters();
    String largest =
        curve.contracts().stream()
            .sorted(Comparator.comparingDouble(contract -> -Math.abs(contract.miss())))
            .limit(MISSES_LISTED)
            .map(contract -> contract.name() + " by " + points("%+.2f", contract.miss()))
            .collect(Collectors.joining(", "));
    boolean atLimit =
        curve.fitted() && parameters.shortVolatility() * parameters.longVolatility() == 0;
    return "curve       "
        + (curve.market().isEmpty() ? "" : curve.market() + ": ")
        + "short_volatility "
        + points("%.2f%%", parameters.shortVolatility())
        + " and long_volatility "
        + points("%.2f%%", parameters.longVolatility())
        + (curve.fitted() ? ", fitted to " : ", as given, against ")
        + TerminalText.count(curve.contracts().size(), "quote")
        + "\n"
        + INDENT
        + "misses them by "
        + points("%.2f", curve.rootMeanSquareMiss())
        + " points (root mean square); most "
        + largest
        + (atLimit
            ? "\n" + INDENT + "a volatility of 0 is the fit's limit: check curve_reversion"
            : "");
  }

  private static String points(String format, double volatility) {
    return String.format(Locale.ROOT, format, Math.round(1e4 * volatility) / 100.0);
  }
}

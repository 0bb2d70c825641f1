package asianmc.report;

import asianmc.job.Job;
import asianmc.job.files.FigureSpec;
import java.util.Map;

/** Axis labels, with units. */
final class Labels {
  private static final Map<String, String> UNITS =
      Map.of(
          "volatility",
          "Volatility (annual; 1 = 100%)",
          "maturity",
          "Maturity (years)",
          "rate",
          "Rate (continuous)",
          "spot",
          "Share price",
          "vega",
          "Vega (per 100 vol points)",
          "paths_used",
          "Paths used",
          "payoff",
          "Discounted payoff",
          "final",
          "Last share price",
          "value",
          "Value of the book");

  private Labels() {}

  static String of(String column) {
    if (column.endsWith("_se")) {
      return "Standard error of the " + column.substring(0, column.length() - 3);
    }
    return UNITS.getOrDefault(
        column, Character.toUpperCase(column.charAt(0)) + column.substring(1).replace('_', ' '));
  }

  static String title(FigureSpec spec, Job job, String what) {
    return spec.title().isEmpty() ? job.name() + ": " + what : spec.title();
  }
}

package asianmc.report;

import asianmc.job.Job;
import asianmc.job.files.FigureSpec;
import java.util.Map;

/** Words for figures: an axis label, with its unit, for each key or column; and titles. */
final class FigureLabels {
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

  private FigureLabels() {}

  static String of(String column) {
    if (column.endsWith("_se")) {
      return "Standard error of the " + column.substring(0, column.length() - 3);
    }
    return UNITS.getOrDefault(column, words(column));
  }

  /** Turns exchange_rates into "Exchange rates". */
  static String words(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('_', ' ');
  }

  /** The title that the job gave the figure, or else the job's name and what is shown. */
  static String title(FigureSpec spec, Job job, String what) {
    return spec.title().isEmpty() ? job.name() + ": " + what : spec.title();
  }
}

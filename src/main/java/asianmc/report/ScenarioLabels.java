package asianmc.report;

import asianmc.job.Job;
import asianmc.job.keys.Setting;
import asianmc.math.Decimals;
import asianmc.store.StoredTable;
import asianmc.text.Numbers;
import java.util.List;
import java.util.stream.Collectors;

/** Labels the scenarios of a book's sweep. The page shows the base scenario in detail. */
final class ScenarioLabels {
  /** The base scenario's index. */
  final int base;

  private final Job job;
  private final List<String> baseCells;

  ScenarioLabels(Job job) {
    this.job = job;
    base = job.baseScenario();
    baseCells = cells(base);
  }

  /** A scenario's swept values, as they are written in the CSV files. */
  List<String> cells(int scenario) {
    return job.swept(scenario).stream().map(Setting::display).toList();
  }

  /**
   * Whether a stored row belongs to the base scenario. Its swept values start at column {@code
   * first}.
   */
  boolean isBase(StoredTable.Line row, int first) {
    return row.texts(first, baseCells.size()).equals(baseCells);
  }

  /** A scenario in words, such as {@code spot_shift = +5%}. */
  String describe(int scenario) {
    return job.swept(scenario).stream()
        .map(value -> value.key() + " = " + label(value))
        .collect(Collectors.joining(", "));
  }

  /** A swept value for display, with shifts in per cent. */
  static String label(Setting value) {
    if (!value.key().name().endsWith("_shift") || !Numbers.plain(value.display())) {
      return value.display();
    }
    double shift = Double.parseDouble(value.display());
    return (shift > 0 ? "+" : "") + Decimals.rounded(100 * shift, 9) + "%";
  }
}

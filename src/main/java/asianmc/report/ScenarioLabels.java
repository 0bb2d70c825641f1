package asianmc.report;

import asianmc.job.Job;
import asianmc.job.files.Axis;
import asianmc.job.files.NamedScenario;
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

  /** Whether an axis is the table {@code scenarios}. */
  static boolean isNamed(Axis axis) {
    return axis.value(0).value() instanceof NamedScenario;
  }

  /** Whether the job has named scenarios. They are its first axis. */
  boolean hasStresses() {
    return !job.axes().isEmpty() && isNamed(job.axes().get(0));
  }

  /** What a scenario's row of the table {@code scenarios} sets, such as "wti.spot_shift -30%". */
  String stressed(int scenario) {
    return ((NamedScenario) job.swept(scenario).get(0).value())
        .settings().stream()
            .map(
                value ->
                    value.key()
                        + " "
                        + (Numbers.plain(value.display()) ? label(value) : value.raw().text()))
            .collect(Collectors.joining("; "));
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

package asianmc.report;

import asianmc.job.Job;
import asianmc.job.files.Axis;
import asianmc.job.keys.Setting;
import asianmc.math.Decimals;
import asianmc.store.StoredTable;
import java.util.List;
import java.util.stream.Collectors;

/** A book's scenarios. The base is the one with no shift, and the first value of any other axis. */
final class Scenarios {
  final int base;
  private final Job job;
  private final List<String> baseCells;

  Scenarios(Job job) {
    this.job = job;
    int scenario = 0;
    for (Axis axis : job.axes()) {
      int zero = 0;
      while (axis.name().endsWith("_shift") && zero < axis.size() && Grid.number(axis, zero) != 0) {
        zero++;
      }
      scenario = scenario * axis.size() + zero % axis.size();
    }
    base = scenario;
    baseCells = cells(base);
  }

  /** As the files have them. */
  List<String> cells(int scenario) {
    return job.swept(scenario).stream().map(Setting::display).toList();
  }

  /** Whether a stored row, whose swept keys start at that column, is of the base scenario. */
  boolean isBase(StoredTable.Line row, int first) {
    return row.texts(first, baseCells.size()).equals(baseCells);
  }

  String describe(int scenario) {
    return job.swept(scenario).stream()
        .map(value -> value.key() + " = " + label(value))
        .collect(Collectors.joining(", "));
  }

  /** Shifts are in per cent. */
  static String label(Setting value) {
    return value.key().name().endsWith("_shift") && value.value() instanceof Double shift
        ? (shift > 0 ? "+" : "") + Decimals.rounded(100 * shift, 9) + "%"
        : value.display();
  }
}

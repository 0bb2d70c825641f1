package asianmc.report;

import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.result.Measure;
import asianmc.store.Outputs;
import asianmc.store.StoredTable;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The Greeks as the page shows them, in a desk's units. The files hold plain derivatives, so vega,
 * for example, is multiplied by 0.01 to give money per point of volatility.
 */
enum DeskGreek {
  DELTA("Delta", "units", 1),
  GAMMA("Gamma", "delta per 1.00", 1),
  VEGA("Vega", "money per vol point", 0.01),
  RHO("Rho", "money per basis point", 1e-4),
  DIVIDEND_RHO("Dividend rho", "money per basis point", 1e-4),
  THETA("Theta", "money per day", 1.0 / 365),
  CORRELATION("Correlation", "money per 0.01", 0.01);

  final TableColumn column;

  /** Converts the stored derivative to the desk's unit. */
  final double scale;

  /** Its name in the files. */
  final String stored;

  DeskGreek(String title, String unit, double scale) {
    column = new TableColumn(title, unit, CellFormat.MONEY);
    this.scale = scale;
    stored = title.toLowerCase(Locale.ROOT).replace(' ', '_');
  }

  /** The Greeks that a file with this header has columns for. */
  static List<DeskGreek> in(List<String> header) {
    return Stream.of(values()).filter(greek -> header.contains(greek.stored + "_se")).toList();
  }

  /** Whether it is measured in units of one market, and so cannot be added across markets. */
  boolean inUnits() {
    return Outputs.GREEKS_IN_UNITS.contains(Measure.of(stored));
  }

  /** This Greek and its error from a stored row, in the desk's unit. */
  Cell cell(StoredTable.Line line) {
    return Cell.of(line, stored).times(scale);
  }
}

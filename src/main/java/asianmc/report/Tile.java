package asianmc.report;

import asianmc.report.Amounts.Printed;
import asianmc.report.PageTable.Cell;
import java.util.Map;

/** A headline number of the page, in a box with its title above and its unit below. */
record Tile(String title, String unit, Cell amount) {
  /** The values for {@code tiles.mustache}. */
  Map<String, String> model() {
    Printed printed = Amounts.money(amount.value(), amount.error());
    return Map.of("title", title, "unit", unit, "text", printed.number(), "error", printed.error());
  }
}

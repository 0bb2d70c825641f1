package asianmc.report;

import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.TableColumn;
import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * A sheet of the workbook that holds some of the page's tables, one below another, and a figure
 * under them. The numbers are in the page's units, but unrounded and without their errors.
 */
final class SummarySheet {
  private final String name;
  private final List<PageTable> tables;
  private final byte @Nullable [] png;

  SummarySheet(String name, List<PageTable> tables, byte @Nullable [] png) {
    this.name = name;
    this.tables = tables;
    this.png = png;
  }

  void addTo(Workbook workbook) throws IOException {
    Worksheet sheet = workbook.newWorksheet(name);
    int[] widths =
        new int[tables.stream().mapToInt(table -> table.columns().size()).max().orElse(0)];
    int row = 0;
    for (PageTable table : tables) {
      for (int k = 0; k < table.columns().size(); k++) {
        widths[k] = Math.max(widths[k], writeColumn(sheet, table, k, row));
      }
      row += table.rows().size() + 2;
    }
    for (int k = 0; k < widths.length; k++) {
      sheet.width(k, Math.min(40, widths[k] + 3));
    }
    for (PageTable table : tables) {
      if (!table.note().isEmpty()) {
        sheet.inlineString(row++, 0, Spreadsheet.cellText(table.note()));
      }
    }
    if (png != null) {
      sheet.addImage(row + 1, 0, png, Picture.WIDTH, Picture.HEIGHT);
    }
    sheet.finish();
  }

  /** Writes a table's column under its heading in row {@code top}, and returns its width. */
  private static int writeColumn(Worksheet sheet, PageTable table, int index, int top) {
    TableColumn column = table.columns().get(index);
    String heading = column.title() + (column.unit().isEmpty() ? "" : " (" + column.unit() + ")");
    sheet.inlineString(top, index, Spreadsheet.cellText(heading));
    sheet
        .style(top, index)
        .bold()
        .horizontalAlignment(column.style().equals("number") ? "right" : "left")
        .set();
    int width = Math.max(12, heading.length());
    String format =
        switch (column.format()) {
          case MONEY -> "#,##0.00";
          case LOTS -> "#,##0.0";
          default -> "General";
        };
    int row = top;
    for (List<Cell> cells : table.rows()) {
      Cell cell = cells.get(index);
      row++;
      if (Double.isFinite(cell.value())) {
        sheet.value(row, index, cell.value());
        sheet.style(row, index).format(format).set();
      } else if (!cell.text().isEmpty()) {
        sheet.inlineString(row, index, Spreadsheet.cellText(cell.text()));
        width = Math.max(width, cell.text().length());
      }
    }
    return width;
  }
}

package asianmc.job.files;

import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Parsers;
import asianmc.job.keys.Settings;
import asianmc.text.BadInput;
import asianmc.text.Conventions;
import asianmc.text.Dates;
import asianmc.text.InputFile;
import asianmc.text.Names;
import asianmc.text.Table;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of dated prices, with a column for each underlying, from which past fixings are read. */
public final class PriceHistory {
  private static final Set<String> DATE_COLUMNS = Set.of("date", "fixing_date", "day");

  private final Table table;
  private final int dateColumn;
  private final List<Integer> priceColumns = new ArrayList<>();
  private final Conventions conventions;
  private final Map<LocalDate, Table.Row> rows = new HashMap<>();

  public PriceHistory(
      InputFile file, Conventions stated, @Nullable Charset encoding, Consumer<String> warnings) {
    table =
        Table.read(
            file,
            new Table.Options(
                cell -> DATE_COLUMNS.contains(Names.normal(cell)), encoding, null, warnings));
    List<Integer> named =
        IntStream.range(0, table.header().cells().size())
            .filter(k -> !table.header().cell(k).isEmpty())
            .boxed()
            .toList();
    dateColumn =
        named.stream()
            .filter(k -> DATE_COLUMNS.contains(Names.normal(table.header().cell(k))))
            .findFirst()
            .orElseThrow();
    named.stream().filter(k -> k != dateColumn).forEach(priceColumns::add);
    conventions = table.conventions(stated, named);
    for (Table.Row row : table.rows()) {
      if (row.cells().size() > table.header().cells().size()) {
        throw new BadInput(table.place(row), Book.TOO_MANY_CELLS);
      }
      if (row.cells().size() > 1 && !Book.isTotal(row)) {
        index(row);
      }
    }
  }

  private void index(Table.Row row) {
    LocalDate date;
    try {
      date = Dates.required(row.cell(dateColumn), conventions);
    } catch (BadInput e) {
      throw new BadInput(table.place(row), "the date " + e.reason());
    }
    Table.Row earlier = rows.put(date, row);
    if (earlier != null && !earlier.cells().equals(row.cells())) {
      throw new BadInput(
          table.place(row),
          date
              + " is on line "
              + earlier.line()
              + " too; keep one row for each date, and a column for each underlying");
    }
  }

  public double[] on(List<LocalDate> dates, Settings settings) {
    String wanted = settings.find(ContractKeys.HISTORY_COLUMN);
    int column =
        wanted != null ? table.column(wanted) : priceColumns.size() == 1 ? priceColumns.get(0) : -1;
    if (!priceColumns.contains(column)) {
      throw settings.fault(
          ContractKeys.HISTORY_COLUMN,
          "must name a column of price_history: "
              + priceColumns.stream()
                  .map(k -> BadInput.quote(table.header().cell(k)))
                  .collect(Collectors.joining(", ")));
    }
    return dates.stream().mapToDouble(date -> price(date, column)).toArray();
  }

  private double price(LocalDate date, int column) {
    Table.Row row = rows.get(date);
    if (row == null || row.cell(column).isEmpty()) {
      throw new BadInput(
          "price_history has no price for the fixing on "
              + date
              + "; add it, or check the calendar");
    }
    try {
      return Parsers.Range.POSITIVE.read(row.cell(column), conventions);
    } catch (BadInput e) {
      throw new BadInput("the price on line " + row.line() + " of price_history " + e.reason());
    }
  }
}

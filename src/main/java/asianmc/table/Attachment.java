package asianmc.table;

import asianmc.diagnostic.BadInput;
import asianmc.text.Conventions;
import asianmc.text.InputFile;
import asianmc.text.Names;
import asianmc.text.RawTable;
import asianmc.text.Row;
import asianmc.text.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A file that a key names, with all that is needed to read a table from it.
 *
 * @param key the key's plain name, such as {@code futures}; for a rate below [rates], its currency
 * @param market the name of the market whose key it is; empty at the top level
 * @param sheet the sheet to prefer in a workbook, unless the options name one
 */
public record Attachment(
    String key,
    String market,
    TableSource source,
    InputFile file,
    String sheet,
    RawTable.Options options,
    Conventions conventions,
    TableLog log) {
  /**
   * The table whose header has the most titles that are {@code known} or that the job states. Its
   * body has only the rows that {@code where} chooses.
   */
  public Table table(Predicate<String> known) {
    Table whole = Table.read(file, options, known.or(this::states), sheet);
    return new Table(
        whole.source(), whole.header(), chosen(whole.source(), whole.header(), whole.body()));
  }

  /** Those of the rows below a header that {@code where} chooses. Throws if there is none. */
  public List<Row> chosen(RawTable table, Row header, List<Row> body) {
    return source.where().isEmpty() ? body : new RowChoice(this, table, header).among(body);
  }

  /** Whether it holds one currency's rates: only below [rates] is a key written in capitals. */
  boolean ofCurrency() {
    return Character.isUpperCase(key.charAt(0));
  }

  /** The name by which its rows are found among others: its market's, or its currency's. */
  String subject() {
    return ofCurrency() ? Names.normal(key) : market;
  }

  /** Whether the job names this title, as a key's column or in {@code where}. */
  public boolean states(String title) {
    return !title.isEmpty()
        && (source.titles().values().stream().anyMatch(own -> Titles.same(own, title))
            || source.where().keySet().stream().anyMatch(own -> Titles.same(own, title)));
  }

  /** The column of each {@code KEY = "Title"}; -1 where the title is empty. */
  public Map<String, Integer> statedColumns(Table table) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    source
        .titles()
        .forEach(
            (name, title) ->
                columns.put(
                    name, title.isEmpty() ? -1 : column(table.source(), table.header(), title)));
    return columns;
  }

  /** The column that the job names by its title, or else by its letter in a spreadsheet. */
  public int column(RawTable table, Row header, String title) {
    List<Integer> found = Titles.matching(header, title);
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new BadInput(
        table.place(header),
        key
            + " names the column "
            + BadInput.quote(title)
            + (found.isEmpty()
                ? ", but the titles are " + Titles.listed(header.cells())
                : ", but several have that title; name one by its letter, "
                    + Titles.listed(found.stream().map(Titles::letter).toList())));
  }

  /** The line of a job file that reads the table so, and where it belongs. */
  public String line(TableSource settled) {
    return (market.isEmpty() ? "" : "under [market." + market + "] ")
        + "write "
        + key
        + " = "
        + settled.toml();
  }

  /** The line that reads a column as a key. With an empty title, the key has no column. */
  public String lineWithTitle(String name, String title) {
    return line(source.withTitle(name, title));
  }

  /** The line that reads only the rows with these values in a column. */
  public String lineWithWhere(String title, List<String> values) {
    return line(source.withWhere(title, values));
  }
}

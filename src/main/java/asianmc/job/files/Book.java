package asianmc.job.files;

import asianmc.job.keys.JobKeys;
import asianmc.job.keys.Key;
import asianmc.job.keys.Parsers;
import asianmc.job.keys.Raw;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Vocabulary;
import asianmc.text.BadInput;
import asianmc.text.Conventions;
import asianmc.text.InputFile;
import asianmc.text.Names;
import asianmc.text.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of trades. Its columns are {@code id}, {@code quantity}, keys, and any others. */
public final class Book {
  static final String TOO_MANY_CELLS =
      "the row has more cells than the header; put quotes around a cell that holds the delimiter";
  private static final List<String> OWN_COLUMNS = List.of("id", "quantity");
  private static final Map<String, String> OWN_SYNONYMS =
      Map.of("qty", "quantity", "notional", "quantity");
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub-?)?totals?|sum):?");

  private final Table table;
  private final List<Table.Row> rows = new ArrayList<>();
  private final Map<Integer, Key<?>> keys = new LinkedHashMap<>();
  private final List<Integer> others = new ArrayList<>();
  private final int idColumn;
  private final int quantityColumn;
  private final Conventions conventions;

  public Book(InputFile file, JobFile job, Consumer<String> warnings) {
    table =
        Table.read(
            file,
            new Table.Options(
                cell -> OWN_COLUMNS.contains(Names.normal(cell)) || key(cell) != null,
                job.get(JobKeys.ENCODING),
                job.get(JobKeys.SHEET),
                warnings));
    idColumn = table.column("id");
    quantityColumn = table.column("quantity");
    String[] passed = job.get(JobKeys.PASS_THROUGH);
    readHeader(passed == null ? List.of() : Stream.of(passed).map(Names::normal).toList());
    boolean warned = false;
    for (Table.Row row : table.rows()) {
      if (isTotal(row) && !hasTerms(row)) {
        warnings.accept(table.place(row) + ": skipped what looks like a total");
      } else {
        rows.add(row);
        if (!warned && !keys.isEmpty() && row.cells().size() == 1 && !keys.containsKey(0)) {
          warned = true;
          warnings.accept(
              table.place(row)
                  + ": this row has only one cell, and is priced with the job's values; remove it"
                  + " if it is a note");
        }
      }
    }
    if (rows.isEmpty()) {
      throw new BadInput(table.name(), "the book has a header but no trades");
    }
    List<Integer> scalars = new ArrayList<>(List.of(quantityColumn));
    // A list such as 96,99 would pass for a decimal comma.
    keys.forEach(
        (column, key) -> {
          if (!key.type().isArray() && key.type() != String.class) {
            scalars.add(column);
          }
        });
    conventions = table.conventions(job.conventions, scalars);
  }

  static boolean isTotal(Table.Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(cell -> TOTAL.matcher(cell).matches());
  }

  /** A total sums numbers, but has no words or dates under the keys. */
  private boolean hasTerms(Table.Row row) {
    return keys.keySet().stream()
        .map(row::cell)
        .anyMatch(
            cell -> !TOTAL.matcher(cell).matches() && cell.matches("(?s).*(\\p{L}|\\d-\\d).*"));
  }

  private static @Nullable Key<?> key(String title) {
    Key<?> key = Vocabulary.find(title);
    return key != null && key.variesByPoint() ? key : null;
  }

  private void readHeader(List<String> passed) {
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < table.header().cells().size(); column++) {
      String title = table.header().cell(column);
      String name = Names.normal(title);
      Key<?> key = key(title);
      if (!name.isEmpty() && !seen.add(name)) {
        throw new BadInput(
            table.place(table.header()),
            "two columns are named " + BadInput.quote(title) + "; rename one");
      }
      if (passed.contains(name) && !OWN_COLUMNS.contains(name)) {
        others.add(column);
      } else if (key != null) {
        keys.put(column, key);
      } else if (!name.isEmpty() && !OWN_COLUMNS.contains(name)) {
        refuseLookalike(title);
        others.add(column);
      }
    }
  }

  private void refuseLookalike(String title) {
    String name = Names.normal(title);
    Key<?> jobKey = Vocabulary.find(title);
    if (jobKey != null && jobKey.scope() == Key.Scope.INPUT) {
      throw new BadInput(
          table.place(table.header()), jobKey + " holds for a whole job; move it to the job file");
    }
    Optional<String> meant =
        Vocabulary.lookalike(title)
            .filter(near -> key(near) != null)
            .or(() -> Names.nearest(name, List.of("quantity")))
            .or(() -> Optional.ofNullable(quantityColumn < 0 ? OWN_SYNONYMS.get(name) : null));
    if (meant.isPresent()) {
      throw new BadInput(
          table.place(table.header()),
          "unknown column "
              + BadInput.quote(title)
              + "; did you mean \""
              + meant.get()
              + "\"? If not, list it in pass_through");
    }
  }

  public int size() {
    return rows.size();
  }

  /** The trade's id, or its line if it has none. */
  public String id(int trade) {
    String id = rows.get(trade).cell(idColumn);
    return id.isEmpty() ? Integer.toString(line(trade)) : id;
  }

  public double quantity(int trade) {
    String cell = rows.get(trade).cell(quantityColumn);
    try {
      return cell.isEmpty() ? 1 : Parsers.Range.ANY.read(cell, conventions);
    } catch (BadInput e) {
      throw new BadInput(place(trade), "quantity " + e.reason());
    }
  }

  /** The names of the columns that pass through to the results. */
  public List<String> otherColumns() {
    return others.stream().map(table.header()::cell).toList();
  }

  public List<String> otherCells(int trade) {
    return others.stream().map(rows.get(trade)::cell).toList();
  }

  public int line(int trade) {
    return rows.get(trade).line();
  }

  public String place(int trade) {
    return table.place(rows.get(trade));
  }

  /** The keys that a trade sets. Throws if any of its cells is invalid. */
  public List<Setting> settings(int trade) {
    Table.Row row = rows.get(trade);
    if (row.cells().size() > table.header().cells().size()) {
      throw new BadInput(place(trade), TOO_MANY_CELLS);
    }
    quantity(trade);
    List<Setting> settings = new ArrayList<>();
    keys.forEach(
        (column, key) -> {
          if (!row.cell(column).isEmpty()) {
            settings.add(
                Setting.of(
                    key, Raw.of(row.cell(column)), conventions, place(trade), Setting.Level.BOOK));
          }
        });
    return settings;
  }
}

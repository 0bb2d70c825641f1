package asianmc.job.files;

import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.MonteCarloKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Key;
import asianmc.table.Attachment;
import asianmc.text.Conventions;
import asianmc.text.Row;
import asianmc.text.Table;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A table of trades. It holds only the file's bytes and each trade's position in them, and reads a
 * trade when it is asked for.
 */
public final class Book {
  /** A double holds every whole number up to this one. */
  private static final BigInteger EXACT_IN_A_DOUBLE = BigInteger.ONE.shiftLeft(53);

  final Table table;
  final BookColumns columns;
  final DeskColumns desk;

  /** The column of quantities, under any title; or -1. */
  final int quantityColumn;

  /** The column of lots, for the rows that give no quantity; or -1. */
  final int lotsColumn;

  /** The column in which such a row may give a size other than its market's; or -1. */
  final int lotSizeColumn;

  final LotSizes lotSizes;
  final List<Integer> grouping;

  /** Whether a column is read as the key {@code legs}, at least in some rows. */
  final boolean hasLegs;

  final Conventions conventions;
  final QuantitySigns signs;
  final ProbableColumns probable;
  final UnpricedTerms unpricedTerms;
  final MarketLabels marketLabels;

  /** Null unless some row may be a strip. */
  final @Nullable Strips strips;

  private final List<Row> rows;

  /** How the signs of a book's quantities stand to its column of sides. */
  enum QuantitySigns {
    /** No quantity is negative, or there are no sides: Sell 5 is -5. */
    UNSIGNED,
    /** Some are negative: Sell -5 and Sell 5 are both -5, and the second gets a warning. */
    SIGNED,
    /**
     * Every side contradicts its sign, as in Buy -7 and Sell 5. The sides are then the other
     * party's, and these rows stay -7 and 5, with a warning.
     */
    OPPOSED
  }

  /**
   * {@code paid} tells whether a trade with some keys has been paid, as a strip's months may be.
   */
  public Book(Attachment file, JobFile job, Predicate<List<Setting>> paid) {
    table = file.table(BookColumns::isKnownTitle);
    columns = new BookColumns(file, table, job);
    grouping = columns.grouping();
    hasLegs = columns.gives(ContractKeys.LEGS);
    quantityColumn = DeskColumns.findQuantity(columns, table.body());
    lotSizes = new LotSizes(job);
    boolean inLots = lotSizes.any() || columns.isStated(BookColumns.LOTS);
    lotsColumn = inLots ? columns.statedOrUndeclared(BookColumns.LOTS) : -1;
    lotSizeColumn = lotsColumn < 0 ? -1 : columns.statedOrUndeclared(FuturesKeys.LOT_SIZE.name());
    TradeRows trades =
        new TradeRows(table, columns, quantityColumn < 0 ? lotsColumn : quantityColumn);
    conventions =
        table
            .source()
            .conventions(
                job.conventions,
                table.body(),
                scalarColumns(),
                job.attachments.threads,
                trades::takeIfSure);
    rows = trades.finish(conventions);
    desk = new DeskColumns(columns);
    List<Integer> read = List.of(quantityColumn, lotsColumn, lotSizeColumn, desk.type, desk.side);
    List<CopiedColumn> unread =
        columns.undeclared.stream().filter(column -> !read.contains(column.index())).toList();
    unread.forEach(columns::checkForSlip);
    if (rows.isEmpty()) {
      throw new BadInput(file.file().name(), "the book has a header but no trades");
    }
    probable = new ProbableColumns(columns, unread);
    unpricedTerms = new UnpricedTerms(columns, unread);
    marketLabels = new MarketLabels(columns, unread, job);
    signs =
        desk.side >= 0 && (lotsColumn >= 0 || trades.mayHaveNegativeQuantity())
            ? findSigns()
            : QuantitySigns.UNSIGNED;
    strips = job.gives(TradeKeys.STRIP) || gives(TradeKeys.STRIP) ? cutStrips(job, paid) : null;
    if (hasSeedThatWasRounded()) {
      columns.log.markReadDifferently();
    }
  }

  /** The columns that show the file's decimal mark. A list such as 96,99 would mislead. */
  private List<Integer> scalarColumns() {
    List<Integer> scalars = new ArrayList<>(List.of(quantityColumn, lotsColumn));
    for (BookColumns.KeyColumn column : columns.keys) {
      Class<?> type = column.key().type();
      if (!type.isArray() && type != String.class) {
        scalars.add(column.index());
      }
    }
    return scalars;
  }

  private Strips cutStrips(JobFile job, Predicate<List<Setting>> paid) {
    Strips cut = new Strips(job);
    for (int row = 0; row < rows.size(); row++) {
      try {
        BookRow whole = new BookRow(this, rows.get(row), Strips.WHOLE);
        // The months of a strip in lots may each have a size of lot, though the whole has none.
        cut.add(row, lotsColumn < 0 ? whole.settings() : whole.keys(), paid);
      } catch (BadInput reportedWithItsRow) {
        cut.addWhole(row);
      }
    }
    return cut;
  }

  private QuantitySigns findSigns() {
    boolean anyNegative = false;
    boolean anySideAgrees = false;
    boolean anyNegativePurchase = false;
    for (Row row : rows) {
      try {
        double written = new BookRow(this, row, Strips.WHOLE).writtenQuantity();
        Integer side = desk.sign(row);
        anyNegative |= written < 0;
        anySideAgrees |= side != null && side * written > 0;
        anyNegativePurchase |= side != null && side > 0 && written < 0;
      } catch (BadInput reportedWithItsRow) {
        continue;
      }
      if (anyNegative && anySideAgrees) {
        break;
      }
    }
    if (anyNegativePurchase && !anySideAgrees) {
      return QuantitySigns.OPPOSED;
    }
    return anyNegative ? QuantitySigns.SIGNED : QuantitySigns.UNSIGNED;
  }

  /** Release 1.1.0 rounded a workbook's numbers to doubles, and so drew other paths. */
  private boolean hasSeedThatWasRounded() {
    int column = columns.columnOf(MonteCarloKeys.SEED);
    return sheet() != null
        && gives(MonteCarloKeys.SEED)
        && rows.stream()
            .map(row -> row.cell(column))
            .filter(cell -> cell.matches("-?\\d{16,20}"))
            .anyMatch(seed -> new BigInteger(seed).abs().compareTo(EXACT_IN_A_DOUBLE) > 0);
  }

  public int size() {
    return strips == null ? rows.size() : strips.size();
  }

  public BookRow trade(int index) {
    return strips == null
        ? new BookRow(this, rows.get(index), Strips.WHOLE)
        : new BookRow(this, rows.get(strips.row(index)), strips.month(index));
  }

  /** The trade's id, or its line if it has none. */
  public String id(int trade) {
    return trade(trade).id();
  }

  public double quantity(int trade) {
    return trade(trade).quantity();
  }

  /**
   * Whether the release that wrote version 1 of the journal may have found other options here. It
   * ignored merged cells and a desk's column of types, and dropped some trades as totals or
   * comments.
   */
  public boolean misreadByVersion1() {
    return desk.type >= 0
        || table.source().merged()
        || rows.stream()
            .anyMatch(
                row -> row.marking() == Row.Marking.COMMENT || TradeRows.startsWithTotal(row));
  }

  /** The sheet that was read, or null for a text file. */
  public @Nullable String sheet() {
    return table.source().sheet();
  }

  /** The names of the columns that pass through to the results. */
  public List<String> otherColumns() {
    return columns.copied.stream().map(columns::title).toList();
  }

  /** Whether a column is read as this key. */
  public boolean gives(Key<?> key) {
    return columns.gives(key);
  }

  /** The position of the column with this title, or -1. */
  public int column(String title) {
    return table.column(title);
  }

  /** The position of the column that is stated for a key or has its title, or -1. */
  public int column(Key<?> key) {
    return columns.columnOf(key);
  }

  /** Whether the cells of a copied column show that it holds the currencies of the trades. */
  public boolean holdsCurrencies(String title) {
    return marketLabels.holdsCurrencies(title);
  }

  /** The titles of the columns that {@code group_by} names. */
  public List<String> groupTitles() {
    return grouping.stream().map(columns::title).toList();
  }

  /** How each column was read, in words. */
  public String reading() {
    StringJoiner read = new StringJoiner(", ", "read ", "").setEmptyValue("read no column");
    StringJoiner copied = new StringJoiner(", ", "; only copied ", "").setEmptyValue("");
    for (int column = 0; column < columns.count(); column++) {
      String title = columns.title(column);
      String meaning = String.join(" and ", meanings(column));
      if (!meaning.isEmpty()) {
        read.add(title.equals(meaning) ? meaning : BadInput.quote(title) + " as " + meaning);
      } else if (!title.isEmpty()) {
        copied.add(BadInput.quote(title));
      }
    }
    return table.source().title() + ": " + read + copied + columns.describeWhere(rows.size());
  }

  /** The names of what a column is read as. The job may state one column for several keys. */
  List<String> meanings(int column) {
    List<String> names = new ArrayList<>();
    columns.keys.stream()
        .filter(key -> key.index() == column)
        .forEach(key -> names.add(key.key().name()));
    if (column == desk.type || unpricedTerms.hasSwaps(column)) {
      names.add(ContractKeys.TYPE.name());
    }
    if (column == columns.id) {
      names.add(BookColumns.ID);
    }
    if (column == quantityColumn) {
      names.add(BookColumns.QUANTITY);
    }
    if (column == lotsColumn) {
      names.add(BookColumns.LOTS);
    }
    if (column == lotSizeColumn) {
      names.add(FuturesKeys.LOT_SIZE.name());
    }
    if (column == desk.side && column != desk.type) {
      names.add("the sign of quantity");
    }
    return names;
  }

  /** A fault of a trade, with the column that may hold the key if one is missing. */
  public BadInput advised(BadInput fault) {
    List<String> missing =
        fault.is(Settings.MISSING_KEY) ? Settings.MISSING_KEY.argumentsIn(fault.reason()) : null;
    if (missing == null) {
      return fault;
    }
    String key = missing.get(0);
    String title =
        key.equals(TradeKeys.UNDERLYING.name())
            ? marketLabels.titleOfMarkets()
            : probable.titleFor(key);
    return title == null ? fault : fault.suffixed(", or " + columns.advice.readAs(key, title));
  }

  /** A row's warning or error for the terminal, where its advice can name the book's file. */
  public String withFileName(String message) {
    return columns.advice.withFileName(message);
  }
}

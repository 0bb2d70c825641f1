package asianmc.job.files;

import asianmc.calendar.Period;
import asianmc.contract.PayoffType;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Raw;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a book, or one month of it. */
public final class BookRow {
  private final Book book;
  private final Row row;
  private final int month;

  /** NaN until it is read. */
  private double quantity = Double.NaN;

  BookRow(Book book, Row row, int month) {
    this.book = book;
    this.row = row;
    this.month = month;
  }

  public String id() {
    if (month == Strips.WHOLE) {
      return rowId();
    }
    List<Setting> settings = keys();
    Setting periodOfMonth = settings.get(settings.size() - 1);
    return rowId() + "/" + periodOfMonth.value();
  }

  /** Whether it is one month of a strip. */
  public boolean isMonth() {
    return month != Strips.WHOLE;
  }

  /** For one month of a strip: the period of the whole strip. */
  public Period stripPeriod() {
    return Objects.requireNonNull(book.strips).whole(keys());
  }

  /** Whether this is its id, or that of its strip. */
  public boolean isNamed(@Nullable String name) {
    return rowId().equals(name) || (month != Strips.WHOLE && id().equals(name));
  }

  private String rowId() {
    String id = row.shown(book.columns.id);
    return id.isEmpty() ? Integer.toString(line()) : id;
  }

  public int line() {
    return row.line();
  }

  public String place() {
    return book.table.place(row);
  }

  /** Negative if sold. A sale whose quantity is negative already stays so. */
  public double quantity() {
    if (Double.isNaN(quantity)) {
      double written = inLots() ? writtenQuantity() * lotSize() : writtenQuantity();
      Integer side = side();
      boolean sold = side != null && side < 0 && book.signs != Book.QuantitySigns.OPPOSED;
      quantity = sold ? -Math.abs(written) : written;
    }
    return quantity;
  }

  private boolean inLots() {
    return !row.cell(book.lotsColumn).isEmpty() && row.cell(book.quantityColumn).isEmpty();
  }

  private double lotSize() {
    if (!row.cell(book.lotSizeColumn).isEmpty()) {
      return number(book.lotSizeColumn, Parsers.Range.POSITIVE);
    }
    try {
      return book.lotSizes.ofTrade(keys());
    } catch (BadInput e) {
      throw e.at(place());
    }
  }

  /** The quantity, or else the lots, before the side is applied; 1 if the row gives neither. */
  double writtenQuantity() {
    int column = inLots() ? book.lotsColumn : book.quantityColumn;
    return row.cell(column).isEmpty() ? 1 : number(column, Parsers.Range.ANY);
  }

  private double number(int column, Parsers.Range range) {
    try {
      String cell = row.value(column);
      // A count of lots that is followed by "bbl" is no count of lots.
      return range.read(
          column == book.lotsColumn ? cell : DeskColumns.withoutUnit(cell), book.conventions);
    } catch (BadInput e) {
      throw fault(column == book.columns.quantity ? BookColumns.QUANTITY : titled(column), e);
    }
  }

  /** 1 for a purchase, -1 for a sale, or null if the row does not say. */
  private @Nullable Integer side() {
    try {
      return book.desk.side < 0 ? null : book.desk.sign(row);
    } catch (BadInput e) {
      throw fault(titled(book.desk.side), e);
    }
  }

  /** A cell as it was written; empty for the column -1. */
  public String shown(int column) {
    return row.shown(column);
  }

  /** Its cells in the columns that {@code group_by} names. */
  public String[] group() {
    return book.grouping.stream().map(row::shown).toArray(String[]::new);
  }

  public List<String> otherCells() {
    List<String> cells = new ArrayList<>(book.columns.copied.size());
    book.columns.copied.forEach(column -> cells.add(row.shown(column)));
    return cells;
  }

  /** The keys that the trade sets. Throws if any of its cells is invalid. */
  public List<Setting> settings() {
    book.table.source().checkWidth(row, book.columns.count());
    quantity();
    return keys();
  }

  /** The keys alone. The size of a lot depends on them. */
  List<Setting> keys() {
    String place = place();
    List<Setting> settings = new ArrayList<>();
    boolean hasLegs = book.hasLegs && book.columns.terms.legs.isRead(row);
    for (BookColumns.KeyColumn column : book.columns.keys) {
      Key<?> key = column.key();
      // Beside legs, a type such as Collar and a strike only describe them.
      boolean described = hasLegs && (key == ContractKeys.TYPE || key == ContractKeys.STRIKE);
      if (!row.cell(column.index()).isEmpty()
          && !described
          && !book.columns.terms.isLabel(key, row)) {
        settings.add(setting(column, place));
      }
    }
    Setting type = hasLegs || !typeKeyCell().isEmpty() ? null : typeInOtherWords(place);
    if (type != null) {
      settings.add(type);
    }
    return book.strips == null || month == Strips.WHOLE
        ? settings
        : book.strips.forMonth(settings, month);
  }

  private Setting setting(BookColumns.KeyColumn column, String place) {
    Raw raw = Raw.of(text(column));
    try {
      return Setting.of(column.key(), raw, book.conventions, place, Setting.Level.BOOK);
    } catch (BadInput e) {
      throw column.key() == ContractKeys.TYPE && namesStructure(column.index())
          ? book.unpricedTerms.needsLegs(column.index(), row).at(place)
          : e;
    }
  }

  private boolean namesStructure(int column) {
    return NamedStructure.isNamedBy(CellWords.of(row.cell(column)));
  }

  /** From the desk's column of types, or else any that calls the row a swap. Null if none does. */
  private @Nullable Setting typeInOtherWords(String place) {
    int column = book.desk.type;
    PayoffType type = column < 0 ? null : deskType();
    if (type == null) {
      try {
        column = book.unpricedTerms.columnThatSaysSwap(row);
      } catch (BadInput collar) {
        throw collar.at(place);
      }
      type = column < 0 ? null : PayoffType.SWAP;
    }
    return type == null
        ? null
        : new Setting(ContractKeys.TYPE, Raw.of(row.cell(column)), type, place, Setting.Level.BOOK);
  }

  private String text(BookColumns.KeyColumn column) {
    try {
      String cell = row.value(column.index());
      if (cell.indexOf('%') >= 0 || !book.columns.inPercent(column)) {
        return cell;
      }
      if (!Numbers.looksLikeOne(cell)) {
        throw new BadInput("must be one number, or have % signs, but is " + BadInput.quote(cell));
      }
      return cell + "%";
    } catch (BadInput e) {
      throw fault(column.key().name(), e);
    }
  }

  /** The cell under the title {@code type}; empty if that column is not read as the key. */
  private String typeKeyCell() {
    int column = book.columns.columnOf(ContractKeys.TYPE);
    return book.columns.isKey(column) ? row.cell(column) : "";
  }

  private @Nullable PayoffType deskType() {
    try {
      return book.desk.type(row);
    } catch (BadInput e) {
      throw namesStructure(book.desk.type)
          ? book.unpricedTerms.needsLegs(book.desk.type, row).at(place())
          : fault(titled(book.desk.type), e);
    }
  }

  /** The titles of the columns from which the trade takes a key, or its quantity. */
  public List<String> titles(String name) {
    List<String> titles = new ArrayList<>();
    for (int column = 0; column < row.cells().size(); column++) {
      boolean givesQuantity = column == book.desk.side || (column == book.lotsColumn && inLots());
      boolean partOfIt = givesQuantity && name.equals(BookColumns.QUANTITY);
      if (!row.cell(column).isEmpty() && (partOfIt || book.meanings(column).contains(name))) {
        titles.add(book.columns.title(column));
      }
    }
    return titles;
  }

  /** Whether a point takes this key from its row of the book. */
  static boolean gives(Key<?> key, Settings settings) {
    Setting setting = settings.given(key);
    return setting != null && setting.level() == Setting.Level.BOOK;
  }

  /** Whether a point takes its type or its legs from its row of the book. */
  static boolean givesPayoff(Settings settings) {
    return gives(ContractKeys.TYPE, settings) || gives(ContractKeys.LEGS, settings);
  }

  /**
   * Compares a resolved point with all that its row says. Each doubt becomes one of the point's
   * notes, and a row that is surely another trade throws.
   */
  public void review(Settings settings) {
    book.unpricedTerms.review(row, settings);
    book.marketLabels.review(row, settings);
    if (book.desk.type >= 0 && (!typeKeyCell().isEmpty() || gives(ContractKeys.LEGS, settings))) {
      reviewSecondType(settings);
    }
    if (book.hasLegs && book.columns.terms.legs.isDoubtful(row)) {
      settings.note(BookWarnings.LEGS_NOT_READ.with());
    }
    book.columns.terms.conversion.review(row, settings);
    Integer side = side();
    if (side != null && book.signs != Book.QuantitySigns.UNSIGNED && side * writtenQuantity() < 0) {
      settings.note(
          BookWarnings.SIDE_AGAINST_SIGN.with(
              quotedTitle(book.desk.side), quantity() < 0 ? "sold" : "bought"));
    }
    book.probable.reviewKeys(row, settings);
    if (row.cell(book.quantityColumn).isEmpty() && !inLots()) {
      book.probable.reviewQuantity(row, quantity(), settings);
    }
    if (side == null && quantity() >= 0) {
      book.probable.reviewSide(row, settings);
    }
  }

  /** The desk's column of types may say Put, or even Swap, beside the key's call. */
  private void reviewSecondType(Settings settings) {
    String cell = row.cell(book.desk.type);
    PayoffType second = gives(ContractKeys.LEGS, settings) ? null : DeskColumns.typeOf(cell);
    if (UnpricedTerms.namesOtherInstrument(cell, settings)
        || (second != null && second != DeskColumns.typeOf(typeKeyCell()))) {
      settings.note(BookWarnings.TYPES_DISAGREE.with(quotedTitle(book.desk.type)));
    }
  }

  private String quotedTitle(int column) {
    return BadInput.quote(book.columns.title(column));
  }

  private String titled(int column) {
    return "column " + quotedTitle(column);
  }

  /** A cell's fault, as a sentence about {@code subject} at this row. */
  private BadInput fault(String subject, BadInput cause) {
    return new BadInput(place(), subject + " " + cause.reason());
  }
}

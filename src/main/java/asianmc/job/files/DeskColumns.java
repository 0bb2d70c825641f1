package asianmc.job.files;

import asianmc.contract.PayoffType;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.text.Names;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The columns in which a blotter gives a trade's type, side and quantity in its own words. Unless
 * the job states it, each is read only if its title and its cells leave no doubt.
 */
final class DeskColumns {
  private static final Pattern UNIT_AFTER_NUMBER =
      Pattern.compile("(?i)(?<=[\\d)])\\h*(" + BookTitles.UNIT + ")\\.?$");

  private static final Pattern DIGITAL = Pattern.compile("(?i)digital|binary|cash.or.nothing");

  /** A column of types or sides has a few spellings at most. */
  private static final int MOST_SPELLINGS = 100;

  /**
   * The column of calls, puts and swaps, or -1. A column titled {@code type} is a key's, and
   * prevails.
   */
  final int type;

  /** The column of purchases and sales, or -1. */
  final int side;

  private final Map<String, PayoffType> typesBySpelling = new ConcurrentHashMap<>();
  private final Map<String, Integer> signsBySpelling = new ConcurrentHashMap<>();

  /** The cells of the undeclared columns must have been counted. */
  DeskColumns(BookColumns columns) {
    String typeName = ContractKeys.TYPE.name();
    type = columns.isStated(typeName) ? columns.statedColumn(typeName) : findTypes(columns);
    side =
        columns.isStated(BookColumns.SIDE)
            ? columns.statedColumn(BookColumns.SIDE)
            : find(columns, BookTitles.BUY_OR_SELL, BookTitles.PROBABLE_SIDE, DeskColumns::signOf);
  }

  /** A column of calls and puts, or failing that one which has other types or collars. */
  private static int findTypes(BookColumns columns) {
    int options =
        find(columns, BookTitles.CALL_OR_PUT, BookTitles.PROBABLE_TYPE, DeskColumns::optionOf);
    if (options >= 0 || columns.gives(ContractKeys.TYPE)) {
      return options;
    }
    for (CopiedColumn column : columns.undeclared) {
      List<String> cells = column.spellings().stream().filter(cell -> !isBlank(cell)).toList();
      if (column.titleFits(BookTitles.PROBABLE_TYPE)
          && !column.titleFits(BookTitles.OF_ANOTHER)
          && cells.stream().anyMatch(cell -> optionOf(cell) != null || digitalOf(cell) != null)
          && cells.stream()
              .allMatch(
                  cell -> typeOf(cell) != null || NamedStructure.isNamedBy(column.words(cell)))
          && columns.log.markReadDifferently()) {
        return column.index();
      }
    }
    return -1;
  }

  /** The column of quantities, or -1 if there is none, or several could be it. */
  static int findQuantity(BookColumns columns, List<Row> rows) {
    if (columns.quantity >= 0 || columns.isStated(BookColumns.QUANTITY)) {
      return columns.quantity;
    }
    List<CopiedColumn> candidates =
        columns.undeclared.stream()
            .filter(column -> BookTitles.isQuantity(column.title()))
            .filter(
                column ->
                    rows.stream()
                        .map(row -> withoutUnit(column.cell(row)))
                        .anyMatch(cell -> Numbers.looksLikeOne(cell) || cell.startsWith("=")))
            .toList();
    return candidates.size() == 1 ? candidates.get(0).index() : -1;
  }

  /** Turns {@code 5000 bbl} into {@code 5000}. */
  static String withoutUnit(String quantity) {
    return quantity.isEmpty() || Character.isDigit(quantity.charAt(quantity.length() - 1))
        ? quantity
        : UNIT_AFTER_NUMBER.matcher(quantity).replaceFirst("");
  }

  /** Null if the cell is no call, put, digital or swap. */
  static @Nullable PayoffType typeOf(String cell) {
    PayoffType option = optionOf(cell);
    if (option != null) {
      return option;
    }
    return UnpricedTerms.namesPlainSwap(CellWords.of(cell)) ? PayoffType.SWAP : digitalOf(cell);
  }

  /** Reads {@code Digital Call} or {@code Put (binary)}. Null if the cell is no such type. */
  static @Nullable PayoffType digitalOf(String cell) {
    Matcher digital = DIGITAL.matcher(cell);
    PayoffType option = digital.find() ? optionOf(digital.replaceFirst(" ")) : null;
    return option == null
        ? null
        : option == PayoffType.CALL ? PayoffType.DIGITAL_CALL : PayoffType.DIGITAL_PUT;
  }

  /** Null if the cell is neither a call nor a put. */
  static @Nullable PayoffType optionOf(String cell) {
    return switch (Names.words(cell)
        .replaceAll("\\b(asian|apo|option|average|avg|price|rate)\\b", "")
        .strip()) {
      case "call", "calls", "c" -> PayoffType.CALL;
      case "put", "puts", "p" -> PayoffType.PUT;
      default -> null;
    };
  }

  /** 1 for a purchase, -1 for a sale, and otherwise null. */
  static @Nullable Integer signOf(String cell) {
    return switch (Names.words(cell).replaceAll("^we | to (open|close)$", "")) {
      case "buy", "b", "bought", "bot", "buyer", "long", "l", "purchase", "purchased" -> 1;
      case "pay fixed" -> 1;
      case "receive fixed" -> -1;
      case "sell",
          "s",
          "sold",
          "sld",
          "seller",
          "short",
          "sale",
          "write",
          "written",
          "sell short" ->
          -1;
      default -> null;
    };
  }

  /**
   * The first column with a sure title and some cell that {@code reader} knows; or else the first
   * with a probable title and no other cell; or else -1.
   */
  private static int find(
      BookColumns columns,
      Pattern sure,
      Pattern probable,
      Function<String, @Nullable Object> reader) {
    for (Pattern titles : List.of(sure, probable)) {
      for (CopiedColumn column : columns.undeclared) {
        if (!column.titleFits(titles) || column.titleFits(BookTitles.OF_ANOTHER)) {
          continue;
        }
        List<String> cells =
            column.spellings().stream()
                .filter(cell -> !isBlank(cell))
                .limit(MOST_SPELLINGS)
                .toList();
        long known = cells.stream().filter(cell -> reader.apply(cell) != null).count();
        boolean spelledOut =
            cells.stream().allMatch(cell -> cell.length() > 1)
                || !column.titleFits(BookTitles.NEEDS_WHOLE_WORDS);
        boolean oneIsEnough = column.titleFits(sure, BookTitles.PLAIN_TYPE_OR_SIDE);
        if (known > 0 && (oneIsEnough || (spelledOut && known == cells.size()))) {
          return column.index();
        }
      }
    }
    return -1;
  }

  private static boolean isBlank(String cell) {
    return cell.isEmpty() || cell.equals("-") || cell.equalsIgnoreCase("n/a");
  }

  /** Null if the row leaves it open. Throws if its cell is no type. */
  @Nullable PayoffType type(Row row) {
    return read(row.value(type), typesBySpelling, DeskColumns::typeOf, "call, put or swap");
  }

  /** 1 for a purchase, -1 for a sale, or null if the row leaves it open. Throws on other cells. */
  @Nullable Integer sign(Row row) {
    return read(row.value(side), signsBySpelling, DeskColumns::signOf, "buy or sell");
  }

  private static <T> @Nullable T read(
      String cell,
      Map<String, T> remembered,
      Function<String, @Nullable T> reader,
      String choices) {
    if (isBlank(cell)) {
      return null;
    }
    T meaning = remembered.get(cell);
    if (meaning == null) {
      meaning = reader.apply(cell);
      if (meaning == null) {
        throw new BadInput("must be " + choices + ", but is " + BadInput.quote(cell));
      }
      if (remembered.size() < MOST_SPELLINGS) {
        remembered.put(cell, meaning);
      }
    }
    return meaning;
  }
}

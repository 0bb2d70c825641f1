package asianmc.job.quotes;

import static asianmc.job.quotes.SmileFields.ASK;
import static asianmc.job.quotes.SmileFields.BID;
import static asianmc.job.quotes.SmileFields.PRICE;
import static asianmc.job.quotes.SmileFields.PUT_ASK;
import static asianmc.job.quotes.SmileFields.PUT_BID;
import static asianmc.job.quotes.SmileFields.PUT_PRICE;
import static asianmc.job.quotes.SmileFields.PUT_VOLATILITY;
import static asianmc.job.quotes.SmileFields.STRIKE;
import static asianmc.job.quotes.SmileFields.TYPE;
import static asianmc.job.quotes.SmileFields.VOLATILITY;

import asianmc.table.Field;
import asianmc.table.SchemaTable;
import asianmc.text.Names;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an option chain. It has a row for each option, or for each strike with the call
 * and the put side by side.
 *
 * @param symbol the column of symbols such as SPXW270319C04500000, or -1
 */
record ChainColumns(boolean sideBySide, int symbol) {
  private static final Pattern CALL_OR_PUT = Pattern.compile("(?i)[cp01](all|ut|e)?s?");

  /** The Options Clearing Corporation's: root, expiry, type, and the strike in thousandths. */
  static final Pattern SYMBOL =
      Pattern.compile("(?i)(?<root>[a-z][a-z\\d.]*?) *(?<expiry>\\d{6})(?<type>[cp])\\d{8}");

  /** So many rows show what a column holds. */
  private static final int SAMPLE = 200;

  /** For each field of a call, that of the put beside it. */
  static final Map<Field, Field> OF_PUT =
      Map.of(BID, PUT_BID, ASK, PUT_ASK, PRICE, PUT_PRICE, VOLATILITY, PUT_VOLATILITY);

  /** Null if the table is no chain. It leaves the table with only the fields that are read. */
  static @Nullable ChainColumns of(SchemaTable table) {
    boolean byStrike =
        table.has(STRIKE)
            && STRIKE.qualifiersIn(table.header().title(STRIKE)).isEmpty()
            && SmileFields.LEVELS.stream().skip(1).noneMatch(table.header()::stated);
    List<Row> sample = List.copyOf(table.rows().subList(0, Math.min(SAMPLE, table.rows().size())));
    int symbol = symbolColumn(table, sample);
    table.leave(SmileFields.OPTION_SYMBOL);
    ChainColumns columns = null;
    if (byStrike) {
      List.of(BID, ASK, PRICE, VOLATILITY).forEach(field -> assignSides(table, field));
      leaveMistakenColumns(table, sample);
      boolean sideBySide = OF_PUT.values().stream().anyMatch(table::has);
      ChainColumns found = new ChainColumns(sideBySide, symbol);
      columns = found.isChain(table) && table.log().markReadDifferently() ? found : null;
    }
    if (columns == null) {
      table.leave(BID, ASK, PRICE, PUT_BID, PUT_ASK, PUT_PRICE, PUT_VOLATILITY);
    } else {
      columns.settle(table);
    }
    return columns;
  }

  /** Without prices, a list of volatilities is a chain only if a strike has a call and a put. */
  private boolean isChain(SchemaTable table) {
    boolean prices =
        (table.has(BID) && table.has(ASK)) || (table.has(PRICE) && !table.has(VOLATILITY));
    if (sideBySide || (prices && (table.has(TYPE) || symbol >= 0 || !table.has(VOLATILITY)))) {
      return true;
    }
    Map<List<String>, String> types = new HashMap<>();
    int expiry = SmileLayout.expiryColumn(table);
    return table.has(TYPE)
        && table.rows().stream()
            .limit(ChainTable.MAX_OPTIONS)
            .anyMatch(
                row -> {
                  String type = table.cell(row, TYPE);
                  String other =
                      types.put(List.of(row.cell(expiry), table.cell(row, STRIKE)), type);
                  return other != null && !other.equalsIgnoreCase(type);
                });
  }

  private void settle(SchemaTable table) {
    table.leave(SmileFields.DELTA, SmileFields.MONEYNESS, SmileFields.SPOT_MONEYNESS);
    if (table.has(BID) && table.has(ASK)) {
      table.leave(PRICE, PUT_PRICE);
    } else {
      table.leave(BID, ASK, PUT_BID, PUT_ASK);
      table.require(table.has(PRICE) ? PRICE : VOLATILITY);
    }
    if (sideBySide) {
      table.leave(TYPE);
      List.of(BID, ASK, PRICE, VOLATILITY).stream()
          .filter(table::has)
          .forEach(field -> table.require(OF_PUT.getOrDefault(field, field)));
    } else if (symbol < 0) {
      table.require(TYPE);
    }
    if (symbol < 0 && !table.has(SmileFields.DAYS)) {
      table.require(SmileFields.EXPIRY);
    }
    if (symbol >= 0 && (SmileLayout.expiryColumn(table) < 0 || !(sideBySide || table.has(TYPE)))) {
      table.assign(SmileFields.OPTION_SYMBOL, symbol);
    }
    table.remark("an option chain");
  }

  /**
   * A title such as "Call Bid" is the call's. So is the first of two equal titles, as CBOE has
   * them, and the second is the put's.
   */
  private static void assignSides(SchemaTable table, Field field) {
    Row header = table.header().row();
    Field ofPut = OF_PUT.getOrDefault(field, field);
    int own = table.header().index(field);
    for (int k = 0; !table.header().stated(field) && k < header.cells().size(); k++) {
      String title = Names.words(header.cell(k));
      String withoutCall = title.replaceAll("^(c|calls?) | (c|call)$", "");
      if (own < 0
          && table.has(ofPut)
          && !withoutCall.equals(title)
          && field.match(withoutCall) != null) {
        table.assign(field, k);
        return;
      }
      boolean twin = own >= 0 && k > own && header.cell(k).equalsIgnoreCase(header.cell(own));
      if (twin && !table.has(ofPut) && !table.has(TYPE)) {
        boolean putsFirst = putsComeFirst(table);
        table.assign(field, putsFirst ? k : own);
        table.assign(ofPut, putsFirst ? own : k);
        return;
      }
    }
  }

  /** Whether the header, or the row above it, says "Puts" before "Calls". */
  private static boolean putsComeFirst(SchemaTable table) {
    List<Row> above = table.preamble();
    List<String> over = above.isEmpty() ? List.of() : above.get(above.size() - 1).cells();
    return Names.words(over + " " + table.header().row().cells())
        .matches("((?!\\bcalls?\\b).)*\\bputs?\\b.*\\bcalls?\\b.*");
  }

  /** "Vol" may be a volume, "Type" an exercise style, and a bid and an ask may be volatilities. */
  private static void leaveMistakenColumns(SchemaTable table, List<Row> sample) {
    if (!table.header().stated(TYPE)
        && sample.stream().noneMatch(row -> CALL_OR_PUT.matcher(table.cell(row, TYPE)).matches())) {
      table.leave(TYPE);
    }
    if (!table.header().stated(BID)
        && sample.stream().allMatch(row -> bracketsVolatility(table, row))) {
      table.leave(BID, ASK);
    }
    if (!table.header().stated(VOLATILITY)
        && (table.has(BID) || table.has(PRICE))
        && Names.words(table.header().title(VOLATILITY)).equals("vol")
        && sample.stream()
            .allMatch(row -> table.cell(row, VOLATILITY).matches("-*|\\d+(,\\d{3})*(\\.0)?"))) {
      table.leave(VOLATILITY, PUT_VOLATILITY);
    }
  }

  private static boolean bracketsVolatility(SchemaTable table, Row row) {
    List<String> cells =
        List.of(table.cell(row, BID), table.cell(row, VOLATILITY), table.cell(row, ASK));
    if (cells.get(0).contains("%") || !cells.stream().allMatch(Numbers::looksLikeOne)) {
      return cells.get(0).contains("%");
    }
    double[] numbers =
        cells.stream().mapToDouble(cell -> Numbers.real(cell, table.conventions())).toArray();
    return numbers[0] > 0 && numbers[0] <= numbers[1] && numbers[1] <= numbers[2];
  }

  private static int symbolColumn(SchemaTable table, List<Row> sample) {
    return IntStream.range(0, sample.isEmpty() ? 0 : table.header().row().cells().size())
        .filter(k -> sample.stream().allMatch(row -> SYMBOL.matcher(row.cell(k)).matches()))
        .findFirst()
        .orElse(-1);
  }
}

package asianmc.table;

import asianmc.diagnostic.BadInput;
import asianmc.text.Dates;
import asianmc.text.Names;
import asianmc.text.Numbers;
import asianmc.text.Row;
import asianmc.text.Rows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/**
 * Accounts for the columns that no field reads. One that parts the rows into groups may name
 * products, of which only one is the market's.
 */
final class Products {
  private static final Pattern PRODUCT_TITLE =
      Pattern.compile(
          ".*\\b(hub|product|commodity|market|underlying|symbol|sym|ticker|root|instrument|grade"
              + "|location|metal|index|curve|currency|ccy|series|name|id|code)\\b.*");

  /** The first so many rows of a day show its groups. */
  private static final int SAMPLE = 50_000;

  /** Fewer rows of a wide table are kept in memory. */
  private static final int SAMPLE_CELLS = 1_000_000;

  /** Two futures of one product do not expire within three weeks. In years. */
  private static final double LEAST_SPACING = 21 / 365.0;

  private final SchemaTable table;
  private final TableHeader header;
  private final List<Row> rows;

  Products(SchemaTable table) {
    this.table = table;
    header = table.header();
    rows = table.rows();
  }

  /** The rows that have the market's name in some column, or else all. */
  List<Row> ofMarket() {
    String market = table.attachment().subject();
    int named = header.index(Field.MARKET);
    List<Integer> columns = new ArrayList<>(header.left());
    columns.add(0, named);
    columns.removeIf(column -> column < 0 || table.isInWhere(column));
    int[] matches = new int[columns.size()];
    boolean[] gaps = new boolean[columns.size()];
    for (Row row : market.isEmpty() ? List.<Row>of() : rows) {
      for (int k = 0; k < matches.length; k++) {
        String cell = row.cell(columns.get(k));
        matches[k] += isName(cell, market) ? 1 : 0;
        gaps[k] |= cell.isEmpty();
      }
    }
    for (int k = 0; k < matches.length; k++) {
      int column = columns.get(k);
      if (column == named ? matches[k] > 0 : matches[k] > 1 && !gaps[k]) {
        return matches[k] == rows.size() ? rows : choose(column, market);
      }
    }
    return rows;
  }

  /** The test of length spares nearly all cells of a large file the comparison. */
  private static boolean isName(String cell, String market) {
    return cell.length() >= market.length()
        && (Character.toLowerCase(cell.charAt(0)) == market.charAt(0) || cell.charAt(0) > '~')
        && (cell.equalsIgnoreCase(market) || Names.normal(cell).equals(market));
  }

  private List<Row> choose(int column, String market) {
    boolean titled = column == header.index(Field.MARKET) || table.attachment().ofCurrency();
    if (!titled && !table.log().markReadDifferently()) {
      return rows;
    }
    List<Row> own = Rows.where(rows, row -> isName(row.cell(column), market));
    String name = own.get(0).cell(column);
    table.remark("only the rows of " + BadInput.quote(name));
    if (!titled) {
      table.warn(
          TableWarnings.PRODUCT_CHOSEN.with(
              title(column), BadInput.quote(name), line(column, name)));
    }
    return own;
  }

  /**
   * Refuses one day's rows if they are surely of several products, and warns if they may be.
   *
   * @param expiry a row's expiry in years from any origin, or NaN
   */
  void checkOnlyOne(ToDoubleFunction<Row> expiry) {
    int most = Math.min(SAMPLE, SAMPLE_CELLS / header.row().cells().size());
    List<Row> sample = List.copyOf(rows.subList(0, Math.min(rows.size(), most)));
    List<Integer> columns = new ArrayList<>(header.left());
    if (header.has(Field.MARKET)) {
      columns.add(0, header.index(Field.MARKET));
    }
    columns.sort(Comparator.comparing(column -> !hasProductTitle(column)));
    int quotes = differentQuotes(sample, -1);
    for (int column : columns) {
      Map<String, List<Row>> groups = groups(sample, column);
      boolean chosen = table.isInWhere(column);
      if (groups.size() < 2 || (!hasProductTitle(column) && !holdsWords(groups.keySet()))) {
        continue;
      }
      // The column tells apart quotes that are otherwise repeated, and is not merely an id.
      if (quotes < sample.size()
          && 2 * groups.size() <= sample.size() + 2
          && differentQuotes(sample, column) > quotes) {
        table.log().refuse(several(column, groups.keySet()));
        return;
      }
      boolean ofMarkets = Names.words(header.row().cell(column)).equals(Field.MARKET.name());
      // Cells that are all different are ids or codes of contracts, unless they have no digit.
      // A table that gives no expiries is a smile's, where even such cells are codes of options.
      boolean named =
          hasProductTitle(column)
              && sample.stream().mapToDouble(expiry).anyMatch(Double::isFinite)
              && groups.keySet().stream()
                  .noneMatch(cell -> cell.chars().anyMatch(Character::isDigit));
      if (!chosen
          && (ofMarkets || named || 2 * groups.size() <= sample.size())
          && suspect(column, groups, ofMarkets, expiry)) {
        return;
      }
    }
  }

  /**
   * Groups that follow one another, as years do, are one product's. Two products' expiries overlap,
   * and come in close pairs. Returns whether there was a warning.
   */
  private boolean suspect(
      int column, Map<String, List<Row>> groups, boolean ofMarkets, ToDoubleFunction<Row> expiry) {
    List<double[]> times =
        groups.values().stream()
            .map(
                group ->
                    group.stream().mapToDouble(expiry).filter(Double::isFinite).sorted().toArray())
            .filter(own -> own.length > 0)
            .sorted(Comparator.comparingDouble(own -> own[0]))
            .toList();
    // Without expiries, nothing shows that the groups follow one another.
    boolean overlap = times.isEmpty();
    int mostPairs = 0;
    for (int k = 1; k < times.size(); k++) {
      double[] earlier = times.get(k - 1);
      overlap |= times.get(k)[0] <= earlier[earlier.length - 1];
      mostPairs = Math.max(mostPairs, closePairs(earlier, times.get(k)));
    }
    boolean crowded = mostPairs > 1;
    if (ofMarkets || (crowded && overlap && hasProductTitle(column))) {
      table.log().refuse(several(column, groups.keySet()));
    } else if (crowded
        || (hasProductTitle(column)
            && (overlap || mostPairs > 0 || column == header.index(Field.MARKET)))) {
      String first = groups.keySet().iterator().next();
      table.warn(
          TableWarnings.GROUPS_MERGED.with(
              title(column), Titles.listed(groups.keySet()), line(column, first)));
    } else {
      return false;
    }
    return true;
  }

  /** How many of the first expiries have one of the second within {@link #LEAST_SPACING}. */
  private static int closePairs(double[] first, double[] second) {
    int count = 0;
    int k = 0;
    for (double time : first) {
      while (k < second.length - 1 && second[k] < time - LEAST_SPACING) {
        k++;
      }
      count += Math.abs(second[k] - time) <= LEAST_SPACING ? 1 : 0;
    }
    return count;
  }

  private BadInput several(int column, Set<String> names) {
    String market = table.attachment().subject();
    String likeliest =
        names.stream()
            .filter(name -> !market.isEmpty() && Names.normal(name).contains(market))
            .findFirst()
            .orElse(names.iterator().next());
    return new BadInput(
        table.place(header.row()),
        "the rows are of several markets or products, since the column "
            + title(column)
            + " has "
            + Titles.listed(names)
            + "; to choose one, "
            + line(column, likeliest));
  }

  /** How many quotes the rows have, if those with different cells in a column are different. */
  private int differentQuotes(List<Row> sample, int column) {
    Set<String> quotes = new HashSet<>();
    sample.forEach(row -> quotes.add(table.identity(row) + "\n" + row.cell(column)));
    return quotes.size();
  }

  private static Map<String, List<Row>> groups(List<Row> sample, int column) {
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    Map<String, String> firstSpellings = new HashMap<>();
    for (Row row : sample) {
      String cell = row.cell(column);
      if (!SchemaTable.isGap(cell)) {
        String name = firstSpellings.computeIfAbsent(Names.normal(cell), normal -> cell);
        groups.computeIfAbsent(name, same -> new ArrayList<>()).add(row);
      }
    }
    return groups;
  }

  private static boolean holdsWords(Set<String> cells) {
    return cells.stream()
        .allMatch(
            cell ->
                cell.chars().anyMatch(Character::isLetter)
                    && !Numbers.looksLikeOne(cell)
                    && !Dates.looksLikeOne(cell));
  }

  private boolean hasProductTitle(int column) {
    return PRODUCT_TITLE.matcher(Names.words(header.row().cell(column))).matches();
  }

  private String title(int column) {
    return BadInput.quote(Titles.name(header.row(), column));
  }

  private String line(int column, String value) {
    return table.attachment().lineWithWhere(Titles.name(header.row(), column), List.of(value));
  }
}

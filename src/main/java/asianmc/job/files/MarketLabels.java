package asianmc.job.files;

import asianmc.calendar.Listing;
import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.table.Titles;
import asianmc.text.Names;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares the commodity and the currency that a row's cells name with the markets that it is
 * priced on. A row that brings its own spot or forwards is taken at its word.
 */
final class MarketLabels {
  private static final int MOST_REMEMBERED = 10_000;

  private final BookColumns columns;
  private final int strikeColumn;

  /** Of a row that names none: the top level's market if that has a price, or else the only one. */
  private final Underlying defaultUnderlying;

  private final Set<String> marketNames;

  /** What each market may be, by its listing or its name; empty if neither tells. */
  private final Map<String, Set<Commodity>> commoditiesByMarket = new HashMap<>();

  private final List<CommodityColumn> commodityColumns = new ArrayList<>();
  private final List<CurrencyColumn> currencyColumns = new ArrayList<>();
  private final Map<List<Object>, String> remedies = new ConcurrentHashMap<>();

  /** The labels that were found sound. Most rows of a large book repeat them. */
  private final Set<LabelOnMarket> agreed = ConcurrentHashMap.newKeySet();

  private record LabelOnMarket(CopiedColumn column, String cell, Underlying underlying) {}

  /**
   * @param titled whether its title says that it names the market
   * @param ofInstruments whether its title is one like Product
   * @param aboutSomethingElse whether its title is one like Desk or Trader
   * @param different its cells that name markets, if they name more than one; otherwise empty
   */
  private record CommodityColumn(
      CopiedColumn column,
      boolean titled,
      boolean ofInstruments,
      boolean aboutSomethingElse,
      List<String> different) {}

  /** {@code currencies} are those that the column names, in the order of its rows. */
  private record CurrencyColumn(CopiedColumn column, List<String> currencies) {}

  MarketLabels(BookColumns columns, List<CopiedColumn> unread, JobFile job) {
    this.columns = columns;
    strikeColumn = columns.columnOf(ContractKeys.STRIKE);
    marketNames = job.namedKeys.markets();
    defaultUnderlying =
        marketNames.size() != 1 || MarketData.PRICES.stream().anyMatch(job::gives)
            ? Underlying.UNNAMED
            : Underlying.of(marketNames.iterator().next());
    for (String market : Stream.concat(Stream.of(""), marketNames.stream()).toList()) {
      commoditiesByMarket.put(market, commoditiesOf(market, job));
    }
    for (CopiedColumn column : unread) {
      watchCommodities(column);
      watchCurrencies(column);
    }
  }

  private static Set<Commodity> commoditiesOf(String market, JobFile job) {
    Setting listing =
        market.isEmpty()
            ? job.settings.get(FuturesKeys.LISTING)
            : job.marketSettings.get(job.namedKeys.of(market).get(FuturesKeys.LISTING));
    if (listing != null) {
      return Set.of(Commodity.of((Listing) listing.value()));
    }
    List<Set<Commodity>> named = commoditiesIn(market, CellWords.of(market), true);
    // A market named brent_wti is neither.
    return named.size() == 1 ? named.get(0) : Set.of();
  }

  /** "Brent crude" names one commodity, and "WTI/Brent" two. */
  private static List<Set<Commodity>> commoditiesIn(String text, CellWords words, boolean symbols) {
    List<Set<Commodity>> named = words.commodities();
    if (named.isEmpty()) {
      Commodity ofSymbol = symbols ? Commodity.ofSymbol(text) : null;
      return ofSymbol == null ? List.of() : List.of(Set.of(ofSymbol));
    }
    return named.stream()
        .distinct()
        .filter(wide -> named.stream().noneMatch(own -> !own.equals(wide) && wide.containsAll(own)))
        .toList();
  }

  private void watchCommodities(CopiedColumn column) {
    boolean titled = column.titleFits(BookTitles.COMMODITY);
    Map<Object, String> cellsByMeaning = new LinkedHashMap<>();
    for (String cell : column.spellings()) {
      CellWords words = column.words(cell);
      List<Set<Commodity>> named = commoditiesIn(cell, words, titled);
      if (!named.isEmpty() && (titled || words.isName())) {
        cellsByMeaning.putIfAbsent(named, cell);
      } else if (marketNames.contains(Names.normal(cell))
          || (titled && isUnknownName(cell, words))) {
        cellsByMeaning.putIfAbsent(Names.normal(cell), cell);
      }
    }
    List<String> different =
        cellsByMeaning.size() > 1 ? List.copyOf(cellsByMeaning.values()) : List.of();
    boolean aboutSomethingElse = column.titleFits(BookTitles.NOT_COMMODITY);
    boolean mayName = column.mayHaveCell(words -> !words.commodities().isEmpty());
    if (!different.isEmpty() || (!aboutSomethingElse && (mayName || !cellsByMeaning.isEmpty()))) {
      commodityColumns.add(
          new CommodityColumn(
              column,
              titled,
              column.titleFits(BookTitles.INSTRUMENT),
              aboutSomethingElse,
              different));
    }
  }

  /** A name such as Urals or AAPL. One with digits may be a contract or a trade of any market. */
  private static boolean isUnknownName(String cell, CellWords words) {
    return !words.isName()
        && cell.chars().noneMatch(Character::isDigit)
        && !cell.equalsIgnoreCase("n/a");
  }

  private void watchCurrencies(CopiedColumn column) {
    List<String> currencies =
        column.spellings().stream()
            .map(cell -> column.words(cell).currency())
            .filter(currency -> !currency.isEmpty())
            .distinct()
            .toList();
    // Alone and under another title, EUR may be a region or a style of exercise.
    boolean sure =
        currencies.size() > 1
            || column.titleFits(BookTitles.PAYMENT_CURRENCY)
            || column.anyCell(words -> words.has(TradeWord.UNIT));
    boolean amounts =
        column.spellings().stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit));
    if (!currencies.isEmpty() && sure && !amounts && !column.titleFits(BookTitles.OTHER_MONEY)) {
      currencyColumns.add(new CurrencyColumn(column, currencies));
    }
  }

  /** Whether the column with this title holds the currencies that trades pay in. */
  boolean holdsCurrencies(String title) {
    return currencyColumns.stream()
        .map(CurrencyColumn::column)
        .filter(column -> column.title().equals(title))
        .anyMatch(column -> !column.anyCell(words -> words.has(TradeWord.UNIT)));
  }

  /** The title of a column whose cells are all names of the job's markets, or null. */
  @Nullable String titleOfMarkets() {
    return commodityColumns.stream()
        .map(CommodityColumn::column)
        .filter(
            column ->
                column.spellings().stream().map(Names::normal).allMatch(marketNames::contains))
        .map(CopiedColumn::title)
        .findFirst()
        .orElse(null);
  }

  /** Notes each doubt in a row's {@code settings}, and throws if it is surely of another market. */
  void review(Row row, Settings settings) {
    if (BookRow.gives(MarketKeys.SPOT, settings)
        || BookRow.gives(MarketKeys.FORWARD_CURVE, settings)) {
      return;
    }
    Underlying underlying = underlying(settings);
    for (CommodityColumn column : commodityColumns) {
      String cell = column.column.cell(row);
      boolean mayName =
          column.titled
              || column.column.allSeen()
              || !column.column.words(cell).commodities().isEmpty();
      if (mayName && !agreed.contains(new LabelOnMarket(column.column, cell, underlying))) {
        reviewCommodity(column, cell, underlying, settings);
      }
    }
    String payment = settings.peek(CurrencyKeys.CURRENCY);
    for (CurrencyColumn column : currencyColumns) {
      String cell = column.column.cell(row);
      if (payment != null) {
        reviewPayment(column.column, cell, payment, settings);
      } else if (!agreed.contains(new LabelOnMarket(column.column, cell, underlying))) {
        reviewCurrency(column, cell, underlying, settings);
      }
    }
    reviewStrike(row.cell(strikeColumn), underlying, settings);
  }

  private Underlying underlying(Settings settings) {
    Underlying given = settings.peek(TradeKeys.UNDERLYING);
    return given == null ? defaultUnderlying : given;
  }

  private void rememberAgreed(CopiedColumn column, String cell, Underlying underlying) {
    if (agreed.size() < MOST_REMEMBERED && column.allSeen()) {
      agreed.add(new LabelOnMarket(column, cell, underlying));
    }
  }

  /** All that the underlying's markets may be; empty if one of them is unknown. */
  private Set<Commodity> pricedCommodities(Underlying underlying) {
    Set<Commodity> priced = EnumSet.noneOf(Commodity.class);
    for (Underlying.Component component : underlying.components()) {
      Set<Commodity> own = commoditiesByMarket.getOrDefault(component.market(), Set.of());
      if (own.isEmpty()) {
        return own;
      }
      priced.addAll(own);
    }
    return priced;
  }

  private enum Agreement {
    /** The cell names the row's markets, or no market at all. */
    AGREES,
    /** The cell or the market has a name that is not known. */
    UNKNOWN,
    /** The cell names a commodity that the row is not priced on, beside one that it is. */
    PARTLY,
    DIFFERS
  }

  private Agreement compare(CommodityColumn column, String cell, Underlying underlying) {
    String name = column.titled || marketNames.size() > 1 ? Names.normal(cell) : "";
    if (marketNames.contains(name) && !underlying.equals(Underlying.UNNAMED)) {
      return underlying.markets().contains(name) ? Agreement.AGREES : Agreement.DIFFERS;
    }
    CellWords words = column.column.words(cell);
    List<Set<Commodity>> named = commoditiesIn(cell, words, column.titled);
    if (named.isEmpty()) {
      return column.titled && isUnknownName(cell, words) ? Agreement.UNKNOWN : Agreement.AGREES;
    }
    Set<Commodity> priced = pricedCommodities(underlying);
    if (priced.isEmpty()) {
      return column.titled || words.isName() ? Agreement.UNKNOWN : Agreement.AGREES;
    }
    long others = named.stream().filter(each -> Collections.disjoint(each, priced)).count();
    if (!column.titled && !words.isName()) {
      // Free text counts only where it describes an option on something else.
      boolean describes = words.has(TradeWord.OPTION) || words.has(TradeWord.AVERAGED);
      return describes && others == named.size() ? Agreement.PARTLY : Agreement.AGREES;
    }
    return others == 0
        ? Agreement.AGREES
        : others < named.size() ? Agreement.PARTLY : Agreement.DIFFERS;
  }

  private void reviewCommodity(
      CommodityColumn column, String cell, Underlying underlying, Settings settings) {
    Agreement agreement = compare(column, cell, underlying);
    if (agreement == Agreement.AGREES
        || (agreement == Agreement.UNKNOWN && column.different.isEmpty())) {
      rememberAgreed(column.column, cell, underlying);
      return;
    }
    boolean chosenByRow = BookRow.gives(TradeKeys.UNDERLYING, settings);
    if ((agreement == Agreement.UNKNOWN && chosenByRow)
        || (column.aboutSomethingElse && (chosenByRow || !namesItsMarket(column, underlying)))) {
      return;
    }
    String title = BadInput.quote(column.column.title());
    if (agreement == Agreement.UNKNOWN && !namesItsMarket(column, underlying)) {
      String remedy = remedy(column, underlying, column.different.get(0)::equals);
      settings.note(
          BookWarnings.ONE_MARKET_FOR_SEVERAL.with(title, Titles.listed(column.different), remedy));
      return;
    }
    String said = BadInput.quote(cell);
    String markets =
        underlying.equals(Underlying.UNNAMED)
            ? "the job's one market"
            : String.join(" and ", underlying.markets());
    String remedy =
        remedy(column, underlying, each -> compare(column, each, underlying) == Agreement.AGREES);
    boolean surelyOfMarkets =
        !column.aboutSomethingElse
            && (column.titled || column.ofInstruments || namesItsMarket(column, underlying));
    if (agreement == Agreement.DIFFERS && !chosenByRow && surelyOfMarkets) {
      String reason = "column %s says %s, but the row would be priced on %s: %s";
      columns.log.refuse(
          new BadInput(reason.formatted(title, said, markets, remedy)), settings::note);
    } else {
      settings.note(BookWarnings.OTHER_COMMODITY.with(title, said, markets, remedy));
    }
  }

  /** Whether the column names this underlying in some rows, and other markets in others. */
  private boolean namesItsMarket(CommodityColumn column, Underlying underlying) {
    return column.different.stream()
        .anyMatch(cell -> compare(column, cell, underlying) == Agreement.AGREES);
  }

  /** Wording the advice reads the whole column, so it is done once for each underlying. */
  private String remedy(CommodityColumn column, Underlying underlying, Predicate<String> sound) {
    return remedies.computeIfAbsent(
        List.of(column.column, underlying),
        same ->
            "give each its market and "
                + columns.advice.readAs(TradeKeys.UNDERLYING.name(), column.column.title())
                + ", or "
                + columns.advice.leaveOutOrPass(column.column, sound));
  }

  /**
   * In a job with currencies, a row that states none pays in the job's, whatever its labels say.
   */
  private void reviewPayment(CopiedColumn column, String cell, String payment, Settings settings) {
    String currency = column.words(cell).currency();
    if (!currency.isEmpty()
        && !currency.equals(payment)
        && !BookRow.gives(CurrencyKeys.CURRENCY, settings)) {
      String remedy = columns.advice.readAs(CurrencyKeys.CURRENCY.name(), column.title());
      settings.note(
          BookWarnings.CURRENCY_NOT_READ.with(
              BadInput.quote(column.title()), BadInput.quote(cell), payment, remedy));
    }
  }

  private void reviewCurrency(
      CurrencyColumn column, String cell, Underlying underlying, Settings settings) {
    String currency = column.column.words(cell).currency();
    String usual = usualCurrency(underlying);
    // One market has one currency. If its name does not tell which, the first row does.
    String quoted = usual.isEmpty() && marketNames.size() <= 1 ? column.currencies.get(0) : usual;
    if (currency.isEmpty()
        || quoted.isEmpty()
        || currency.equals(quoted)
        || underlying.converts()) {
      rememberAgreed(column.column, cell, underlying);
      return;
    }
    Predicate<String> sound =
        each -> List.of("", quoted).contains(column.column.words(each).currency());
    String remedy =
        remedies.computeIfAbsent(
            List.of(column.column, quoted),
            same -> columns.advice.leaveOutOrPass(column.column, sound));
    settings.note(
        BookWarnings.OTHER_CURRENCY.with(
            BadInput.quote(column.column.title()), BadInput.quote(cell), quoted, remedy));
  }

  /** A strike may have a currency sign, which is dropped when it is read. */
  private void reviewStrike(String strike, Underlying underlying, Settings settings) {
    String currency = Numbers.plain(strike) ? "" : CellWords.of(strike).currency();
    String quoted = settings.peek(CurrencyKeys.CURRENCY);
    if (quoted == null || currency.isEmpty()) {
      quoted = currency.isEmpty() || underlying.converts() ? "" : usualCurrency(underlying);
    }
    if (!quoted.isEmpty() && !currency.equals(quoted)) {
      settings.note(
          BookWarnings.OTHER_CURRENCY.with(
              BadInput.quote(columns.title(strikeColumn)),
              BadInput.quote(strike),
              quoted,
              "write the strike without its sign"));
    }
  }

  /** The one currency in which all the underlying's commodities are usually quoted, or empty. */
  private String usualCurrency(Underlying underlying) {
    List<String> usual =
        pricedCommodities(underlying).stream().map(each -> each.currency).distinct().toList();
    return usual.size() == 1 ? usual.get(0) : "";
  }
}
